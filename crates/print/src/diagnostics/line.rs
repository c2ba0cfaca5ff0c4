//! The text that an error is in.

use std::ops::Range;

/// The source of one expression, and where it came from. Of several lines, a drawing shows those
/// that it marks.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Line<'a> {
    /// The text that spans refer to.
    pub text: &'a str,
    /// The name of its file and the number of its first line or its row there, counted from 1.
    pub place: Option<(&'a str, u64)>,
    pub(super) is_cell: bool,
}

impl<'a> Line<'a> {
    /// A line that is from no file.
    pub fn new(text: &'a str) -> Line<'a> {
        Line { text, place: None, is_cell: false }
    }

    /// Says that it begins at the line `number` of `file`.
    pub fn at(self, file: &'a str, number: u64) -> Line<'a> {
        Line { place: Some((file, number)), is_cell: false, ..self }
    }

    /// Says that it is a cell in the row `number` of the spreadsheet `file`.
    pub fn in_row(self, file: &'a str, number: u64) -> Line<'a> {
        Line { is_cell: true, ..self.at(file, number) }
    }

    /// The whole characters of the text that `span` touches.
    pub(super) fn clamp(self, span: Range<usize>) -> Range<usize> {
        let (length, is_whole) = (self.text.len(), |at: &usize| self.text.is_char_boundary(*at));
        let start = (0..=span.start.min(length)).rfind(is_whole).unwrap_or(0);
        start..(span.end.max(start)..length).find(is_whole).unwrap_or(length)
    }

    /// How many line breaks the text has.
    pub(super) fn breaks(self) -> u64 {
        if self.text.contains('\n') { self.text.matches('\n').count() as u64 } else { 0 }
    }

    /// The line in which `span` begins. Blank lines at the end would show nothing, so they belong
    /// to the end of the last one that has text.
    pub(super) fn piece_at(self, span: Range<usize>) -> Piece<'a> {
        let span = self.clamp(span);
        if !self.text.contains('\n') {
            return Piece { text: self.text, index: 0, span };
        }
        let at = span.start.min(self.text.trim_end().len());
        let start = self.text[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let text = self.text[start..].lines().next().unwrap_or_default();
        let within = |offset: usize| (offset - start).min(text.len());
        let index = Line::new(&self.text[..start]).breaks();
        Piece { text, index, span: within(span.start)..within(span.end) }
    }
}

/// One line of a [`Line`]'s text, and a span within it.
pub(super) struct Piece<'a> {
    pub text: &'a str,
    /// How many lines come before it.
    pub index: u64,
    pub span: Range<usize>,
}
