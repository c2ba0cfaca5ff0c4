//! Asks each operator by itself, on a few samples.

use std::collections::HashSet;

use super::survey::Survey;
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

/// Operands that tell the common meanings apart, and on which none of them fails.
pub(super) fn samples(holes: usize) -> Vec<Vec<f64>> {
    let rows: &[[u8; 3]] = match holes {
        1 => &[[3; 3], [0; 3], [4; 3], [1; 3]],
        2 => &[[7, 2, 0], [2, 5, 0], [3, 3, 0], [0, 3, 0], [6, 1, 0]],
        _ => &[[3, 2, 5], [0, 2, 3], [2, 0, 4], [1, 2, 3]],
    };
    rows.iter()
        .map(|row| row.iter().cycle().take(holes).map(|&value| f64::from(value)).collect())
        .collect()
}

/// One operator's answers for one kind of operand.
pub(super) struct Tryout {
    pub op: Op,
    pub kind: Kind,
    values: Vec<Vec<f64>>,
    /// For each sample, the plain text and the same in a group.
    pub texts: Vec<[String; 2]>,
    pub answers: Vec<Answer>,
    pub in_group: Answer,
}

impl Tryout {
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

impl Survey {
    pub(super) fn try_out(
        &self,
        subject: &mut Subject,
        notation: &Notation,
        ops: &[Op],
        kind: Kind,
    ) -> Result<Vec<Tryout>> {
        let mut tryouts: Vec<Tryout> =
            ops.iter().map(|&op| self.prepare(subject, notation, op, kind)).collect();
        // Refusals can cost a run each, so one sample must be answered before all are sent.
        ask_each(subject, &mut tryouts, |_| vec![0])?;
        // Only a calculator can fail for the operands' sake.
        if self.computes {
            ask_each(subject, &mut tryouts, |tryout| match tryout.answers[0] {
                Answer::Refused | Answer::Crashed => vec![tryout.texts.len() - 1],
                _ => Vec::new(),
            })?;
        }
        ask_each(subject, &mut tryouts, |tryout| {
            tryout.first_given().map_or(0..0, |_| 0..tryout.texts.len()).collect()
        })?;
        let given = tryouts
            .iter_mut()
            .filter_map(|tryout| Some((tryout.texts[tryout.first_given()?][1].clone(), tryout)));
        let (questions, given): (Vec<_>, Vec<_>) = given.unzip();
        given
            .into_iter()
            .zip(subject.ask(&questions)?)
            .for_each(|(tryout, answer)| tryout.in_group = answer);
        Ok(tryouts)
    }

    fn prepare(&self, subject: &Subject, notation: &Notation, op: Op, kind: Kind) -> Tryout {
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
        Tryout { op, kind, values, texts, answers, in_group: Answer::Unasked }
    }
}

fn ask_each(
    subject: &mut Subject,
    tryouts: &mut [Tryout],
    which: impl Fn(&Tryout) -> Vec<usize>,
) -> Result<()> {
    let places = tryouts
        .iter()
        .enumerate()
        .flat_map(|(index, tryout)| which(tryout).into_iter().map(move |at| (index, at)));
    let places: Vec<_> = places.collect();
    let questions: Vec<_> =
        places.iter().map(|&(index, at)| tryouts[index].texts[at][0].clone()).collect();
    for ((index, at), answer) in places.into_iter().zip(subject.ask(&questions)?) {
        tryouts[index].answers[at] = answer;
    }
    Ok(())
}
