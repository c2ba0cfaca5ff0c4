//! What follows from the answers to a case.

use super::case::{Case, Expected};
use super::grouping_answers::{Seen, Trial};
use crate::program::Answer;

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
            let works = |grouping: usize| {
                self.trials.iter().any(|trial| trial.grouped[grouping].is_given())
            };
            return self
                .trials
                .iter()
                .filter_map(Trial::failure)
                .min()
                .filter(|_| all.clone().all(works));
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
        let Some(Seen::Grouping(grouping)) = self.seen() else {
            return None;
        };
        let excludes_chain = |trial: &Trial| match (trial.as_chain, trial.bare.value()) {
            (Some(predicted), Some(value)) => (predicted != 0.0) != (value != 0.0),
            _ => !self.could_hide_chain,
        };
        let witnesses = self.trials.iter().enumerate();
        let witnesses = witnesses.filter(|(_, trial)| {
            trial.grouped[grouping].matches(&trial.bare) && excludes_chain(trial)
        });
        witnesses
            .min_by_key(|(_, trial)| trial.vagueness())
            .map(|(index, _)| (index, Seen::Grouping(grouping)))
    }

    /// The trial that best shows the program to differ from the dialect, and what it shows.
    pub fn mismatch(&self) -> Option<(usize, Seen)> {
        let expected = self.expected?;
        if expected == Expected::Chain && self.trials.iter().any(|trial| trial.bare.is_given()) {
            return self.chain_mismatch();
        }
        let overall = self.seen();
        let shown_by = |trial: &Trial| {
            let answer = match overall {
                Some(Seen::Grouping(grouping)) if trial.grouped[grouping].matches(&trial.bare) => {
                    Seen::Grouping(grouping)
                }
                // A chain of comparisons matches each grouping now and then.
                Some(Seen::Other) if self.may_chain && self.could_hide_chain => Seen::Other,
                _ => trial.first_match().map_or(Seen::Other, Seen::Grouping),
            };
            match expected {
                Expected::Refusal => trial.bare.is_given().then_some(answer),
                Expected::Chain => {
                    trial.failure().filter(|_| trial.grouped.iter().any(Answer::is_given))
                }
                Expected::Grouping(grouping) => match &trial.grouped[grouping] {
                    wanted
                        if wanted.matches(&trial.bare)
                            || wanted.is_missing()
                            || trial.is_noise(self.computes) =>
                    {
                        None
                    }
                    wanted if wanted.is_given() => {
                        trial.failure().or(trial.bare.is_given().then_some(answer))
                    }
                    _ => trial.first_match().map(|_| answer),
                },
            }
        };
        let witnesses = self
            .trials
            .iter()
            .enumerate()
            .filter_map(|(index, trial)| Some((index, shown_by(trial)?)));
        witnesses.min_by_key(|&(index, seen)| {
            let trial = &self.trials[index];
            (Some(seen) != overall, trial.failure(), trial.vagueness())
        })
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
