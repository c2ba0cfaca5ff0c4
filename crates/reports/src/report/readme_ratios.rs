//! The headline ratios, for the project's README to repeat between two marks.

use crate::markdown::Markdown;
use crate::ranking::{Headline, Ranking};
use crate::record::{Role, Timings};
use crate::table::{Cell, Table};
use crate::text::{series, times};

const OPENING: &str = "<!-- ratios -->";
const CLOSING: &str = "<!-- /ratios -->";

/// `page` with the ratios between its marks. `None` if it has no marks, or no peer was timed.
pub fn with_ratios(page: &str, timings: &Timings) -> Option<String> {
    let (before, rest) = page.split_once(OPENING)?;
    let (_, after) = rest.split_once(CLOSING)?;
    Some(format!("{before}{OPENING}\n\n{}\n{CLOSING}{after}", ratios(timings)?))
}

fn ratios(timings: &Timings) -> Option<String> {
    let headline = Headline::of(timings);
    let best = headline.ratios.best(Role::Algorithm)?;
    let algorithms: Vec<&str> =
        headline.ratios.in_role(Role::Algorithm).map(|it| it.name).collect();
    let table = Table::grid("Algorithm", &algorithms, &headline.workloads, |name, workload| {
        let ratio = Ranking::on(timings, workload).against_peers().figure(name);
        Cell::optional(ratio.map(|ratio| times(ratio.median)))
    });
    let peers = headline.ratios.in_role(Role::Peer).map(|it| it.name);
    let mut page = Markdown::default();
    page.table(&table);
    page.paragraph(&format!(
        "Text to tree on one thread, over the speed of the fastest of {} in the same run, on {} \
         with {}. {}",
        series(peers, "and"),
        timings.origin.processor,
        timings.origin.vectors,
        super::lean_peers::caveat(timings, &headline, best.name).unwrap_or_default()
    ));
    Some(page.finish())
}
