//! Speed on one thread: the ratios with their spread, and each workload.

use super::lean_peers;
use super::page::Page;
use crate::chart::{Bar, BarChart};
use crate::ranking::{Headline, Place, Ranking};
use crate::record::{Role, Speed, TEXTBOOK_YARD, Timings};
use crate::table::{Cell, Table};
use crate::text::{self, rounded, times_with_spread};

const MEGABYTE: f64 = 1e6;

pub(super) fn write(page: &mut Page, timings: &Timings, headline: &Headline) {
    ratios(page, timings, headline);
    lean_peers::write(&mut page.text, timings, headline);
    let whole = "Lexing and parsing together, as a program that calls the parser sees them.";
    measure(page, timings, &timings.text_to_tree, "Text to tree", whole);
    let alone = "With the lexing done beforehand, what is left is the algorithm and the building \
                 of the tree. Speeds are still in bytes of the text.";
    measure(page, timings, &timings.tokens_to_tree, "Tokens to tree", alone);
}

fn label(place: &Place) -> String {
    match place.role {
        Role::Baseline => format!("{} *", place.name),
        Role::Algorithm | Role::Peer => place.name.to_owned(),
    }
}

fn ratio_chart(page: &mut Page, timings: &Timings, headline: &Headline) {
    let bars = |ratios: Ranking| {
        let bar = |place: &Place| {
            Some(Bar { label: label(place), role: place.role, figure: ratios.figure(place.name)? })
        };
        headline.ratios.0.iter().filter_map(bar).collect()
    };
    let ratios = headline.each(|workload| Ranking::on(timings, workload));
    let panels = headline.workloads.iter().copied().zip(ratios.into_iter().map(bars)).collect();
    let mut note = "Longer is faster. The dotted line is the fastest peer; the thin line on a bar \
                    is its spread."
        .to_owned();
    if headline.ratios.best(Role::Baseline).is_some() {
        note += " Peers are grey; * marks a baseline.";
    }
    let title = "Text to tree, as a ratio to the fastest peer library";
    page.chart("ratios", [title, &note], &BarChart { has_ratios: true, panels });
}

fn ratios(page: &mut Page, timings: &Timings, headline: &Headline) {
    if headline.ratios.0.is_empty() {
        return;
    }
    let rankings = headline.each(|workload| Ranking::on(timings, workload));
    let table = Table::of(&headline.ratios.0, |row, place| {
        row.text("Contestant", place.name);
        row.text("Kind", format!("{:?}", place.role).to_lowercase());
        let columns = headline.workloads.iter().zip(&rankings);
        for (title, ranking) in columns.chain([(&"Geometric mean", &headline.ratios)]) {
            let is_best = ranking.0.first().is_some_and(|best| best.name == place.name);
            let figure = ranking.figure(place.name).map(times_with_spread);
            row.figure(title, Cell::strong_if(is_best, figure.unwrap_or_default()));
        }
    });
    page.text.heading(2, "Random arithmetic");
    page.text.paragraph(
        "Text to tree on one thread, over the speed of the fastest peer library on the same \
         workload in the same run. The spread is in parentheses.",
    );
    ratio_chart(page, timings, headline);
    page.text.table(&table);
}

fn measure(page: &mut Page, timings: &Timings, rows: &[Speed], title: &str, about: &str) {
    if rows.is_empty() {
        return;
    }
    let workloads = timings.workloads_in(rows, |row| &row.workload);
    let contestants = timings.contestants_in(rows, |row| &row.contestant);
    let ranking = |workload: &str| Ranking::by_speed(timings, rows, workload);
    let panels = workloads.iter().map(|&it| (it, bars(&ranking(it), &contestants))).collect();
    let table = Table::grid("Contestant", &contestants, &workloads, |contestant, workload| {
        let ranking = ranking(workload);
        let Some(speed) = ranking.figure(contestant).map(|it| it.per(MEGABYTE)) else {
            return Cell::optional(None);
        };
        let figure = format!("{} ({})", rounded(speed.median), text::range(speed));
        Cell::strong_if(ranking.0[0].name == contestant, figure)
    });
    page.text.heading(2, title);
    page.text.paragraph(about);
    let (name, caption) = (title.to_lowercase().replace(' ', "-"), format!("{title}, in MB/s"));
    let note = "Longer is faster. The thin line on a bar is its spread.";
    page.chart(&name, [&caption, note], &BarChart { has_ratios: false, panels });
    page.text.folded("Every contestant, in MB/s with the spread", &table);
}

/// A bar for each algorithm, and one each for the textbook yard, the fastest other baseline and peer.
pub(super) fn bars(ranking: &Ranking, order: &[&str]) -> Vec<Bar> {
    let bar = |label: &str, place: Place| Bar {
        label: label.to_owned(),
        role: place.role,
        figure: place.figure.per(MEGABYTE),
    };
    let algorithm = |&name: &&str| ranking.in_role(Role::Algorithm).find(|it| it.name == name);
    let algorithms = order.iter().filter_map(algorithm);
    let mut bars: Vec<Bar> = algorithms.map(|place| bar(place.name, place)).collect();
    let baselines = || ranking.in_role(Role::Baseline);
    bars.extend(baselines().find(|it| it.name == TEXTBOOK_YARD).map(|it| bar(it.name, it)));
    bars.extend(
        baselines().find(|it| it.name != TEXTBOOK_YARD).map(|it| bar("fastest baseline", it)),
    );
    bars.extend(ranking.best(Role::Peer).map(|it| bar("fastest peer", it)));
    bars
}
