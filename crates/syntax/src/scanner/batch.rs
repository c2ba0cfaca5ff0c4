//! Tokens read ahead.

use std::cell::Cell;
use std::ops::Range;

use super::scalar::Scratch;
use crate::token::{Span, Token, TokenKind};

/// A block of the vector path, and then spare bytes, so that sixteen bytes can be read from any of its own.
pub(super) type BlockCopy = [u8; 64 + 16];

/// Tokens read ahead. Slot 0 holds the one before them.
///
/// A spare slot at the end lets one masked index serve for two neighbouring tokens.
// Slot 1 of each array begins a cache line, so that what a wide store wrote can be read at once.
#[repr(C, align(64))]
pub(crate) struct Batch {
    pub(super) copy: BlockCopy,
    /// The last slot in use.
    pub(crate) last: usize,
    /// A fill may stop once this many slots are in use.
    pub(crate) wanted: usize,
    before_spans: [u8; 24],
    pub(crate) spans: [Span; Batch::SLOTS + 1],
    before_kinds: [u8; 62],
    pub(crate) kinds: [TokenKind; Batch::SLOTS + 1],
    pub(super) scratch: Scratch,
}

impl Batch {
    /// Few enough to stay in the first-level cache, and a power of two, so that an index is kept in
    /// bounds by a mask.
    pub(crate) const SLOTS: usize = 1024;

    #[cold]
    #[inline(never)]
    fn new() -> Box<Batch> {
        Box::new(Batch {
            spans: [Span::default(); _],
            kinds: [TokenKind::END; _],
            last: 0,
            wanted: 0,
            copy: [0; _],
            before_spans: [0; _],
            before_kinds: [0; _],
            scratch: Scratch::default(),
        })
    }

    /// Whether a fill stops with `token`. What follows a bad character may be another language.
    #[inline(always)]
    pub(super) fn ends_at(token: Token) -> bool {
        matches!(token.kind, TokenKind::END | TokenKind::BAD_CHARACTER)
    }

    /// Moves the tokens in `slots` down to `first`.
    #[inline(never)]
    pub(super) fn close_up(&mut self, first: usize, slots: Range<usize>) {
        self.kinds.copy_within(slots.clone(), first);
        self.spans.copy_within(slots, first);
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

thread_local! {
    static SPARE: Cell<Option<Box<Batch>>> = const { Cell::new(None) };
}

/// A batch that is made on first use, and left to the thread's next lexer when dropped. So a new
/// parser for each expression is cheap, and one that is given tokens never has a batch.
#[derive(Default)]
pub(crate) struct LazyBatch(Option<Box<Batch>>);

impl LazyBatch {
    #[inline(always)]
    pub(crate) fn get(&mut self) -> &mut Batch {
        #[cold]
        #[inline(never)]
        fn spare_or_new() -> Box<Batch> {
            SPARE.try_with(Cell::take).ok().flatten().unwrap_or_else(Batch::new)
        }

        self.0.get_or_insert_with(spare_or_new)
    }
}

impl Drop for LazyBatch {
    fn drop(&mut self) {
        if let Some(batch) = self.0.take() {
            let _ = SPARE.try_with(|spare| spare.set(Some(batch)));
        }
    }
}
