//! The operators under examination: their shapes and names.

use yardstick::{Fixity, Operator, Piece, Table};

use crate::error::{Error, Result};
use crate::form::Form;

/// An index into the forms.
pub(crate) type Op = usize;

pub(crate) struct Notation {
    pub table: Table,
    forms: Vec<Form>,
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
            let message = "the dialect has no group such as `( _ )` to show a grouping with";
            return Err(Error::Request(message.to_owned()));
        };
        let (forms, [open, close]) = (Form::all(table), [open, close].map(String::clone));
        Ok(Self { table: table.clone(), forms, open, close, wide: false })
    }

    pub fn ops(&self) -> impl Iterator<Item = Op> {
        0..self.forms.len()
    }

    pub fn takes_left(&self, op: Op) -> bool {
        matches!(self[op].fixity(), Fixity::Infix | Fixity::Postfix)
    }

    pub fn takes_right(&self, op: Op) -> bool {
        matches!(self[op].fixity(), Fixity::Infix | Fixity::Prefix)
    }

    pub fn holes(&self, op: Op) -> usize {
        self[op].pieces.iter().filter(|&piece| *piece == Piece::Hole).count()
    }

    pub fn inner_holes(&self, op: Op) -> usize {
        self.holes(op) - usize::from(self.takes_left(op)) - usize::from(self.takes_right(op))
    }

    pub fn shape(&self, op: Op) -> (bool, usize, bool) {
        (self.takes_left(op), self.inner_holes(op), self.takes_right(op))
    }

    /// Whether it is an infix operator with one part and no inner hole.
    pub fn is_plain_infix(&self, op: Op) -> bool {
        self.shape(op) == (true, 0, true) && self[op].pieces.len() == 3
    }

    /// Whether it is spelt as one of `spellings`, which are in lower case with spaces between.
    pub fn is_one_of(&self, op: Op, spellings: &str) -> bool {
        spellings.split(' ').any(|one| one.eq_ignore_ascii_case(self.spelling(op)))
    }

    pub fn group(&self, text: &str, with_spaces: bool) -> String {
        [&self.open, text, &self.close].join(if with_spaces { " " } else { "" })
    }

    /// Its first part, or nothing for juxtaposition.
    pub fn spelling(&self, op: Op) -> &str {
        self[op].words().find(|&word| word != "_").unwrap_or_default()
    }

    /// What a sentence calls it.
    pub fn name(&self, op: Op) -> String {
        match &self[op].pieces[..] {
            [Piece::Hole, Piece::Hole] => "juxtaposition".to_owned(),
            [Piece::Hole, Piece::Part(part), Piece::Hole] => format!("`{part}`"),
            [Piece::Part(part), Piece::Hole] => format!("prefix `{part}`"),
            [Piece::Hole, Piece::Part(part)] => format!("postfix `{part}`"),
            _ => format!("`{}`", self[op].label()),
        }
    }
}

impl std::ops::Index<Op> for Notation {
    type Output = Form;

    fn index(&self, op: Op) -> &Form {
        &self.forms[op]
    }
}
