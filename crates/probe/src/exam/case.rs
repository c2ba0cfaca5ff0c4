//! One phrase, its groupings, and what the dialect expects of it.

use yardstick::ErrorKind;

use super::grouping_answers::Trial;
use crate::commonness::rarity;
use crate::grouping::Grouping;
use crate::notation::{Notation, Op};
use crate::phrase::{self, Item, Phrase, Step};
use crate::reference::Reference;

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
    /// Of a phrase that the dialect refuses, the groupings that it accepts.
    pub legal: Vec<usize>,
    pub trials: Vec<Trial>,
    /// Whether it is two plain infix operators.
    pub may_chain: bool,
    /// Whether a chain would often be answered as one of the groupings is.
    pub could_hide_chain: bool,
    /// Whether one node for both operators would be a chain, and not just a flat tree.
    pub flat_is_chain: bool,
    pub computes: bool,
    pub has_names: bool,
}

impl Case {
    pub fn new(notation: &Notation, steps: Vec<Step>) -> Option<Self> {
        let phrase = phrase::build(notation, &steps)?;
        // Longer phrases have many groupings, so they begin with only the expected one.
        let groupings =
            if steps.len() <= 3 { Grouping::all(notation, &phrase) } else { Vec::new() };
        let may_chain =
            steps.len() == 2 && steps.iter().all(|step| notation.is_plain_infix(step.op));
        Some(Self { steps, phrase, groupings, may_chain, ..Self::default() })
    }

    /// Adds what the dialect says, if groups can show it or are what the dialect misses.
    pub fn expecting(mut self, notation: &Notation, reference: &mut Reference) -> Option<Self> {
        let (operand, unspaced) = (if self.has_names { "q" } else { "1" }, self.unspaced);
        let write = |phrase: &[Item]| notation.write(phrase, std::iter::repeat(operand), unspaced);
        self.expected = Some(match reference.read(&write(&self.phrase)) {
            Ok(_) => match reference.grouping(notation, &self.phrase, write)? {
                grouping if grouping.phrase(notation) == self.phrase => Expected::Chain,
                grouping => Expected::Grouping(self.list(grouping)),
            },
            Err(ErrorKind::Ambiguous | ErrorKind::Misplaced) => {
                let texts = self.groupings.iter().map(|one| write(&one.phrase(notation)));
                let legal = texts.enumerate().filter(|(_, text)| reference.read(text).is_ok());
                self.legal = legal.map(|(at, _)| at).collect();
                self.legal.first().map(|_| Expected::Refusal)?
            }
            Err(_) => return None,
        });
        (!self.groupings.is_empty()).then_some(self)
    }

    /// The index of a grouping, which is added if it is new.
    pub fn list(&mut self, grouping: Grouping) -> usize {
        self.groupings.iter().position(|known| *known == grouping).unwrap_or_else(|| {
            self.groupings.push(grouping);
            self.trials.iter_mut().for_each(|trial| trial.grouped.push(Default::default()));
            self.groupings.len() - 1
        })
    }

    /// Operands can change what a dialect reads: `a (b)` may be a call where `2 (3)` is a product.
    pub fn drop_misread_trials(&mut self, notation: &Notation, reference: &mut Reference) {
        let mut trials = std::mem::take(&mut self.trials);
        trials.retain(|trial| {
            let mut read = |form| reference.read(&self.text(notation, trial, form));
            let is_foreign = |operand: &String| !operand.chars().all(char::is_alphanumeric);
            self.expected.is_none()
                || trial.operands.iter().any(is_foreign)
                || match read(None) {
                    Ok(tree) => self.legal.is_empty() && read(self.expected_grouping()) == Ok(tree),
                    Err(_) => self.legal.iter().any(|&at| read(Some(at)).is_ok()),
                }
        });
        self.trials = trials;
    }

    pub fn add_trial(&mut self, operands: Vec<String>, as_chain: Option<f64>) {
        if self.trials.iter().all(|trial| trial.operands != operands) {
            let grouped = vec![Default::default(); self.groupings.len()];
            self.trials.push(Trial { operands, as_chain, grouped, ..Trial::default() });
        }
    }

    pub fn rarity(&self, notation: &Notation) -> usize {
        self.ops().map(|op| rarity(notation, op)).sum()
    }

    /// Its first two operators.
    pub fn pair(&self) -> [Op; 2] {
        [0, 1].map(|at| self.ops().nth(at).unwrap_or_default())
    }

    /// Its operators in the order of their first parts.
    pub fn ops(&self) -> impl Iterator<Item = Op> {
        self.steps.iter().flat_map(|step| [Some(step.op), step.inside.map(|one| one.1)]).flatten()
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
        let grouped = grouping.map(|index| self.groupings[index].phrase(notation));
        let operands = trial.operands.iter().map(String::as_str);
        notation.write(grouped.as_ref().unwrap_or(&self.phrase), operands, self.unspaced)
    }
}
