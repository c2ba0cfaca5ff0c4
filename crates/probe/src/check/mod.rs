//! Compares a program's groupings with a dialect's.

mod causes;
mod claim;
mod finding;
mod report;

use std::collections::BTreeSet;

use yardstick::{Operator, Table};

pub use finding::Finding;
pub use report::Report;

use crate::error::{Error, Result};
use crate::exam::{Case, Exam, Expected, Fault, Search, Seen};
use crate::program::Program;

/// A wrong result that nobody sees is the worst, and leniency the least.
const GRAVITY: [Fault; 5] =
    [Fault::Grouping, Fault::Crashes, Fault::Hangs, Fault::Refuses, Fault::Accepts];

/// Tries the program on every pair of the table's operators, then on triples and random expressions.
///
/// Only the operators that are `wanted` take part. A report with no findings is a pass only if it
/// [is conclusive](Report::is_conclusive).
pub fn check(
    program: &Program,
    table: &Table,
    wanted: impl Fn(&Operator) -> bool,
) -> Result<Report> {
    let mut unseen = accepted_lines(&program.accepted)?;
    let accepted = unseen.clone();
    let mut exam = Exam::begin(program, table, &wanted)?;
    let pairs = exam.pairs(true)?;
    let is_odd =
        |case: &Case| case.seen() == Some(Seen::Other) && case.expected != Some(Expected::Chain);
    let mut search = Search::new(&pairs, |case| case.mismatch().is_some() || is_odd(case));
    exam.search(&mut search, program.search_time)?;

    let notation = &exam.notation;
    let mut is_new = |case: &&Case| {
        case.difference(notation).is_some_and(|line| {
            unseen.remove(&line);
            !accepted.contains(&line)
        })
    };
    let faulty: Vec<_> = pairs.iter().filter(&mut is_new).collect();
    let mut causes = causes::causes(notation, &pairs, &faulty);
    let longer = search.mismatches.iter().filter(&mut is_new);
    causes.extend(longer.map(|case| (claim::of_longer(notation, case), vec![case])));
    let gravity = |case: &Case| GRAVITY.iter().position(|&fault| Some(fault) == case.fault());
    causes.sort_by_key(|(_, all)| (gravity(all[0]), all[0].ops().count(), all[0].rarity(notation)));
    let contests = || pairs.iter().filter(|case| case.is_contest());
    let undecided = contests().filter(|case| !case.is_decided());
    let operators = exam.ops().into_iter().filter(|&op| !notation[op].is_variant);
    Ok(Report {
        dialect: table.dialect().name.clone(),
        findings: causes.into_iter().filter_map(|cause| Finding::new(&exam, cause)).collect(),
        operators: operators.map(|op| notation[op].label()).collect(),
        decided: contests().filter(|case| case.is_decided()).count(),
        undecided: undecided.map(|case| notation.write_letters(&case.phrase, None)).collect(),
        unasked: exam.unasked,
        accepted: accepted.len() - unseen.len(),
        accepted_unseen: unseen.into_iter().collect(),
        triples: search.triples,
        all_triples: search.is_exhaustive,
        random: search.random,
        cut_short: exam.cut_short,
        missing: exam.support.missing,
    })
}

/// The lines of a file of accepted differences, without its comments.
fn accepted_lines(text: &str) -> Result<BTreeSet<String>> {
    let lines = text.trim_start_matches('\u{feff}').lines().map(str::trim).zip(1..);
    let faults = GRAVITY.map(Fault::name);
    let read = |(line, number): (&str, usize)| match line.split_whitespace().collect::<Vec<_>>() {
        words if words.len() > 1 && faults.contains(&words[0].to_owned()) => Ok(words.join(" ")),
        _ => Err(Error::Request(format!(
            "line {number} of the accepted differences must be a fault ({}) and an expression",
            faults.join(", ")
        ))),
    };
    lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('#')).map(read).collect()
}
