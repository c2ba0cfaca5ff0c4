//! Speed on one thread: the ratios with their spread, the targets, and each workload.

use super::lean_peers;
use super::page::Page;
use crate::chart::{Bar, BarChart, Panel};
use crate::markdown::Markdown;
use crate::ranking::{Headline, Place, Ranking};
use crate::record::{Role, Speed, Timings};
use crate::table::{Cell, Table};
use crate::text::{self, distinct, rounded, times, times_with_spread};

const MEGABYTE: f64 = 1e6;

pub(super) fn write(page: &mut Page, timings: &Timings, headline: &Headline) {
    ratios(&mut page.text, timings, headline);
    targets(&mut page.text, timings);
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

pub(super) fn headline_chart(page: &mut Page, timings: &Timings, headline: &Headline) {
    if headline.ratios.0.is_empty() {
        return;
    }
    let panel = |&workload: &&str| {
        let ratios = Ranking::on(timings, workload).against_peers();
        let bar = |place: &Place| {
            Some(Bar { label: label(place), role: place.role, figure: ratios.figure(place.name)? })
        };
        Panel {
            title: workload.to_owned(),
            marks: headline.ratios.0.iter().filter_map(bar).collect(),
        }
    };
    let mut note = "Longer is faster. The dotted line is the fastest peer; the thin line on a bar \
                    is its spread."
        .to_owned();
    if headline.ratios.best(Role::Baseline).is_some() {
        note += " Peers are grey; * marks a baseline.";
    }
    let chart = BarChart {
        title: "Text to tree, as a ratio to the fastest peer library".to_owned(),
        note,
        has_ratios: true,
        panels: headline.workloads.iter().map(panel).collect(),
    };
    page.chart("ratios", &chart);
}

fn ratios(page: &mut Markdown, timings: &Timings, headline: &Headline) {
    if headline.ratios.0.is_empty() {
        return;
    }
    let workloads = headline.workloads.iter().map(|name| format!(">{name}"));
    let titles = ["Contestant", "Kind"].map(String::from).into_iter();
    let mut table = Table::new(titles.chain(workloads).chain([">Geometric mean".to_owned()]));
    let ranking = |workload: &&str| Ranking::on(timings, workload).against_peers();
    let rankings: Vec<Ranking> = headline.workloads.iter().map(ranking).collect();
    for place in &headline.ratios.0 {
        let kind = match place.role {
            Role::Algorithm => "algorithm",
            Role::Baseline => "baseline",
            Role::Peer => "peer",
        };
        let figures = rankings.iter().chain([&headline.ratios]).map(|ranking| {
            let is_best = ranking.0.first().is_some_and(|best| best.name == place.name);
            let figure = ranking.figure(place.name).map(times_with_spread);
            Cell::strong_if(is_best, figure.unwrap_or_default())
        });
        table.row([place.name.into(), kind.into()].into_iter().chain(figures));
    }
    page.heading(2, "Ratios to the fastest peer");
    page.paragraph(
        "Text to tree on one thread, over the speed of the fastest peer library on the same \
         workload in the same run. The spread is in parentheses.",
    );
    page.table(&table);
}

fn targets(page: &mut Markdown, timings: &Timings) {
    const BEST: &str = "the best of the four";
    let (mut cells, mut missed) = (Vec::new(), 0);
    for target in &timings.targets {
        let ratios = Ranking::on(timings, &target.workload).against_peers();
        let ratio = match &target.contestant {
            Some(name) => ratios.figure(name),
            None => ratios.best(Role::Algorithm).map(|best| best.figure),
        };
        let is_met = ratio.is_some_and(|ratio| ratio.median >= target.ratio);
        missed += usize::from(!is_met);
        let outcome = match ratio {
            None => "not measured".to_owned(),
            Some(ratio) if is_met => format!("met, {}", times(ratio.median)),
            Some(ratio) => format!("missed, {}", times(ratio.median)),
        };
        let key = (target.contestant.as_deref().unwrap_or(BEST), target.workload.as_str());
        cells.push((key, is_met, format!("{}: {outcome}", times(target.ratio))));
    }
    if cells.is_empty() {
        return;
    }
    let rows = distinct(cells.iter().map(|((who, _), ..)| *who));
    let columns = distinct(cells.iter().map(|((_, workload), ..)| *workload));
    let table = Table::grid("Floor for", &rows, &columns, |row, column| {
        match cells.iter().find(|(key, ..)| *key == (row, column)) {
            Some((_, is_met, text)) => Cell::alarm_if(!is_met, text),
            None => Cell::optional(None),
        }
    });
    page.heading(3, "Targets");
    page.paragraph(&format!(
        "The project sets itself a floor for these ratios. This run meets {} of {}.",
        cells.len() - missed,
        cells.len()
    ));
    page.table(&table);
}

fn measure(page: &mut Page, timings: &Timings, rows: &[Speed], title: &str, about: &str) {
    if rows.is_empty() {
        return;
    }
    let workloads = timings.workloads_among(rows.iter().map(|row| &row.workload));
    let contestants = timings.contestants_among(rows.iter().map(|row| &row.contestant));
    let ranking = |workload: &str| Ranking::by_speed(timings, rows, workload);
    let panel = |&workload: &&str| Panel {
        title: workload.to_owned(),
        marks: speed_bars(&ranking(workload), &contestants),
    };
    let chart = BarChart {
        title: format!("{title}, in MB/s"),
        note: "Longer is faster. The thin line on a bar is its spread.".to_owned(),
        has_ratios: false,
        panels: workloads.iter().map(panel).collect(),
    };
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
    page.chart(&title.to_lowercase().replace(' ', "-"), &chart);
    page.text.folded("Every contestant, in MB/s with the spread", &table);
}

/// A bar for each algorithm, and one each for the fastest baseline and peer.
fn speed_bars(ranking: &Ranking, order: &[&str]) -> Vec<Bar> {
    let bar = |label: &str, place: Place| Bar {
        label: label.to_owned(),
        role: place.role,
        figure: place.figure.per(MEGABYTE),
    };
    let algorithm = |&name: &&str| ranking.in_role(Role::Algorithm).find(|it| it.name == name);
    let algorithms = order.iter().filter_map(algorithm);
    let mut bars: Vec<Bar> = algorithms.map(|place| bar(place.name, place)).collect();
    bars.extend(ranking.best(Role::Baseline).map(|it| bar("fastest baseline", it)));
    bars.extend(ranking.best(Role::Peer).map(|it| bar("fastest peer", it)));
    bars
}
