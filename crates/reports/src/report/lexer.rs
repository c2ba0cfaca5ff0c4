//! What is left of the lead on processors with narrower vector instructions, or none.

use super::page::Page;
use crate::chart::{Bar, BarChart, Panel};
use crate::ranking::{Headline, Place, Ranking};
use crate::record::{Role, Timings};
use crate::table::{Cell, Table};
use crate::text::{distinct, rounded, series, times};

fn paths(timings: &Timings) -> Vec<&str> {
    distinct(timings.lexer_paths.iter().map(|row| row.path.as_str()))
}

/// The headline's mean ratios, with the lexer held to `path`.
fn ratios<'a>(timings: &'a Timings, headline: &Headline, path: &str) -> Ranking<'a> {
    let on = |workload: &&str| Ranking::on_path(timings, workload, path).against_peers();
    Ranking::mean(&headline.workloads.iter().map(on).collect::<Vec<_>>())
}

/// A sentence for the opening: the winner's ratio when no one has to lex.
pub(super) fn share(timings: &Timings, headline: &Headline, winner: &str) -> Option<String> {
    let on = |workload: &&str| {
        Ranking::by_speed(timings, &timings.tokens_to_tree, workload).against_peers()
    };
    let ratios = Ranking::mean(&headline.workloads.iter().map(on).collect::<Vec<_>>());
    let (ratio, peer) = (ratios.figure(winner)?, ratios.best(Role::Peer)?);
    Some(format!(
        "The four share a lexer, and these figures include it. From ready tokens, {winner} has {} \
         the speed of the fastest peer that takes tokens ({}).",
        times(ratio.median),
        peer.name
    ))
}

/// A sentence for the opening: the winner's ratio on the other paths.
pub(super) fn caveat(timings: &Timings, headline: &Headline, winner: &str) -> Option<String> {
    let usual = &timings.origin.vectors;
    let others = paths(timings).into_iter().filter(|path| path != usual);
    let ratios = others.filter_map(|path| {
        let ratio = ratios(timings, headline, path).figure(winner)?;
        Some(format!("{} on the {path} path", times(ratio.median)))
    });
    let ratios = series(ratios, "and");
    (!ratios.is_empty()).then(|| {
        format!(
            "The lexer ran on its {usual} path. Held to another, the ratio of {winner} to \
             the fastest peer is {ratios}."
        )
    })
}

pub(super) fn write(page: &mut Page, timings: &Timings, headline: &Headline) {
    if timings.lexer_paths.is_empty() {
        return;
    }
    page.text.heading(2, "The lexer's paths");
    page.text.paragraph(
        "The lexer picks AVX-512 or AVX2 where the processor has it, and else the portable path, \
         which is plain Rust. The scalar path reads one token at a time, as the peers do. Here the \
         lexer is held in turn to each path that this machine has.",
    );
    let panel = |path: &str| {
        let ratios = ratios(timings, headline, path);
        let bar = |place: Place| {
            Some(Bar {
                label: place.name.to_owned(),
                role: place.role,
                figure: ratios.figure(place.name)?,
            })
        };
        Panel {
            title: path.to_owned(),
            marks: headline.speeds.in_role(Role::Algorithm).filter_map(bar).collect(),
        }
    };
    let chart = BarChart {
        title: "Text to tree on each path, as a ratio to the fastest peer library".to_owned(),
        note: format!(
            "The geometric mean over {}. The dotted line is the fastest peer.",
            series(&headline.workloads, "and")
        ),
        has_ratios: true,
        panels: paths(timings).into_iter().map(panel).collect(),
    };
    if chart.panels.iter().any(|panel| !panel.marks.is_empty()) {
        page.chart("lexer-paths", &chart);
    }
    page.text.folded("Each path on each workload, in MB/s", &speeds(timings));
}

fn speeds(timings: &Timings) -> Table {
    let rows = &timings.lexer_paths;
    let workloads = timings.workloads_among(rows.iter().map(|row| &row.workload));
    let titles = ["Algorithm", "Path"].map(String::from).into_iter();
    let mut table = Table::new(titles.chain(workloads.iter().map(|name| format!(">{name}"))));
    for name in timings.contestants_among(rows.iter().map(|row| &row.contestant)) {
        for path in paths(timings) {
            let speeds = workloads.iter().map(|workload| {
                let speed = Ranking::on_path(timings, workload, path).figure(name);
                Cell::optional(speed.map(|speed| rounded(speed.median / 1e6)))
            });
            table.row([name.into(), path.into()].into_iter().chain(speeds));
        }
    }
    table
}
