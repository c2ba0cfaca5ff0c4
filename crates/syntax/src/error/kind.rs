//! The causes of errors.

use std::fmt;

/// The cause of an [`Error`](crate::Error).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No token starts here.
    BadCharacter,
    /// A string starts here and does not end.
    UnclosedString,
    /// A comment starts here and does not end.
    UnclosedComment,
    /// An operand is due, and this is not the start of one.
    ExpectedOperand,
    /// An operand has ended, and this cannot follow it.
    ExpectedOperator,
    /// The input ends inside a group or another inner hole.
    Unclosed,
    /// This operator and an earlier one of its level both claim an operand.
    Ambiguous,
    /// This token would leave more operators unfinished than the limit allows.
    TooDeep,
    /// The text is longer than [`MAX_TEXT_BYTES`](crate::MAX_TEXT_BYTES).
    TooLong,
    /// The table has this, but not in this hole, or only in parentheses.
    Misplaced,
    /// This operator would make the tree taller than the caller allows.
    TooTall,
}

impl ErrorKind {
    /// The name that the command line prints, such as `expected-operand`.
    pub fn name(self) -> &'static str {
        match self {
            ErrorKind::BadCharacter => "bad-character",
            ErrorKind::UnclosedString => "unclosed-string",
            ErrorKind::UnclosedComment => "unclosed-comment",
            ErrorKind::ExpectedOperand => "expected-operand",
            ErrorKind::ExpectedOperator => "expected-operator",
            ErrorKind::Unclosed => "unclosed",
            ErrorKind::Ambiguous => "ambiguous",
            ErrorKind::TooDeep => "too-deep",
            ErrorKind::TooLong => "too-long",
            ErrorKind::Misplaced => "misplaced",
            ErrorKind::TooTall => "too-tall",
        }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
