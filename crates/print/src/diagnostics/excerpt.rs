//! The neighbourhood of a place in a line.

use std::borrow::Cow;
use std::ops::Range;

use crate::text::{is_plain, printable, width};

/// A line of up to this many characters is shown whole.
const CHARACTERS: usize = 100;
/// How many of them come before the place, in a longer line.
const LEAD: usize = 60;

#[derive(Debug)]
pub struct Excerpt<'a> {
    line: &'a str,
    window: Range<usize>,
    is_plain: bool,
}

impl<'a> Excerpt<'a> {
    pub fn around(line: &'a str, offset: usize) -> Excerpt<'a> {
        let after = |start: usize| {
            let next = line[start..].char_indices().nth(CHARACTERS);
            next.map_or(line.len(), |(length, _)| start + length)
        };
        let window = if line.len() <= CHARACTERS || after(0) == line.len() {
            0..line.len()
        } else {
            let start = line[..offset].char_indices().nth_back(LEAD - 1);
            let start = start.map_or(0, |(start, _)| start);
            start..after(start)
        };
        Excerpt { line, is_plain: is_plain(&line[window.clone()]), window }
    }

    pub fn shows(&self, offset: usize) -> bool {
        (self.window.start..=self.window.end).contains(&offset)
    }

    pub fn write(&self, out: &mut String) {
        if self.window.start > 0 {
            out.push('…');
        }
        out.push_str(&self.shown(self.window.clone()));
        if self.window.end < self.line.len() {
            out.push('…');
        }
    }

    /// The column at which `span` is shown, and how many columns it takes: one at least.
    pub fn columns(&self, span: Range<usize>) -> (usize, usize) {
        let columns = |range: Range<usize>| {
            if self.is_plain { range.len() } else { width(&self.shown(range)) }
        };
        (
            usize::from(self.window.start > 0) + columns(self.window.start..span.start),
            columns(span.start..span.end.min(self.window.end)).max(1),
        )
    }

    fn shown(&self, range: Range<usize>) -> Cow<'a, str> {
        let text = &self.line[range];
        if self.is_plain { text.into() } else { printable(text).replace('\t', " ").into() }
    }
}
