//! One cause of differences, with its evidence.

use std::fmt;

use serde::Serialize;

use super::causes::Cause;
use crate::exam::{Case, Exam, Exchange, Fault, Seen, tabulate};
use crate::wording::{harmless, some};

/// One way in which the program differs from the dialect.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The smallest and commonest expression that shows it.
    pub expression: String,
    /// Its kind.
    pub fault: Fault,
    /// The fault in words, which may change between releases.
    pub message: String,
    /// The expression as the dialect groups it, unless the dialect refuses it. A chain stays bare.
    pub expected: Option<String>,
    /// The expression as the program groups it, if a grouping has the same answer.
    pub seen: Option<String>,
    /// The patterns of the operators in the expression.
    pub operators: Vec<String>,
    /// The program's answers: to the expression, and then to groupings of it.
    pub answers: Vec<Exchange>,
    /// Expressions that show the same fault with other operators.
    pub also: Vec<String>,
    /// The lines that [accept](crate::Program::accepted) it: one for each of its expressions.
    pub differences: Vec<String>,
}

impl Finding {
    pub(super) fn new(exam: &Exam, (message, cases): Cause) -> Option<Self> {
        let notation = &exam.notation;
        let (case, (at, seen)) = (cases[0], cases[0].mismatch()?);
        let trial = &case.trials[at];
        let example =
            |case: &&Case| Some(case.text(notation, &case.trials[case.mismatch()?.0], None));
        let text = |form| case.text(notation, trial, form);
        Some(Self {
            expression: text(None),
            fault: case.fault()?,
            message,
            expected: case.legal.is_empty().then(|| text(case.expected_grouping())),
            seen: if let Seen::Grouping(at) = seen { Some(text(Some(at))) } else { None },
            operators: case.ops().map(|op| notation[op].pattern().to_owned()).collect(),
            answers: exam.exchanges(case, trial),
            also: cases[1..].iter().filter_map(example).collect(),
            differences: cases.iter().filter_map(|case| case.difference(notation)).collect(),
        })
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let texts = [Some(&self.expression), self.seen.as_ref(), self.expected.as_ref()];
        let place = |one: &Exchange| texts.iter().position(|&text| text == Some(&one.expression));
        let mut rows: Vec<_> =
            self.answers.iter().map(|one| (one, place(one).unwrap_or(3))).collect();
        rows.sort_by_key(|row| row.1);
        let rows =
            rows.into_iter().map(|(one, at)| (one, ["asked", "seen", "expected", "other"][at]));
        let mut text = format!("{}\n{}", self.message, tabulate("    ", &rows.collect::<Vec<_>>()));
        if !self.also.is_empty() {
            text += &format!("    {:8}  {}\n", "also", some(&self.also, 3).join("    "));
        }
        f.write_str(&harmless(&text))
    }
}
