//! How a node is asked to be written, and how it is.

use yardstick_syntax::OperatorId;

/// How one node is to be written, beyond what the tree demands.
#[derive(Clone, Copy, Default)]
pub struct Wish {
    /// In a group, needed or not.
    pub is_grouped: bool,
    /// With spaces around all its parts.
    pub is_roomy: bool,
    /// Where spacing counts and leaves a choice: `a+b` and `- a`, for the usual `a + b` and `-a`.
    pub is_contrary: bool,
    /// Which of the table's groups it prefers.
    pub group: u8,
}

/// How one node is written.
#[derive(Clone, Copy, Default)]
pub(super) struct Form {
    pub(super) group: Option<OperatorId>,
    /// Without spaces, in a dialect that goes by spacing.
    pub(super) is_tight: bool,
}
