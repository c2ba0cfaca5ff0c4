//! One printer for all formats.

use std::fmt;

use yardstick_syntax::{Error, Recovered, Table, Tree};

use crate::descent::Descent;
use crate::format::Format;
use crate::minimal::MinimalPrinter;
use crate::names::Names;
use crate::sink::Sink;
use crate::text::{as_source, on_one_line};
use crate::{drawings, json, words};

/// A [`Format`], made ready for a table. Keep it for the next tree.
pub struct Printer {
    format: Format,
    table: Table,
    prepared: Prepared,
    descent: Descent,
}

enum Prepared {
    Parens,
    Minimal(Box<MinimalPrinter>),
    Sexp(words::Sexp),
    Json(json::Json),
    Rpn(words::Rpn),
    Tree(Names),
    Dot(Names),
}

impl Printer {
    /// A printer for trees of `table`. Given a tree of another table, it prepares itself anew.
    pub fn new(format: Format, table: &Table) -> Printer {
        let prepared = match format {
            Format::Parens => Prepared::Parens,
            Format::Minimal => Prepared::Minimal(Box::new(MinimalPrinter::new(table))),
            Format::Sexp => Prepared::Sexp(words::Sexp::new(table)),
            Format::Json | Format::FlatJson => Prepared::Json(json::Json::new(table)),
            Format::Rpn => Prepared::Rpn(words::Rpn::new(table)),
            Format::Tree => Prepared::Tree(Names::new(table)),
            Format::Dot => Prepared::Dot(Names::new(table)),
        };
        Printer { format, table: table.clone(), prepared, descent: Descent::default() }
    }

    /// Appends `tree`, with no line break after it.
    #[inline]
    pub fn write(&mut self, tree: Tree, sink: &mut impl Sink) {
        if !std::ptr::eq(tree.table().dialect(), self.table.dialect()) {
            *self = Printer::new(self.format, tree.table());
        }
        match &mut self.prepared {
            Prepared::Parens => on_one_line(sink.room(), |out| tree.write_parens(out)),
            Prepared::Minimal(minimal) if self.table.dialect().format > 1 => {
                as_source(sink.room(), |out| minimal.write(tree, out));
            }
            Prepared::Minimal(minimal) => on_one_line(sink.room(), |out| minimal.write(tree, out)),
            Prepared::Sexp(sexp) => sexp.write(tree, &mut self.descent, sink),
            Prepared::Json(json) if self.format == Format::FlatJson => json.write_flat(tree, sink),
            Prepared::Json(json) => json.write(tree, sink),
            Prepared::Rpn(rpn) => rpn.write(tree, sink),
            Prepared::Tree(names) => drawings::write_outline(tree, names, &mut self.descent, sink),
            Prepared::Dot(names) => drawings::write_dot(tree, names, &mut self.descent, sink),
        }
    }

    /// Appends the tree of a parse that went on past errors. In JSON it is an object of that `tree`
    /// and the `errors`.
    pub fn write_recovered(&mut self, recovered: &Recovered, sink: &mut impl Sink) {
        let tree = recovered.damaged_tree();
        match self.format {
            Format::Json | Format::FlatJson => {
                sink.room().push_str(r#"{"tree":"#);
                self.write(tree, sink);
                let out = sink.room();
                out.push_str(r#","errors":["#);
                for (index, error) in recovered.errors().iter().enumerate() {
                    out.push_str(if index > 0 { "," } else { "" });
                    json::write_error(out, error);
                }
                out.push_str("]}");
            }
            // No text reads back as a damaged tree, so none has the fewest parentheses.
            Format::Minimal if !recovered.errors().is_empty() => {
                on_one_line(sink.room(), |out| tree.write_parens(out));
            }
            _ => self.write(tree, sink),
        }
    }

    /// Appends what stands in place of a refused expression's tree: an object in JSON, and else a line
    /// such as `error: unclosed at 6`, with no break after it.
    pub fn write_error(&self, error: &Error, sink: &mut impl Sink) {
        let out = sink.room();
        match self.format {
            Format::Json | Format::FlatJson => return json::write_error(out, error),
            // As a comment, it leaves the graphs around it fit for Graphviz.
            Format::Dot => out.push_str("// "),
            _ => {}
        }
        write_refusal(out, error.kind().name(), error.span().start());
    }
}

impl fmt::Debug for Printer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Printer").field("format", &self.format).finish_non_exhaustive()
    }
}

/// Writes the line that stands for a refused expression.
pub fn write_refusal(out: &mut String, kind: &str, offset: usize) {
    out.extend(["error: ", kind, " at ", itoa::Buffer::new().format(offset)]);
}
