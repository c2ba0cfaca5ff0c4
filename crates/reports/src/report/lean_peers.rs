//! What is left of the lead when the fastest peers build less than the four do.

use crate::markdown::Markdown;
use crate::ranking::{Headline, Ranking};
use crate::record::{Role, Timings};
use crate::table::{Cell, Table};
use crate::text::{series, times, times_with_spread};

pub(super) fn caveat(timings: &Timings, headline: &Headline, winner: &str) -> Option<String> {
    let rankings = headline.each(|workload| Ranking::beside_lean_peers(timings, workload));
    let ratio = Ranking::mean(&rankings).figure(winner)?;
    Some(format!(
        "On random input the peers build the same tree as the four. When the fastest of them build \
         a leaner one and {winner} does not, its ratio is {}.",
        times(ratio.median)
    ))
}

pub(super) fn write(page: &mut Markdown, timings: &Timings, headline: &Headline) {
    let rankings = headline.each(|workload| Ranking::beside_lean_peers(timings, workload));
    let mean = Ranking::mean(&rankings);
    if mean.0.is_empty() {
        return;
    }
    let table = Table::of(mean.in_role(Role::Algorithm), |row, place| {
        row.text("Algorithm", place.name);
        let columns = headline.workloads.iter().zip(&rankings);
        for (title, ranking) in columns.chain([(&"Geometric mean", &mean)]) {
            row.figure(title, Cell::optional(ranking.figure(place.name).map(times_with_spread)));
        }
    });
    let peers = timings.contestants_in(&timings.lean_peers, |row| &row.contestant);
    page.heading(3, "Against peers that build less");
    page.paragraph(&format!(
        "A node of the four has the span and the size of its subtree. Here {} store only each \
         node's own token, and the four, unchanged, are set against whichever peer is then fastest.",
        series(peers, "and")
    ));
    page.table(&table);
}
