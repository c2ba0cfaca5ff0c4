//! All that a parser needs to know about an operator, packed so that it travels in one register.

use std::fmt;

use super::{Fixity, OperatorId};
use crate::dialect::Associativity;

/// From the low bits up: flags (8), associativity (8), id (16), first inner hole (16), whether it is
/// left-associative (1), rank (15).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rule(u64);

const LEFT_HOLE: u64 = 1;
const RIGHT_HOLE: u64 = 2;
const INNER_HOLES: u64 = 4;
const LEAVES_NODE: u64 = 8;
const HAS_NO_PART: u64 = 16;
const NEEDS_CONTEXT: u64 = 32;
/// It stands right below the rank, so that twice the rank plus this bit is one shift.
const IS_LEFT: u64 = 1 << 48;
const RANK_SHIFT: u32 = 49;

impl Rule {
    /// The rule of a token that begins no pattern.
    pub(crate) const NONE: Rule = Rule(0);

    /// `first_hole` indexes the grammar's holes, and is 0 if there are none.
    pub(super) fn new(operator: &super::Operator, first_hole: u16) -> Rule {
        let outer = match operator.fixity() {
            Fixity::Infix => LEAVES_NODE | LEFT_HOLE | RIGHT_HOLE,
            Fixity::Prefix => LEAVES_NODE | RIGHT_HOLE,
            Fixity::Postfix => LEAVES_NODE | LEFT_HOLE,
            Fixity::Closed => LEAVES_NODE,
            Fixity::Group => 0,
        };
        let inner = if first_hole == 0 { 0 } else { INNER_HOLES };
        let parts = if operator.parts().next().is_none() { HAS_NO_PART } else { 0 };
        let associativity = operator.associativity().unwrap_or(Associativity::None) as u64;
        let left = if operator.associativity() == Some(Associativity::Left) { IS_LEFT } else { 0 };
        let rank = operator.level().map_or(0, |level| level as u64 + 1);
        let numbers =
            u64::from(operator.id().0) << 16 | u64::from(first_hole) << 32 | rank << RANK_SHIFT;
        Rule(outer | inner | parts | left | associativity << 8 | numbers)
    }

    #[inline(always)]
    pub(crate) fn id(self) -> OperatorId {
        OperatorId((self.0 >> 16) as u16)
    }

    #[inline(always)]
    pub(crate) fn first_hole(self) -> u16 {
        (self.0 >> 32) as u16
    }

    #[inline(always)]
    pub(crate) fn rank(self) -> u32 {
        (self.0 >> RANK_SHIFT) as u32
    }

    #[inline(always)]
    pub(crate) fn with_rank(self, rank: u32) -> Rule {
        Rule(self.0 & ((1 << RANK_SHIFT) - 1) | u64::from(rank) << RANK_SHIFT)
    }

    #[inline(always)]
    pub(crate) fn associativity(self) -> Associativity {
        match self.0 >> 8 & 3 {
            0 => Associativity::Left,
            1 => Associativity::Right,
            2 => Associativity::None,
            _ => Associativity::Chain,
        }
    }

    #[inline(always)]
    pub(crate) fn is_left(self) -> bool {
        self.0 & IS_LEFT != 0
    }

    #[inline(always)]
    pub(crate) fn fixity(self) -> Fixity {
        match (self.has_left_hole(), self.has_right_hole()) {
            (true, true) => Fixity::Infix,
            (false, true) => Fixity::Prefix,
            (true, false) => Fixity::Postfix,
            (false, false) if self.leaves_node() => Fixity::Closed,
            (false, false) => Fixity::Group,
        }
    }

    #[inline(always)]
    pub(crate) fn has_left_hole(self) -> bool {
        self.0 & LEFT_HOLE != 0
    }

    #[inline(always)]
    pub(crate) fn has_right_hole(self) -> bool {
        self.0 & RIGHT_HOLE != 0
    }

    #[inline(always)]
    pub(crate) fn has_inner_holes(self) -> bool {
        self.0 & INNER_HOLES != 0
    }

    #[inline(always)]
    pub(crate) fn leaves_node(self) -> bool {
        self.0 & LEAVES_NODE != 0
    }

    #[inline(always)]
    pub(crate) fn is_juxtaposition(self) -> bool {
        self.0 & HAS_NO_PART != 0
    }

    /// Whether a token's role also depends on the open hole, on its neighbours or on spaces.
    #[inline(always)]
    pub(crate) fn needs_context(self) -> bool {
        self.0 & NEEDS_CONTEXT != 0
    }

    #[inline(always)]
    pub(crate) fn with_context(self, is_needed: bool) -> Rule {
        Rule(self.0 & !NEEDS_CONTEXT | if is_needed { NEEDS_CONTEXT } else { 0 })
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} of rank {}", self.id(), self.rank())
    }
}
