//! Why an expression was refused.

mod expected;
mod kind;
mod site;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use expected::Expected;
pub use kind::ErrorKind;
pub(crate) use site::{Excerpt, Expectation, Expects, Hole, Site, Wanted};

use crate::token::{MAX_TEXT_BYTES, Span};

/// The first fault in an expression, from left to right.
#[derive(Clone)]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Span,
    pub(crate) related: Option<Span>,
    pub(crate) site: Option<(Arc<dyn Expects>, Site)>,
}

impl Error {
    /// An error of `kind` at `span`.
    pub fn new(kind: ErrorKind, span: impl Into<Span>) -> Error {
        Error { kind, span: span.into(), related: None, site: None }
    }

    /// The same error, with another token involved.
    pub fn with_related(self, span: Span) -> Error {
        Error { related: Some(span), ..self }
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
        match (&self.site, self.related) {
            (Some((table, Site { wanted: Wanted::InState(state), .. })), Some(_)) => {
                table.awaited(*state)
            }
            _ => None,
        }
    }

    /// What could have stood there. It is empty if the fault is one of precedence or of a limit.
    ///
    /// If the text has [`begun`](Error::begun) a part of several words, these are the parts that it
    /// could have become. Operands and operators are otherwise not listed one by one: a parser's
    /// `complete` does that.
    pub fn expected(&self) -> Vec<Expected> {
        self.expectation().expected
    }

    /// The words at the error that begin longer parts, such as the `is` of `a is nul`.
    pub fn begun(&self) -> Option<&str> {
        self.excerpt().get(..self.expectation().begun).filter(|begun| !begun.is_empty())
    }

    /// The token at fault, or the word after what was [`begun`](Error::begun). It is empty at the end
    /// of the input, and only the start of a long one.
    pub fn found(&self) -> &str {
        let (rest, length) = match self.begun() {
            None => (self.excerpt(), self.span.range().len()),
            Some(begun) => {
                let rest = self.excerpt()[begun.len()..].trim_start();
                let word = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
                (rest, (rest.len() - word.len()).max(rest.chars().next().map_or(0, char::len_utf8)))
            }
        };
        rest.get(..length).unwrap_or(rest)
    }

    /// What went wrong, in words and without the place. It may quote the text.
    pub fn message(&self) -> String {
        let expected = self.expected();
        let has_choices = !expected.is_empty();
        match self.kind {
            ErrorKind::BadCharacter => "no token starts with this character".into(),
            ErrorKind::UnclosedString => "this string has no closing quote".into(),
            ErrorKind::UnclosedComment => "this comment does not end".into(),
            _ if has_choices => self.expected_and_found(&expected),
            ErrorKind::ExpectedOperand => "expected an operand".into(),
            ErrorKind::ExpectedOperator => "expected an operator".into(),
            ErrorKind::Unclosed => "the input ends too early".into(),
            ErrorKind::Ambiguous => "two operators of one level need parentheses".into(),
            ErrorKind::Misplaced => "this cannot stand here, or needs parentheses".into(),
            ErrorKind::TooDeep => "the nesting is deeper than the limit".into(),
            ErrorKind::TooTall => "the tree is taller than the limit".into(),
            ErrorKind::TooLong => {
                format!("the expression is longer than {} MiB", MAX_TEXT_BYTES >> 20)
            }
        }
    }

    fn expected_and_found(&self, expected: &[Expected]) -> String {
        /// A longer list would bury the rest of the message.
        const MOST: usize = 8;
        let ends_early = self.kind == ErrorKind::Unclosed;
        let is_said = |it: &&Expected| {
            **it != Expected::End
                && !(ends_early && **it == Expected::AnyOperator && expected.len() > 1)
        };
        let mut words: Vec<_> = expected.iter().filter(is_said).map(Expected::to_string).collect();
        if words.len() > MOST {
            let more = words.drain(MOST - 1..).len();
            words.push(format!("{more} others"));
        }
        let last = words.pop().unwrap_or_default();
        let choices =
            if words.is_empty() { last } else { format!("{} or {last}", words.join(", ")) };
        let printable = |text: &str| text.replace(char::is_control, " ");
        let found = printable(self.found());
        match (self.begun().map(printable), found.as_str()) {
            (Some(begun), "") => format!("expected {choices}, found only `{begun}`"),
            (Some(begun), _) => format!("expected {choices}, found `{begun}` and then `{found}`"),
            (None, "") if ends_early => {
                format!("expected {choices} before the end")
            }
            (None, "") => format!("expected {choices}"),
            (None, _) => format!("expected {choices}, found `{found}`"),
        }
    }

    fn expectation(&self) -> Expectation {
        match &self.site {
            Some((table, site)) => table.clone().expectation(site, self.span.range().len()),
            None => Expectation { expected: Vec::new(), begun: 0 },
        }
    }

    fn excerpt(&self) -> &str {
        self.site.as_ref().map_or("", |(_, site)| site.excerpt.text())
    }

    /// All that tells errors apart. The rest follows from this, the table and the text.
    fn identity(&self) -> (ErrorKind, Span, Option<Span>, Option<&str>) {
        (self.kind, self.span, self.related, self.awaited())
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Error) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Error {}

impl Hash for Error {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (f.debug_struct("Error"))
            .field("kind", &self.kind)
            .field("span", &self.span)
            .field("related", &self.related)
            .field("awaited", &self.awaited())
            .finish()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} at byte {}", self.message(), self.span.start())
    }
}

impl std::error::Error for Error {}
