//! Tokens, and their places in the text.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;

/// The longest text that a parser takes: 64 MiB.
pub const MAX_TEXT_BYTES: usize = 64 << 20;

/// A range of UTF-8 byte offsets.
// One word, with the start in its low half, so that it travels in one register.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Span(u64);

impl Span {
    /// The bytes from `start` up to `end`. Offsets past 4 GiB are held at that bound.
    #[inline]
    pub fn new(start: usize, end: usize) -> Span {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Span::between(narrow(start), narrow(end))
    }

    #[inline(always)]
    pub(crate) const fn between(start: u32, end: u32) -> Span {
        Span(start as u64 | (end as u64) << 32)
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(self) -> usize {
        self.0 as u32 as usize
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(self) -> usize {
        (self.0 >> 32) as usize
    }

    /// The span of a [`TokenKind::GAP`]. No other starts after its end, so its node can be found.
    pub(crate) fn gap(offset: usize) -> Span {
        Span::between(u32::MAX, offset as u32)
    }

    pub(crate) fn is_gap(self) -> bool {
        self.start() == u32::MAX as usize
    }

    /// The least span that covers both.
    pub(crate) fn union(self, other: Span) -> Span {
        Span::new(self.start().min(other.start()), self.end().max(other.end()))
    }

    /// The same span as a range, to slice the text with.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.range().fmt(f)
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Range<usize> {
        span.range()
    }
}

/// By start, and then by end.
impl Ord for Span {
    fn cmp(&self, other: &Span) -> Ordering {
        (self.start(), self.end()).cmp(&(other.start(), other.end()))
    }
}

impl PartialOrd for Span {
    fn partial_cmp(&self, other: &Span) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Span {
        Span::new(range.start, range.end)
    }
}

/// What a token is: one of the constants, or a part of a table from [`Table::part`].
///
/// [`Table::part`]: crate::Table::part
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(transparent)]
pub struct TokenKind(pub(crate) u16);

impl TokenKind {
    /// A name, quoted or not.
    pub const NAME: TokenKind = TokenKind(0);
    /// A number.
    pub const NUMBER: TokenKind = TokenKind(1);
    /// A string, or any other literal.
    pub const STRING: TokenKind = TokenKind(2);
    /// The end of the input.
    pub const END: TokenKind = TokenKind(3);
    /// A token that has no role in the table, such as a reserved word or a host's `;`.
    pub const OTHER: TokenKind = TokenKind(4);
    /// A character that starts no token.
    pub const BAD_CHARACTER: TokenKind = TokenKind(5);
    /// A string that does not end.
    pub const UNCLOSED_STRING: TokenKind = TokenKind(6);
    /// A comment that does not end.
    pub const UNCLOSED_COMMENT: TokenKind = TokenKind(7);
    /// In a tree, a hole with nothing in it, as in `a[:n]`. No lexer gives it.
    pub const EMPTY: TokenKind = TokenKind(8);
    /// In a tree, the tokens that a `<skipped>` hole passed over. No lexer gives it.
    pub const SKIPPED: TokenKind = TokenKind(9);
    /// Recovery's stand-in for an operand, which every hole admits.
    #[doc(hidden)]
    pub const MISSING: TokenKind = TokenKind(10);
    /// Recovery's cut between two expressions in one hole.
    #[doc(hidden)]
    pub const GAP: TokenKind = TokenKind(11);

    pub(crate) const FIRST_PART: u16 = 12;
    /// The kind of no token at all.
    pub(crate) const NOTHING: TokenKind = TokenKind(u16::MAX);

    /// What it is called, such as `number`. A part has no name of its own: see [`Table::kind_name`].
    ///
    /// [`Table::kind_name`]: crate::Table::kind_name
    pub fn name(self) -> Option<&'static str> {
        const NAMES: [&str; TokenKind::FIRST_PART as usize] = [
            "name",
            "number",
            "literal",
            "end",
            "other",
            "bad-character",
            "unclosed-string",
            "unclosed-comment",
            "empty",
            "skipped",
            "missing",
            "gap",
        ];
        NAMES.get(self.index()).copied()
    }

    /// Whether this is a name or a literal.
    #[inline]
    pub fn is_atom(self) -> bool {
        self.0 <= TokenKind::STRING.0
    }

    /// Whether an atom of a tree can have this kind.
    pub(crate) fn is_leaf(self) -> bool {
        self.is_atom() || matches!(self, TokenKind::EMPTY | TokenKind::SKIPPED)
    }

    /// A small number that no other kind of its table has, for look-ups in an array.
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

impl fmt::Debug for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.name() {
            Some(name) => write!(f, "TokenKind({name})"),
            None => write!(f, "TokenKind({})", self.0),
        }
    }
}

/// A token, and where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

impl Token {
    /// A token of `kind` at `span`.
    #[inline]
    pub fn new(kind: TokenKind, span: impl Into<Span>) -> Token {
        Token { kind, span: span.into() }
    }

    /// The end of an input of `length` bytes.
    #[inline]
    pub fn end(length: usize) -> Token {
        Token::new(TokenKind::END, length..length)
    }
}
