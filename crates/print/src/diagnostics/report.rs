//! Draws one diagnostic.
//!
//! ```text
//! error[unclosed]: expected `)` before the end
//!  --> sums.txt:3:7
//! 3 | (1 + 2
//!   |       ^
//!   | - opened here
//! ```

use std::ops::Range;

use yardstick_syntax::Table;

use super::excerpt::Excerpt;
use super::line::{Line, Piece};
use crate::text::{on_one_line, printable};

const RED: &str = "\x1b[1;31m";
const YELLOW: &str = "\x1b[1;33m";
const BLUE: &str = "\x1b[1;34m";
const RESET: &str = "\x1b[0m";

/// How errors are drawn. Each takes several lines, and ends with a line break.
#[derive(Clone, Copy, Debug, Default)]
pub struct Diagnostics<'t> {
    has_colour: bool,
    is_warning: bool,
    pub(super) table: Option<&'t Table>,
    pub(super) depth_limit: Option<(usize, &'static str)>,
}

impl<'t> Diagnostics<'t> {
    /// Draws without colour.
    pub fn new() -> Self {
        Diagnostics::default()
    }

    /// Whether to colour them with a terminal's escape codes.
    pub fn colour(self, has_colour: bool) -> Self {
        Diagnostics { has_colour, ..self }
    }

    /// Lets it name the usual slips, and say how the parser's `table` writes what was meant.
    pub fn table(self, table: &'t Table) -> Self {
        Diagnostics { table: Some(table), ..self }
    }

    /// Makes it draw warnings in place of errors.
    pub fn warning(self) -> Self {
        Diagnostics { is_warning: true, ..self }
    }

    /// Lets the error `too-deep` name the parser's `limit`, and give `advice` on raising it.
    pub fn depth_limit(self, limit: usize, advice: &'static str) -> Self {
        Diagnostics { depth_limit: Some((limit, advice)), ..self }
    }

    /// Appends the first line alone, for an error with no place: `error[code]: title`. The `code` may
    /// be empty. Texts are given in pieces, to spare allocations.
    pub fn write_title(self, code: &str, title: &[&str], out: &mut String) {
        let (severity, colour) = self.severity();
        self.paint(out, colour, |out| match code {
            "" => out.push_str(severity),
            code => write_pieces(out, &[severity, "[", code, "]"]),
        });
        out.push_str(": ");
        write_pieces(out, title);
        out.push('\n');
    }

    /// Appends an error of your own: its title, its place, and `line` with marks under `span`.
    pub fn report<'a>(
        self,
        code: &str,
        title: &[&str],
        line: Line<'a>,
        span: Range<usize>,
        out: &'a mut String,
    ) -> Report<'a> {
        self.write_title(code, title, out);
        let (piece, breaks) = (line.piece_at(span), line.breaks());
        let first_number = match line.place {
            Some((_, number)) if !line.is_cell || breaks == 0 => Some(number),
            _ => (breaks > 0).then_some(1),
        };
        let margin = first_number.map_or(1, |first| (first + breaks).max(1).ilog10() as usize + 1);
        let excerpt = Excerpt::around(piece.text, piece.span.start);
        let style = Diagnostics { has_colour: self.has_colour, ..Diagnostics::default() };
        let mut report =
            Report { style, out, line, excerpt, index: piece.index, first_number, margin };
        report.write_place(&piece, breaks > 0);
        report.write_excerpt();
        report.underline(piece.span, CARETS, self.severity().1, &[]);
        report
    }

    fn severity(self) -> (&'static str, &'static str) {
        if self.is_warning { ("warning", YELLOW) } else { ("error", RED) }
    }

    #[inline]
    fn paint(self, out: &mut String, colour: &str, write: impl FnOnce(&mut String)) {
        if self.has_colour {
            out.push_str(colour);
            write(out);
            out.push_str(RESET);
        } else {
            write(out);
        }
    }
}

/// An error that has been drawn, and can be added to.
#[derive(Debug)]
pub struct Report<'a> {
    style: Diagnostics<'static>,
    out: &'a mut String,
    line: Line<'a>,
    excerpt: Excerpt<'a>,
    /// How many lines of the text come before the excerpt's.
    index: u64,
    /// What stands beside the first line.
    first_number: Option<u64>,
    /// The width of the lines' numbers.
    margin: usize,
}

impl Report<'_> {
    /// Marks another place in the line.
    pub fn also(&mut self, span: Range<usize>, label: &[&str]) {
        let Piece { text, index, span } = self.line.piece_at(span);
        if index != self.index || !self.excerpt.shows(span.start) {
            (self.excerpt, self.index) = (Excerpt::around(text, span.start), index);
            self.write_excerpt();
        }
        self.underline(span, DASHES, BLUE, label);
    }

    /// Says what to do about it.
    pub fn help(&mut self, advice: &[&str]) {
        repeat(self.out, SPACES, self.margin);
        self.style.paint(self.out, BLUE, |out| out.push_str(" = help: "));
        write_pieces(self.out, advice);
        self.out.push('\n');
    }

    fn write_place(&mut self, piece: &Piece, has_breaks: bool) {
        let Some(first) = self.first_number else { return };
        let [mut line, mut column, mut row] = [itoa::Buffer::new(); 3];
        let line = line.format(first + piece.index);
        let column = column.format(piece.text[..piece.span.start].chars().count() + 1);
        repeat(self.out, SPACES, self.margin);
        self.style.paint(self.out, BLUE, |out| out.push_str("--> "));
        match self.line.place {
            Some((file, number)) if self.line.is_cell => {
                self.out.extend([&printable(file), ", row ", row.format(number)]);
                if has_breaks {
                    self.out.extend([", line ", line, " of the cell"]);
                }
            }
            Some((file, _)) => self.out.extend([&printable(file), ":", line, ":", column]),
            None => self.out.extend(["line ", line, ", column ", column]),
        }
        self.out.push('\n');
    }

    fn write_excerpt(&mut self) {
        let mut digits = itoa::Buffer::new();
        let number = self.first_number.map_or("", |first| digits.format(first + self.index));
        repeat(self.out, SPACES, self.margin - number.len());
        self.style.paint(self.out, BLUE, |out| out.extend([number, " | "]));
        self.excerpt.write(self.out);
        self.out.push('\n');
    }

    #[inline]
    fn underline(&mut self, span: Range<usize>, marks: &str, colour: &str, label: &[&str]) {
        let (column, width) = self.excerpt.columns(span);
        repeat(self.out, SPACES, self.margin);
        self.style.paint(self.out, BLUE, |out| out.push_str(" | "));
        repeat(self.out, SPACES, column);
        self.style.paint(self.out, colour, |out| {
            repeat(out, marks, width);
            if !label.is_empty() {
                out.push(' ');
                write_pieces(out, label);
            }
        });
        self.out.push('\n');
    }
}

fn write_pieces(out: &mut String, pieces: &[&str]) {
    on_one_line(out, |out| out.extend(pieces.iter().copied()));
}

const SPACES: &str = "                                                                ";
const CARETS: &str = "^^^^^^^^^^^^^^^^";
const DASHES: &str = "----------------";

/// Appends `count` of the character that `stock` is made of.
#[inline]
fn repeat(out: &mut String, stock: &str, count: usize) {
    // Copying a fixed length and cutting it back is quicker than copying the right one.
    let end = out.len() + count;
    while out.len() < end {
        out.push_str(stock);
    }
    out.truncate(end);
}
