//! One phrase, the answers to it and to its groupings, and what follows from them.

use yardstick::ErrorKind;

use crate::notation::{Notation, Op};
use crate::phrase::{self, Grouping, Phrase, Step};
use crate::program::Answer;
use crate::reference::Reference;

/// Longer phrases have too many groupings to list, so they keep only the expected one.
const MOST_OPERATORS_LISTED: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Expected {
    Grouping(usize),
    /// One chain, which no groups can spell out.
    Chain,
    Refusal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Seen {
    Grouping(usize),
    /// An answer that no grouping has, as a chain's is.
    Other,
    Refusal,
    Crash,
    Hang,
}

/// The answers for one choice of operands.
#[derive(Clone)]
pub(crate) struct Trial {
    pub operands: Vec<String>,
    /// The value that a chain is predicted to have.
    pub as_chain: Option<f64>,
    pub bare: Answer,
    pub grouped: Vec<Answer>,
    pub is_confirmed: bool,
}

impl Trial {
    fn failure(&self) -> Option<Seen> {
        match self.bare {
            Answer::Refused => Some(Seen::Refusal),
            Answer::Crashed => Some(Seen::Crash),
            Answer::Hung | Answer::Flooded => Some(Seen::Hang),
            Answer::Given { .. } | Answer::Unasked => None,
        }
    }

    pub fn first_match(&self) -> Option<usize> {
        self.grouped.iter().position(|answer| answer.matches(&self.bare))
    }

    /// Whether a bare answer that matches no grouping may be put down to something else: to
    /// rounding, or to an error message that was not recognised and holds a position.
    fn is_noise(&self, computes: bool) -> bool {
        let is_near = |answer: &Answer| match (answer.value(), self.bare.value()) {
            (Some(a), Some(b)) => (a - b).abs() <= 1e-9 * a.abs().max(b.abs()),
            (None, None) => computes && answer.is_given(),
            _ => false,
        };
        self.bare.is_given() && self.first_match().is_none() && self.grouped.iter().any(is_near)
    }
}

#[derive(Clone)]
pub(crate) struct Case {
    pub steps: Vec<Step>,
    pub phrase: Phrase,
    /// The operator that is written without spaces.
    pub unspaced: Option<Op>,
    pub groupings: Vec<Grouping>,
    pub expected: Option<Expected>,
    pub trials: Vec<Trial>,
    /// Whether it is two plain infix operators.
    pub may_chain: bool,
    /// Whether a chain would often be answered as one of the groupings is.
    pub could_hide_chain: bool,
    pub computes: bool,
}

impl Case {
    pub fn new(notation: &Notation, steps: Vec<Step>) -> Option<Self> {
        let phrase = phrase::build(notation, &steps)?;
        let groupings = if steps.len() <= MOST_OPERATORS_LISTED {
            Grouping::all(notation, &phrase)
        } else {
            Vec::new()
        };
        let may_chain =
            steps.len() == 2 && steps.iter().all(|step| notation.is_plain_infix(step.op));
        let (expected, trials) = (None, Vec::new());
        Some(Self {
            steps,
            phrase,
            unspaced: None,
            groupings,
            expected,
            trials,
            may_chain,
            could_hide_chain: false,
            computes: false,
        })
    }

    /// Adds what the dialect says. `None` if it reads the text as other operators, as it may read
    /// the `and` in `a between b and c and d`.
    pub fn expecting(mut self, notation: &Notation, reference: &mut Reference) -> Option<Self> {
        let mut read = |operand| match reference.read(&notation.write(
            &self.phrase,
            std::iter::repeat(operand),
            self.unspaced,
        )) {
            Ok(grouping) => {
                (grouping.phrase(notation, false) == self.phrase).then_some(Some(grouping))
            }
            Err(kind) => (kind == ErrorKind::Ambiguous).then_some(None),
        };
        self.expected = Some(match read("1").or_else(|| read("q"))? {
            None => Expected::Refusal,
            Some(grouping) if grouping.phrase(notation, true) == self.phrase => Expected::Chain,
            Some(grouping) => Expected::Grouping(
                self.groupings.iter().position(|known| *known == grouping).unwrap_or_else(|| {
                    self.groupings.push(grouping);
                    self.groupings.len() - 1
                }),
            ),
        });
        (!self.groupings.is_empty()).then_some(self)
    }

    /// Its operators in the order of their first parts.
    pub fn ops(&self) -> impl Iterator<Item = Op> {
        self.steps
            .iter()
            .flat_map(|step| [step.op].into_iter().chain(step.inside.map(|(_, op)| op)))
    }

    pub fn operands(&self) -> usize {
        self.groupings[0].holes().iter().filter(|(_, _, child)| child.is_none()).count()
    }

    /// Whether it is two operators with an operand between them that either might take.
    pub fn is_contest(&self) -> bool {
        self.steps.len() == 2 && self.groupings.len() == 2 && self.unspaced.is_none()
    }

    pub fn expected_grouping(&self) -> Option<usize> {
        if let Some(Expected::Grouping(index)) = self.expected { Some(index) } else { None }
    }

    /// A trial's text: bare, or with groups that force one grouping.
    pub fn text(&self, notation: &Notation, trial: &Trial, grouping: Option<usize>) -> String {
        let grouped = grouping.map(|index| self.groupings[index].phrase(notation, true));
        notation.write(
            grouped.as_ref().unwrap_or(&self.phrase),
            trial.operands.iter().map(String::as_str),
            self.unspaced,
        )
    }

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
        let matches = |trial: &Trial| {
            trial.grouped.iter().filter(|answer| answer.matches(&trial.bare)).count()
        };
        witnesses
            .min_by_key(|(_, trial)| matches(trial))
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
            (
                Some(seen) != overall,
                trial.failure(),
                trial.grouped.iter().filter(|answer| answer.matches(&trial.bare)).count(),
            )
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
