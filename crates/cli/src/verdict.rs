//! The exit status.

/// How a command that could do its work ended. One that could not returns an error, for status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Status 0.
    Good,
    /// Status 1: an expression was refused, or parsers disagree.
    Bad,
}
