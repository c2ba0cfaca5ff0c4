//! Tokens read ahead.

use super::scalar::Scratch;
use crate::token::{Span, Token, TokenKind};

/// Tokens read ahead. Slot 0 holds the one before them.
///
/// A spare slot at the end lets one masked index serve for two neighbouring tokens.
pub(crate) struct Batch {
    pub(crate) spans: [Span; Batch::SLOTS + 1],
    pub(crate) kinds: [TokenKind; Batch::SLOTS + 1],
    /// The last slot in use.
    pub(crate) last: usize,
    pub(super) scratch: Scratch,
}

impl Batch {
    /// Few enough to stay in the first-level cache, and a power of two, so that an index is kept in
    /// bounds by a mask.
    pub(crate) const SLOTS: usize = 1024;

    #[cold]
    #[inline(never)]
    pub(crate) fn new() -> Box<Batch> {
        Box::new(Batch {
            spans: [Span::default(); _],
            kinds: [TokenKind::END; _],
            last: 0,
            scratch: Scratch::default(),
        })
    }

    /// Turns to a text, at `offset`.
    #[inline(always)]
    pub(crate) fn begin(&mut self, offset: usize) {
        self.set(0, Token::new(TokenKind::OTHER, offset..offset));
        self.scratch.dead_ends.forget();
    }

    #[inline(always)]
    pub(crate) fn get(&self, slot: usize) -> Token {
        Token::new(self.kinds[slot % Batch::SLOTS], self.spans[slot % Batch::SLOTS])
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, slot: usize, token: Token) {
        self.kinds[slot % Batch::SLOTS] = token.kind;
        self.spans[slot % Batch::SLOTS] = token.span;
    }
}
