//! Real code, against the parser that each language's users run.

use super::page::Page;
use crate::ranking::{Headline, Ranking};
use crate::record::{Role, Timings, Way};
use crate::table::{Cell, Table};
use crate::text::{grouped, series, times, times_with_spread};

pub(super) fn write(page: &mut Page, timings: &Timings, _: &Headline) {
    let real = Headline::of_real_code(timings);
    if real.workloads.is_empty() {
        return;
    }
    let algorithms: Vec<&str> = real.speeds.in_role(Role::Algorithm).map(|it| it.name).collect();
    page.text.heading(2, "Real code");
    page.text.paragraph(
        "Text to tree on one thread, over the speed of the language's own parser in the same run. \
         The spread is in parentheses.",
    );
    page.text.table(&Table::grid("Algorithm", &algorithms, &real.workloads, |name, workload| {
        let ratio = Ranking::on(timings, workload).against_peers().figure(name);
        Cell::optional(ratio.map(times_with_spread))
    }));
}

/// Sentences for the opening: the lead over each peer, and what is left of it with a tree like theirs.
pub(super) fn against_peers(timings: &Timings, real: &Headline) -> Option<String> {
    let lead = |workload: &&str| {
        let ratios = Ranking::on(timings, workload).against_peers();
        let (best, peer) = (ratios.best(Role::Algorithm)?, ratios.best(Role::Peer)?);
        Some(format!("{} that of {}", times(best.figure.median), peer.name))
    };
    let leads = series(real.workloads.iter().filter_map(lead), "and");
    let caveat = arena_caveat(timings).map(|it| format!(" {it}")).unwrap_or_default();
    (!leads.is_empty()).then(|| format!("The best speed on each language is {leads}.{caveat}"))
}

/// What is left of the lead when the library builds what those peers do.
pub(super) fn arena_caveat(timings: &Timings) -> Option<String> {
    let arena = timings.ways.iter().filter(|row| row.way == Way::Arena);
    let ratios = arena.filter(|row| timings.is_real(&row.workload)).filter_map(|row| {
        let peer = Ranking::on(timings, &row.workload).best(Role::Peer)?;
        Some(format!(
            "{} on {}",
            times(row.bytes_per_second.over(peer.figure).median),
            row.workload
        ))
    });
    let ratios = series(ratios, "and");
    (!ratios.is_empty()).then(|| {
        format!(
            "The languages' parsers build typed trees and decode literals. When Yardstick does \
             too, its ratio is {ratios}."
        )
    })
}

/// How many lines of each language were left out, and why.
pub(super) fn selection(timings: &Timings) -> Table {
    let real = timings.workloads.iter().filter_map(|it| Some((it, it.real?)));
    Table::of(real, |row, (workload, left_out)| {
        row.text("Real code", &workload.name);
        row.figure("Lines timed", grouped(workload.expressions));
        row.figure("Refused by the dialect", grouped(left_out.refused_by_dialect));
        row.figure("With code inside an atom", grouped(left_out.with_unparsed_code));
        row.figure("Refused by the peer", grouped(left_out.refused_by_peer));
    })
}
