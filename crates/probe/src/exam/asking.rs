//! Asks the questions of cases, and again where the answers surprise.

use yardstick::{Operator, Table};

use super::case::Case;
use super::exchange::Exchange;
use super::grouping_answers::Trial;
use super::supported_operators::Support;
use crate::commonness::Ranking;
use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::phrase::{self, Step};
use crate::program::{Answer, Program, Subject};
use crate::reference::Reference;

/// After so many surprises have all held in a new process, the rest are believed.
const CONFIRMATIONS: usize = 4;

pub(crate) struct Exam<'a> {
    pub program: &'a Program,
    pub subject: Subject<'a>,
    pub notation: Notation,
    /// The dialect that the program is held to.
    pub reference: Reference,
    pub wanted: Vec<Op>,
    pub support: Support,
    pub ranking: Ranking,
    /// Whether the time limit left an operator or a pair untried.
    pub cut_short: bool,
    /// How many contests were not asked, for that reason or because both operators are rare.
    pub unasked: usize,
    /// Seeded, so that the same program gets the same questions.
    pub random: fastrand::Rng,
    confirmed: usize,
    is_unsteady: bool,
}

impl<'a> Exam<'a> {
    pub fn begin(
        program: &'a Program,
        table: &Table,
        wanted: &dyn Fn(&Operator) -> bool,
    ) -> Result<Self> {
        let mut notation = Notation::new(table)?;
        let (mut ops, rest): (Vec<Op>, _) = notation.ops().partition(|&op| wanted(&notation[op]));
        let mut infixes = [ops.clone(), rest].map(|ops| Ranking::new(&notation, ops).ops).concat();
        infixes.retain(|&op| notation.is_plain_infix(op));
        let infixes: Vec<_> =
            infixes.iter().take(4).map(|&op| notation.spelling(op).into()).collect();
        let subject = Subject::meet(program, &mut notation, &infixes)?;
        // What the dialect takes only within something else is tried as a variant of that.
        let mut reference = Reference::new(table);
        ops.retain(|&op| {
            let phrase = phrase::build(&notation, &[op.into()]).unwrap_or_default();
            let texts = ["q", "1"].map(|one| notation.write(&phrase, std::iter::repeat(one), None));
            notation.holes(op) > 0 && texts.iter().any(|text| reference.read(text).is_ok())
        });
        let (ranking, support) = (Ranking::new(&notation, Vec::new()), Support::default());
        Ok(Self {
            program,
            subject,
            notation,
            reference,
            wanted: ops,
            support,
            ranking,
            cut_short: false,
            unasked: 0,
            random: fastrand::Rng::with_seed(1),
            confirmed: 0,
            is_unsteady: false,
        })
    }

    /// The operators that the program has.
    pub fn ops(&self) -> Vec<Op> {
        self.support.present.keys().copied().collect()
    }

    pub fn case(&self, steps: Vec<Step>) -> Option<Case> {
        let mut case = Case::new(&self.notation, steps)?;
        let ops: Vec<Op> = case.ops().collect();
        case.could_hide_chain = ops.iter().all(|op| self.support.present[op].is_two_valued);
        let compares = |&op| self.notation.is_one_of(op, "< > <= >= == != = <> ~= === !==");
        case.flat_is_chain = !self.support.flattens && ops.iter().all(compares);
        case.computes = self.subject.reader.computes;
        case.has_names = !self.subject.words.is_empty();
        Some(case)
    }

    /// Asks each trial's bare text, and those of its groupings that are `wanted`.
    pub fn ask(&mut self, cases: &mut [&mut Case], wanted: fn(&Case, usize) -> bool) -> Result<()> {
        let mut places = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            let groupings = (0..case.groupings.len()).filter(|&at| wanted(case, at)).map(Some);
            for form in [None].into_iter().chain(groupings) {
                let is_new = |&at: &usize| matches!(case.trials[at].answer(form), Answer::Unasked);
                places.extend((0..case.trials.len()).filter(is_new).map(|at| (index, at, form)));
            }
        }
        let text = |case: &Case, at: usize, form| case.text(&self.notation, &case.trials[at], form);
        let answers =
            self.subject.ask(places.iter().map(|&(one, at, form)| text(cases[one], at, form)))?;
        for ((index, at, form), answer) in places.into_iter().zip(answers) {
            *cases[index].trials[at].answer_mut(form) = answer;
        }
        Ok(())
    }

    /// Makes sure that the case's mismatch, if one remains, owes nothing to earlier lines or to chance.
    pub fn confirm_mismatch(&mut self, case: &mut Case) -> Result<()> {
        while let Some((trial, _)) = case.mismatch().filter(|one| !case.trials[one.0].is_confirmed)
        {
            self.confirm(case, trial)?;
        }
        Ok(())
    }

    /// Asks a trial's questions again, each of a new process. Drops it if the answers keep changing.
    pub fn confirm(&mut self, case: &mut Case, index: usize) -> Result<()> {
        let mut trial = case.trials.remove(index);
        let is_trusted = self.confirmed >= CONFIRMATIONS && !self.is_unsteady;
        trial.is_confirmed |= is_trusted && !trial.bare.is_missing();
        for _ in 0..2 {
            if trial.is_confirmed {
                break;
            }
            let mut again = Trial { is_confirmed: true, ..trial.clone() };
            for form in trial.telling_forms(case.expected_grouping()) {
                let answer = self.subject.ask_afresh(&case.text(&self.notation, &trial, form))?;
                again.is_confirmed &= answer.text() == trial.answer(form).text();
                *again.answer_mut(form) = answer;
            }
            if self.subject.time_left().is_zero() {
                // A program that has been steady is taken at its first word.
                trial.is_confirmed = !self.is_unsteady;
                break;
            }
            self.is_unsteady |= !again.is_confirmed;
            self.confirmed += 1;
            trial = again;
        }
        if trial.is_confirmed {
            case.trials.insert(index, trial);
        }
        Ok(())
    }

    /// The questions and answers of a trial that a reader needs.
    pub fn exchanges(&self, case: &Case, trial: &Trial) -> Vec<Exchange> {
        let text = |form| case.text(&self.notation, trial, form);
        let exchange = |form| Exchange::new(&self.subject, text(form), trial.answer(form));
        trial.telling_forms(case.expected_grouping()).into_iter().map(exchange).collect()
    }
}
