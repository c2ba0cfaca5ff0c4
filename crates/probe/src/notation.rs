//! The operators under examination, and how expressions of them are written.

use yardstick::{Fixity, Operator, Piece, Table};

use crate::error::{Error, Result};
use crate::phrase::Item;

/// An index into the table's operators.
pub(crate) type Op = usize;

pub(crate) struct Notation {
    pub table: Table,
    open: String,
    close: String,
    /// Whether the program needs spaces between all tokens.
    pub wide: bool,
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
    pub fn new(table: &Table) -> Result<Self> {
        let groups = table.operators().iter().filter(|operator| operator.fixity() == Fixity::Group);
        let group = groups.min_by_key(|group| group.pattern() != "( _ )");
        let Some([Piece::Part(open), _, Piece::Part(close)]) = group.map(Operator::pieces) else {
            return Err(Error::Request(
                "the dialect has no group such as `( _ )` to show a grouping with".to_owned(),
            ));
        };
        Ok(Self { table: table.clone(), open: open.clone(), close: close.clone(), wide: false })
    }

    pub fn ops(&self) -> impl Iterator<Item = Op> {
        (0..self.table.operators().len()).filter(|&op| self[op].fixity() != Fixity::Group)
    }

    pub fn takes_left(&self, op: Op) -> bool {
        matches!(self[op].fixity(), Fixity::Infix | Fixity::Postfix)
    }

    pub fn takes_right(&self, op: Op) -> bool {
        matches!(self[op].fixity(), Fixity::Infix | Fixity::Prefix)
    }

    pub fn holes(&self, op: Op) -> usize {
        self[op].pieces().len() - self[op].parts().count()
    }

    pub fn inner_holes(&self, op: Op) -> usize {
        self.holes(op) - usize::from(self.takes_left(op)) - usize::from(self.takes_right(op))
    }

    /// Whether it is an infix operator with one part and no inner hole.
    pub fn is_plain_infix(&self, op: Op) -> bool {
        matches!(self[op].pieces(), [Piece::Hole, Piece::Part(_), Piece::Hole])
    }

    /// Whether it is spelt as "and" and "or" usually are.
    pub fn is_logical(&self, op: Op) -> bool {
        ["and", "or", "&&", "||"].contains(&&*self.spelling(op).to_lowercase())
    }

    /// Whether it is spelt as the operators are that take `true` and `false` in any language.
    pub fn takes_truths(&self, op: Op) -> bool {
        self.is_logical(op) || ["==", "!=", "~=", "not"].contains(&self.spelling(op))
    }

    /// Its first part, or nothing for juxtaposition.
    pub fn spelling(&self, op: Op) -> &str {
        self[op].parts().next().unwrap_or_default()
    }

    /// What a sentence calls it.
    pub fn name(&self, op: Op) -> String {
        match self[op].pieces() {
            [Piece::Hole, Piece::Hole] => "juxtaposition".to_owned(),
            [Piece::Hole, Piece::Part(part), Piece::Hole] => format!("`{part}`"),
            [Piece::Part(part), Piece::Hole] => format!("prefix `{part}`"),
            [Piece::Hole, Piece::Part(part)] => format!("postfix `{part}`"),
            _ => format!("`{}`", self[op].pattern()),
        }
    }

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

impl std::ops::Index<Op> for Notation {
    type Output = Operator;

    fn index(&self, op: Op) -> &Operator {
        &self.table.operators()[op]
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::phrase::{self, Phrase, Step};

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
        phrase::build(notation, &steps).unwrap()
    }

    #[test]
    fn operators_never_run_together() {
        let notation = sample();
        let write = |patterns| notation.write_letters(&phrase_of(&notation, patterns));
        assert_eq!(write(&["_ - _", "- _", "- _"]), "a - - -b");
        assert_eq!(write(&["not _", "_ !", "_ !"]), "not a! !");
    }
}
