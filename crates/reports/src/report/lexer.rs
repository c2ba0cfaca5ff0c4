//! What is left of the lead on processors with narrower vector instructions, or none.

use itertools::Itertools;

use super::page::Page;
use crate::chart::{Bar, BarChart};
use crate::ranking::{Headline, Place, Ranking};
use crate::record::{Role, Timings};
use crate::table::{Cell, Table};
use crate::text::{rounded, series, times};

fn paths(timings: &Timings) -> Vec<&str> {
    timings.lexer_paths.iter().map(|row| row.path.as_str()).unique().collect()
}

/// The headline's mean ratios, with the lexer held to `path`.
fn ratios<'a>(timings: &'a Timings, headline: &Headline, path: &str) -> Ranking<'a> {
    Ranking::mean(&headline.each(|workload| Ranking::on_path(timings, workload, path)))
}

/// A sentence of advice: the winner's ratio when no one has to lex.
pub(super) fn share(timings: &Timings, headline: &Headline, winner: &str) -> Option<String> {
    let speeds = &timings.tokens_to_tree;
    let ratios = Ranking::mean(&headline.each(|it| Ranking::by_speed(timings, speeds, it)));
    let (ratio, peer) = (ratios.figure(winner)?, ratios.best(Role::Peer)?);
    Some(format!(
        "The four share a lexer, and these figures include it. From ready tokens of random \
         arithmetic, {winner} has {} the speed of the fastest peer that takes tokens ({}).",
        times(ratio.median),
        peer.name
    ))
}

/// A sentence of advice: the winner's ratio on the other paths.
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
             the fastest peer on random arithmetic is {ratios}."
        )
    })
}

pub(super) fn write(page: &mut Page, timings: &Timings, headline: &Headline) {
    if timings.lexer_paths.is_empty() {
        return;
    }
    page.text.heading(2, "The lexer's paths");
    page.text.paragraph(
        "The lexer picks the widest vector instructions that it knows on the processor, and else \
         the portable path, which is plain Rust. The scalar path reads one token at a time, as the peers do. Here the \
         lexer is held in turn to each path that this machine has.",
    );
    let bars = |path| -> Vec<Bar> {
        let ratios = ratios(timings, headline, path);
        let bar = |Place { name, role, .. }| {
            Some(Bar { label: name.to_owned(), role, figure: ratios.figure(name)? })
        };
        headline.speeds.in_role(Role::Algorithm).filter_map(bar).collect()
    };
    let panels = paths(timings).into_iter().map(|path| (path, bars(path))).collect_vec();
    if panels.iter().any(|(_, bars)| !bars.is_empty()) {
        let title = "Text to tree on each path, as a ratio to the fastest peer library";
        let over = series(&headline.workloads, "and");
        let note = format!("The geometric mean over {over}. The dotted line is the fastest peer.");
        page.chart("lexer-paths", [title, &note], &BarChart { has_ratios: true, panels });
    }
    page.text.folded("Each path on each workload, in MB/s", &speeds(timings));
}

fn speeds(timings: &Timings) -> Table {
    let names = timings.contestants_in(&timings.lexer_paths, |row| &row.contestant);
    Table::of(names.into_iter().cartesian_product(paths(timings)), |row, (name, path)| {
        row.text("Algorithm", name);
        row.text("Path", path);
        for workload in timings.workloads_in(&timings.lexer_paths, |row| &row.workload) {
            let speed = Ranking::on_path(timings, workload, path).figure(name);
            row.figure(workload, Cell::optional(speed.map(|speed| rounded(speed.median / 1e6))));
        }
    })
}
