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

use super::excerpt::Excerpt;
use super::line::Line;
use crate::text::{on_one_line, printable};

const RED: &str = "\x1b[1;31m";
const BLUE: &str = "\x1b[1;34m";
const RESET: &str = "\x1b[0m";

/// How errors are drawn. Each takes several lines, and ends with a line break.
#[derive(Clone, Copy, Debug, Default)]
pub struct Diagnostics {
    has_colour: bool,
    pub(super) depth_limit: Option<(usize, &'static str)>,
}

impl Diagnostics {
    /// Draws without colour.
    pub fn new() -> Diagnostics {
        Diagnostics::default()
    }

    /// Whether to colour them with a terminal's escape codes.
    pub fn colour(self, has_colour: bool) -> Diagnostics {
        Diagnostics { has_colour, ..self }
    }

    /// Lets the error `too-deep` name the parser's `limit`, and give `advice` on raising it.
    pub fn depth_limit(self, limit: usize, advice: &'static str) -> Diagnostics {
        Diagnostics { depth_limit: Some((limit, advice)), ..self }
    }

    /// Appends the first line alone, for an error with no place: `error[code]: title`. The `code` may
    /// be empty. Texts are given in pieces, to spare allocations.
    pub fn write_title(self, code: &str, title: &[&str], out: &mut String) {
        self.paint(out, RED, |out| match code {
            "" => out.push_str("error"),
            code => write_pieces(out, &["error[", code, "]"]),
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
        let (span, mut number, mut margin) = (line.clamp(span), itoa::Buffer::new(), 1);
        if let Some((file, line_number)) = line.place {
            let digits = number.format(line_number);
            margin = digits.len();
            repeat(out, SPACES, margin);
            self.paint(out, BLUE, |out| out.push_str("--> "));
            out.extend([&printable(file), ":", digits, ":"]);
            out.push_str(number.format(line.text[..span.start].chars().count() + 1));
            out.push('\n');
        }
        let excerpt = Excerpt::around(line.text, span.start);
        let mut report = Report { style: self, out, line, excerpt, margin };
        report.write_excerpt();
        report.underline(span, CARETS, RED, &[]);
        report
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
    style: Diagnostics,
    out: &'a mut String,
    line: Line<'a>,
    excerpt: Excerpt<'a>,
    /// The width of the line's number.
    margin: usize,
}

impl Report<'_> {
    /// Marks another place in the line.
    pub fn also(&mut self, span: Range<usize>, label: &[&str]) {
        let span = self.line.clamp(span);
        if !self.excerpt.shows(span.start) {
            self.excerpt = Excerpt::around(self.line.text, span.start);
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

    fn write_excerpt(&mut self) {
        let mut digits = itoa::Buffer::new();
        let number = self.line.place.map_or(" ", |(_, number)| digits.format(number));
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
