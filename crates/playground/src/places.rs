//! The parsers count bytes of UTF-8, and the page counts units of UTF-16.

use yardstick::Span;

/// The start and the end of a piece of text, in units.
pub type Range = [usize; 2];

/// For each byte of a text and for its end, the unit at which that character begins.
pub struct Places(Vec<usize>);

impl Places {
    pub fn new(text: &str) -> Places {
        let (mut units, mut count) = (Vec::with_capacity(text.len() + 1), 0);
        for character in text.chars() {
            units.extend(std::iter::repeat_n(count, character.len_utf8()));
            count += character.len_utf16();
        }
        units.push(count);
        Places(units)
    }

    pub fn unit(&self, byte: usize) -> usize {
        self.0[byte.min(self.0.len() - 1)]
    }

    /// An empty operand's span may run backwards, and its range does not.
    pub fn range(&self, span: Span) -> Range {
        [span.start(), span.end().max(span.start())].map(|byte| self.unit(byte))
    }

    /// The first byte of the first character that does not begin before `unit`.
    pub fn byte(&self, unit: usize) -> usize {
        self.0.partition_point(|&start| start < unit).min(self.0.len() - 1)
    }
}
