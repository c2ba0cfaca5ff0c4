//! Text that is put together from short pieces, with no branch on their lengths.
//!
//! Each piece is copied with whatever follows it, up to a fixed size, and the next one overwrites the rest.

use yardstick_syntax::{Span, Tree};

use crate::sink::Sink;

/// The most that is copied at once.
const WIDEST: usize = 64;
const CAPACITY: usize = 8 << 10;
/// The most that may be put between two calls of [`Draft::make_room`].
const RESERVE: usize = 512;

/// Where a [`Draft`] is written. Keep it for the next.
pub(crate) struct Paper(Box<[u8; CAPACITY + WIDEST]>);

impl Default for Paper {
    fn default() -> Paper {
        Paper(Box::new([0; CAPACITY + WIDEST]))
    }
}

/// A text of at most `N` bytes.
#[derive(Clone, Copy)]
pub(crate) struct Snippet<const N: usize> {
    bytes: [u8; N],
    length: u8,
}

impl<const N: usize> Snippet<N> {
    pub(crate) const fn new(text: &str) -> Option<Self> {
        if text.len() > N {
            return None;
        }
        let mut bytes = [0; N];
        bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Some(Snippet { bytes, length: text.len() as u8 })
    }
}

/// The numbers below 1,000, which most offsets are.
static NUMBERS: [[u8; 8]; 1000] = {
    let (mut numbers, mut number) = ([[0; 8]; 1000], 0);
    while number < 1000 {
        let [a, b, c] = [number / 100, number / 10 % 10, number % 10];
        let [a, b, c] = [b'0' + a as u8, b'0' + b as u8, b'0' + c as u8];
        // The digits, a comma, and last their count.
        numbers[number] = match number {
            ..10 => [c, b',', 0, 0, 0, 0, 0, 1],
            10..100 => [b, c, b',', 0, 0, 0, 0, 2],
            _ => [a, b, c, b',', 0, 0, 0, 3],
        };
        number += 1;
    }
    numbers
};

/// Text on its way to a sink.
pub(crate) struct Draft<'a, S> {
    paper: &'a mut [u8; CAPACITY + WIDEST],
    length: usize,
    sink: &'a mut S,
}

impl<'a, S: Sink> Draft<'a, S> {
    #[inline(always)]
    pub(crate) fn new(paper: &'a mut Paper, sink: &'a mut S) -> Self {
        Draft { paper: &mut paper.0, length: 0, sink }
    }

    #[inline(always)]
    pub(crate) fn make_room(&mut self) {
        if self.length > CAPACITY - RESERVE {
            self.flush();
        }
    }

    /// Passes on all that was put, and returns the sink's buffer for text of any length.
    #[inline(always)]
    pub(crate) fn flush(&mut self) -> &mut String {
        pass_on(&self.paper[..std::mem::take(&mut self.length)], self.sink)
    }

    /// Puts the first `length` of `bytes`, which are whole characters.
    #[inline(always)]
    pub(crate) fn prefix(&mut self, bytes: &[u8], length: usize) {
        debug_assert!(self.length + length < CAPACITY);
        self.paper[self.length % CAPACITY..][..bytes.len()].copy_from_slice(bytes);
        self.length += length;
    }

    #[inline(always)]
    pub(crate) fn literal(&mut self, text: &'static str) {
        self.prefix(text.as_bytes(), text.len());
    }

    #[inline(always)]
    pub(crate) fn snippet<const N: usize>(&mut self, snippet: &Snippet<N>) {
        self.prefix(&snippet.bytes, snippet.length.into());
    }

    /// Puts both ends of `span`, with a comma between them.
    #[inline(always)]
    pub(crate) fn ends(&mut self, span: Span) {
        if let (Some(start), Some(end)) = (NUMBERS.get(span.start()), NUMBERS.get(span.end())) {
            self.prefix(start, usize::from(start[7]) + 1);
            self.prefix(end, end[7].into());
        } else {
            self.number(span.start());
            self.literal(",");
            self.number(span.end());
        }
    }

    #[inline(always)]
    pub(crate) fn number(&mut self, number: usize) {
        match NUMBERS.get(number) {
            Some(digits) => self.prefix(digits, digits[7].into()),
            None => self.length += write_long_number(&mut self.paper[self.length..], number),
        }
    }
}

#[inline(never)]
fn pass_on<'a>(bytes: &[u8], sink: &'a mut impl Sink) -> &'a mut String {
    let out = sink.room();
    out.push_str(simdutf8::basic::from_utf8(bytes).expect("each piece is whole characters"));
    out
}

#[inline(never)]
fn write_long_number(room: &mut [u8], number: usize) -> usize {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(number).as_bytes();
    room[..digits.len()].copy_from_slice(digits);
    digits.len()
}

/// A copy of a tree's text with room to read past both its ends. Keep it for the next tree.
#[derive(Default)]
pub(crate) struct PaddedText {
    bytes: Vec<u8>,
    /// Where the text begins in the source.
    start: usize,
}

const PADDING: usize = 32;

impl PaddedText {
    #[inline]
    pub(crate) fn fill(&mut self, tree: Tree) {
        let text = tree.text().as_bytes();
        self.start = tree.span().start();
        self.bytes.resize(PADDING, b' ');
        self.bytes.reserve(text.len() + PADDING);
        self.bytes.extend_from_slice(text);
        self.bytes.extend_from_slice(&[b' '; PADDING]);
    }

    /// Bytes that begin with the text at `span`, if that is short and within the tree's.
    #[inline(always)]
    pub(crate) fn beginning_with(&self, span: Span) -> Option<&[u8; PADDING]> {
        let text = self.bytes.get(span.start().checked_sub(self.start)? + PADDING..)?;
        let length = span.end().wrapping_sub(span.start());
        text.first_chunk().filter(|_| length <= PADDING && length + PADDING <= text.len())
    }

    /// The bytes up to the offset `end` of the source.
    #[inline(always)]
    pub(crate) fn ending_at(&self, end: usize) -> Option<&[u8; PADDING]> {
        self.bytes.get(end.checked_sub(self.start)?..)?.first_chunk()
    }
}
