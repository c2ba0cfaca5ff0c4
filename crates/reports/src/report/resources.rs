//! Memory and threads.

use crate::markdown::Markdown;
use crate::record::{Memory, Timings};
use crate::table::{Cell, Table};
use crate::text::{grouped, rounded, size, speed, times_with_spread};

pub(super) fn write(page: &mut Markdown, timings: &Timings) {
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
    let contestants = timings.contestants_among(rows.iter().map(|row| &row.contestant));
    let workloads = timings.workloads_among(rows.iter().map(|row| &row.workload));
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
    let mut table = Table::new([
        "Contestant",
        ">Workloads",
        ">Allocations an expression",
        ">Peak heap",
        ">Peak stack",
    ]);
    for &name in contestants {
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
        table.row([
            name.into(),
            rows.clone().count().to_string().into(),
            match allocations / expressions.max(1.0) {
                0.0 => "0".into(),
                ..0.005 => "under 0.01".into(),
                each => rounded(each).into(),
            },
            peak(|row| Some(row.peak_heap_bytes)),
            peak(|row| row.peak_stack_bytes),
        ]);
    }
    table
}

fn threads(timings: &Timings) -> Table {
    let mut table =
        Table::new(["Contestant", "Workload", ">Threads", ">Speed", ">On one thread", ">Ratio"]);
    let is_only_one = timings.threads.iter().all(|row| row.threads == 1);
    for row in timings.threads.iter().filter(|row| row.threads != 1 || is_only_one) {
        let alone = timings.threads.iter().find(|it| {
            it.threads == 1 && it.contestant == row.contestant && it.workload == row.workload
        });
        let alone = alone.map(|alone| alone.bytes_per_second);
        table.row([
            row.contestant.as_str().into(),
            row.workload.as_str().into(),
            grouped(row.threads).into(),
            speed(row.bytes_per_second.median).into(),
            Cell::optional(alone.map(|alone| speed(alone.median))),
            Cell::optional(alone.map(|alone| times_with_spread(row.bytes_per_second.over(alone)))),
        ]);
    }
    table
}
