//! Tokens read ahead, and the parser's place among them.

use super::{Engine, Scanner};
use crate::engine::Tokens;
use crate::{Span, Table, Token, TokenKind};

/// Tokens read ahead. Slot 0 holds the one before them.
///
/// A spare slot at the end lets one masked index serve for two neighbouring tokens.
pub(crate) struct Batch {
    pub(super) spans: [Span; Batch::SLOTS + 1],
    pub(super) kinds: [TokenKind; Batch::SLOTS + 1],
    /// The last slot in use.
    last: usize,
}

impl Batch {
    /// Few enough to stay in the first-level cache, and a power of two, so that an index is kept in
    /// bounds by a mask.
    pub(super) const SLOTS: usize = 1024;

    #[cold]
    #[inline(never)]
    pub(crate) fn new() -> Box<Batch> {
        Box::new(Batch { spans: [Span::default(); _], kinds: [TokenKind::END; _], last: 0 })
    }

    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> Token {
        Token::new(self.kinds[slot % Batch::SLOTS], self.spans[slot % Batch::SLOTS])
    }

    #[inline(always)]
    pub(super) fn set(&mut self, slot: usize, token: Token) {
        self.kinds[slot % Batch::SLOTS] = token.kind;
        self.spans[slot % Batch::SLOTS] = token.span;
    }
}

/// The tokens of a text, read a batch at a time.
pub(crate) struct TextTokens<'a> {
    batch: &'a mut Batch,
    /// The slot of the token that was read last.
    read: usize,
    scanner: &'a Scanner,
    engine: Engine,
    text: &'a str,
}

impl<'a> TextTokens<'a> {
    /// Starts at `offset`, which is a character boundary of `text`.
    #[inline(always)]
    pub(crate) fn new(
        table: &'a Table,
        engine: Engine,
        text: &'a str,
        offset: usize,
        batch: &'a mut Batch,
    ) -> TextTokens<'a> {
        let scanner = table.scanner();
        batch.set(0, Token::new(TokenKind::OTHER, offset..offset));
        batch.last = scanner.fill(engine, text, batch) - 1;
        TextTokens { batch, read: 0, scanner, engine, text }
    }
}

#[cold]
#[inline(never)]
fn refill(scanner: &Scanner, engine: Engine, text: &str, batch: &mut Batch) {
    batch.set(0, batch.get(batch.last));
    batch.last = scanner.fill(engine, text, batch) - 1;
}

impl Tokens for TextTokens<'_> {
    #[inline(always)]
    fn current(&self) -> Token {
        let slot = self.read % Batch::SLOTS;
        Token::new(self.batch.kinds[1..][slot], self.batch.spans[1..][slot])
    }

    #[inline(always)]
    fn previous(&self) -> Token {
        self.batch.get(self.read)
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.read += 1;
        if self.read == self.batch.last {
            refill(self.scanner, self.engine, self.text, self.batch);
            self.read = 0;
        }
    }

    #[inline(always)]
    fn space_follows(&mut self) -> bool {
        let current = self.current();
        let next = if self.read + 1 < self.batch.last {
            self.batch.get(self.read + 2)
        } else {
            self.scanner.scalar.token(self.text, current.span.end(), current.kind)
        };
        next.span.start() > current.span.end()
    }
}
