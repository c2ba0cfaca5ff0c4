//! Which operators the program has, what they take, and what they seem to do.

use std::collections::BTreeMap;

use yardstick::{Fixity, OperatorId};

use super::common_meanings::{FIRST, Growth, Meaning, PRODUCT};
use super::exchange::{Exchange, Missing};
use super::lone_operator::{Solo, Truths};
use crate::commonness::{RARE, rarity};
use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::program::{Answer, Subject, tokens};

const IN_GROUP: &str = "answered otherwise with a group";
const STRANGER: &str = "qzx";

#[derive(Default)]
pub(crate) struct Behaviour {
    pub takes_truths: bool,
    pub meaning: Option<&'static Meaning>,
    pub growth: Growth,
    /// With only two answers, different groupings are often answered alike.
    pub is_two_valued: bool,
}

#[derive(Default)]
pub(crate) struct Support {
    pub present: BTreeMap<Op, Behaviour>,
    pub missing: Vec<Missing>,
    pub(super) truths: Truths,
    /// Whether `a - b - c` is one node, which is then no sign of a chain.
    pub flattens: bool,
}

impl Support {
    pub fn add(&mut self, subject: &mut Subject, notation: &Notation, ops: &[Op]) -> Result<()> {
        let mut solos = Solo::ask_all(subject, notation, ops, None)?;
        // A tree with one leaf can pass for that leaf's value.
        let is_infix = |solo: &Solo| notation.holes(solo.op) > 1;
        let has_infix = solos.iter().any(|solo| is_infix(solo) && solo.example().1.is_given());
        let mut results =
            solos.iter().filter(|solo| is_infix(solo) == has_infix).map(Solo::results);
        let is_new = |(operands, result): &(&[f64], f64)| operands[0] != *result;
        if let [a, b, c, ..] = &subject.words[..] {
            let rows = [["", "", "", ""], ["( ", " )", "", ""], ["", "", "( ", " )"]];
            let rows = rows.map(|[p, q, r, s]| format!("{p}{a} - {r}{b}{q} - {c}{s}"));
            let answers = subject.ask(rows)?;
            self.flattens = answers.iter().filter(|one| one.matches(&answers[0])).count() == 1;
        } else if subject.words.is_empty()
            && results.any(|all| all.len() >= 3 && all.iter().any(is_new))
        {
            subject.reader.computes = true;
            solos = Solo::ask_all(subject, notation, ops, None)?;
        }
        let fails = |solo: &&Solo| matches!(solo.example().1, Answer::Refused(_) | Answer::Crashed);
        let refused: Vec<Op> = solos.iter().filter(fails).map(|solo| solo.op).collect();
        let is_logical = ops.iter().any(|&op| notation.is_one_of(op, "and or && ||"));
        if subject.words.is_empty() && (is_logical || !refused.is_empty()) {
            self.truths = truths(subject)?;
        }
        for better in Solo::ask_all(subject, notation, &refused, self.truths)? {
            let known = solos.iter_mut().find(|solo| solo.op == better.op);
            if let Some(solo) = known.filter(|_| better.example().1.is_given()) {
                *solo = better;
            }
        }
        let computes = subject.reader.computes;
        subject.ask(
            solos.iter().flat_map(|solo| doubts(notation, solo, computes)).map(|doubt| doubt.0),
        )?;
        // An operator that was not asked in time is neither present nor missing.
        solos.retain(|_| !subject.time_left().is_zero());
        for solo in &solos {
            if let Some((reason, question)) = objection(subject, notation, solo)? {
                let (operator, answer) = (notation[solo.op].label(), subject.ask_one(&question)?);
                let exchange = Exchange::new(subject, question, &answer);
                self.missing.push(Missing { operator, reason, exchange });
                continue;
            }
            let meaning = Meaning::of(&solo.results()).filter(|_| computes);
            let growth = meaning.map_or(guess_growth(notation, solo, computes), |own| own.2);
            let (takes_truths, is_two_valued) = (solo.takes_truths, solo.different_answers() == 2);
            let behaviour = Behaviour { takes_truths, meaning, growth, is_two_valued };
            self.present.insert(solo.op, behaviour);
        }
        Ok(())
    }
}

