//! Tokens read ahead, and the parser's place among them.

use super::{Engine, Scanner};
use crate::engine::Tokens;
use crate::{Span, Table, Token, TokenKind};

/// Tokens read ahead. Slot 0 holds the one before them.
pub(crate) struct Batch {
    pub(super) spans: [Span; Batch::SLOTS],
    pub(super) kinds: [TokenKind; Batch::SLOTS],
}

impl Batch {
    /// Few enough to stay in the first-level cache, and a power of two, so that an index is kept in
    /// bounds by a mask.
    pub(super) const SLOTS: usize = 1024;

    #[cold]
    #[inline(never)]
    pub(crate) fn new() -> Box<Batch> {
        Box::new(Batch {
            spans: [Span::default(); Batch::SLOTS],
            kinds: [TokenKind::END; Batch::SLOTS],
        })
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
    at: usize,
    filled: usize,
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
        let filled = scanner.fill(engine, text, batch);
        TextTokens { batch, at: 1, filled, scanner, engine, text }
    }
}

#[cold]
#[inline(never)]
fn refill(
    scanner: &Scanner,
    engine: Engine,
    text: &str,
    batch: &mut Batch,
    filled: usize,
) -> usize {
    batch.set(0, batch.get(filled - 1));
    scanner.fill(engine, text, batch)
}

impl Tokens for TextTokens<'_> {
    #[inline(always)]
    fn current(&self) -> Token {
        self.batch.get(self.at)
    }

    #[inline(always)]
    fn previous(&self) -> Token {
        self.batch.get(self.at.wrapping_sub(1))
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.at += 1;
        if self.at == self.filled {
            self.filled = refill(self.scanner, self.engine, self.text, self.batch, self.filled);
            self.at = 1;
        }
    }

    #[inline(always)]
    fn space_follows(&mut self) -> bool {
        let current = self.current();
        let next = if self.at + 1 < self.filled {
            self.batch.get(self.at + 1)
        } else {
            self.scanner.scalar.token(self.text, current.span.end(), current.kind)
        };
        next.span.start() > current.span.end()
    }
}
