//! All that a parser needs to know about an operator, packed so that it travels in one register.

use std::fmt;

use super::hole::class;
use super::operator::{Fixity, Operator, OperatorId};
use crate::dialect::Associativity;

/// From the low bits up: class (6), flags (8), associativity (2), id (16), state (14), flags (3),
/// rank (15). A shift by the whole word thus makes the class's bit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Rule(u64);

const CLASS_MASK: u64 = 63;
const LEFT_HOLE: u64 = 1 << 6;
const RIGHT_HOLE: u64 = 1 << 7;
const INNER_HOLES: u64 = 1 << 8;
const LEAVES_NODE: u64 = 1 << 9;
const HAS_NO_PART: u64 = 1 << 10;
const NEEDS_CONTEXT: u64 = 1 << 11;
const IS_CLAUSE: u64 = 1 << 12;
const RIGHT_MAY_BE_EMPTY: u64 = 1 << 13;
const ASSOCIATIVITY_SHIFT: u32 = 14;
const STATE_SHIFT: u32 = 32;
const STATE_MASK: u64 = (1 << 14) - 1;
const IS_UNSETTLED: u64 = 1 << 46;
const HAS_SEQUEL: u64 = 1 << 47;
/// It stands right below the rank, so that twice the rank plus this bit is one shift.
const IS_LEFT: u64 = 1 << 48;
const RANK_SHIFT: u32 = 49;

fn flag(is_set: bool, bit: u64) -> u64 {
    if is_set { bit } else { 0 }
}

impl Rule {
    /// The rule of a token that begins no pattern.
    pub(crate) const NONE: Rule = Rule(0);

    /// The rule of `operator` once it has been read up to its right hole or its end.
    pub(super) fn new(operator: &Operator, id: OperatorId, rank: u32) -> Rule {
        let (left, right) = (operator.first_hole(), operator.right_hole());
        let has_first_part = operator.pieces.iter().take(2).any(|piece| !piece.is_hole());
        let flags = flag(left.is_some(), LEFT_HOLE)
            | flag(right.is_some(), RIGHT_HOLE)
            | flag(right.is_some_and(|hole| hole.may_be_empty()), RIGHT_MAY_BE_EMPTY)
            | flag(operator.fixity != Fixity::Group, LEAVES_NODE)
            | flag(!has_first_part, HAS_NO_PART)
            | flag(operator.fixity == Fixity::Clause, IS_CLAUSE)
            | flag(operator.associativity() == Some(Associativity::Left), IS_LEFT);
        let associativity = operator.associativity().unwrap_or(Associativity::None) as u64;
        let class = Some(operator.member.classes).filter(|&it| it != 0).unwrap_or(class::ANY);
        Rule(flags | associativity << ASSOCIATIVITY_SHIFT | u64::from(id.0) << 16)
            .with_class(class)
            .with_rank(rank)
    }

    /// The same operator, with more to read between its parts.
    #[inline(always)]
    pub(super) fn with_inner_holes(self) -> Rule {
        Rule(self.0 | INNER_HOLES)
    }

    /// The same operator, standing for all that it may yet turn out to be.
    #[inline(always)]
    pub(crate) fn unsettled(self) -> Rule {
        Rule(self.0 & !HAS_SEQUEL | IS_UNSETTLED | INNER_HOLES).with_class(class::ANY)
    }

    pub(super) fn with_sequel(self, state: u32) -> Rule {
        Rule(self.0 | HAS_SEQUEL).with_state(state)
    }

    #[inline(always)]
    pub(crate) fn id(self) -> OperatorId {
        OperatorId((self.0 >> 16) as u16)
    }

    /// The state in which its inner holes begin or, once they are read, its sequel. A group that has
    /// been read has neither, and says here which of the table's `holding` lists it meets.
    #[inline(always)]
    pub(crate) fn state(self) -> u32 {
        (self.0 >> STATE_SHIFT & STATE_MASK) as u32
    }

    #[inline(always)]
    pub(crate) fn with_state(self, state: u32) -> Rule {
        Rule(self.0 & !(STATE_MASK << STATE_SHIFT) | u64::from(state) << STATE_SHIFT)
    }

    /// Its class, as a set of one.
    #[inline(always)]
    pub(crate) fn class(self) -> u64 {
        1 << (self.0 & CLASS_MASK)
    }

    #[inline(always)]
    fn with_class(self, class: u64) -> Rule {
        Rule(self.0 & !CLASS_MASK | u64::from(class.trailing_zeros()))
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
        match self.0 >> ASSOCIATIVITY_SHIFT & 3 {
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

    /// Whether its token is the first of an operand, as with `_ _` and `_ <string>`.
    #[inline(always)]
    pub(crate) fn has_no_first_part(self) -> bool {
        self.0 & HAS_NO_PART != 0
    }

    #[inline(always)]
    pub(crate) fn is_clause(self) -> bool {
        self.0 & IS_CLAUSE != 0
    }

    #[inline(always)]
    pub(crate) fn is_unsettled(self) -> bool {
        self.0 & IS_UNSETTLED != 0
    }

    /// Whether a longer pattern can go on after its right operand.
    #[inline(always)]
    pub(crate) fn has_sequel(self) -> bool {
        self.0 & HAS_SEQUEL != 0
    }

    #[inline(always)]
    pub(crate) fn right_may_be_empty(self) -> bool {
        self.0 & RIGHT_MAY_BE_EMPTY != 0
    }

    /// Whether a token's role also depends on the open hole, on its neighbours or on spaces.
    #[inline(always)]
    pub(crate) fn needs_context(self) -> bool {
        self.0 & NEEDS_CONTEXT != 0
    }

    /// No operator, though its token may still mean one in context.
    #[inline(always)]
    pub(crate) fn only_context(self) -> Rule {
        Rule(self.0 & NEEDS_CONTEXT)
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
