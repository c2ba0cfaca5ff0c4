//! The operators under examination: their shapes and names.

use yardstick::{Fixity, Operator, Piece, Table};

use crate::error::{Error, Result};

/// An index into the table's operators.
pub(crate) type Op = usize;

pub(crate) struct Notation {
    pub table: Table,
    pub open: String,
    pub close: String,
    /// Whether the program needs spaces between all tokens.
    pub wide: bool,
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
}

impl std::ops::Index<Op> for Notation {
    type Output = Operator;

    fn index(&self, op: Op) -> &Operator {
        &self.table.operators()[op]
    }
}
