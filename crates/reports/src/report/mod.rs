//! The report: Markdown pages and their charts, drawn from the record and nothing else.

mod answer;
mod calling;
mod causes;
mod choices;
mod counts_and_evidence;
mod growth;
mod lean_peers;
mod lexer;
mod method;
mod page;
mod readme_ratios;
mod real_code;
mod resources;
mod speed;
mod targets;

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::chart::THEMES;
use crate::files;
use crate::ranking::Headline;
use crate::record::{Record, Timings};

use page::{CHARTS, Page};
pub use readme_ratios::with_ratios;

const FIRST_PAGE: &str = "README.md";

/// A page behind the first.
struct Topic {
    file: &'static str,
    title: &'static str,
    contents: &'static str,
    write: fn(&mut Page, &Record),
}

const TOPICS: [Topic; 7] = [
    Topic {
        file: "speed.md",
        title: "Speed",
        contents: "which to choose for which input, every contestant, and the lexer's paths",
        write: |page, record| {
            timed(page, record, &[choices::write, real_code::write, speed::write, lexer::write])
        },
    },
    Topic {
        file: "causes.md",
        title: "Causes",
        contents: "instructions, mispredicted branches, and what is tuning",
        write: |page, record| {
            timed(page, record, &[causes::write]);
            record
                .counts
                .iter()
                .for_each(|it| counts_and_evidence::instructions(&mut page.text, it));
        },
    },
    Topic {
        file: "calling.md",
        title: "Calling and printing",
        contents: "your own AST, a parser for each expression, long texts, and each format",
        write: |page, record| timed(page, record, &[calling::write]),
    },
    Topic {
        file: "growth.md",
        title: "Growth and memory",
        contents: "long expressions, many levels, heap, stack and threads",
        write: |page, record| timed(page, record, &[growth::write, resources::write]),
    },
    Topic {
        file: "targets.md",
        title: "Floors and aims",
        contents: "each one, met or missed",
        write: |page, record| timed(page, record, &[targets::write]),
    },
    Topic {
        file: "method.md",
        title: "Method and bias",
        contents: "how the figures were taken, and where they may mislead",
        write: |page, record| timed(page, record, &[method::write]),
    },
    Topic {
        file: "correctness.md",
        title: "Correctness",
        contents: "the evidence that the four are right",
        write: |page, record| counts_and_evidence::correctness(&mut page.text, &record.correctness),
    },
];

fn timed(page: &mut Page, record: &Record, sections: &[fn(&mut Page, &Timings, &Headline)]) {
    if let Some(timings) = &record.timings {
        let headline = Headline::of(timings);
        sections.iter().for_each(|write| write(page, timings, &headline));
    }
}

/// The files of a report, each with its path from the report's folder.
pub struct Report {
    /// The pages in Markdown, from the first.
    pub pages: Vec<(String, String)>,
    /// The charts in SVG.
    pub charts: Vec<(String, String)>,
}

impl Report {
    /// Draws the report. Every page is there, so that links to it hold, if only to say that it is empty.
    pub fn of(record: &Record) -> Self {
        let mut report = Self { pages: Vec::new(), charts: Vec::new() };
        let link = |it: &Topic| format!("- [{}]({}): {}.\n", it.title, it.file, it.contents);
        let footer = format!(
            "## More\n\n{}\n`just render` draws these pages from [record.json](record.json), and \
             `just report` measures again on your machine.",
            TOPICS.iter().map(link).collect::<String>()
        );
        let title = "Which expression parser is fastest";
        report.add(FIRST_PAGE, title, &footer, |page| timed(page, record, &[answer::write]));
        for topic in TOPICS {
            let footer = "---\n\nPart of [the report](README.md), and drawn from [record.json](record.json).";
            report.add(topic.file, topic.title, footer, |page| (topic.write)(page, record));
        }
        report
    }

    fn add(&mut self, file: &str, title: &str, footer: &str, write: impl FnOnce(&mut Page)) {
        let mut page = Page::default();
        write(&mut page);
        if page.text.is_empty() {
            page.text.verbatim("The record has nothing for this page yet.");
        }
        self.pages
            .push((file.to_owned(), format!("# {title}\n\n{}\n{footer}\n", page.text.finish())));
        self.charts.extend(page.charts);
    }

    /// Writes the files under `folder`, and removes the charts of an earlier report.
    pub fn save(&self, folder: &Path) -> Result<()> {
        for (path, text) in self.charts.iter().chain(&self.pages) {
            files::replace(&folder.join(path), text)?;
        }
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
