//! Tries each operator by itself: whether the program has it, what it takes, what it seems to do.

use std::collections::{BTreeMap, HashSet};

use serde::Serialize;
use yardstick::Fixity;

use super::meaning::{FIRST, Growth, Meaning, PRODUCT};
use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::phrase::{self, Item};
use crate::program::{Answer, Subject};

const TRUTHS: [[&str; 2]; 2] = [["false", "true"], ["False", "True"]];

/// An operator that the program lacks. It is left out of all expressions.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Missing {
    /// Its pattern, such as `_ % _`.
    pub operator: String,
    /// What happened when it was tried.
    pub reason: String,
}

impl Missing {
    /// The pattern, and the reason if it is not the usual one.
    pub(crate) fn brief(&self) -> String {
        let is_usual = self.reason == Answer::Refused.describe();
        format!(
            "`{}`{}",
            self.operator,
            if is_usual { String::new() } else { format!(" ({})", self.reason) }
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Numbers,
    Words,
    /// `true` and `false`, for an operator that refuses numbers. A condition takes only one.
    Truths,
}

#[derive(Debug)]
pub(crate) struct Behaviour {
    pub(super) takes: Vec<Kind>,
    pub meaning: Option<&'static Meaning>,
    pub(super) growth: Growth,
    /// With only two answers, different groupings are often answered alike.
    pub is_two_valued: bool,
}

pub(crate) struct Survey {
    pub present: BTreeMap<Op, Behaviour>,
    pub missing: Vec<Missing>,
    /// Whether the answers are recognisably values, and not trees.
    pub computes: bool,
    pub(super) truths: Option<[&'static str; 2]>,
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
struct Tryout {
    op: Op,
    kind: Kind,
    values: Vec<Vec<f64>>,
    /// For each sample, the plain text and the same in a group.
    texts: Vec<[String; 2]>,
    answers: Vec<Answer>,
    in_group: Answer,
}

impl Tryout {
    fn results(&self) -> Vec<(&[f64], f64)> {
        self.values
            .iter()
            .zip(&self.answers)
            .filter_map(|(values, answer)| Some((&values[..], answer.value()?)))
            .collect()
    }

    fn different_answers(&self) -> usize {
        self.answers.iter().filter_map(Answer::text).collect::<HashSet<_>>().len()
    }

    fn first_given(&self) -> Option<usize> {
        self.answers.iter().position(Answer::is_given)
    }
}

impl Survey {
    pub fn take(subject: &mut Subject, notation: &Notation, ops: &[Op]) -> Result<Self> {
        let mut survey =
            Self { present: BTreeMap::new(), missing: Vec::new(), computes: false, truths: None };
        let mut tryouts = Vec::new();
        if subject.largest_number.is_some() {
            tryouts = survey.try_out(subject, notation, ops, Kind::Numbers)?;
            // A tree with one leaf can pass for that leaf's value.
            let computes = |tryout: &Tryout| {
                let results = tryout.results();
                results.len() >= 3
                    && results.iter().any(|(operands, result)| operands[0] != *result)
            };
            let has_infix = tryouts
                .iter()
                .any(|tryout| notation.holes(tryout.op) > 1 && tryout.first_given().is_some());
            survey.computes = tryouts
                .iter()
                .any(|tryout| computes(tryout) && (notation.holes(tryout.op) > 1) == has_infix);
        }
        let with_first_answer = |wanted: fn(&Tryout) -> bool| -> Vec<Op> {
            ops.iter()
                .copied()
                .filter(|&op| tryouts.iter().filter(|tryout| tryout.op == op).all(wanted))
                .collect()
        };
        let refused = with_first_answer(|tryout| {
            tryout.first_given().is_none() && !tryout.answers[0].is_missing()
        });
        let prompt = with_first_answer(|tryout| !tryout.answers[0].is_missing());
        if !survey.computes {
            subject.try_names()?;
        }
        if !subject.words.is_empty() {
            tryouts.extend(survey.try_out(subject, notation, &prompt, Kind::Words)?);
        } else {
            survey.truths = truths(subject)?;
            if survey.truths.is_some() {
                tryouts.extend(survey.try_out(subject, notation, &refused, Kind::Truths)?);
            }
        }
        for &op in ops {
            survey.judge(
                subject,
                notation,
                op,
                tryouts.iter().filter(|tryout| tryout.op == op).collect(),
            )?;
        }
        Ok(survey)
    }

    fn try_out(
        &self,
        subject: &mut Subject,
        notation: &Notation,
        ops: &[Op],
        kind: Kind,
    ) -> Result<Vec<Tryout>> {
        let mut tryouts: Vec<Tryout> =
            ops.iter().map(|&op| self.prepare(subject, notation, op, kind)).collect();
        // Refusals can cost a run each, so an operator gets two chances before all its samples are sent.
        ask_each(subject, &mut tryouts, |_| vec![0])?;
        ask_each(subject, &mut tryouts, |tryout| match tryout.answers[0] {
            Answer::Refused | Answer::Crashed => vec![tryout.texts.len() - 1],
            _ => Vec::new(),
        })?;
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

    fn judge(
        &mut self,
        subject: &mut Subject,
        notation: &Notation,
        op: Op,
        tryouts: Vec<&Tryout>,
    ) -> Result<()> {
        let mut usable = Vec::new();
        let mut reason = None;
        for tryout in tryouts {
            match self.objection(subject, notation, tryout)? {
                None => usable.push(tryout),
                objection => reason = reason.or(objection),
            }
        }
        let Some(first) = usable.first() else {
            self.missing.push(Missing {
                operator: notation[op].pattern().to_owned(),
                reason: reason.unwrap_or_default(),
            });
            return Ok(());
        };
        let meaning = Meaning::of(&first.results()).filter(|_| self.computes);
        let behaviour = Behaviour {
            takes: usable.iter().map(|tryout| tryout.kind).collect(),
            meaning,
            growth: meaning
                .map_or_else(|| self.guess_growth(notation, first), |meaning| meaning.growth),
            is_two_valued: first.different_answers() == 2,
        };
        self.present.insert(op, behaviour);
        Ok(())
    }

    /// Why these answers are not those of the operator that is meant.
    fn objection(
        &self,
        subject: &mut Subject,
        notation: &Notation,
        tryout: &Tryout,
    ) -> Result<Option<String>> {
        let Some(given) = tryout.first_given() else {
            return Ok(Some(tryout.answers[0].describe()));
        };
        let (op, answer) = (tryout.op, &tryout.answers[given]);
        let meaning = Meaning::of(&tryout.results()).map(|meaning| meaning.name);
        let operands = match tryout.kind {
            Kind::Words => subject.words.iter().take(2).cloned().collect(),
            _ => ["2", "3"].map(String::from).to_vec(),
        };
        let shows_operands =
            matches!(&subject.ask(&operands)?[..], [one, other] if !one.matches(other));
        let may_give_first = ["or", "||", "??", "?:", "//", "else"]
            .contains(&&*notation.spelling(op).to_lowercase());
        let objection = if !tryout.in_group.matches(answer) {
            "answered otherwise inside a group"
        } else if shows_operands
            && tryout.different_answers() == 1
            && answer.value().is_none()
            && tryout.kind == Kind::Numbers
        {
            "answered alike whatever its operands"
        } else if meaning == Some(FIRST) && !(self.computes && may_give_first) {
            "ignored with what follows it"
        } else if meaning == Some(PRODUCT) && notation[op].fixity() == Fixity::Postfix {
            "taken for a product"
        } else {
            return Ok(None);
        };
        Ok(Some(objection.to_owned()))
    }

    /// Errs on the side of fast growth: answers that are not understood may still be values.
    fn guess_growth(&self, notation: &Notation, tryout: &Tryout) -> Growth {
        let largest = tryout
            .answers
            .iter()
            .filter(|answer| answer.is_given())
            .map(|answer| answer.value().map_or(f64::INFINITY, f64::abs));
        let largest = if self.computes && tryout.different_answers() > 2 {
            largest.fold(0.0, f64::max)
        } else {
            0.0
        };
        let is_unary = notation.holes(tryout.op) == 1;
        match &*notation.spelling(tryout.op).to_lowercase() {
            "+" | "-" | "~" if !largest.is_finite() || largest < 20.0 => Growth::Sum,
            "*" | "/" if !largest.is_finite() => Growth::Product,
            "!" | "!!" if notation[tryout.op].fixity() == Fixity::Postfix => Growth::Factorial,
            _ if is_unary && largest > 16.0 => Growth::Factorial,
            _ if is_unary => Growth::Product,
            "^" | "**" | "^^" | ".^" | "↑" | "pow" => Growth::Power,
            "<<" | "shl" => Growth::Shift,
            _ if largest > 100.0 => Growth::Wild,
            _ => Growth::Product,
        }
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

/// How the program spells false and true, if it does.
fn truths(subject: &mut Subject) -> Result<Option<[&'static str; 2]>> {
    for [no, yes] in TRUTHS {
        let answer = subject.ask_one(yes)?;
        if answer.is_missing() {
            break;
        }
        if answer.is_given()
            && subject.ask_one(no)?.text().is_some_and(|other| Some(other) != answer.text())
        {
            return Ok(Some([no, yes]));
        }
    }
    Ok(None)
}
