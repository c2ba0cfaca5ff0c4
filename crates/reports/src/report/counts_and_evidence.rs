//! What does not depend on a clock: instruction counts, and the evidence of correctness.

use itertools::Itertools;

use crate::evidence::{dialect_table, findings, fuzzing_table};
use crate::markdown::Markdown;
use crate::record::{Correctness, Counts};
use crate::table::{Cell, Table};
use crate::text::{provenance, revision, rounded};

pub(super) fn instructions(page: &mut Markdown, counts: &Counts) {
    let cell = |workload: &str, algorithm: &str| {
        let (Some(count), Some(input)) =
            (counts.result(workload, algorithm), counts.workload(workload))
        else {
            return Cell::optional(None);
        };
        let mut rivals = counts.results.iter().filter(|it| it.workload == workload);
        let is_least = rivals.all(|rival| rival.instructions >= count.instructions);
        Cell::strong_if(is_least, rounded(count.instructions as f64 / input.bytes as f64))
    };
    // Parsing, printing and compiling have columns of their own, so each gets a table.
    let columns = |workload: &&str| {
        let results = counts.results.iter().filter(|it| it.workload == *workload);
        results.map(|it| it.algorithm.as_str()).collect_vec()
    };
    let workloads = counts.workloads.iter().map(|it| it.name.as_str());
    page.heading(2, "The gate's instructions a byte");
    page.verbatim(
        "These are what the [regression gate](../docs/regression.md) holds steady, on workloads of \
         its own. They repeat exactly, but they do not rank the algorithms: a mispredicted branch \
         costs far more than an instruction.",
    );
    for titles in workloads.clone().map(|it| columns(&it)).unique() {
        let rows = workloads.clone().filter(|it| columns(it) == titles).collect_vec();
        page.table(&Table::grid("Workload", &rows, &titles, cell));
    }
    let (origin, vectors) = (provenance(&counts.origin), &counts.vectors);
    page.paragraph(&format!("{origin} Under Valgrind the lexer's path is {vectors}."));
}

pub(super) fn correctness(page: &mut Markdown, correctness: &Correctness) {
    let table = Table::of(findings(correctness), |row, finding| {
        row.text("Check", finding.check);
        row.figure("Extent", finding.extent);
        row.text("Outcome", Cell::alarm_if(finding.is_failure, finding.outcome));
        row.text("Commit", revision(finding.origin));
        row.text("Command", finding.command.map_or(Cell::optional(None), Cell::code));
    });
    if !table.is_empty() {
        page.table(&table);
        page.folded("Each dialect against its language", &dialect_table(correctness));
        page.folded("Each fuzz target", &fuzzing_table(correctness));
    }
}
