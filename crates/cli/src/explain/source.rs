//! Short, printable words for the pieces of the expression.

use yardstick::{Fixity, Span, Table};
use yardstick_print::names::Names;
use yardstick_print::text::{clipped, printable};
use yardstick_syntax::engine::{Op, Operand};

/// A longer piece of text is shown by its two ends.
const CHARACTERS: usize = 41;

pub struct Source<'a> {
    pub table: &'a Table,
    pub text: &'a str,
    pub names: Names,
}

impl<'a> Source<'a> {
    pub fn new(table: &'a Table, text: &'a str) -> Source<'a> {
        Source { table, text, names: Names::new(table) }
    }

    pub fn quote(&self, span: Span) -> String {
        let text = self.text[span.range()].trim_end();
        let shown = match text.char_indices().nth_back(CHARACTERS / 2 - 1) {
            Some((end, _)) if text.chars().nth(CHARACTERS).is_some() => {
                [clipped(text, CHARACTERS / 2), printable(&text[end..])].concat()
            }
            _ => printable(text).into_owned(),
        };
        shown.replace('\t', " ")
    }

    /// The token at `span`, for a sentence.
    pub fn place(&self, span: Span) -> String {
        match self.quote(span) {
            token if token.is_empty() => "the end".into(),
            token => format!("`{token}`"),
        }
    }

    /// An infix operator goes by its part, and any other by its pattern: `+`, `-_`, `_?_:_`.
    pub fn name(&self, op: Op) -> String {
        let name = clipped(&self.names.of(op.id()).text, CHARACTERS);
        match op.fixity() {
            Fixity::Prefix if !op.has_inner_holes() => format!("{name}_"),
            _ => name.into_owned(),
        }
    }

    /// What an operand begins with, and what that calls for.
    pub fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Atom(token) => self.quote(token.span),
            Operand::Opener(op) => {
                let kind = match op.fixity() {
                    Fixity::Group => "a group",
                    Fixity::Prefix => "a prefix operator",
                    _ => "a closed operator",
                };
                format!("{}, {kind}", self.name(op))
            }
        }
    }
}
