//! How cost grows with the length of an expression and with the number of levels.

use super::page::Page;
use crate::chart::{Line, LineChart, Panel};
use crate::ranking::Headline;
use crate::record::{LengthPoint, Role, Spread, Timings};
use crate::table::{Cell, Table};
use crate::text::{distinct, grouped, rounded, series, times};

/// A contestant, a length or a number of levels, and the nanoseconds for a token there.
type Sample<'a> = (&'a String, u64, Spread);

pub(super) fn write(page: &mut Page, timings: &Timings, headline: &Headline) {
    if !timings.growth_with_length.is_empty() {
        length(page, timings, headline);
    }
    if !timings.growth_with_levels.is_empty() {
        levels(page, timings, headline);
    }
}

fn length(page: &mut Page, timings: &Timings, headline: &Headline) {
    let rows = &timings.growth_with_length;
    let shapes = distinct(rows.iter().map(|row| row.shape.as_str()));
    let samples = |shape: &str| -> Vec<Sample> {
        let rows = rows.iter().filter(|row| row.shape == shape);
        rows.map(|row| (&row.contestant, row.tokens, row.nanoseconds_per_token)).collect()
    };
    let panel = |&shape: &&str| {
        let mut marks = lines(timings, headline, &samples(shape));
        // The panels are small. The tables have everyone.
        marks.retain(|line| line.role != Role::Baseline);
        let title = shape.to_owned();
        Panel { title, marks }
    };
    let chart = LineChart {
        title: "Nanoseconds a token, by the length of the expression".to_owned(),
        note: "Lower is faster. A level line is linear time; the band is the spread.".to_owned(),
        horizontal_axis: "tokens",
        panels: shapes.iter().map(panel).collect(),
    };
    page.text.heading(2, "Growth with length");
    page.chart("length", &chart);
    if let Some(table) = growth_table(timings, &shapes) {
        page.text.paragraph(
            "The most by which the cost of a token rises from one length to the next. Linear growth \
             is about 1.00×; buffers double, so the heap moves around that. Climbing and Pratt recurse, \
             and past the thread's stack they pay for fresh pages on each parse.",
        );
        page.text.table(&table);
    }
    for shape in shapes {
        let summary = format!("Nanoseconds a token, by length: {shape}");
        page.text.folded(&summary, &sample_table(timings, &samples(shape)));
    }
}

/// A token that gets this many times dearer in one step is no longer linear, whatever the noise.
const STEEP: f64 = 2.0;

/// The most by which a token's cost rises from one length to the next, and at which length.
fn steepest(
    timings: &Timings,
    shape: &str,
    name: &str,
    cost: fn(&LengthPoint) -> Option<f64>,
) -> Option<(f64, u64)> {
    let rows = timings.growth_with_length.iter();
    let mut rows: Vec<_> = rows.filter(|it| it.shape == shape && it.contestant == name).collect();
    rows.sort_by_key(|row| row.tokens);
    let steps = rows.windows(2).filter_map(|it| Some((cost(it[1])? / cost(it[0])?, it[1].tokens)));
    steps.max_by(|a, b| a.0.total_cmp(&b.0))
}

fn time(point: &LengthPoint) -> Option<f64> {
    Some(point.nanoseconds_per_token.median)
}

fn heap(point: &LengthPoint) -> Option<f64> {
    let bytes = point.peak_heap_bytes.filter(|&bytes| bytes > 0)?;
    Some(bytes as f64 / point.tokens as f64)
}

fn algorithms(timings: &Timings) -> Vec<&str> {
    let rows = timings.growth_with_length.iter();
    let mut names = timings.contestants_among(rows.map(|row| &row.contestant));
    names.retain(|name| timings.role(name) == Some(Role::Algorithm));
    names
}