/// Questions that show whether the program only seems to have the operator, and what each shows.
fn doubts(notation: &Notation, solo: &Solo, computes: bool) -> Vec<(String, &'static str)> {
    let ((text, answer), spelling) = (solo.example(), notation.spelling(solo.op));
    let mut doubts = Vec::new();
    if !computes {
        // Any other word may do as well, as where `a and b` is three factors side by side.
        let renamed = keyword(spelling).map(|word| text.replacen(word, STRANGER, 1));
        doubts.extend(renamed.map(|text| (text, "taken for a name")));
        // `a <- b` may be `a < (-b)`.
        let cuts = spelling.char_indices().skip(1).filter(|(_, next)| !next.is_alphanumeric());
        for (cut, _) in cuts.filter(|_| notation.takes_right(solo.op) && !spelling.contains('(')) {
            let (left, right) = text.split_at(text.find(spelling).map_or(0, |at| at + cut));
            doubts.push((
                format!("{left} {}", notation.group(right, true)),
                "taken for two operators",
            ));
        }
    }
    doubts.push((notation.group(text, notation.wide), IN_GROUP));
    // A program that lacks `<%` may read `a <% b` as `a < %` with the alias `b`.
    let (form, group) = (&notation[solo.op], notation.table.operator_id("( _ )"));
    let admits = |id: OperatorId| form.holes()[1].admits(&notation.table.operators()[id.index()]);
    let is_rare = notation.is_plain_infix(solo.op) && rarity(notation, solo.op) >= RARE;
    if let Some((left, right)) =
        text.rsplit_once(' ').filter(|_| is_rare && group.is_some_and(admits))
    {
        doubts.push((format!("{left} {}", notation.group(right, notation.wide)), IN_GROUP));
    }

    if answer.is_given() { doubts } else { Vec::new() }
}

/// Why the answers are not those of the operator that is meant, and the question that shows it.
fn objection(
    subject: &mut Subject,
    notation: &Notation,
    solo: &Solo,
) -> Result<Option<(String, String)>> {
    let (op, (text, answer), computes) = (solo.op, solo.example(), subject.reader.computes);
    let spelling = notation.spelling(op).to_lowercase();
    let is_constant = solo.answers.len() > 1
        && solo.different_answers() == 1
        && match subject.tells_operands_apart()? {
            true if subject.reader.is_fallback(answer) => !computes || notation.holes(op) > 1,
            true => answer.value().is_none() && subject.words.is_empty() && !solo.takes_truths,
            false => answer
                .matches(&subject.ask_one(subject.words.clone().first().map_or("2", |word| word))?),
        };
    let may_give_first = computes && notation.is_one_of(op, "or || ?? ?: // else");
    let reason = match Meaning::of(&solo.results()).map(|meaning| meaning.0) {
        _ if !answer.is_given() => &answer.describe(),
        _ if is_constant => "answered alike whatever its operands",
        Some(FIRST) if !may_give_first => "ignored with what follows it",
        Some(PRODUCT) if notation[op].fixity() == Fixity::Postfix => "taken for a product",
        _ => "",
    };
    if !reason.is_empty() {
        return Ok(Some((reason.to_owned(), text.clone())));
    }
    let word = keyword(&spelling).unwrap_or_default();
    let plain = |answer: &Answer| Some(answer.text()?.to_lowercase().replace(STRANGER, word));
    for (question, doubt) in doubts(notation, solo, computes) {
        if (plain(&subject.ask_one(&question)?) == plain(answer)) != (doubt == IN_GROUP) {
            return Ok(Some((
                doubt.into(),
                if doubt == IN_GROUP { question } else { text.clone() },
            )));
        }
    }
    Ok(None)
}

/// Errs on the side of fast growth: answers that are not understood may still be values.
fn guess_growth(notation: &Notation, solo: &Solo, computes: bool) -> Growth {
    let varies = computes && solo.different_answers() > 2;
    let given = solo.answers.iter().filter(|answer| varies && answer.is_given());
    let largest = given.map(|one| one.value().map_or(f64::INFINITY, f64::abs)).fold(0.0, f64::max);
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

fn keyword(spelling: &str) -> Option<&str> {
    tokens(spelling).filter(|word| word.len() > 1 && word.starts_with(char::is_alphabetic)).last()
}

fn truths(subject: &mut Subject) -> Result<Truths> {
    for [no, yes] in [["false", "true"], ["False", "True"]] {
        match subject.ask_one(yes)? {
            answer if answer.is_missing() => break,
            Answer::Given { text, .. }
                if subject.ask_one(no)?.text().is_some_and(|other| other != text) =>
            {
                return Ok(Some([no, yes]));
            }
            _ => {}
        }
    }
    Ok(None)
}
