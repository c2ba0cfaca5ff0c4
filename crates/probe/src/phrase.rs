//! An expression's operators in the order of the text, and how they are written.

use yardstick::{Fixity, Piece};

use crate::notation::{Notation, Op};

/// An expression with blanks for operands. No grouping is implied.
pub(crate) type Phrase = Vec<Item>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    Operand,
    /// An operator, and what is in each of its inner holes.
    Operator(Op, Vec<Phrase>),
    Group(Phrase),
}

/// One operator of a phrase to be built, and an operator to put in one of its inner holes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Step {
    pub op: Op,
    pub inside: Option<(usize, Op)>,
}

impl From<Op> for Step {
    fn from(op: Op) -> Self {
        Self { op, inside: None }
    }
}

/// The operators in a row with operands where they are due, unless two operands would meet.
pub(crate) fn build(notation: &Notation, steps: &[Step]) -> Option<Phrase> {
    let mut phrase = Vec::new();
    let mut operand_is_due = true;
    for step in steps {
        match (operand_is_due, notation.takes_left(step.op)) {
            (true, true) => phrase.push(Item::Operand),
            (false, false) => return None,
            _ => {}
        }
        let fill = |hole| match step.inside {
            Some((chosen, op)) if chosen == hole => build(notation, &[op.into()]),
            _ => Some(vec![Item::Operand]),
        };
        phrase.push(Item::Operator(
            step.op,
            (0..notation.inner_holes(step.op)).map(fill).collect::<Option<_>>()?,
        ));
        operand_is_due = notation.takes_right(step.op);
    }
    phrase.extend(operand_is_due.then_some(Item::Operand));
    Some(phrase)
}

/// A token, and whether it is written against its neighbours.
struct Word<'a> {
    text: &'a str,
    joins_left: bool,
    joins_right: bool,
}

impl<'a> Word<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            joins_left: matches!(text, ")" | "]"),
            joins_right: text.ends_with(['(', '[']),
        }
    }

    /// Whether it can touch an operator without the two becoming another token, as `-` and `-` might.
    fn is_safe_to_touch(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphanumeric() || "()[]".contains(c))
    }
}

impl Notation {
    /// The text of a phrase, with no spaces around `unspaced`.
    pub fn write<'a>(
        &'a self,
        phrase: &[Item],
        operands: impl IntoIterator<Item = &'a str>,
        unspaced: Option<Op>,
    ) -> String {
        let mut words = Vec::new();
        self.words(phrase, &mut operands.into_iter(), unspaced, &mut words);
        let mut text = String::new();
        for (index, word) in words.iter().enumerate() {
            if let Some(before) = words[..index].last() {
                let touches = (before.joins_right
                    && (word.is_safe_to_touch() || before.is_safe_to_touch()))
                    || (word.joins_left && (before.is_safe_to_touch() || word.is_safe_to_touch()));
                if self.wide || !touches {
                    text.push(' ');
                }
            }
            text += word.text;
        }
        text
    }

    /// The text of a phrase with `a`, `b`, `c` for operands.
    pub fn write_letters(&self, phrase: &[Item], unspaced: Option<Op>) -> String {
        const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
        self.write(phrase, (0..LETTERS.len()).map(|at| &LETTERS[at..=at]).cycle(), unspaced)
    }

    fn words<'a>(
        &'a self,
        phrase: &[Item],
        operands: &mut dyn Iterator<Item = &'a str>,
        unspaced: Option<Op>,
        words: &mut Vec<Word<'a>>,
    ) {
        for item in phrase {
            match item {
                Item::Operand => words.extend(operands.next().map(Word::new)),
                Item::Group(inner) => {
                    words.push(Word::new(&self.open));
                    self.words(inner, operands, unspaced, words);
                    words.push(Word::new(&self.close));
                }
                &Item::Operator(op, ref inner) => {
                    let (mut holes, fixity) = (inner.iter(), self[op].fixity());
                    let pieces = &self[op].pieces[usize::from(self.takes_left(op))..];
                    for (index, piece) in pieces.iter().enumerate() {
                        let Piece::Part(part) = piece else {
                            self.words(
                                holes.next().map_or(&[], |hole| hole),
                                operands,
                                unspaced,
                                words,
                            );
                            continue;
                        };
                        let mut word = Word::new(part);
                        // `-2` is how people write it, and some lexers get only that wrong. A point
                        // would become part of a number.
                        let is_symbol =
                            !part.contains(|c: char| c.is_alphanumeric() || "._".contains(c));
                        if index == 0 && is_symbol && !matches!(pieces.get(1), Some(Piece::Part(_)))
                        {
                            word.joins_right |= fixity == Fixity::Prefix || unspaced == Some(op);
                            word.joins_left |= fixity == Fixity::Postfix || unspaced == Some(op);
                        }
                        words.push(word);
                    }
                }
            }
        }
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    pub fn sample() -> Notation {
        let dialect = yardstick::Dialect::new("sample")
            .right(["_ ? _ : _", "not _"])
            .left(["_ - _", "_ * _"]);
        Notation::new(
            &dialect.right(["- _", "_ ^ _"]).left(["_ !", "_ ( ... )"]).compile().unwrap(),
        )
        .unwrap()
    }

    pub fn op(notation: &Notation, pattern: &str) -> Op {
        notation.ops().find(|&op| notation[op].pattern() == pattern).unwrap()
    }

    pub fn phrase_of(notation: &Notation, patterns: &[&str]) -> Phrase {
        let steps: Vec<Step> =
            patterns.iter().map(|pattern| op(notation, pattern).into()).collect();
        build(notation, &steps).unwrap()
    }

    #[test]
    fn operators_never_run_together() {
        let notation = sample();
        let write = |patterns| notation.write_letters(&phrase_of(&notation, patterns), None);
        assert_eq!(write(&["_ - _", "- _", "- _"]), "a - - -b");
        assert_eq!(write(&["not _", "_ !", "_ !"]), "not a! !");
    }
}
