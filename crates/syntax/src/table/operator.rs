//! One operator of a table.

use super::hole::{Admitted, Hole};
use crate::dialect::Associativity;

/// Names an operator within its [`Table`](crate::Table), which it indexes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct OperatorId(pub(crate) u16);

impl OperatorId {
    /// Its position in [`Table::operators`](crate::Table::operators).
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// Which outer holes a pattern has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fixity {
    /// Both: `_ + _`, `_ ? _ : _`, `_ _`.
    Infix,
    /// The right one: `- _`, `if _ then _ else _`.
    Prefix,
    /// The left one: `_ !`, `_ ( ... )`.
    Postfix,
    /// Neither: `[ ... ]`.
    Closed,
    /// Neither, and it leaves no node unless its hole keeps it: `( _ )`.
    Group,
    /// Neither, and it stands only in holes that admit it: `when _ then _`, `<name> = _`.
    Clause,
}

/// A hole or a part of a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Piece {
    /// `_`, `<x>` or `<x>?`, a hole for one operand.
    Hole,
    /// `...`, `<x>*`, `<x>,+` or the like, a hole for a list.
    List,
    /// What stands between holes and makes one token, such as `+` or `not in`.
    Part(String),
}

/// An operator, group or clause of a [`Table`](crate::Table).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operator {
    pub(super) id: OperatorId,
    pub(super) pattern: String,
    pub(super) pieces: Vec<Piece>,
    pub(super) fixity: Fixity,
    pub(super) binding: Option<(usize, Associativity)>,
    pub(super) holes: Vec<Hole>,
    pub(super) clause: Option<String>,
    /// Its class or its clause.
    pub(super) member: Admitted,
}

impl Operator {
    /// Its name within the table.
    pub fn id(&self) -> OperatorId {
        self.id
    }

    /// Its pattern, with single spaces: `_ + _`.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// Its holes and parts, in order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Its parts, in order. `_ _` has none.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Part(part) => Some(part.as_str()),
            _ => None,
        })
    }

    /// Which outer holes it has.
    pub fn fixity(&self) -> Fixity {
        self.fixity
    }

    /// Its level, counted from 0 for the loosest. Groups and closed operators have none.
    pub fn level(&self) -> Option<usize> {
        self.binding.map(|(level, _)| level)
    }

    /// Its associativity. Groups and closed operators have none.
    pub fn associativity(&self) -> Option<Associativity> {
        self.binding.map(|(_, associativity)| associativity)
    }

    /// Its holes, one for each [`Piece::Hole`] and [`Piece::List`].
    pub fn holes(&self) -> &[Hole] {
        &self.holes
    }

    /// The name of the clause that it is a pattern of.
    pub fn clause(&self) -> Option<&str> {
        self.clause.as_deref()
    }

    /// The hole at this index of its pieces.
    pub(crate) fn hole_at(&self, piece: usize) -> &Hole {
        &self.holes[self.pieces[..piece].iter().filter(|piece| piece.is_hole()).count()]
    }

    /// The hole that it begins with, outer or not.
    pub(super) fn first_hole(&self) -> Option<&Hole> {
        self.holes.first().filter(|_| self.pieces[0].is_hole())
    }

    /// The outer hole that it ends with.
    pub(super) fn right_hole(&self) -> Option<&Hole> {
        let ends_with_hole = self.pieces.last().is_some_and(Piece::is_hole);
        self.holes.last().filter(|hole| ends_with_hole && hole.is_outer)
    }
}

impl Piece {
    pub(super) fn is_hole(&self) -> bool {
        !matches!(self, Piece::Part(_))
    }
}

impl Hole {
    /// Whether `operator`, which may be a group or a clause, may stand in it without parentheses.
    pub fn admits(&self, operator: &Operator) -> bool {
        self.admitted.meets(operator.member)
    }

    /// Whether a group stays in the tree if `operator` is at the top of its content. See also
    /// [`needs_holding`](Hole::needs_holding).
    pub fn keeps(&self, operator: &Operator) -> bool {
        self.kept & operator.member.classes != 0
    }

    /// Whether `operator` needs two groups around it, where it has any.
    pub fn needs_two_groups(&self, operator: &Operator) -> bool {
        self.twice & operator.member.classes != 0
    }

    /// Whether `operator` is one of those that a group must hold in order to stay.
    pub fn holding(&self, operator: &Operator) -> bool {
        self.holding & operator.member.classes != 0
    }
}
