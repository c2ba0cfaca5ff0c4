//! How cost grows with the length of an expression and with the number of levels.

use super::Draft;
use crate::chart::{Line, LineChart, Panel};
use crate::record::{LengthPoint, Role, Spread, Timings};
use crate::standing::Headline;
use crate::table::{Cell, Table};
use crate::text::{distinct, grouped, rounded, times};

/// A contestant, a length or a number of levels, and the nanoseconds for a token there.
type Sample<'a> = (&'a String, u64, Spread);

pub(super) fn write(draft: &mut Draft, timings: &Timings, headline: &Headline) {
    if !timings.growth_with_length.is_empty() {
        length(draft, timings, headline);
    }
    if !timings.growth_with_levels.is_empty() {
        levels(draft, timings, headline);
    }
}

fn length(draft: &mut Draft, timings: &Timings, headline: &Headline) {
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
    draft.page.heading(2, "Growth with length");
    draft.chart("length", &chart);
    if let Some(table) = growth_table(timings, &shapes) {
        draft.page.paragraph(
            "The cost of a token in the longest expression, over its cost in one a tenth as long \
             (or the nearest length to that). Linear growth is 1.00×.",
        );
        draft.page.table(&table);
    }
    for shape in shapes {
        let summary = format!("Nanoseconds a token, by length: {shape}");
        draft.page.folded(&summary, &sample_table(timings, &samples(shape)));
    }
}

/// How much dearer a token gets, in time and heap, over the last tenfold growth in length.
fn growth_table(timings: &Timings, shapes: &[&str]) -> Option<Table> {
    let rows = &timings.growth_with_length;
    let mut algorithms = timings.contestants_among(rows.iter().map(|row| &row.contestant));
    algorithms.retain(|name| timings.role(name) == Some(Role::Algorithm));
    let growth = |shape: &str, name: &str| {
        let rows = rows.iter().filter(|row| row.shape == shape && row.contestant == name);
        let last = rows.clone().max_by_key(|row| row.tokens)?;
        let shorter = rows.filter(|row| row.tokens < last.tokens);
        let tenth = shorter.min_by_key(|row| row.tokens.abs_diff(last.tokens / 10))?;
        let time = last.nanoseconds_per_token.over(tenth.nanoseconds_per_token);
        let heap = |row: &LengthPoint| {
            let bytes = row.peak_heap_bytes.filter(|&bytes| bytes > 0)?;
            Some(bytes as f64 / row.tokens as f64)
        };
        let heap = heap(last).zip(heap(tenth));
        let heap = heap.map(|(last, tenth)| format!(", heap {}", times(last / tenth)));
        Some(format!("time {}{}", times(time.median), heap.unwrap_or_default()))
    };
    let cell = |shape: &str, name: &str| Cell::optional(growth(shape, name));
    (!algorithms.is_empty()).then(|| Table::grid("Shape", shapes, &algorithms, cell))
}

fn levels(draft: &mut Draft, timings: &Timings, headline: &Headline) {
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
    draft.page.heading(2, "Growth with the number of levels");
    draft.chart("levels", &chart);
    let table = sample_table(timings, &samples);
    draft.page.folded("Nanoseconds a token, by the number of levels", &table);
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
