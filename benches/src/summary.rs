//! What `cargo bench` ends with: tables in the terminal, and a page of charts under `target/`.

use std::path::Path;

use anyhow::Result;
use itertools::{Itertools, chain};
use yardstick_reports::replace;
use yardstick_reports::run_page::{self, Point, Section};

use crate::memory;
use crate::run::Setup;
use crate::tables::{self, Titled};
use crate::timing::Timing;

const METHOD: &str = "Each figure is the median of criterion's last samples, ten at most, and its \
    spread runs between their quartiles. Contestants ran one after another, so a slow spell of the \
    machine falls on a few of them. The published report lets them take turns and keeps each \
    slice's best time, so its speeds are somewhat higher.";

/// The timings of each measure. A filter may leave any of them empty.
pub struct Summary {
    pub text: Vec<Timing>,
    pub tokens: Vec<Timing>,
    pub ways: Vec<Timing>,
    pub printing: Vec<Timing>,
    pub lengths: Vec<Timing>,
    pub levels: Vec<Timing>,
    pub threads: Vec<Timing>,
}

impl Summary {
    pub fn show(&self) -> Result<()> {
        let sections = self.sections();
        if sections.is_empty() {
            println!("No benchmark was measured. `cargo bench -- --list` names them all.");
            return Ok(());
        }
        // What matters most is last in a terminal, and first on a page.
        sections.iter().rev().for_each(|section| tables::print(section.tables.iter().rev()));
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().expect("it is in target/");
        let has_plots = target.join("criterion/report/index.html").exists();
        let plots = has_plots.then_some("../criterion/report/index.html");
        let path = target.join("bench/index.html");
        replace(&path, &run_page::html(&sections, METHOD, plots))?;
        println!("\nCharts of this run: {}", path.display());
        Ok(())
    }

    fn sections(&self) -> Vec<Section> {
        let speeds = |title, timings, setup| {
            section(title, None, timings, tables::speeds(title, timings, setup))
        };
        let growth = |title, axis, timings| {
            section(title, Some(axis), timings, tables::growth(title, timings))
        };
        let mut text = speeds("Text to tree", &self.text, Setup::Text);
        let plain = self.text.iter().filter(|it| it.entry.setup == Setup::Text);
        text.tables
            .extend(tables::memory(&plain.map(|it| memory::measure(&it.entry)).collect_vec()));
        let others = [
            speeds("Tokens to tree", &self.tokens, Setup::Tokens),
            speeds("Ways to call the parser", &self.ways, Setup::Text),
            speeds("Printing", &self.printing, Setup::Text),
            growth("Growth with length", "tokens", &self.lengths),
            growth("Growth with levels", "levels in the table", &self.levels),
            speeds("One thread against all", &self.threads, Setup::Threads(1)),
        ];
        chain([text], others).filter(|it| !it.points.is_empty()).collect()
    }
}

fn section(
    title: &str,
    axis: Option<&'static str>,
    timings: &[Timing],
    tables: Vec<Titled>,
) -> Section {
    let point = |timing: &Timing| Point {
        input: timing.entry.corpus.name,
        label: timing.entry.label(),
        role: timing.entry.contestant.role(),
        place: timing.entry.scale.unwrap_or_default() as f64,
        figure: match axis {
            Some(_) => timing.nanoseconds_per_token(),
            None => timing.bytes_per_second().per(1e6),
        },
    };
    Section { title: title.to_owned(), axis, points: timings.iter().map(point).collect(), tables }
}
