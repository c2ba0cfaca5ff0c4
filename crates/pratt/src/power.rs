//! Binding powers: a level, and on each side of an operator a grip that orders it within the level.

use std::fmt;

use yardstick_syntax::engine::Op;

/// How strongly one side of an operator holds an operand.
///
/// It displays as ten times the rank, and one more on the stronger side: `+` may have 10 on its left
/// and 11 on its right, and `^` 31 and 30.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BindingPower(u32);

/// Below the rank, a power has bits for the family of operators that it can be compared with, and
/// one for the stronger side.
const RANK_SHIFT: u32 = 3;
const STRONGER: u32 = 0b001;
const LEFT_FAMILY: u32 = 0b000;
const RIGHT_FAMILY: u32 = 0b010;
/// An operator that chains or does not associate has sides that no other side is like.
const LONE_LEFT_SIDE: u32 = 0b100;
const LONE_RIGHT_SIDE: u32 = 0b110;

/// The bits below the rank on each side, for `left`, `right`, `none` and `chain`.
const LEFT_GRIPS: [u32; 4] = [LEFT_FAMILY, RIGHT_FAMILY + STRONGER, LONE_LEFT_SIDE, LONE_LEFT_SIDE];
const RIGHT_GRIPS: [u32; 4] =
    [LEFT_FAMILY + STRONGER, RIGHT_FAMILY, LONE_RIGHT_SIDE, LONE_RIGHT_SIDE];

impl BindingPower {
    /// The power at the start of the input or of an inner hole. Every operator exceeds it, and
    /// what ends an expression has it too.
    pub const NONE: BindingPower = BindingPower(0);

    #[inline(always)]
    pub(crate) fn left(op: Op) -> BindingPower {
        BindingPower((op.rank() << RANK_SHIFT) + LEFT_GRIPS[op.associativity() as usize])
    }

    #[inline(always)]
    pub(crate) fn right(op: Op) -> BindingPower {
        BindingPower((op.rank() << RANK_SHIFT) + RIGHT_GRIPS[op.associativity() as usize])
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
