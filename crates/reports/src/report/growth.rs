//! How cost grows with the length of an expression and with the number of levels.

use itertools::Itertools;

use super::page::Page;
use crate::chart::{Line, LineChart};
use crate::ranking::Headline;
use crate::record::{LengthPoint, Role, Spread, Timings};
use crate::table::{Cell, Table};
use crate::text::{grouped, rounded, series, times};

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
    let shapes = rows.iter().map(|row| row.shape.as_str()).unique().collect_vec();
    let samples = |shape: &str| -> Vec<Sample> {
        let rows = rows.iter().filter(|row| row.shape == shape);
        rows.map(|row| (&row.contestant, row.tokens, row.nanoseconds_per_token)).collect()
    };
    let mut panels =
        shapes.iter().map(|&it| (it, lines(timings, headline, &samples(it)))).collect_vec();
    // The panels are small. The tables have everyone.
    panels.iter_mut().for_each(|(_, lines)| lines.retain(|line| line.role != Role::Baseline));
    let title = "Nanoseconds a token, by the length of the expression";
    let note = "Lower is faster. A level line is linear time; the band is the spread.";
    page.text.heading(2, "Growth with length");
    page.chart("length", [title, note], &LineChart { horizontal_axis: "tokens", panels });
    if !algorithms(timings).is_empty() {
        page.text.paragraph(
            "The most by which the cost of a token rises from one length to the next. Linear growth \
             is about 1.00×; buffers double, so the heap moves around that. Climbing and Pratt recurse, \
             and past the thread's stack they pay for fresh pages on each parse.",
        );
        page.text.table(&growth_table(timings, &shapes));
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
    let rows = rows.filter(|it| it.shape == shape && it.contestant == name);
    let steps = rows.sorted_by_key(|row| row.tokens).tuple_windows();
    let steps = steps.filter_map(|(last, next)| Some((cost(next)? / cost(last)?, next.tokens)));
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
    let mut names = timings.contestants_in(&timings.growth_with_length, |row| &row.contestant);
    names.retain(|name| timings.role(name) == Some(Role::Algorithm));
    names
}

/// A sentence of advice: who does not keep its speed on very long expressions.
pub(super) fn caveat(timings: &Timings) -> Option<String> {
    let shapes = timings.growth_with_length.iter().map(|row| row.shape.as_str()).unique();
    let mut steep = Vec::new();
    for (name, shape) in algorithms(timings).into_iter().cartesian_product(shapes) {
        let step = steepest(timings, shape, name, time).filter(|&(rise, _)| rise >= STEEP);
        steep.extend(step.map(|(rise, tokens)| (name, shape, rise, tokens)));
    }
    let &(.., rise, _) = steep.iter().max_by(|a, b| a.2.total_cmp(&b.2))?;
    Some(format!(
        "In expressions of {} tokens or more ({}), ten times the length can make a token up to {} \
         as dear in {}.",
        grouped(steep.iter().map(|it| it.3).min()?),
        steep.iter().map(|it| it.1).unique().join(", "),
        times(rise),
        series(steep.iter().map(|it| it.0).unique(), "and"),
    ))
}

fn growth_table(timings: &Timings, shapes: &[&str]) -> Table {
    let cell = |shape: &str, name: &str| {
        let Some((time, _)) = steepest(timings, shape, name, time) else {
            return Cell::optional(None);
        };
        let heap = steepest(timings, shape, name, heap);
        let heap = heap.map(|(rise, _)| format!(", heap {}", times(rise))).unwrap_or_default();
        Cell::alarm_if(time >= STEEP, format!("time {}{heap}", times(time)))
    };
    Table::grid("Shape", shapes, &algorithms(timings), cell)
}

fn levels(page: &mut Page, timings: &Timings, headline: &Headline) {
    let rows = timings.growth_with_levels.iter();
    let samples: Vec<Sample> =
        rows.map(|row| (&row.contestant, row.levels, row.nanoseconds_per_token)).collect();
    let title = "Nanoseconds a token, by the number of precedence levels";
    let note =
        "Lower is faster. On a level line, more levels cost nothing; the band is the spread.";
    let panels = vec![("", lines(timings, headline, &samples))];
    page.text.heading(2, "Growth with the number of levels");
    page.chart(
        "levels",
        [title, note],
        &LineChart { horizontal_axis: "levels in the table", panels },
    );
    let table = sample_table(timings, &samples);
    page.text.folded("Nanoseconds a token, by the number of levels", &table);
}

/// A line for each of the project's own parsers, and for the fastest of the peers that ran.
fn lines(timings: &Timings, headline: &Headline, samples: &[Sample]) -> Vec<Line> {
    let names = timings.contestants_in(samples, |sample| sample.0);
    let mut peers = headline.speeds.in_role(Role::Peer).map(|peer| peer.name);
    let peer = peers.find(|peer| names.contains(peer));
    let line = |&name: &&str| {
        let role = timings.role(name)?;
        let own = samples.iter().filter(|sample| sample.0 == name).sorted_by_key(|it| it.1);
        let points = own.map(|&(_, at, cost)| (at as f64, cost)).collect();
        let is_drawn = role != Role::Peer || peer.is_none_or(|peer| peer == name);
        is_drawn.then_some(Line { name: name.to_owned(), role, points })
    };
    names.iter().filter_map(line).collect()
}

fn sample_table(timings: &Timings, samples: &[Sample]) -> Table {
    let names = timings.contestants_in(samples, |sample| sample.0);
    let places = samples.iter().map(|sample| sample.1).sorted().dedup().map(grouped).collect_vec();
    let columns: Vec<&str> = places.iter().map(String::as_str).collect();
    Table::grid("Contestant", &names, &columns, |name, place| {
        let sample = samples.iter().find(|it| it.0 == name && grouped(it.1) == place);
        Cell::optional(sample.map(|sample| rounded(sample.2.median)))
    })
}
