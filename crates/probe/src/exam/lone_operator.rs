//! Asks each operator by itself, on a few samples.

use std::collections::HashSet;

use super::common_meanings::samples;
use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::phrase::{self, Item};
use crate::program::{Answer, Subject};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Numbers,
    Words,
    /// `true` and `false`, for an operator that refuses numbers. A condition takes only one.
    Truths,
}

/// One operator's answers for one kind of operand.
pub(super) struct Solo {
    pub op: Op,
    pub kind: Kind,
    values: Vec<Vec<f64>>,
    /// For each sample, the plain text and the same in a group.
    pub texts: Vec<[String; 2]>,
    pub answers: Vec<Answer>,
    pub in_group: Answer,
}

impl Solo {
    pub fn results(&self) -> Vec<(&[f64], f64)> {
        self.values
            .iter()
            .zip(&self.answers)
            .filter_map(|(values, answer)| Some((&values[..], answer.value()?)))
            .collect()
    }

    pub fn different_answers(&self) -> usize {
        self.answers.iter().filter_map(Answer::text).collect::<HashSet<_>>().len()
    }

    pub fn first_given(&self) -> Option<usize> {
        self.answers.iter().position(Answer::is_given)
    }
}

/// What is known so far of the operands that the program takes.
#[derive(Default)]
pub(crate) struct Values {
    /// Whether the answers are recognisably values, and not trees.
    pub computes: bool,
    pub truths: Option<[&'static str; 2]>,
}

impl Values {
    pub(super) fn ask_solos(
        &self,
        subject: &mut Subject,
        notation: &Notation,
        ops: &[Op],
        kind: Kind,
    ) -> Result<Vec<Solo>> {
        let mut solos: Vec<Solo> =
            ops.iter().map(|&op| self.prepare(subject, notation, op, kind)).collect();
        // Refusals can cost a run each, so one sample must be answered before all are sent.
        ask_each(subject, &mut solos, |_| vec![0])?;
        // Only a calculator can fail for the operands' sake.
        if self.computes {
            ask_each(subject, &mut solos, |solo| match solo.answers[0] {
                Answer::Refused | Answer::Crashed => vec![solo.texts.len() - 1],
                _ => Vec::new(),
            })?;
        }
        ask_each(subject, &mut solos, |solo| {
            solo.first_given().map_or(0..0, |_| 0..solo.texts.len()).collect()
        })?;
        let given = solos
            .iter_mut()
            .filter_map(|solo| Some((solo.texts[solo.first_given()?][1].clone(), solo)));
        let (questions, given): (Vec<_>, Vec<_>) = given.unzip();
        given
            .into_iter()
            .zip(subject.ask(&questions)?)
            .for_each(|(solo, answer)| solo.in_group = answer);
        Ok(solos)
    }

    fn prepare(&self, subject: &Subject, notation: &Notation, op: Op, kind: Kind) -> Solo {
        let holes = notation.holes(op);
        let values = match (kind, holes) {
            (Kind::Truths, 1) => vec![vec![1.0], vec![0.0], vec![1.0]],
            (Kind::Truths, 2) => {
                vec![vec![1.0, 0.0], vec![0.0, 1.0], vec![0.0, 0.0], vec![1.0, 1.0]]
            }
            _ => samples(holes),
        };
        let spell = |(hole, &value): (usize, &f64)| match (kind, self.truths) {
            (Kind::Words, _) => subject.words[value as usize % subject.words.len()].clone(),
            (Kind::Truths, Some(truths)) if holes <= 2 || hole == 0 => {
                truths[usize::from(value != 0.0)].to_owned()
            }
            _ => value.to_string(),
        };
        let phrase = phrase::build(notation, &[op.into()]).unwrap_or_default();
        let phrases = [phrase.clone(), vec![Item::Group(phrase)]];
        let write = |values: &Vec<f64>| {
            let operands: Vec<String> = values.iter().enumerate().map(spell).collect();
            phrases
                .each_ref()
                .map(|phrase| notation.write(phrase, operands.iter().map(String::as_str), None))
        };
        let (texts, answers) =
            (values.iter().map(write).collect(), vec![Answer::Unasked; values.len()]);
        Solo { op, kind, values, texts, answers, in_group: Answer::Unasked }
    }
}

fn ask_each(
    subject: &mut Subject,
    solos: &mut [Solo],
    which: impl Fn(&Solo) -> Vec<usize>,
) -> Result<()> {
    let places = solos
        .iter()
        .enumerate()
        .flat_map(|(index, solo)| which(solo).into_iter().map(move |at| (index, at)));
    let places: Vec<_> = places.collect();
    let questions: Vec<_> =
        places.iter().map(|&(index, at)| solos[index].texts[at][0].clone()).collect();
    for ((index, at), answer) in places.into_iter().zip(subject.ask(&questions)?) {
        solos[index].answers[at] = answer;
    }
    Ok(())
}
