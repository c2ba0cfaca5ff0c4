//! The formats of `parse`. None recurses over a tree.

mod drawings;
mod json;
mod names;
mod words;

use std::borrow::Cow;

pub use names::Names;
pub use words::write_counted;
use yardstick::{Error, Table, Tree};
use yardstick_harness::MinimalPrinter;

use crate::batch::Answers;
use crate::text::printable;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    /// Every operator in parentheses: (1 + (2 * 3))
    #[default]
    Parens,
    /// Only the parentheses that are needed: 1 + 2 * 3
    Minimal,
    /// An S-expression: (+ 1 (* 2 3))
    Sexp,
    /// Nested objects with spans, on one line
    Json,
    /// Reverse Polish: 1 2 3 * +
    Rpn,
    /// A drawing with a line for each node
    Tree,
    /// A graph for Graphviz
    Dot,
}

/// A [`Format`], made ready for one table.
pub enum Printer {
    Parens,
    Minimal(Box<MinimalPrinter>),
    Sexp(words::Sexp),
    Json(json::Json),
    Rpn(words::Rpn),
    Tree(Names),
    Dot(Names),
}

impl Printer {
    pub fn new(format: Format, table: &Table) -> Printer {
        match format {
            Format::Parens => Printer::Parens,
            Format::Minimal => Printer::Minimal(Box::new(MinimalPrinter::new(table))),
            Format::Sexp => Printer::Sexp(words::Sexp::new(table)),
            Format::Json => Printer::Json(json::Json::new(table)),
            Format::Rpn => Printer::Rpn(words::Rpn::new(table)),
            Format::Tree => Printer::Tree(Names::new(table)),
            Format::Dot => Printer::Dot(Names::new(table)),
        }
    }

    #[inline]
    pub fn write(&mut self, tree: Tree, answers: &mut Answers) {
        match self {
            Printer::Parens => on_one_line(&mut answers.results, |out| tree.write_parens(out)),
            Printer::Minimal(minimal) => {
                on_one_line(&mut answers.results, |out| minimal.write(tree, out))
            }
            Printer::Sexp(sexp) => sexp.write(tree, answers),
            Printer::Json(json) => json.write(tree, answers),
            Printer::Rpn(rpn) => rpn.write(tree, answers),
            Printer::Tree(names) => drawings::write_outline(tree, names, answers),
            Printer::Dot(names) => drawings::write_dot(tree, names, answers),
        }
        answers.results.push('\n');
    }

    pub fn write_error(&self, error: &Error, out: &mut String) {
        match self {
            Printer::Json(_) => {
                json::write_error(out, error);
                return out.push('\n');
            }
            // As a comment, it leaves the graphs around it fit for Graphviz.
            Printer::Dot(_) => out.push_str("// "),
            _ => {}
        }
        write_refusal(out, error.kind().name(), error.span().start());
    }
}

/// Writes the line that stands for a refused expression.
pub fn write_refusal(out: &mut String, kind: &str, offset: usize) {
    out.extend(["error: ", kind, " at ", itoa::Buffer::new().format(offset), "\n"]);
}

/// Escapes the line breaks and other control characters in what `write` appends.
#[inline]
fn on_one_line(out: &mut String, write: impl FnOnce(&mut String)) {
    let start = out.len();
    write(out);
    if let Cow::Owned(escaped) = printable(&out[start..]) {
        out.replace_range(start.., &escaped);
    }
}
