//! The report: a Markdown page and its charts, drawn from the record and nothing else.

mod answer;
mod counts_and_evidence;
mod growth;
mod lean_peers;
mod lexer;
mod method;
mod page;
mod readme_ratios;
mod resources;
mod speed;

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::chart::THEMES;
use crate::files;
use crate::ranking::Headline;
use crate::record::Record;

use page::{CHARTS, Page};
pub use readme_ratios::with_ratios;

const PAGE: &str = "README.md";

/// The files of a report.
pub struct Report {
    /// The page.
    pub markdown: String,
    /// Each chart's path from the page, and its SVG.
    pub charts: Vec<(String, String)>,
}

impl Report {
    /// Draws the report. A section for which the record has nothing is left out.
    pub fn of(record: &Record) -> Self {
        let mut page = Page::default();
        page.text.heading(1, "Which expression parser is fastest");
        if let Some(timings) = &record.timings {
            let headline = Headline::of(timings);
            answer::write(&mut page, timings, &headline);
            speed::write(&mut page, timings, &headline);
            lexer::write(&mut page, timings, &headline);
            growth::write(&mut page, timings, &headline);
            resources::write(&mut page.text, timings);
        } else {
            let notice = "The record has no timings yet. `just report` measures them.";
            page.text.verbatim(notice);
        }
        counts_and_evidence::write(&mut page.text, record);
        if let Some(timings) = &record.timings {
            method::write(&mut page.text, timings);
        }
        page.text.verbatim(
            "---\n\nThis page is drawn from [record.json](record.json) by `just render`, and is not \
             edited by hand. `just report` measures again on your machine.",
        );
        Self { markdown: page.text.finish(), charts: page.charts }
    }

    /// Writes the files under `folder`, and removes the charts of an earlier report.
    pub fn save(&self, folder: &Path) -> Result<()> {
        for (path, svg) in &self.charts {
            files::replace(&folder.join(path), svg)?;
        }
        files::replace(&folder.join(PAGE), &self.markdown)?;
        for entry in fs::read_dir(folder.join(CHARTS)).into_iter().flatten() {
            let path = entry?.path();
            let is_chart = THEMES.iter().any(|theme| {
                let ending = format!("-{}.svg", theme.name);
                path.to_string_lossy().ends_with(&ending)
            });
            if is_chart && !self.charts.iter().any(|(name, _)| path.ends_with(name)) {
                fs::remove_file(path)?;
            }
        }
        Ok(())
    }
}