/// A sentence for the opening: who does not keep its speed on very long expressions.
pub(super) fn caveat(timings: &Timings) -> Option<String> {
    let shapes = distinct(timings.growth_with_length.iter().map(|row| row.shape.as_str()));
    let mut steep = Vec::new();
    for name in algorithms(timings) {
        for &shape in &shapes {
            let step = steepest(timings, shape, name, time).filter(|&(rise, _)| rise >= STEEP);
            steep.extend(step.map(|(rise, tokens)| (name, shape, rise, tokens)));
        }
    }
    let &(.., rise, _) = steep.iter().max_by(|a, b| a.2.total_cmp(&b.2))?;
    Some(format!(
        "In expressions of {} tokens or more ({}), ten times the length can make a token up to {} \
         as dear in {}.",
        grouped(steep.iter().map(|it| it.3).min()?),
        distinct(steep.iter().map(|it| it.1)).join(", "),
        times(rise),
        series(distinct(steep.iter().map(|it| it.0)), "and"),
    ))
}

fn growth_table(timings: &Timings, shapes: &[&str]) -> Option<Table> {
    let cell = |shape: &str, name: &str| {
        let Some((time, _)) = steepest(timings, shape, name, time) else {
            return Cell::optional(None);
        };
        let heap = steepest(timings, shape, name, heap);
        let heap = heap.map(|(rise, _)| format!(", heap {}", times(rise))).unwrap_or_default();
        Cell::alarm_if(time >= STEEP, format!("time {}{heap}", times(time)))
    };
    let algorithms = algorithms(timings);
    (!algorithms.is_empty()).then(|| Table::grid("Shape", shapes, &algorithms, cell))
}

fn levels(page: &mut Page, timings: &Timings, headline: &Headline) {
    let rows = timings.growth_with_levels.iter();
    let samples: Vec<Sample> =
        rows.map(|row| (&row.contestant, row.levels, row.nanoseconds_per_token)).collect();
    let chart = LineChart {
        title: "Nanoseconds a token, by the number of precedence levels".to_owned(),
        note: "Lower is faster. On a level line, more levels cost nothing; the band is the spread."
            .to_owned(),
        horizontal_axis: "levels in the table",
        panels: vec![Panel { title: String::new(), marks: lines(timings, headline, &samples) }],
    };
    page.text.heading(2, "Growth with the number of levels");
    page.chart("levels", &chart);
    let table = sample_table(timings, &samples);
    page.text.folded("Nanoseconds a token, by the number of levels", &table);
}

/// A line for each of the project's own parsers, and for the fastest of the peers that ran.
fn lines(timings: &Timings, headline: &Headline, samples: &[Sample]) -> Vec<Line> {
    let names = timings.contestants_among(samples.iter().map(|sample| sample.0));
    let mut peers = headline.speeds.in_role(Role::Peer).map(|peer| peer.name);
    let peer = peers.find(|peer| names.contains(peer));
    let line = |&name: &&str| {
        let role = timings.role(name)?;
        let own = samples.iter().filter(|sample| sample.0 == name);
        let mut points: Vec<_> = own.map(|&(_, at, cost)| (at as f64, cost)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_drawn = role != Role::Peer || peer.is_none_or(|peer| peer == name);
        let name = name.to_owned();
        is_drawn.then_some(Line { name, role, points })
    };
    names.iter().filter_map(line).collect()
}

fn sample_table(timings: &Timings, samples: &[Sample]) -> Table {
    let names = timings.contestants_among(samples.iter().map(|sample| sample.0));
    let mut places = distinct(samples.iter().map(|sample| sample.1));
    places.sort_unstable();
    let places: Vec<String> = places.into_iter().map(grouped).collect();
    let columns: Vec<&str> = places.iter().map(String::as_str).collect();
    Table::grid("Contestant", &names, &columns, |name, place| {
        let sample = samples.iter().find(|it| it.0 == name && grouped(it.1) == place);
        Cell::optional(sample.map(|sample| rounded(sample.2.median)))
    })
}
