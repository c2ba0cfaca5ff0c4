//! A case that went wrong.

use std::fmt;

use yardstick::{DEFAULT_MAX_DEPTH, Table};

use crate::escape::escape;

/// What was wrong with a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A parser's tree or error is not the one that the grammar gives.
    WrongAnswer,
    /// A parser panicked.
    Panic,
    /// All gave one tree, and it breaks this invariant.
    Invariant(&'static str),
    /// All gave one answer, but not the tree that the text was printed from or the answer on file.
    Unexpected,
    /// `parse` is right, but another function of the library breaks this promise.
    Promise(&'static str),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Fault::WrongAnswer => f.write_str("a parser gives a wrong answer"),
            Fault::Panic => f.write_str("a parser panics"),
            Fault::Invariant(invariant) => write!(f, "the tree is unsound: {invariant}"),
            Fault::Unexpected => f.write_str("all agree, but not on the expected answer"),
            Fault::Promise(promise) => f.write_str(promise),
        }
    }
}

/// What one parser made of an expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The parser's name.
    pub parser: &'static str,
    /// The tree in parentheses, `error: KIND at OFFSET` or `panic: MESSAGE`.
    pub text: String,
}

/// A case that went wrong, with its expression and its table as small as they could be made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// The number of the case as it was found.
    pub index: u64,
    /// What was wrong.
    pub fault: Fault,
    /// The expression.
    pub expression: String,
    /// The table.
    pub table: Table,
    /// The nesting limit.
    pub max_depth: usize,
    /// The right answer, in the form of [`Answer::text`].
    pub expected: String,
    /// The answer of each parser that covers the table.
    pub answers: Vec<Answer>,
}

/// For people: the expression, each parser's answer and the dialect. Control characters are escaped.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        /// The saved file has the rest of a longer text.
        const LONGEST_BYTES: usize = 400;

        writeln!(f, "Case {}: {}.\n", self.index, self.fault)?;
        let mut row = |name: &str, text: &str, mark: &str| {
            let (shown, rest) = text.split_at(text.floor_char_boundary(LONGEST_BYTES));
            let ellipsis = if rest.is_empty() { "" } else { "…" };
            writeln!(f, "  {name:18} {}{ellipsis}{mark}", escape(shown))
        };
        row("expression", &self.expression, "")?;
        if self.max_depth != DEFAULT_MAX_DEPTH {
            row("nesting limit", &self.max_depth.to_string(), "")?;
        }
        row("expected", &self.expected, "")?;
        for Answer { parser, text } in &self.answers {
            row(parser, text, if *text == self.expected { "" } else { "   <- differs" })?;
        }
        let dialect = self.table.dialect().to_toml();
        let mut lines = dialect.lines().filter(|line| !line.is_empty()).enumerate();
        lines.try_for_each(|(index, line)| row(if index == 0 { "dialect" } else { "" }, line, ""))
    }
}

/// A case that went wrong, as it was found.
#[derive(Clone, Debug)]
pub(crate) struct Suspect {
    pub(crate) index: u64,
    pub(crate) fault: Fault,
    pub(crate) text: String,
    pub(crate) table: Table,
    pub(crate) max_depth: usize,
    /// The right answer, if it is known from elsewhere than the referee.
    pub(crate) expected: Option<String>,
}
