//! The text that an error is in.

use std::ops::Range;

/// One line of source, and where it came from. Any line break in it is shown as `\n`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Line<'a> {
    /// The text that spans refer to.
    pub text: &'a str,
    /// The name of its file and its number there, counted from 1.
    pub place: Option<(&'a str, u64)>,
}

impl<'a> Line<'a> {
    /// A line that is from no file.
    pub fn new(text: &'a str) -> Line<'a> {
        Line { text, place: None }
    }

    /// Says that it is the line `number` of `file`.
    pub fn at(self, file: &'a str, number: u64) -> Line<'a> {
        Line { place: Some((file, number)), ..self }
    }

    /// The whole characters of the line that `span` touches.
    pub(super) fn clamp(self, span: Range<usize>) -> Range<usize> {
        let (length, is_whole) = (self.text.len(), |at: &usize| self.text.is_char_boundary(*at));
        let start = (0..=span.start.min(length)).rfind(is_whole).unwrap_or(0);
        start..(span.end.max(start)..length).find(is_whole).unwrap_or(length)
    }
}
