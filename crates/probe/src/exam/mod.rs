//! Puts cases to a program. `check` and `infer` differ only in what they make of the answers.

mod case;
mod longer;
mod meaning;
mod model;
mod operands;
mod pairs;
mod survey;

use serde::Serialize;
use yardstick::Table;

pub(crate) use case::{Case, Expected, Seen, Trial};
pub(crate) use longer::Search;
pub use survey::Missing;
use survey::Survey;

use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::phrase::Step;
use crate::program::{Answer, Program, Subject};

/// After so many surprises have all held in a new process, the rest are believed.
const CONFIRMATIONS: usize = 6;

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
    pub survey: Survey,
    /// Seeded, so that the same program gets the same questions.
    random: fastrand::Rng,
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
        let survey = Survey::take(&mut subject, &notation, &ops)?;
        Ok(Self {
            subject,
            notation,
            survey,
            random: fastrand::Rng::with_seed(1),
            confirmed: 0,
            is_unsteady: false,
        })
    }

    /// The operators that the program has.
    pub fn ops(&self) -> Vec<Op> {
        self.survey.present.keys().copied().collect()
    }

    fn case(&self, steps: Vec<Step>) -> Option<Case> {
        let mut case = Case::new(&self.notation, steps)?;
        let could_hide_chain = case.ops().all(|op| self.survey.present[&op].is_two_valued);
        (case.computes, case.could_hide_chain) = (self.survey.computes, could_hide_chain);
        Some(case)
    }

    /// Asks each trial's bare text, and those of its groupings that `is_wanted`.
    fn ask(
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
        Ok(())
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
            for form in trial.telling_forms(case) {
                let question = case.text(&self.notation, &trial, form);
                let answer = self.subject.ask_afresh(&question)?;
                if answer.text() != trial.answer(form).text() {
                    self.is_unsteady = true;
                    trial.is_confirmed &=
                        self.subject.ask_afresh(&question)?.text() == answer.text();
                }
                *trial.answer_mut(form) = answer;
            }
            self.confirmed += 1;
        }
        if trial.is_confirmed {
            case.trials.insert(index, trial);
        }
        Ok(())
    }

    /// The questions and answers of a trial that a reader needs.
    pub fn exchanges(&self, case: &Case, trial: &Trial) -> Vec<Exchange> {
        let exchange = |form| Exchange {
            expression: case.text(&self.notation, trial, form),
            answer: trial.answer(form).describe(),
        };
        trial.telling_forms(case).into_iter().map(exchange).collect()
    }
}

impl Trial {
    /// The answer to the bare text, or to a grouping.
    fn answer(&self, form: Option<usize>) -> &Answer {
        form.map_or(&self.bare, |grouping| &self.grouped[grouping])
    }

    fn answer_mut(&mut self, form: Option<usize>) -> &mut Answer {
        match form {
            Some(grouping) => &mut self.grouped[grouping],
            None => &mut self.bare,
        }
    }

    /// The bare text and both groupings of a pair; of more, those expected and seen.
    fn telling_forms(&self, case: &Case) -> Vec<Option<usize>> {
        let is_telling = |&at: &usize| {
            self.grouped.len() <= 2
                || [case.expected_grouping(), self.first_match()].contains(&Some(at))
        };
        [None].into_iter().chain((0..self.grouped.len()).filter(is_telling).map(Some)).collect()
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
