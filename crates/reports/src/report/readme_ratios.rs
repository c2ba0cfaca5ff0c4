//! The headline ratios, for the project's README to repeat between two marks.

use itertools::{Itertools, chain};

use super::{answer, lean_peers, real_code};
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
    let (real, random) = (Headline::of_real_code(timings), Headline::of(timings));
    let best = random.ratios.best(Role::Algorithm)?;
    let algorithms = timings.contestants.iter().filter(|it| it.role == Role::Algorithm);
    let workloads = chain(&real.workloads, &random.workloads);
    let workloads =
        workloads.filter_map(|name| timings.workloads.iter().find(|it| it.name == *name));
    let table = Table::of(workloads, |row, workload| {
        let speeds = Ranking::on(timings, &workload.name);
        let (ratios, leaders) = (speeds.against_peers(), speeds.leaders());
        let random = if workload.real.is_some() { "" } else { "random, " };
        row.text("Input", format!("{}: {random}{}", workload.name, workload.description));
        row.text("Peer", ratios.best(Role::Peer).map_or("none ran", |peer| peer.name));
        for name in algorithms.clone().map(|it| it.name.as_str()) {
            let ratio = ratios.figure(name).map_or("–".to_owned(), |it| times(it.median));
            row.figure(name, Cell::strong_if(leaders.contains(&name), ratio));
        }
    });
    let mut page = Markdown::default();
    if timings.is_quick {
        page.paragraph(answer::QUICK);
    }
    let verdicts = [("real code", &real), ("random arithmetic", &random)];
    let verdicts = verdicts.iter().filter_map(|(input, it)| answer::standing(input, it));
    page.paragraph(&verdicts.map(|(verdict, _)| verdict).join(" "));
    page.table(&table);
    let peers = random.ratios.in_role(Role::Peer).map(|it| it.name).collect_vec();
    let method = format!(
        "Text to tree on one thread, over the peer's speed in the same run, on {} with {}. The \
         fastest, and any that are level with it, are bold. On random input the peer is the fastest of \
         {}.",
        timings.origin.processor,
        timings.origin.vectors,
        series(&peers, "and"),
    );
    let estimator = timings.estimator.as_ref().map(|it| format!("A speed is {it}."));
    page.paragraph(&chain([method], estimator).join(" "));
    let caveats =
        chain(real_code::arena_caveat(timings), lean_peers::caveat(timings, &random, best.name));
    page.list(&caveats.collect_vec());
    Some(page.finish())
}
