//! What does not depend on a clock: instruction counts, and the evidence of correctness.

use itertools::Itertools;

use crate::evidence::{dialect_table, findings, fuzzing_table};
use crate::markdown::Markdown;
use crate::record::{Correctness, Counts, Record};
use crate::table::{Cell, Table};
use crate::text::{provenance, revision, rounded};

pub(super) fn write(page: &mut Markdown, record: &Record) {
    if let Some(counts) = &record.counts {
        instructions(page, counts);
    }
    correctness(page, &record.correctness);
}

fn instructions(page: &mut Markdown, counts: &Counts) {
    let workloads: Vec<&str> = counts.workloads.iter().map(|it| it.name.as_str()).collect();
    let algorithms = counts.results.iter().map(|it| it.algorithm.as_str()).unique().collect_vec();
    let table = Table::grid("Workload", &workloads, &algorithms, |workload, algorithm| {
        let (Some(count), Some(input)) =
            (counts.result(workload, algorithm), counts.workload(workload))
        else {
            return Cell::optional(None);
        };
        let mut rivals = counts.results.iter().filter(|it| it.workload == workload);
        let is_least = rivals.all(|rival| rival.instructions >= count.instructions);
        Cell::strong_if(is_least, rounded(count.instructions as f64 / input.bytes as f64))
    });
    page.heading(2, "Instructions a byte");
    page.verbatim(
        "These are what the [regression gate](../docs/regression.md) holds steady, on workloads of \
         its own. They repeat exactly, but they do not rank the algorithms: a mispredicted branch \
         costs far more than an instruction.",
    );
    page.table(&table);
    let (origin, vectors) = (provenance(&counts.origin), &counts.vectors);
    page.paragraph(&format!("{origin} Under Valgrind the lexer's path is {vectors}."));
}

fn correctness(page: &mut Markdown, correctness: &Correctness) {
    let table = Table::of(findings(correctness), |row, finding| {
        row.text("Check", finding.check);
        row.figure("Extent", finding.extent);
        row.text("Outcome", Cell::alarm_if(finding.is_failure, finding.outcome));
        row.text("Commit", revision(finding.origin));
        row.text("Command", finding.command.map_or(Cell::optional(None), Cell::code));
    });
    if !table.is_empty() {
        page.heading(2, "Correctness");
        page.table(&table);
        page.folded("Each dialect against its language", &dialect_table(correctness));
        page.folded("Each fuzz target", &fuzzing_table(correctness));
    }
}
