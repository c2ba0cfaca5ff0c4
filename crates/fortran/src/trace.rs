//! The steps that the algorithm reports.

use yardstick_syntax::Span;
use yardstick_syntax::engine::Op;

use crate::item::Item;

/// One thing that the algorithm does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Pass 1 has made this item. All items come first, in order.
    Expanded(Item),
    /// Pass 2 has read the run of an item.
    Read {
        /// The item.
        item: Item,
        /// How many parentheses are now open.
        depth: u64,
    },
    /// Pass 2 has all the operands of an operator or a group.
    Finish {
        /// The operator or group.
        op: Op,
        /// The text that it covers.
        span: Span,
    },
    /// Pass 2 joins an operator to the chain at its depth.
    Link(Op),
}
