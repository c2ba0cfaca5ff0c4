//! What `check` found, as data and as text.

use std::fmt;

use serde::Serialize;

use crate::exam::{Case, Exam, Exchange, Expected, Missing, Seen, tabulate};
use crate::wording::{count, fill, harmless};

/// How many undecided pairs the text lists. The data has all.
const UNDECIDED_SHOWN: usize = 24;

/// The kind of a [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fault {
    /// The program groups the expression otherwise than the dialect.
    Grouping,
    /// It refuses what the dialect accepts.
    Refuses,
    /// It accepts what the dialect refuses as ambiguous.
    Accepts,
    /// It is ended by a signal, though it answers the same expression with groups.
    Crashes,
    /// It gives no answer in time or prints without end, though it answers the same with groups.
    Hangs,
}

/// One way in which the program differs from the dialect.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The smallest expression that shows it.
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
}

impl Finding {
    pub(super) fn new(exam: &Exam, message: String, cases: &[&Case]) -> Option<Self> {
        let notation = &exam.notation;
        let mut witnesses: Vec<_> = cases
            .iter()
            .filter_map(|&case| case.mismatch().map(|(at, seen)| (case, &case.trials[at], seen)))
            .collect();
        witnesses.sort_by_key(|(case, trial, seen)| {
            (case.operands(), !trial.bare.is_given(), *seen == Seen::Other, trial.vagueness())
        });
        let (&(case, trial, seen), others) = witnesses.split_first()?;
        let text = |form| case.text(notation, trial, form);
        Some(Self {
            expression: text(None),
            fault: match seen {
                _ if case.expected == Some(Expected::Refusal) => Fault::Accepts,
                Seen::Grouping(_) | Seen::Other => Fault::Grouping,
                Seen::Refusal => Fault::Refuses,
                Seen::Crash => Fault::Crashes,
                Seen::Hang => Fault::Hangs,
            },
            message,
            expected: (case.expected != Some(Expected::Refusal))
                .then(|| text(case.expected_grouping())),
            seen: if let Seen::Grouping(grouping) = seen {
                Some(text(Some(grouping)))
            } else {
                None
            },
            operators: case.ops().map(|op| notation[op].pattern().to_owned()).collect(),
            answers: exam.exchanges(case, trial),
            also: others.iter().map(|(case, trial, _)| case.text(notation, trial, None)).collect(),
        })
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let label = |exchange: &Exchange| match Some(&exchange.expression) {
            text if text == Some(&self.expression) => "asked",
            text if text == self.expected.as_ref() => "expected",
            text if text == self.seen.as_ref() => "seen",
            _ => "other",
        };
        let mut rows: Vec<_> =
            self.answers.iter().map(|exchange| (exchange, label(exchange))).collect();
        rows.sort_by_key(|(_, label)| {
            ["asked", "seen", "expected", "other"].iter().position(|known| known == label)
        });
        f.write_str(&harmless(&format!("{}\n{}", self.message, tabulate("    ", &rows))))
    }
}

/// The result of [`check`](crate::check). It displays as a report for people.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The dialect's name.
    pub dialect: String,
    /// One for each distinct fault, those of two operators first.
    pub findings: Vec<Finding>,
    /// The patterns of the operators that were tried.
    pub operators: Vec<String>,
    /// The operators that the program lacks.
    pub missing: Vec<Missing>,
    /// For how many ordered pairs of operators the answers showed which takes the operand between them.
    pub decided: usize,
    /// The other pairs, such as `a + b + c`.
    pub undecided: Vec<String>,
    /// How many triples were tried.
    pub triples: usize,
    /// Whether every triple had its turn before the search time ended.
    pub all_triples: bool,
    /// How many longer, random expressions were tried.
    pub random: usize,
    /// Whether the time limit ended the run before all pairs were tried.
    pub cut_short: bool,
}

impl Report {
    /// Whether the run says anything: it found a fault, or it tried all pairs and decided some.
    pub fn is_conclusive(&self) -> bool {
        !self.findings.is_empty() || (self.decided > 0 && !self.cut_short)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text: String = self.findings.iter().map(|finding| format!("{finding}\n")).collect();
        if !self.missing.is_empty() {
            text += &format!(
                "Left out, because the program lacks them or needs other operands:\n{}",
                fill("    ", self.missing.iter().map(Missing::brief))
            );
        }
        if !self.undecided.is_empty() {
            let more = self.undecided.len().saturating_sub(UNDECIDED_SHOWN);
            let shown = self
                .undecided
                .iter()
                .take(UNDECIDED_SHOWN)
                .cloned()
                .chain((more > 0).then(|| format!("and {more} more")));
            text += &format!(
                "Undecided, because no operands told the groupings apart:\n{}",
                fill("    ", shown)
            );
        }
        if self.cut_short {
            text += "The time limit came before all pairs were tried.\n";
        }
        let verdict = match self.findings.len() {
            0 if self.is_conclusive() => "No findings".to_owned(),
            0 => "No verdict".to_owned(),
            findings => count(findings, "finding"),
        };
        let mut tried = vec![
            count(self.operators.len(), "operator"),
            format!(
                "{} of {} decided",
                self.decided,
                count(self.decided + self.undecided.len(), "pair")
            ),
        ];
        if self.triples + self.random > 0 {
            let extent = if self.all_triples { "" } else { "a sample of " };
            tried.push(format!("{extent}{}", count(self.triples, "triple")));
            tried.push(count(self.random, "longer expression"));
        }
        text += &format!("{verdict}: {}.\n", tried.join(", "));
        f.write_str(&harmless(&text))
    }
}
