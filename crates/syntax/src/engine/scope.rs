//! What a parse knows of the hole that it is in.

/// The innermost open hole. A parse for format 1 keeps only the state, and that of what follows it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Scope {
    pub(super) state: u32,
    /// The clause that fills it, if `seen` says that one does.
    pub(super) clause: u8,
    /// The classes that may come in it, and those that have.
    pub(super) reads: u64,
    pub(super) seen: u64,
    /// The contested parts that end it.
    pub(super) stops: u64,
}

/// What the next operand is, where the table knows more than its first token says.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Due {
    Anything,
    AnythingOrNothing,
    Nothing,
    /// Nothing, as the left operand of the next token.
    NothingOnLeft,
    /// The clause that begins in this state.
    Clause(u32),
    Skipped,
}
