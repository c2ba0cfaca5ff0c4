//! Tries each operator by itself: whether the program has it, what it takes, what it seems to do.

use std::collections::BTreeMap;

use serde::Serialize;
use yardstick::Fixity;

use super::common_meanings::{FIRST, Growth, Meaning, PRODUCT};
use super::lone_operator::{Kind, Solo, Values};
use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::program::{Answer, Subject, tokens};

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

#[derive(Debug)]
pub(crate) struct Behaviour {
    pub(super) takes: Vec<Kind>,
    pub meaning: Option<&'static Meaning>,
    pub(super) growth: Growth,
    /// With only two answers, different groupings are often answered alike.
    pub is_two_valued: bool,
}

#[derive(Default)]
pub(crate) struct Support {
    pub present: BTreeMap<Op, Behaviour>,
    pub missing: Vec<Missing>,
    pub values: Values,
}

impl Support {
    pub fn take(subject: &mut Subject, notation: &Notation, ops: &[Op]) -> Result<Self> {
        let mut support = Self::default();
        let mut solos = Vec::new();
        if subject.largest_number.is_some() {
            solos = support.values.ask_solos(subject, notation, ops, Kind::Numbers)?;
            // A tree with one leaf can pass for that leaf's value.
            let computes = |solo: &Solo| {
                let results = solo.results();
                results.len() >= 3
                    && results.iter().any(|(operands, result)| operands[0] != *result)
            };
            let has_infix = solos
                .iter()
                .any(|solo| notation.holes(solo.op) > 1 && solo.first_given().is_some());
            support.values.computes = solos
                .iter()
                .any(|solo| computes(solo) && (notation.holes(solo.op) > 1) == has_infix);
            if support.values.computes {
                subject.expect_values();
                solos = support.values.ask_solos(subject, notation, ops, Kind::Numbers)?;
            }
        }
        let with_first_answer = |wanted: fn(&Solo) -> bool| -> Vec<Op> {
            ops.iter()
                .copied()
                .filter(|&op| solos.iter().filter(|solo| solo.op == op).all(wanted))
                .collect()
        };
        let refused =
            with_first_answer(|solo| solo.first_given().is_none() && !solo.answers[0].is_missing());
        let prompt = with_first_answer(|solo| !solo.answers[0].is_missing());
        if !support.values.computes {
            subject.try_names()?;
        }
        if !subject.words.is_empty() {
            solos.extend(support.values.ask_solos(subject, notation, &prompt, Kind::Words)?);
        } else if !refused.is_empty() || ops.iter().any(|&op| notation.is_logical(op)) {
            support.values.truths = truths(subject)?;
            if support.values.truths.is_some() {
                solos.extend(support.values.ask_solos(
                    subject,
                    notation,
                    &refused,
                    Kind::Truths,
                )?);
            }
        }
        for &op in ops {
            support.judge(
                subject,
                notation,
                op,
                solos.iter().filter(|solo| solo.op == op).collect(),
            )?;
        }
        Ok(support)
    }

    fn judge(
        &mut self,
        subject: &mut Subject,
        notation: &Notation,
        op: Op,
        solos: Vec<&Solo>,
    ) -> Result<()> {
        let mut usable = Vec::new();
        let mut reason = None;
        for solo in solos {
            match self.objection(subject, notation, solo)? {
                None => usable.push(solo),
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
        let meaning = Meaning::of(&first.results()).filter(|_| self.values.computes);
        let behaviour = Behaviour {
            takes: usable.iter().map(|solo| solo.kind).collect(),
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
        solo: &Solo,
    ) -> Result<Option<String>> {
        let Some(given) = solo.first_given() else {
            return Ok(Some(solo.answers[0].describe()));
        };
        let (op, answer) = (solo.op, &solo.answers[given]);
        let meaning = Meaning::of(&solo.results()).map(|meaning| meaning.name);
        let operands = match solo.kind {
            Kind::Words => subject.words.iter().take(2).cloned().collect(),
            _ => ["2", "3"].map(String::from).to_vec(),
        };
        let lone = subject.ask(&operands)?;
        let shows_operands = matches!(&lone[..], [one, other] if !one.matches(other));
        let is_constant = solo.different_answers() == 1
            && match shows_operands {
                true if subject.is_fallback(answer) => {
                    !self.values.computes || notation.holes(op) > 1
                }
                true => answer.value().is_none() && solo.kind == Kind::Numbers,
                false => answer.matches(&lone[0]),
            };
        let may_give_first = ["or", "||", "??", "?:", "//", "else"]
            .contains(&&*notation.spelling(op).to_lowercase());
        let objection = if !solo.in_group.matches(answer) {
            "answered otherwise inside a group"
        } else if is_constant {
            "answered alike whatever its operands"
        } else if meaning == Some(FIRST) && !(self.values.computes && may_give_first) {
            "ignored with what follows it"
        } else if meaning == Some(PRODUCT) && notation[op].fixity() == Fixity::Postfix {
            "taken for a product"
        } else if !self.values.computes && is_taken_for_a_name(subject, notation, solo, given)? {
            "taken for a name"
        } else {
            return Ok(None);
        };
        Ok(Some(objection.to_owned()))
    }

    /// Errs on the side of fast growth: answers that are not understood may still be values.
    fn guess_growth(&self, notation: &Notation, solo: &Solo) -> Growth {
        let largest = solo
            .answers
            .iter()
            .filter(|answer| answer.is_given())
            .map(|answer| answer.value().map_or(f64::INFINITY, f64::abs));
        let largest = if self.values.computes && solo.different_answers() > 2 {
            largest.fold(0.0, f64::max)
        } else {
            0.0
        };
        let is_unary = notation.holes(solo.op) == 1;
        match &*notation.spelling(solo.op).to_lowercase() {
            "+" | "-" | "~" if !largest.is_finite() || largest < 20.0 => Growth::Sum,
            "*" | "/" if !largest.is_finite() => Growth::Product,
            "!" | "!!" if notation[solo.op].fixity() == Fixity::Postfix => Growth::Factorial,
            _ if is_unary && largest > 16.0 => Growth::Factorial,
            _ if is_unary => Growth::Product,
            "^" | "**" | "^^" | ".^" | "↑" | "pow" => Growth::Power,
            "<<" | "shl" => Growth::Shift,
            _ if largest > 100.0 => Growth::Wild,
            _ => Growth::Product,
        }
    }
}

/// Whether any other word would do as well, as where `a and b` is three factors side by side.
fn is_taken_for_a_name(
    subject: &mut Subject,
    notation: &Notation,
    solo: &Solo,
    given: usize,
) -> Result<bool> {
    const STRANGER: &str = "qzx";
    let word = tokens(notation.spelling(solo.op)).next().unwrap_or_default();
    if word.len() < 2 || !word.starts_with(char::is_alphabetic) {
        return Ok(false);
    }
    let answer = subject.ask_one(&solo.texts[given][0].replacen(word, STRANGER, 1))?;
    let restored = answer.text().map(|text| text.replace(STRANGER, word));
    Ok(restored.as_deref() == solo.answers[given].text())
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
