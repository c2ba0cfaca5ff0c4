//! What pass 1 remembers of the text to its left.

use yardstick_syntax::engine::Op;

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// The operator whose right operand it is. An inner hole has none.
    pub(super) op: Op,
    /// The rank of its prefix operator, or [`HOLE`].
    pub(super) rank: u32,
    /// The item of the operator's first part.
    pub(super) item: u32,
    /// How many openings lie outside it.
    pub(super) outer_openings: usize,
}

/// The rank of a frame that no operator ends: an inner hole, or the whole expression.
pub(super) const HOLE: u32 = 0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Opening {
    /// The item whose run it is.
    pub(super) item: u32,
    /// The rank of the operator before it, or [`HOLE`] at the start of a frame.
    pub(super) rank: u32,
    /// How many right-associative operators of this rank are unfinished, if it follows one. Else 0.
    pub(super) rights: u32,
}
