//! One phrase, its groupings, and what the dialect expects of it.

use yardstick::ErrorKind;

use super::grouping_answers::Trial;
use crate::grouping::Grouping;
use crate::notation::{Notation, Op};
use crate::phrase::{self, Phrase, Step};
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

#[derive(Clone, Default)]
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
        Some(Self { steps, phrase, groupings, may_chain, ..Self::default() })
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

    /// Whether its operators stand in `longer`, in the same order.
    pub fn is_within(&self, longer: &Self) -> bool {
        let mut others = longer.ops();
        self.ops().all(|op| others.any(|other| other == op))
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
}
