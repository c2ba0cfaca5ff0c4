//! Asks each operator by itself, on a few samples.

use std::collections::HashSet;

use super::common_meanings::samples;
use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::phrase;
use crate::program::{Answer, Subject};

/// How a program spells false and true.
pub(super) type Truths = Option<[&'static str; 2]>;

/// One operator's answers.
pub(super) struct Solo {
    pub op: Op,
    /// Whether it was given truths, having refused numbers. A condition takes only one.
    pub takes_truths: bool,
    values: Vec<Vec<f64>>,
    texts: Vec<String>,
    /// For each sample, or only for the first if it was not answered.
    pub answers: Vec<Answer>,
}

impl Solo {
    pub fn ask_all(
        subject: &mut Subject,
        notation: &Notation,
        ops: &[Op],
        truths: Truths,
    ) -> Result<Vec<Self>> {
        let mut solos: Vec<_> =
            ops.iter().map(|&op| Self::new(subject, notation, op, truths)).collect();
        // Refusals can cost a run each, so one sample must be answered before all are sent.
        let firsts = subject.ask(solos.iter().map(|solo| solo.texts[0].clone()))?;
        solos.iter_mut().zip(firsts).for_each(|(solo, first)| solo.answers.push(first));
        // Only a calculator can fail for the operands' sake.
        let computes = subject.reader.computes;
        let retry = |solo: &Solo| {
            if computes && !solo.answers[0].is_missing() { solo.texts.len() - 1 } else { 0 }
        };
        let seconds = subject.ask(solos.iter().map(|solo| solo.texts[retry(solo)].clone()))?;
        let mut answered: Vec<_> = solos.iter_mut().zip(seconds).collect();
        answered.retain(|(solo, second)| solo.answers[0].is_given() || second.is_given());
        subject.ask(answered.iter().flat_map(|(solo, _)| solo.texts.clone()))?;
        for (solo, _) in answered {
            solo.answers = subject.ask(solo.texts.clone())?;
        }
        Ok(solos)
    }

    fn new(subject: &Subject, notation: &Notation, op: Op, truths: Truths) -> Self {
        let (holes, words) = (notation.holes(op), &subject.words);
        let mut values = match (truths, holes) {
            (Some(_), 1) => vec![vec![1.0], vec![0.0], vec![1.0]],
            (Some(_), 2) => vec![vec![1.0, 0.0], vec![0.0, 1.0], vec![0.0, 0.0], vec![1.0, 1.0]],
            _ => samples(holes),
        };
        if !words.is_empty() {
            values.insert(0, (0..holes as u32).map(f64::from).collect());
            values.truncate(if subject.reader.shows_operands { 1 } else { 9 });
        }
        let spell = |(hole, &value): (usize, &f64)| match truths {
            _ if !words.is_empty() => words[value as usize % words.len()].clone(),
            Some(truths) if holes <= 2 || hole == 0 => truths[usize::from(value != 0.0)].to_owned(),
            _ => value.to_string(),
        };
        let phrase = phrase::build(notation, &[op.into()]).unwrap_or_default();
        let write = |values: &Vec<f64>| {
            let operands: Vec<String> = values.iter().enumerate().map(spell).collect();
            notation.write(&phrase, operands.iter().map(String::as_str), None)
        };
        let texts = values.iter().map(write).collect();
        Self { op, takes_truths: truths.is_some(), texts, values, answers: Vec::new() }
    }

    pub fn results(&self) -> Vec<(&[f64], f64)> {
        let samples = self.values.iter().zip(&self.answers);
        samples.filter_map(|(values, answer)| Some((&values[..], answer.value()?))).collect()
    }

    pub fn different_answers(&self) -> usize {
        self.answers.iter().filter_map(Answer::text).collect::<HashSet<_>>().len()
    }

    /// The first sample that was answered, or else the first.
    pub fn example(&self) -> (&String, &Answer) {
        let at = self.answers.iter().position(Answer::is_given).unwrap_or(0);
        (&self.texts[at], &self.answers[at])
    }
}
