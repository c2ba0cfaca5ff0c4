//! Tries each operator by itself: whether the program has it, what it takes, what it seems to do.

use std::collections::BTreeMap;

use serde::Serialize;
use yardstick::Fixity;

use super::meaning::{FIRST, Growth, Meaning, PRODUCT};
use super::tryout::{Kind, Tryout};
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

pub(crate) struct Survey {
    pub present: BTreeMap<Op, Behaviour>,
    pub missing: Vec<Missing>,
    /// Whether the answers are recognisably values, and not trees.
    pub computes: bool,
    pub(super) truths: Option<[&'static str; 2]>,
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
            if survey.computes {
                subject.expect_values();
                tryouts = survey.try_out(subject, notation, ops, Kind::Numbers)?;
            }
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
        } else if !refused.is_empty() || ops.iter().any(|&op| notation.is_logical(op)) {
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
        let lone = subject.ask(&operands)?;
        let shows_operands = matches!(&lone[..], [one, other] if !one.matches(other));
        let is_constant = tryout.different_answers() == 1
            && match shows_operands {
                true if subject.is_fallback(answer) => !self.computes || notation.holes(op) > 1,
                true => answer.value().is_none() && tryout.kind == Kind::Numbers,
                false => answer.matches(&lone[0]),
            };
        let may_give_first = ["or", "||", "??", "?:", "//", "else"]
            .contains(&&*notation.spelling(op).to_lowercase());
        let objection = if !tryout.in_group.matches(answer) {
            "answered otherwise inside a group"
        } else if is_constant {
            "answered alike whatever its operands"
        } else if meaning == Some(FIRST) && !(self.computes && may_give_first) {
            "ignored with what follows it"
        } else if meaning == Some(PRODUCT) && notation[op].fixity() == Fixity::Postfix {
            "taken for a product"
        } else if !self.computes && is_taken_for_a_name(subject, notation, tryout, given)? {
            "taken for a name"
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

/// Whether any other word would do as well, as where `a and b` is three factors side by side.
fn is_taken_for_a_name(
    subject: &mut Subject,
    notation: &Notation,
    tryout: &Tryout,
    given: usize,
) -> Result<bool> {
    const STRANGER: &str = "qzx";
    let word = tokens(notation.spelling(tryout.op)).next().unwrap_or_default();
    if word.len() < 2 || !word.starts_with(char::is_alphabetic) {
        return Ok(false);
    }
    let answer = subject.ask_one(&tryout.texts[given][0].replacen(word, STRANGER, 1))?;
    let restored = answer.text().map(|text| text.replace(STRANGER, word));
    Ok(restored.as_deref() == tryout.answers[given].text())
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
