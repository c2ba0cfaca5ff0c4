//! The report: a Markdown page and its charts, drawn from the record and nothing else.

mod answer;
mod checks;
mod excerpt;
mod growth;
mod lean;
mod lexer;
mod method;
mod resources;
mod speed;

use std::fs;
use std::path::Path;

use anyhow::Result;
use maud::html;

use crate::chart::{Chart, THEMES};
use crate::files;
use crate::markdown::Markdown;
use crate::record::Record;
use crate::standing::Headline;

pub use excerpt::with_ratios;

const PAGE: &str = "README.md";
const CHARTS: &str = "charts";

/// The files of a report.
pub struct Report {
    /// The page.
    pub markdown: String,
    /// Each chart's path from the page, and its SVG.
    pub charts: Vec<(String, String)>,
}

/// A report in the making.
#[derive(Default)]
struct Draft {
    page: Markdown,
    charts: Vec<(String, String)>,
}

impl Draft {
    /// Adds a chart in the way that lets GitHub choose between light and dark.
    fn chart(&mut self, name: &str, chart: &impl Chart) {
        let [light, dark] = THEMES.each_ref().map(|theme| {
            let path = format!("{CHARTS}/{name}-{}.svg", theme.name);
            self.charts.push((path.clone(), chart.svg(theme)));
            path
        });
        let source = html! { source media="(prefers-color-scheme: dark)" srcset=(dark); };
        let image = html! { img alt=(chart.captions().join(". ")) src=(light); };
        let picture = format!("<picture>\n  {}\n  {}\n</picture>", source.0, image.0);
        self.page.verbatim(picture);
    }
}

impl Report {
    /// Draws the report. A section for which the record has nothing is left out.
    pub fn of(record: &Record) -> Self {
        let mut draft = Draft::default();
        draft.page.heading(1, "Which expression parser is fastest");
        if let Some(timings) = &record.timings {
            let headline = Headline::of(timings);
            answer::write(&mut draft, timings, &headline);
            speed::write(&mut draft, timings, &headline);
            lexer::write(&mut draft, timings, &headline);
            growth::write(&mut draft, timings, &headline);
            resources::write(&mut draft.page, timings);
        } else {
            let notice = "The record has no timings yet. `just report` measures them.";
            draft.page.verbatim(notice);
        }
        checks::write(&mut draft.page, record);
        if let Some(timings) = &record.timings {
            method::write(&mut draft.page, timings);
        }
        draft.page.verbatim(
            "---\n\nThis page is drawn from [record.json](record.json) by `just render`, and is not \
             edited by hand. `just report` measures again on your machine.",
        );
        Self { markdown: draft.page.finish(), charts: draft.charts }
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
