//! Binding powers: a level, and on each side of an operator a grip that orders it within the level.

use std::fmt;

use yardstick_syntax::Associativity::{Left, Right};
use yardstick_syntax::engine::Op;

/// How strongly one side of an operator holds an operand.
///
/// It displays as ten times the rank, and one more on the stronger side: `+` may have 10 on its left
/// and 11 on its right, and `^` 31 and 30.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BindingPower(u32);

/// Below the rank, a power has bits for the family of operators that it can be compared with, and
/// one for the stronger side.
const RANK_SHIFT: u32 = 4;
const STRONGER: u32 = 0b0001;
const LEFT_FAMILY: u32 = 0b0010;
const RIGHT_FAMILY: u32 = 0b0100;
/// An operator that chains or does not associate has sides that no other side is like.
const LONE_LEFT_SIDE: u32 = 0b0110;
const LONE_RIGHT_SIDE: u32 = 0b1000;

impl BindingPower {
    /// The power at the start of the input or of an inner hole. Every operator exceeds it.
    pub const NONE: BindingPower = BindingPower(0);

    #[inline(always)]
    pub(crate) fn left(op: Op) -> BindingPower {
        let grip = match op.associativity() {
            Left => LEFT_FAMILY,
            Right => RIGHT_FAMILY + STRONGER,
            _ => LONE_LEFT_SIDE,
        };
        BindingPower((op.rank() << RANK_SHIFT) + grip)
    }

    #[inline(always)]
    pub(crate) fn right(op: Op) -> BindingPower {
        let grip = match op.associativity() {
            Left => LEFT_FAMILY + STRONGER,
            Right => RIGHT_FAMILY,
            _ => LONE_RIGHT_SIDE,
        };
        BindingPower((op.rank() << RANK_SHIFT) + grip)
    }

    /// Whether the two have one rank and different families, so that neither takes the operand.
    #[inline(always)]
    pub fn ties_with(self, other: BindingPower) -> bool {
        (STRONGER + 1..1 << RANK_SHIFT).contains(&(self.0 ^ other.0))
    }

    /// Whether this one takes the operand, given that the two do not tie.
    #[inline(always)]
    pub fn exceeds(self, other: BindingPower) -> bool {
        self.0 > other.0
    }
}

impl fmt::Display for BindingPower {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (10 * (self.0 >> RANK_SHIFT) + (self.0 & STRONGER)).fmt(f)
    }
}
