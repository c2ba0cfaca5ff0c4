//! Asks the questions of cases, and again where the answers surprise.

use serde::Serialize;
use yardstick::Table;

use super::case::Case;
use super::grouping_answers::{Seen, Trial};
use super::supported_operators::Support;
use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::phrase::Step;
use crate::program::{Answer, Program, Subject};

/// After so many surprises have all held in a new process, the rest are believed.
const CONFIRMATIONS: usize = 4;

/// One question and what came of it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Exchange {
    /// What was put into the template.
    pub expression: String,
    /// The answer, shortened to one line, or a word such as `refused` or `crashed`.
    pub answer: String,
}

pub(crate) struct Exam<'a> {
    pub subject: Subject<'a>,
    pub notation: Notation,
    pub support: Support,
    /// Seeded, so that the same program gets the same questions.
    pub random: fastrand::Rng,
    confirmed: usize,
    is_unsteady: bool,
}

impl<'a> Exam<'a> {
    pub fn begin(
        program: &'a Program,
        table: &Table,
        is_wanted: impl Fn(&yardstick::Operator) -> bool,
    ) -> Result<Self> {
        let mut notation = Notation::new(table)?;
        let ops: Vec<Op> = notation
            .ops()
            .filter(|&op| notation.holes(op) > 0 && is_wanted(&notation[op]))
            .collect();
        let mut subject = Subject::meet(program, &mut notation)?;
        let support = Support::take(&mut subject, &notation, &ops)?;
        Ok(Self {
            subject,
            notation,
            support,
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
        let could_hide_chain = case.ops().all(|op| self.support.present[&op].is_two_valued);
        (case.computes, case.could_hide_chain) = (self.support.values.computes, could_hide_chain);
        Some(case)
    }

    /// Asks each trial's bare text, and those of its groupings that `is_wanted`.
    pub fn ask(
        &mut self,
        cases: &mut [&mut Case],
        is_wanted: impl Fn(&Case, usize) -> bool,
    ) -> Result<()> {
        let mut places = Vec::new();
        let mut questions = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            let groupings =
                (0..case.groupings.len()).filter(|&grouping| is_wanted(case, grouping)).map(Some);
            let forms: Vec<_> = [None].into_iter().chain(groupings).collect();
            for (at, trial) in case.trials.iter().enumerate() {
                for &form in
                    forms.iter().filter(|&&form| matches!(trial.answer(form), Answer::Unasked))
                {
                    places.push((index, at, form));
                    questions.push(case.text(&self.notation, trial, form));
                }
            }
        }
        for ((index, at, form), answer) in places.into_iter().zip(self.subject.ask(&questions)?) {
            *cases[index].trials[at].answer_mut(form) = answer;
        }
        cases.iter_mut().flat_map(|case| &mut case.trials).for_each(|trial| self.unmask(trial));
        Ok(())
    }

    /// Recognises a tree printer's error message that has none of the usual words.
    fn unmask(&self, trial: &mut Trial) {
        if !self.support.values.computes && trial.has_lost_operands() {
            trial.bare = Answer::Refused;
        }
    }

    /// Makes sure that the case's mismatch, if one remains, owes nothing to earlier lines or to chance.
    pub fn confirm_mismatch(&mut self, case: &mut Case) -> Result<Option<(usize, Seen)>> {
        while let Some((trial, _)) =
            case.mismatch().filter(|&(trial, _)| !case.trials[trial].is_confirmed)
        {
            self.confirm(case, trial)?;
        }
        Ok(case.mismatch())
    }

    /// Asks a trial's questions again, each of a new process. Drops it if the answers keep changing.
    pub fn confirm(&mut self, case: &mut Case, index: usize) -> Result<()> {
        let mut trial = case.trials.remove(index);
        if trial.is_confirmed
            || (self.confirmed >= CONFIRMATIONS && !self.is_unsteady && !trial.bare.is_missing())
        {
            trial.is_confirmed = true;
        } else if !(self.is_unsteady && self.subject.is_out_of_time()) {
            trial.is_confirmed = true;
            let before = trial.clone();
            let forms = trial.telling_forms(case.expected_grouping());
            self.ask_again(case, &mut trial, &forms)?;
            let differs = |one: &Trial, other: &Trial| {
                forms.iter().any(|&form| one.answer(form).text() != other.answer(form).text())
            };
            if differs(&before, &trial) {
                self.is_unsteady = true;
                let before = trial.clone();
                self.ask_again(case, &mut trial, &forms)?;
                trial.is_confirmed = !differs(&before, &trial);
            }
            self.confirmed += 1;
        }
        if trial.is_confirmed {
            case.trials.insert(index, trial);
        }
        Ok(())
    }

    fn ask_again(&mut self, case: &Case, trial: &mut Trial, forms: &[Option<usize>]) -> Result<()> {
        for &form in forms {
            let question = case.text(&self.notation, trial, form);
            *trial.answer_mut(form) = self.subject.ask_afresh(&question)?;
        }
        self.unmask(trial);
        Ok(())
    }

    /// The questions and answers of a trial that a reader needs.
    pub fn exchanges(&self, case: &Case, trial: &Trial) -> Vec<Exchange> {
        let exchange = |form| Exchange {
            expression: case.text(&self.notation, trial, form),
            answer: trial.answer(form).describe(),
        };
        trial.telling_forms(case.expected_grouping()).into_iter().map(exchange).collect()
    }
}

/// Expressions over their answers, aligned.
pub(crate) fn tabulate(indent: &str, rows: &[(&Exchange, &str)]) -> String {
    let width = |text: &str| text.chars().count();
    let expressions = rows.iter().map(|(row, _)| width(&row.expression)).max().unwrap_or(0);
    let labels = rows.iter().map(|(_, label)| width(label)).max().unwrap_or(0);
    let line = |(row, label): &(&Exchange, &str)| {
        let gap = if labels > 0 { "  " } else { "" };
        format!("{indent}{label:labels$}{gap}{:expressions$}  ->  {}\n", row.expression, row.answer)
    };
    rows.iter().map(line).collect()
}
