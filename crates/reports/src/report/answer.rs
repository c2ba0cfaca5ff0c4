//! The first page: the answer and its cause, one table and two charts.

use itertools::{Itertools, chain};

use super::page::Page;
use super::{causes, choices, real_code, speed, targets};
use crate::chart::BarChart;
use crate::ranking::{Headline, LEAST_LEAD, Place, Ranking};
use crate::record::{Role, TEXTBOOK_YARD, Timings};
use crate::table::{Cell, Table};
use crate::text::{self, margin, series, times};

pub(super) const QUICK: &str = "This was a quick run: the corpora are small enough for the \
    processor to learn, and the rounds are few. Do not quote it.";

pub(super) fn write(page: &mut Page, timings: &Timings, random: &Headline) {
    let real = Headline::of_real_code(timings);
    if timings.is_quick {
        page.text.paragraph(QUICK);
    }
    if let Some((verdict, leads)) = standing("real code", &real) {
        let peers = real_code::against_peers(timings, &real).unwrap_or_default();
        page.text.lead(&verdict, &format!("{leads} {peers}"));
    }
    if let Some((verdict, leads)) = standing("random arithmetic", random) {
        page.text.lead(&verdict, &format!("{leads} {}", against_libraries(random)));
    }
    if page.text.is_empty() {
        return;
    }
    let causes = causes::sentences(timings, &real, random);
    if !causes.is_empty() {
        page.text.lead("Why.", &causes.join(" "));
    }
    page.text.list(&choices::defeats(timings));
    page.text.table(&table(timings, chain(&real.workloads, &random.workloads)));
    page.text.paragraph(&format!(
        "Text to tree on one thread, on {}. Algorithms tie if the faster leads by under \
         {LEAST_LEAD}%. The figures are those of the first named.",
        timings.origin.processor
    ));
    chart(page, timings, &real, "Real code");
    chart(page, timings, random, "Random arithmetic");
}

/// Who wins or ties over some workloads, and how far apart the four are.
pub(super) fn standing(input: &str, headline: &Headline) -> Option<(String, String)> {
    let leaders = headline.speeds.leaders();
    let algorithms = headline.speeds.in_role(Role::Algorithm).collect_vec();
    let (level, behind) =
        algorithms.into_iter().partition::<Vec<_>, _>(|it| leaders.contains(&it.name));
    let (best, last) = (level.first()?, level.last()?);
    let gap = |other: &Place| margin(best.figure.median / other.figure.median);
    let leads =
        series(behind.iter().map(|it| format!("{} faster than {}", gap(it), it.name)), "and");
    let over = series(&headline.workloads, "and");
    let speed = text::speed(best.figure.median);
    Some(if level.len() == 1 {
        let leads = if behind.is_empty() { leads } else { format!(", {leads}") };
        (
            format!("On {input}, {} is fastest.", best.name),
            format!("Over {over} it runs at {speed}{leads}."),
        )
    } else {
        let leads = if behind.is_empty() { leads } else { format!(", and is {leads}") };
        let names = series(&leaders, "and");
        (
            match headline.speeds.is_blurred() {
                true => format!("On {input}, this run is too noisy to tell {names} apart."),
                false => format!("On {input}, {names} tie."),
            },
            format!(
                "Over {over} they are within {} of each other. The first runs at {speed}{leads}.",
                gap(last)
            ),
        )
    })
}

fn against_libraries(random: &Headline) -> String {
    let best = random.speeds.best(Role::Algorithm);
    match best.and_then(|best| random.ratios.figure(best.name)) {
        Some(ratio) => {
            format!("That is {} the speed of the fastest peer library.", times(ratio.median))
        }
        None => "No peer library ran all of it.".to_owned(),
    }
}

fn table<'a>(timings: &Timings, workloads: impl Iterator<Item = &'a &'a str>) -> Table {
    Table::of(workloads, |row, &workload| {
        let ranking = Ranking::on(timings, workload);
        let leaders = ranking.leaders();
        let speed = ranking.best(Role::Algorithm).map(|it| text::rounded(it.figure.median / 1e6));
        let ratio = targets::ratio(timings, workload, None);
        let mut bounds = timings.targets.iter();
        let target = bounds.find(|it| it.workload == workload && it.contestant.is_none());
        let verdict = |bound: Option<f64>| match bound {
            Some(bound) => targets::verdict(bound, ratio),
            None => Cell::optional(None),
        };
        let tie = match leaders.len() {
            _ if ranking.is_blurred() => " (too noisy to tell)",
            2.. => " (tie)",
            _ => "",
        };
        row.text("Input", workload);
        row.text("Fastest", format!("{}{tie}", leaders.join(", ")));
        row.figure("MB/s", Cell::optional(speed));
        row.text("Peer", ranking.best(Role::Peer).map_or("none ran", |peer| peer.name));
        row.figure("Ratio", Cell::optional(ratio.map(times)));
        row.figure("Floor", verdict(target.map(|it| it.ratio)));
        row.figure("Aim", verdict(target.and_then(|it| it.aim)));
    })
}

fn chart(page: &mut Page, timings: &Timings, headline: &Headline, input: &str) {
    let order = timings.contestants_in(&timings.text_to_tree, |row| &row.contestant);
    let bars = |workload| {
        let mut ranking = Ranking::on(timings, workload);
        ranking.0.retain(|it| it.role != Role::Baseline || it.name == TEXTBOOK_YARD);
        speed::bars(&ranking, &order)
    };
    let panels = headline.workloads.iter().map(|&it| (it, bars(it))).collect_vec();
    if panels.is_empty() {
        return;
    }
    let mut note = "Longer is faster. The thin line on a bar is its spread.".to_owned();
    if headline.speeds.figure(TEXTBOOK_YARD).is_some() {
        note += &format!(" {TEXTBOOK_YARD} is the shunting yard with the usual popping loop.");
    }
    let (name, title) =
        (input.to_lowercase().replace(' ', "-"), format!("{input}: text to tree, in MB/s"));
    page.chart(&name, [&title, &note], &BarChart { has_ratios: false, panels });
}
