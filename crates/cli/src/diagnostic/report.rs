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
use crate::input::Line;
use crate::output::notes_have_colour;
use crate::text::printable;

const RED: &str = "\x1b[1;31m";
const BLUE: &str = "\x1b[1;34m";
const RESET: &str = "\x1b[0m";

/// A diagnostic that is being written. Its texts are given in pieces, to spare allocations.
pub struct Report<'a> {
    out: &'a mut String,
    line: Line<'a>,
    excerpt: Excerpt<'a>,
    number: itoa::Buffer,
    /// The width of the line's number.
    margin: usize,
}

impl<'a> Report<'a> {
    /// Writes the title, the place and the line, with `label` under `span`.
    pub fn new(
        out: &'a mut String,
        line: Line<'a>,
        code: &str,
        title: &[&str],
        span: Range<usize>,
        label: &[&str],
    ) -> Report<'a> {
        write_title(out, code, title);
        let mut number = itoa::Buffer::new();
        let mut margin = 1;
        if let Some(place) = line.place {
            let digits = number.format(place.line);
            margin = digits.len();
            repeat(out, SPACES, margin);
            paint(out, BLUE, |out| out.push_str("--> "));
            out.extend([place.file, ":", digits, ":"]);
            out.push_str(number.format(line.text[..span.start].chars().count() + 1));
            out.push('\n');
        }
        let excerpt = Excerpt::around(line.text, span.start);
        let mut report = Report { out, line, excerpt, number, margin };
        report.write_excerpt();
        report.underline(span, CARETS, RED, label);
        report
    }

    /// Marks another place in the line.
    pub fn also(&mut self, span: Range<usize>, label: &[&str]) {
        if !self.excerpt.shows(span.start) {
            self.excerpt = Excerpt::around(self.line.text, span.start);
            self.write_excerpt();
        }
        self.underline(span, DASHES, BLUE, label);
    }

    /// Says what to do about it.
    pub fn help(&mut self, advice: &[&str]) {
        repeat(self.out, SPACES, self.margin);
        paint(self.out, BLUE, |out| out.push_str(" = help: "));
        write_pieces(self.out, advice);
        self.out.push('\n');
    }

    fn write_excerpt(&mut self) {
        let number = self.line.place.map_or(" ", |place| self.number.format(place.line));
        paint(self.out, BLUE, |out| out.extend([number, " | "]));
        self.excerpt.write(self.out);
        self.out.push('\n');
    }

    #[inline]
    fn underline(&mut self, span: Range<usize>, marks: &str, colour: &str, label: &[&str]) {
        let (column, width) = self.excerpt.columns(span);
        repeat(self.out, SPACES, self.margin);
        paint(self.out, BLUE, |out| out.push_str(" | "));
        repeat(self.out, SPACES, column);
        paint(self.out, colour, |out| {
            repeat(out, marks, width);
            if !label.is_empty() {
                out.push(' ');
                write_pieces(out, label);
            }
        });
        self.out.push('\n');
    }
}

pub(super) fn write_title(out: &mut String, code: &str, title: &[&str]) {
    paint(out, RED, |out| match code {
        "" => out.push_str("error"),
        code => out.extend(["error[", code, "]"]),
    });
    out.push_str(": ");
    write_pieces(out, title);
    out.push('\n');
}

fn write_pieces(out: &mut String, pieces: &[&str]) {
    let start = out.len();
    out.extend(pieces.iter().copied());
    if let std::borrow::Cow::Owned(escaped) = printable(&out[start..]) {
        out.replace_range(start.., &escaped);
    }
}

#[inline]
fn paint(out: &mut String, colour: &str, write: impl FnOnce(&mut String)) {
    if notes_have_colour() {
        out.push_str(colour);
        write(out);
        out.push_str(RESET);
    } else {
        write(out);
    }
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
