//! The answers to a phrase and to its groupings, for one choice of operands.

use crate::program::Answer;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Seen {
    Grouping(usize),
    /// An answer that no grouping has, as a chain's is.
    Other,
    Refusal,
    Crash,
    Hang,
}

#[derive(Clone, Default)]
pub(crate) struct Trial {
    pub operands: Vec<String>,
    /// The value that a chain is predicted to have.
    pub as_chain: Option<f64>,
    pub bare: Answer,
    pub grouped: Vec<Answer>,
    pub is_confirmed: bool,
}

impl Trial {
    pub fn failure(&self) -> Option<Seen> {
        match self.bare {
            Answer::Refused(_) => Some(Seen::Refusal),
            Answer::Crashed => Some(Seen::Crash),
            Answer::Hung | Answer::Flooded => Some(Seen::Hang),
            Answer::Given { .. } | Answer::Unasked => None,
        }
    }

    pub fn first_match(&self) -> Option<usize> {
        self.grouped.iter().position(|answer| answer.matches(&self.bare))
    }

    /// How many groupings are answered much as the bare text is. The fewer, the better an example.
    pub fn vagueness(&self) -> usize {
        self.grouped.iter().filter(|answer| answer.is_near(&self.bare)).count()
    }

    /// Whether a bare answer that matches no grouping may be put down to something else: to
    /// rounding, or to an error message that was not recognised and holds a position.
    pub fn is_noise(&self, computes: bool) -> bool {
        let is_alike = |answer: &Answer| match (answer.value(), self.bare.value()) {
            (None, None) => computes && answer.is_given(),
            _ => answer.is_near(&self.bare),
        };
        self.bare.is_given() && self.first_match().is_none() && self.grouped.iter().any(is_alike)
    }

    /// The answer to the bare text, or to a grouping.
    pub fn answer(&self, form: Option<usize>) -> &Answer {
        form.map_or(&self.bare, |grouping| &self.grouped[grouping])
    }

    pub fn answer_mut(&mut self, form: Option<usize>) -> &mut Answer {
        match form {
            Some(grouping) => &mut self.grouped[grouping],
            None => &mut self.bare,
        }
    }

    /// The bare text and both groupings of a pair; of more, those expected and seen.
    pub fn telling_forms(&self, expected: Option<usize>) -> Vec<Option<usize>> {
        let is_telling = |&at: &usize| {
            self.grouped.len() <= 2 || [expected, self.first_match()].contains(&Some(at))
        };
        [None].into_iter().chain((0..self.grouped.len()).filter(is_telling).map(Some)).collect()
    }
}
