//! Why a dialect was refused.

use std::fmt;

use super::Associativity;
use crate::token::Span;

/// The entry of a dialect that is at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    #[cfg(feature = "toml")]
    File,
    Group(usize),
    Closed(usize),
    Level(usize),
    Pattern {
        level: usize,
        associativity: Associativity,
        index: usize,
    },
    /// A key at the top, and perhaps one entry of its list.
    Key(&'static str, Option<usize>),
    /// Under `clauses`, `sets` or `spellings`: a name, by its place in their order, and perhaps an entry.
    Named(&'static str, usize, Option<usize>),
    /// A key of the `[tokens]` section, and perhaps one entry of its list.
    Tokens(&'static str, Option<usize>),
}

/// A fault in a dialect, with its line if the dialect came from a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DialectError {
    pub(crate) message: String,
    pub(crate) place: Place,
    pub(crate) source: Option<(usize, Span)>,
}

impl DialectError {
    pub(crate) fn new(place: Place, message: impl Into<String>) -> DialectError {
        DialectError { message: message.into(), place, source: None }
    }

    /// The cause, in words and without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line of the file, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.source.map(|(line, _)| line)
    }

    /// The bytes of the file that are at fault.
    pub fn span(&self) -> Option<Span> {
        self.source.map(|(_, span)| span)
    }
}

impl fmt::Display for DialectError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.line(), self.place) {
            (Some(line), _) => write!(f, "line {line}: ")?,
            (None, Place::Level(level) | Place::Pattern { level, .. }) => {
                write!(f, "level {}: ", level + 1)?;
            }
            (None, Place::Tokens(key, _)) => write!(f, "tokens.{key}: ")?,
            (None, Place::Key("hole", Some(rule))) => write!(f, "hole rule {}: ", rule + 1)?,
            (None, Place::Key(key, _) | Place::Named(key, ..)) => write!(f, "{key}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for DialectError {}
