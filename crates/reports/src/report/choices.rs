//! Which algorithm to choose when, and by how much it wins.

use itertools::Itertools;

use super::page::Page;
use super::{growth, lean_peers, lexer};
use crate::ranking::{Headline, LEAST_LEAD, Place, Ranking};
use crate::record::{LevelPoint, Role, Timings};
use crate::table::{Cell, Table};
use crate::text::{self, margin, series, size, times_with_spread};

pub(super) fn write(page: &mut Page, timings: &Timings, headline: &Headline) {
    let Some(best) = headline.speeds.best(Role::Algorithm) else {
        return;
    };
    let mut advice = exceptions(timings, best.name);
    advice.extend(many_levels(timings));
    advice.extend(little_stack(timings));
    advice.extend(growth::caveat(timings));
    advice.extend(lexer::share(timings, headline, best.name));
    advice.extend(lexer::caveat(timings, headline, best.name));
    advice.extend(lean_peers::caveat(timings, headline, best.name));
    page.text.heading(2, "Which to choose when");
    page.text.paragraph(&format!(
        "Text to tree on one thread. Where several algorithms are named, they are within \
         {LEAST_LEAD}% and tie, or their spreads overlap. The figures are those of the first."
    ));
    page.text.table(&choices(timings));
    page.text.list(&advice);
}

fn lead(ahead: Place, behind: Place) -> String {
    let ratio = ahead.figure.median / behind.figure.median;
    format!("{} faster than {}", margin(ratio), behind.name)
}

/// The workloads on which another algorithm clearly beats the usual choice.
fn exceptions(timings: &Timings, usual: &str) -> Vec<String> {
    let exceptions = timings.workloads.iter().filter_map(|workload| {
        let ranking = Ranking::on(timings, &workload.name);
        let best = ranking.best(Role::Algorithm)?;
        let usual = ranking.in_role(Role::Algorithm).find(|it| it.name == usual)?;
        (!ranking.leaders().contains(&usual.name)).then(|| {
            let (name, description) = (&workload.name, &workload.description);
            let lead = lead(best, usual);
            let leaders = ranking.leaders();
            let (choice, it) = (series(&leaders, "or"), first_of(leaders.len()));
            format!("For {name} ({description}), choose {choice}: {it} is {lead}.")
        })
    });
    exceptions.collect()
}

fn first_of(choices: usize) -> &'static str {
    if choices == 1 { "it" } else { "the first" }
}

fn many_levels(timings: &Timings) -> Option<String> {
    let rows = timings.growth_with_levels.iter();
    let rows = rows.filter(|row| timings.role(&row.contestant) == Some(Role::Algorithm));
    let levels = rows.clone().map(|row| row.levels).max()?;
    let cost = |row: &LevelPoint| row.nanoseconds_per_token.median;
    let rows = rows.filter(|row| row.levels == levels);
    let mut rows = rows.sorted_by(|a, b| cost(a).total_cmp(&cost(b))).collect_vec();
    let [best, .., worst] = rows[..] else {
        return None;
    };
    rows.retain(|row| !row.nanoseconds_per_token.is_above(best.nanoseconds_per_token));
    let ratio = worst.nanoseconds_per_token.over(best.nanoseconds_per_token);
    Some(format!(
        "With {levels} precedence levels, choose {}: {} is {} faster than the slowest, {}.",
        series(rows.iter().map(|row| &row.contestant), "or"),
        first_of(rows.len()),
        margin(ratio.median),
        worst.contestant
    ))
}

fn little_stack(timings: &Timings) -> Option<String> {
    let algorithms = timings.contestants.iter().filter(|it| it.role == Role::Algorithm);
    let peaks = algorithms.filter_map(|algorithm| {
        let rows = timings.memory.iter().filter(|row| row.contestant == algorithm.name);
        let peak = rows.filter_map(|row| row.peak_stack_bytes).max()?;
        Some((peak, algorithm.name.as_str()))
    });
    let mut peaks = peaks.sorted().collect_vec();
    let &(most, greediest) = peaks.last()?;
    // A few frames more or less are no reason to choose.
    peaks.retain(|&(peak, _)| peak < most / 4);
    let &(enough, _) = peaks.last()?;
    Some(format!(
        "Where stack is scarce, choose {}: {} is enough for every workload, while {greediest} \
         takes up to {}.",
        series(peaks.iter().map(|&(_, name)| name), "or"),
        size(enough),
        size(most)
    ))
}

/// The workloads on which something else is faster than all of the four, by who it is.
pub(super) fn defeats(timings: &Timings) -> Vec<String> {
    let mut defeats = Vec::new();
    for (role, kind) in [(Role::Peer, "A peer library"), (Role::Baseline, "A baseline")] {
        let lost = timings.workloads.iter().filter_map(|workload| {
            let ranking = Ranking::on(timings, &workload.name);
            let (ours, theirs) = (ranking.best(Role::Algorithm)?, ranking.best(role)?);
            let ratio = theirs.figure.median / ours.figure.median;
            (ratio > 1.0)
                .then(|| format!("{} ({}, by {})", workload.name, theirs.name, margin(ratio)))
        });
        let lost = series(lost, "and");
        if !lost.is_empty() {
            defeats.push(format!("{kind} is faster than all of the four on {lost}."));
        }
    }
    defeats
}

fn choices(timings: &Timings) -> Table {
    let run = timings.workloads.iter().filter_map(|workload| {
        let ranking = Ranking::on(timings, &workload.name);
        Some((workload, ranking.best(Role::Algorithm)?.figure, ranking))
    });
    Table::of(run, |row, (workload, best, ranking)| {
        let (leaders, peer) = (ranking.leaders(), ranking.best(Role::Peer));
        let next = ranking.in_role(Role::Algorithm).find(|place| !leaders.contains(&place.name));
        let lead =
            |next: Place| format!("{} ({})", margin(best.over(next.figure).median), next.name);
        let ratio = peer.map(|peer| times_with_spread(best.over(peer.figure)));
        row.text("Input", format!("{}: {}", workload.name, workload.description));
        row.text("Choose", Cell::strong_if(true, series(&leaders, "or")));
        row.figure("Speed", text::speed(best.median));
        row.text("Ahead of the next by", Cell::optional(next.map(lead)));
        row.figure("Ratio to the fastest peer", Cell::optional(ratio));
        row.text("That peer", peer.map_or("none ran", |peer| peer.name));
    })
}
