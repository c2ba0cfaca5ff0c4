//! What is left of the lead when the fastest peers build less than the four do.

use crate::markdown::Markdown;
use crate::ranking::{Headline, Ranking};
use crate::record::{Role, Timings};
use crate::table::{Cell, Table};
use crate::text::{series, times, times_with_spread};

fn rankings<'a>(timings: &'a Timings, headline: &Headline) -> Vec<Ranking<'a>> {
    let on = |workload: &&str| Ranking::beside_lean_peers(timings, workload).against_peers();
    headline.workloads.iter().map(on).collect()
}

/// A sentence for the opening.
pub(super) fn caveat(timings: &Timings, headline: &Headline, winner: &str) -> Option<String> {
    let ratio = Ranking::mean(&rankings(timings, headline)).figure(winner)?;
    Some(format!(
        "The peers build the same tree as the four. When the fastest of them build a leaner one \
         and {winner} does not, its ratio is {}.",
        times(ratio.median)
    ))
}

pub(super) fn write(page: &mut Markdown, timings: &Timings, headline: &Headline) {
    let rankings = rankings(timings, headline);
    let mean = Ranking::mean(&rankings);
    if mean.0.is_empty() {
        return;
    }
    let workloads = headline.workloads.iter().map(|name| format!(">{name}"));
    let titles = ["Algorithm".to_owned()].into_iter().chain(workloads);
    let mut table = Table::new(titles.chain([">Geometric mean".to_owned()]));
    for place in mean.in_role(Role::Algorithm) {
        let cell = |it: &Ranking| Cell::optional(it.figure(place.name).map(times_with_spread));
        table.row([place.name.into()].into_iter().chain(rankings.iter().chain([&mean]).map(cell)));
    }
    let peers = timings.contestants_among(timings.lean_peers.iter().map(|row| &row.contestant));
    page.heading(3, "Against peers that build less");
    page.paragraph(&format!(
        "A node of the four has the span and the size of its subtree. Here {} store only each \
         node's own token, and the four, unchanged, are set against whichever peer is then fastest.",
        series(peers, "and")
    ));
    page.table(&table);
}
