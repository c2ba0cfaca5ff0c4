//! Compares a program's groupings with a dialect's.

mod claim;
mod longer_claim;
mod merge;
mod report;

use std::collections::HashMap;

use yardstick::{Operator, Table};

use claim::Claim;
pub use report::{Fault, Finding, Report};

use crate::error::{Error, Result};
use crate::exam::{Case, Exam, Expected, Search, Seen};
use crate::program::Program;
use crate::reference::Reference;

/// Tries the program on every pair of the table's operators, then on triples and random expressions.
///
/// Only the operators that are `wanted` take part. A report with no findings is a pass only if it
/// [is conclusive](Report::is_conclusive).
pub fn check(
    program: &Program,
    table: &Table,
    wanted: impl Fn(&Operator) -> bool,
) -> std::result::Result<Report, Error> {
    let mut exam = Exam::begin(program, table, wanted)?;
    let mut reference = Reference::new(table, &exam.notation);
    let mut pairs = exam.pairs(Some(&mut reference))?;
    let mismatches = confirm(&mut exam, &mut pairs)?;
    let mut search = Search::new(&pairs, |case| case.mismatch().is_some());
    exam.search(&mut search, &mut reference, program.search_time)?;

    let contests = || pairs.iter().filter(|case| case.is_contest());
    let seen: HashMap<_, _> = contests()
        .filter_map(|case| Some(((case.steps[0].op, case.steps[1].op), case.seen()?)))
        .collect();
    let claims = mismatches.iter().map(|&(index, what)| {
        (Claim::of_pair(&exam.notation, &pairs[index], what, &seen), &pairs[index])
    });
    let mut findings = Vec::new();
    for (message, cases) in merge::merge(&exam.notation, claims.collect()) {
        findings.extend(Finding::new(&exam, message, &cases));
    }
    for case in &search.mismatches {
        findings.extend(Finding::new(&exam, longer_claim::describe(&exam.notation, case), &[case]));
    }
    let cut_short = *exam.subject.cut_short();
    let is_decided = |case: &Case| case.is_decided() && !is_flattened(&exam, case);
    Ok(Report {
        dialect: table.dialect().name.clone(),
        findings,
        operators: exam.ops().iter().map(|&op| exam.notation[op].pattern().to_owned()).collect(),
        decided: contests().filter(|case| is_decided(case)).count(),
        undecided: contests()
            .filter(|case| !is_decided(case))
            .map(|case| exam.notation.write_letters(&case.phrase))
            .collect(),
        triples: search.triples,
        all_triples: search.is_exhaustive,
        random: search.random,
        cut_short,
        missing: exam.support.missing,
    })
}

/// The pairs whose mismatch holds in a new process, and what was seen of each.
fn confirm(exam: &mut Exam, pairs: &mut [Case]) -> Result<Vec<(usize, Seen)>> {
    let mut mismatches = Vec::new();
    for (index, case) in pairs.iter_mut().enumerate() {
        if !is_flattened(exam, case) {
            mismatches.extend(exam.confirm_mismatch(case)?.map(|(_, seen)| (index, seen)));
        }
    }
    Ok(mismatches)
}

/// Whether `a and b and c` became one node, as it does in many correct parsers.
fn is_flattened(exam: &Exam, case: &Case) -> bool {
    let op = case.steps[0].op;
    case.may_chain
        && case.steps[0] == case.steps[1]
        && !case.computes
        && matches!(
            (case.expected, case.mismatch()),
            (Some(Expected::Grouping(_)), Some((_, Seen::Other)))
        )
        && (exam.notation.is_logical(op) || exam.notation.spelling(op) == ",")
}
