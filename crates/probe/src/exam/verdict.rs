//! What follows from the answers to a case.

use serde::Serialize;

use super::case::{Case, Expected};
use super::grouping_answers::{Seen, Trial};
use crate::grouping::Grouping;
use crate::notation::Notation;
use crate::program::Answer;

/// The kind of a [`Finding`](crate::Finding).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fault {
    /// The program groups the expression otherwise than the dialect.
    Grouping,
    /// It refuses what the dialect accepts.
    Refuses,
    /// It accepts what the dialect refuses without groups.
    Accepts,
    /// It is ended by a signal, though it answers the same expression with groups.
    Crashes,
    /// It gives no answer in time or prints without end, though it answers the same with groups.
    Hangs,
}

impl Fault {
    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl Case {
    fn answered(&self) -> impl Iterator<Item = &Trial> {
        self.trials.iter().filter(|trial| trial.bare.is_given() && !trial.is_noise(self.computes))
    }

    /// Whether some answer shows that the program does not use this grouping.
    fn rules_out(&self, grouping: usize) -> bool {
        self.answered().any(|trial| {
            let answer = &trial.grouped[grouping];
            // Groups can themselves be what is refused, so a refusal counts only beside a match.
            let counts = answer.is_given()
                || (!answer.is_missing() && (self.may_chain || trial.first_match().is_some()));
            counts && !answer.matches(&trial.bare)
        })
    }

    /// What the answers show by themselves, if they leave only one possibility.
    pub fn seen(&self) -> Option<Seen> {
        let all = 0..self.groupings.len();
        if !self.trials.iter().any(|trial| trial.bare.is_given()) {
            let works = |at: usize| self.trials.iter().any(|trial| trial.grouped[at].is_given());
            let failure = self.trials.iter().filter_map(Trial::failure).min();
            return failure.filter(|_| all.clone().all(works));
        }
        match all.filter(|&grouping| !self.rules_out(grouping)).collect::<Vec<_>>()[..] {
            [] => Some(Seen::Other),
            [only] if self.answered().any(|trial| trial.grouped[only].matches(&trial.bare)) => {
                Some(Seen::Grouping(only))
            }
            _ => None,
        }
    }

    /// Whether a dialect's chain and the program's answers agree, or may.
    fn chain_mismatch(&self) -> Option<(usize, Seen)> {
        let Some(Seen::Grouping(grouping)) = self.seen() else { return None };
        let excludes_chain = |trial: &Trial| match (trial.as_chain, trial.bare.value()) {
            (Some(predicted), Some(value)) => (predicted != 0.0) != (value != 0.0),
            _ => !self.could_hide_chain,
        };
        let shows =
            |trial: &Trial| trial.grouped[grouping].matches(&trial.bare) && excludes_chain(trial);
        let witnesses = (0..self.trials.len()).filter(|&at| shows(&self.trials[at]));
        Some((witnesses.min_by_key(|&at| self.trials[at].vagueness())?, Seen::Grouping(grouping)))
    }

    /// Whether an answer that fits no grouping can be put down to a chain.
    pub fn looks_like_chain(&self) -> bool {
        self.may_chain && if self.computes { self.could_hide_chain } else { self.flat_is_chain }
    }

    /// The trial that best shows the program to differ from the dialect, and what it shows. A tree
    /// may differ for many reasons, so it counts only if it is another grouping's, or a chain.
    pub fn mismatch(&self) -> Option<(usize, Seen)> {
        self.witness(self.computes || self.looks_like_chain())
    }

    /// The same, counting an answer that fits no grouping if `counts_other`.
    pub fn witness(&self, counts_other: bool) -> Option<(usize, Seen)> {
        let expected = self.expected?;
        if expected == Expected::Chain && self.trials.iter().any(|trial| trial.bare.is_given()) {
            return self.chain_mismatch();
        }
        let shown_by = |trial: &Trial| {
            // A value names a grouping only if it does so with all operands, and with several.
            let is_named = |&at: &usize| {
                trial.grouped[at].matches(&trial.bare)
                    && (!self.computes || (self.trials.len() > 2 && !self.rules_out(at)))
            };
            let named = (0..self.groupings.len()).find(is_named).map(Seen::Grouping);
            let answer = named.or((counts_other && trial.bare.is_given()).then_some(Seen::Other));
            match expected {
                Expected::Refusal if named.is_some() => {
                    self.legal.iter().copied().find(is_named).map(Seen::Grouping)
                }
                Expected::Refusal => {
                    answer.filter(|_| self.looks_like_chain() || trial.first_match().is_some())
                }
                Expected::Chain => {
                    trial.failure().filter(|_| trial.grouped.iter().any(Answer::is_given))
                }
                Expected::Grouping(at) => match &trial.grouped[at] {
                    wanted if wanted.matches(&trial.bare) || wanted.is_missing() => None,
                    _ if trial.is_noise(self.computes) => None,
                    wanted if wanted.is_given() => trial.failure().or(answer),
                    _ => trial.first_match().and(answer),
                },
            }
        };
        let witnesses =
            (0..self.trials.len()).filter_map(|at| Some((at, shown_by(&self.trials[at])?)));
        let unnamed = |seen| (!matches!(seen, Seen::Grouping(_))).then_some(seen);
        witnesses.min_by_key(|&(at, seen)| (unnamed(seen), self.trials[at].vagueness()))
    }

    pub fn fault(&self) -> Option<Fault> {
        Some(match self.mismatch()?.1 {
            _ if self.expected == Some(Expected::Refusal) => Fault::Accepts,
            Seen::Grouping(_) | Seen::Other => Fault::Grouping,
            Seen::Refusal => Fault::Refuses,
            Seen::Crash => Fault::Crashes,
            Seen::Hang => Fault::Hangs,
        })
    }

    /// Its line among the accepted differences. Longer expressions are only sampled, so those of
    /// one shape are taken for one fault, whichever operators show it.
    pub fn difference(&self, notation: &Notation) -> Option<String> {
        let expression = match self.ops().count() {
            2 => notation.write_letters(&self.phrase, self.unspaced),
            3 => shape(notation, &self.groupings[self.expected_grouping().unwrap_or(0)]),
            _ => "longer expressions".to_owned(),
        };
        Some(format!("{} {expression}", self.fault()?.name()))
    }

    /// Whether the answers settle it, one way or the other.
    pub fn is_decided(&self) -> bool {
        let any_given = self.trials.iter().any(|trial| trial.grouped.iter().any(Answer::is_given));
        match (self.expected, self.seen()) {
            _ if self.mismatch().is_some() => true,
            (Some(Expected::Refusal), _) => {
                any_given && self.trials.iter().all(|trial| trial.failure().is_some())
            }
            (Some(Expected::Chain), seen) => seen == Some(Seen::Other),
            (Some(Expected::Grouping(grouping)), seen) => seen == Some(Seen::Grouping(grouping)),
            (None, seen) => seen.is_some(),
        }
    }
}

/// Such as `(_ op (op _))`.
fn shape(notation: &Notation, grouping: &Grouping) -> String {
    let Some(&op) = grouping.ops.first() else { return "_".to_owned() };
    let operands: Vec<_> = grouping.children.iter().map(|child| shape(notation, child)).collect();
    let before = if notation.takes_left(op) { "" } else { "op " };
    let after = if notation.takes_right(op) { "" } else { " op" };
    format!("({before}{}{after})", operands.join(" op "))
}
