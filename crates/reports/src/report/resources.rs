//! Memory and threads.

use super::page::Page;
use crate::markdown::Markdown;
use crate::ranking::Headline;
use crate::record::{Memory, Timings};
use crate::table::{Cell, Table};
use crate::text::{grouped, rounded, size, speed, times_with_spread};

pub(super) fn write(page: &mut Page, timings: &Timings, _: &Headline) {
    let page = &mut page.text;
    if !timings.memory.is_empty() {
        memory(page, timings);
    }
    let table = threads(timings);
    if !table.is_empty() {
        page.heading(2, "One thread against many");
        page.table(&table);
    }
}

fn memory(page: &mut Markdown, timings: &Timings) {
    let rows = &timings.memory;
    let contestants = timings.contestants_in(rows, |row| &row.contestant);
    let workloads = timings.workloads_in(rows, |row| &row.workload);
    page.heading(2, "Memory");
    page.paragraph(
        "Allocations are over all the workloads that a contestant ran. A peak is its highest on \
         any of them, so a contestant that sat out a hard workload looks better than it is.",
    );
    page.table(&memory_summary(timings, &contestants));

    let mut detail = |summary: &str, figure: fn(&Memory) -> Option<String>| {
        let cell = |name: &str, workload: &str| {
            let row = rows.iter().find(|it| it.contestant == name && it.workload == workload);
            Cell::optional(row.and_then(figure))
        };
        if rows.iter().any(|row| figure(row).is_some()) {
            page.folded(summary, &Table::grid("Contestant", &contestants, &workloads, cell));
        }
    };
    detail("Allocations in one pass, by workload", |row| Some(grouped(row.allocations)));
    detail("Peak heap, by workload", |row| Some(size(row.peak_heap_bytes)));
    detail("Peak stack, by workload", |row| row.peak_stack_bytes.map(size));
}

fn memory_summary(timings: &Timings, contestants: &[&str]) -> Table {
    Table::of(contestants, |row, &name| {
        let rows = timings.memory.iter().filter(|row| row.contestant == name);
        let was_run = |workload: &str| rows.clone().any(|row| row.workload == workload);
        let workloads = timings.workloads.iter().filter(|it| was_run(&it.name));
        let expressions: f64 = workloads.map(|it| it.expressions as f64).sum();
        let allocations: f64 = rows.clone().map(|row| row.allocations as f64).sum();
        let peak = |bytes: fn(&Memory) -> Option<u64>| {
            let peaks = rows.clone().filter_map(|row| Some((bytes(row)?, &row.workload)));
            let peak = peaks.max_by_key(|&(bytes, _)| bytes);
            Cell::optional(peak.map(|(bytes, workload)| format!("{} ({workload})", size(bytes))))
        };
        let each = match allocations / expressions.max(1.0) {
            0.0 => "0".into(),
            ..0.005 => "under 0.01".into(),
            each => rounded(each),
        };
        row.text("Contestant", name);
        row.figure("Workloads", rows.clone().count().to_string());
        row.figure("Allocations an expression", each);
        row.figure("Peak heap", peak(|row| Some(row.peak_heap_bytes)));
        row.figure("Peak stack", peak(|row| row.peak_stack_bytes));
    })
}

fn threads(timings: &Timings) -> Table {
    let (single, many): (Vec<_>, Vec<_>) = timings.threads.iter().partition(|it| it.threads == 1);
    Table::of(if many.is_empty() { &single } else { &many }, |row, point| {
        let mut alike = single.iter().filter(|it| it.contestant == point.contestant);
        let alone = alike.find(|it| it.workload == point.workload).map(|it| it.bytes_per_second);
        let ratio = alone.map(|alone| times_with_spread(point.bytes_per_second.over(alone)));
        row.text("Contestant", &point.contestant);
        row.text("Workload", &point.workload);
        row.figure("Threads", grouped(point.threads));
        row.figure("Speed", speed(point.bytes_per_second.median));
        row.figure("On one thread", Cell::optional(alone.map(|alone| speed(alone.median))));
        row.figure("Ratio", Cell::optional(ratio));
    })
}
