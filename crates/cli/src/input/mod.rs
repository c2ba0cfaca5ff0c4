//! Files as people save them. All that the commands read comes through here.

mod decoder;
mod dialect;
mod lines;

pub use dialect::{load_table, unknown_dialect};
pub use lines::{Block, LineReader};

/// One expression, and where it came from.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    /// None for an argument.
    pub place: Option<Place<'a>>,
}

/// A line of a file.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// The file's name, fit to print.
    pub file: &'a str,
    /// Counted from 1.
    pub line: u64,
}

impl<'a> Line<'a> {
    /// An expression that is from no file.
    pub fn argument(text: &'a str) -> Line<'a> {
        Line { text, place: None }
    }
}
