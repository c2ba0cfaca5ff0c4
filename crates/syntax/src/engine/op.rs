//! An operator as it stands in the input.

use crate::dialect::Associativity;
use crate::table::{Fixity, OperatorId, Rule};
use crate::token::Span;

/// One use of an operator or a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Op {
    pub(super) rule: Rule,
    pub(super) span: Span,
}

impl Op {
    /// No operator at all, of rank 0: something to keep at the bottom of a stack.
    pub const NONE: Op = Op { rule: Rule::NONE, span: Span::between(0, 0) };

    /// Whether it stands for no operator at all.
    #[inline(always)]
    pub fn is_none(self) -> bool {
        self.rule == Rule::NONE
    }

    /// Which operator it is.
    #[inline(always)]
    pub fn id(self) -> OperatorId {
        self.rule.id()
    }

    /// Its first part. For `_ _` that is the first token of the right operand.
    #[inline(always)]
    pub fn span(self) -> Span {
        self.span
    }

    /// How tightly it binds: its level counted from 1, raised if the dialect goes by spacing and it
    /// is written without spaces. Groups and closed operators have rank 0. If the table has
    /// clauses that begin with a hole, those have rank 1 and the levels count from 2.
    #[inline(always)]
    pub fn rank(self) -> u32 {
        self.rule.rank()
    }

    /// The same operator with its rank wiped out, for code that must do without.
    #[inline(always)]
    pub fn unranked(self) -> Op {
        Op { rule: self.rule.with_rank(0), ..self }
    }

    /// How it meets operators of its own rank.
    #[inline(always)]
    pub fn associativity(self) -> Associativity {
        self.rule.associativity()
    }

    /// Whether it is left-associative.
    #[inline(always)]
    pub fn is_left(self) -> bool {
        self.rule.is_left()
    }

    /// Which outer holes it has.
    #[inline(always)]
    pub fn fixity(self) -> Fixity {
        self.rule.fixity()
    }

    /// Whether its pattern ends with a hole.
    #[inline(always)]
    pub fn has_right_hole(self) -> bool {
        self.rule.has_right_hole()
    }

    /// Whether its pattern has holes between its parts.
    #[inline(always)]
    pub fn has_inner_holes(self) -> bool {
        self.rule.has_inner_holes()
    }
}
