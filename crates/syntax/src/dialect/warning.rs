//! What is doubtful in a dialect that compiles.

use std::fmt;

use super::DialectError;
use crate::token::Span;

/// A pattern that cannot mean what was written. See [`Table::warnings`](crate::Table::warnings).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DialectWarning(pub(crate) DialectError);

impl DialectWarning {
    /// The cause, in words and without the place.
    pub fn message(&self) -> &str {
        self.0.message()
    }

    /// The line of the file, counted from 1, if the dialect came from one.
    pub fn line(&self) -> Option<usize> {
        self.0.line()
    }

    /// The bytes of the file that hold the pattern.
    pub fn span(&self) -> Option<Span> {
        self.0.span()
    }
}

impl fmt::Display for DialectWarning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}
