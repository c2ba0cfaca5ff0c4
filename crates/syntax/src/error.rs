//! Why an expression was refused.

use std::fmt;
use std::sync::Arc;

use crate::token::{MAX_TEXT_BYTES, Span};

/// The cause of an [`Error`].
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
    /// The text is longer than [`MAX_TEXT_BYTES`].
    TooLong,
    /// The table has this, but not in this hole, or only in parentheses.
    Misplaced,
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
        }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The first fault in an expression, from left to right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Span,
    pub(crate) related: Option<Span>,
    pub(crate) awaited: Option<Arc<str>>,
}

impl Error {
    /// An error of `kind` at `span`.
    pub fn new(kind: ErrorKind, span: impl Into<Span>) -> Error {
        Error { kind, span: span.into(), related: None, awaited: None }
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The token at fault. It is empty at the end of the input.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The other token involved: the operator that is still open, the rival of an ambiguous one, or
    /// the operator that refuses a misplaced operand.
    pub fn related(&self) -> Option<Span> {
        self.related
    }

    /// The part that the open operator was waiting for, such as `)` or `else`.
    pub fn awaited(&self) -> Option<&str> {
        self.awaited.as_deref()
    }

    /// What went wrong, in words and without the place.
    pub fn message(&self) -> String {
        match (self.kind, self.awaited()) {
            (ErrorKind::BadCharacter, _) => "no token starts with this character".into(),
            (ErrorKind::UnclosedString, _) => "this string has no closing quote".into(),
            (ErrorKind::UnclosedComment, _) => "this comment does not end".into(),
            (ErrorKind::ExpectedOperand, _) => "expected an operand".into(),
            (ErrorKind::ExpectedOperator, None) => "expected an operator".into(),
            (ErrorKind::ExpectedOperator, Some(part)) => {
                format!("expected an operator or `{part}`")
            }
            (ErrorKind::Unclosed, None) => "the input ends too early".into(),
            (ErrorKind::Unclosed, Some(part)) => format!("expected `{part}` before the end"),
            (ErrorKind::Ambiguous, _) => "two operators of one level need parentheses".into(),
            (ErrorKind::TooDeep, _) => "the nesting is deeper than the limit".into(),
            (ErrorKind::Misplaced, _) => "this cannot stand here, or needs parentheses".into(),
            (ErrorKind::TooLong, _) => {
                format!("the expression is longer than {} MiB", MAX_TEXT_BYTES >> 20)
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} at byte {}", self.message(), self.span.start())
    }
}

impl std::error::Error for Error {}
