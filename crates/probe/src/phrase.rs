//! An expression's operators in the order of the text, and how they are written.

use yardstick::Fixity;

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
        Self { text, joins_left: matches!(text, ")" | "]"), joins_right: matches!(text, "(" | "[") }
    }

    /// Whether it can touch an operator without the two becoming another token, as `-` and `-` might.
    fn is_safe_to_touch(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphanumeric() || "()[]".contains(c))
    }
}

impl Notation {
    pub fn group(&self, operand: &str) -> String {
        self.write(&[Item::Group(vec![Item::Operand])], [operand], None)
    }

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
    pub fn write_letters(&self, phrase: &[Item]) -> String {
        const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
        self.write(phrase, (0..LETTERS.len()).map(|at| &LETTERS[at..=at]).cycle(), None)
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
                Item::Operator(op, inner) => {
                    for (index, part) in self[*op].parts().enumerate() {
                        let mut word = Word::new(part);
                        // `-2` is how people write it, and some lexers get only that wrong. A point
                        // would become part of a number.
                        if index == 0
                            && !part.contains(|c: char| c.is_alphanumeric() || c == '.' || c == '_')
                        {
                            word.joins_right |=
                                self[*op].fixity() == Fixity::Prefix || unspaced == Some(*op);
                            word.joins_left |=
                                self[*op].fixity() == Fixity::Postfix || unspaced == Some(*op);
                        }
                        words.push(word);
                        if let Some(hole) = inner.get(index) {
                            self.words(hole, operands, unspaced, words);
                        }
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
        notation.table.operator_id(pattern).unwrap().index()
    }

    pub fn phrase_of(notation: &Notation, patterns: &[&str]) -> Phrase {
        let steps: Vec<Step> =
            patterns.iter().map(|pattern| op(notation, pattern).into()).collect();
        build(notation, &steps).unwrap()
    }

    #[test]
    fn operators_never_run_together() {
        let notation = sample();
        let write = |patterns| notation.write_letters(&phrase_of(&notation, patterns));
        assert_eq!(write(&["_ - _", "- _", "- _"]), "a - - -b");
        assert_eq!(write(&["not _", "_ !", "_ !"]), "not a! !");
    }
}
