//! What `infer` found, as data and as a dialect file.

use std::fmt;

use yardstick::Dialect;

use crate::exam::{Case, Exam, Exchange, Missing, Seen, Trial, tabulate};
use crate::wording::{fill, harmless};

/// The result of [`infer`](crate::infer). It displays as a dialect file, or as the conflict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inference {
    /// A table that fits all the answers, unless there is a conflict or nothing was decided.
    pub dialect: Option<Dialect>,
    /// Why no table fits.
    pub conflict: Option<Conflict>,
    /// For how many ordered pairs of operators the answers showed which takes the operand between them.
    pub decided: usize,
    /// The pairs that might group either way, such as `a + b + c`. The table had to choose.
    pub undecided: Vec<String>,
    /// The pairs that no operands decided, but that a table can group in only one way.
    pub implied: Vec<String>,
    /// What the program fails on although every table accepts it, such as `a + not b`.
    pub exceptions: Vec<String>,
    /// The operators that the program lacks. The table leaves them out.
    pub missing: Vec<Missing>,
    /// Whether the time limit ended the run before all pairs were tried.
    pub cut_short: bool,
}

/// Answers that no table fits.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// For each expression: its answer, and then the answers to groupings of it.
    pub answers: Vec<Vec<Exchange>>,
}

impl Conflict {
    pub(super) fn of_pairs<'a>(exam: &Exam, cases: impl Iterator<Item = &'a Case>) -> Self {
        let clearest = |case: &Case| {
            let is_refused = case.seen() == Some(Seen::Refusal);
            let trial = case
                .trials
                .iter()
                .min_by_key(|trial| (trial.bare.is_given() == is_refused, trial.vagueness()))?;
            Some(exam.exchanges(case, trial))
        };
        Self { answers: cases.filter_map(clearest).collect() }
    }

    /// One pair whose answers fit no grouping, or now one and now the other.
    pub(super) fn of_erratic(exam: &Exam, case: &Case) -> Self {
        let differs = |trial: &Trial, at: usize| {
            trial.bare.is_given() && !trial.grouped[at].matches(&trial.bare)
        };
        let mut witnesses: Vec<usize> = (0..case.groupings.len())
            .filter_map(|at| case.trials.iter().position(|trial| differs(trial, at)))
            .collect();
        witnesses.dedup();
        Self {
            answers: witnesses
                .into_iter()
                .map(|at| exam.exchanges(case, &case.trials[at]))
                .collect(),
        }
    }

    /// A longer expression, after the pairs in it from which its grouping should follow.
    pub(super) fn of_longer(exam: &Exam, pairs: &[Case], case: &Case) -> Self {
        let is_within =
            |pair: &&Case| pair.is_contest() && pair.seen().is_some() && pair.is_within(case);
        let mut conflict = Self::of_pairs(exam, pairs.iter().filter(is_within));
        conflict
            .answers
            .extend(case.mismatch().map(|(at, _)| exam.exchanges(case, &case.trials[at])));
        conflict
    }
}

impl fmt::Display for Inference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        if let Some(conflict) = &self.conflict {
            text += "No table fits these answers:\n";
            for answers in &conflict.answers {
                let rows: Vec<_> = answers.iter().map(|answer| (answer, "")).collect();
                text += &format!("\n{}", tabulate("    ", &rows));
            }
            return f.write_str(&harmless(&text));
        }
        text.extend(self.dialect.as_ref().map(Dialect::to_toml));
        let missing: Vec<_> = self.missing.iter().map(Missing::brief).collect();
        for (heading, items) in [
            (
                "Undecided: no operands told the groupings apart, so the table's choice is arbitrary.",
                &self.undecided,
            ),
            (
                "Undecided by their own answers, but the others leave a table no choice.",
                &self.implied,
            ),
            ("The program fails on these, which a table cannot state.", &self.exceptions),
            ("Left out, because the program lacks them or needs other operands.", &missing),
        ] {
            if !items.is_empty() {
                text += &format!("\n# {heading}\n{}", fill("#     ", items));
            }
        }
        if self.cut_short {
            text += "\n# The time limit came before all pairs were tried.\n";
        }
        f.write_str(&harmless(text.trim_start()))
    }
}
