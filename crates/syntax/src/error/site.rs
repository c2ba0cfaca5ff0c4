//! Where a parse stopped, kept in a form that costs no allocation. Words are made of it on demand.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::expected::Expected;
use crate::token::TokenKind;

/// The parser's state at an error.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub(crate) wanted: Wanted,
    pub(crate) previous: TokenKind,
    /// The open hole: its state, the classes that it reads and has seen, and its clause.
    pub(crate) hole: Hole,
    pub(crate) excerpt: Excerpt,
}

#[derive(Clone, Copy)]
pub(crate) enum Hole {
    /// In a parse for format 1: the state that follows the hole.
    Before(u32),
    Open {
        state: u32,
        reads: u64,
        seen: u64,
        clause: u8,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    /// The fault is not in what came next.
    Nothing,
    Operand,
    OperatorOrEnd,
    /// What this state of a pattern reads.
    InState(u32),
}

/// The text from the token at fault on, as far as there is room.
#[derive(Clone, Copy)]
pub(crate) struct Excerpt {
    bytes: [u8; Excerpt::ROOM],
    length: u8,
}

impl Excerpt {
    /// With more, an error would be large enough to slow the results that can hold one.
    const ROOM: usize = 29;

    #[inline]
    pub(crate) fn new(source: &[u8], start: usize) -> Excerpt {
        let (rest, mut bytes) = (source.get(start..).unwrap_or_default(), [0; Excerpt::ROOM]);
        let length = rest.len().min(Excerpt::ROOM);
        bytes[..length].copy_from_slice(&rest[..length]);
        Excerpt { bytes, length: length as u8 }
    }

    pub(crate) fn text(&self) -> &str {
        let bytes = &self.bytes[..self.length.into()];
        bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }
}

/// What could have stood at a site, and how many bytes there are the first words of all of it.
pub(crate) struct Expectation {
    pub(crate) expected: Vec<Expected>,
    pub(crate) begun: usize,
}

/// A table, as an error sees it.
pub(crate) trait Expects: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// A part that this state of a pattern waits for.
    fn awaited(&self, state: u32) -> Option<&str>;

    /// `length` is that of the token at fault.
    fn expectation(self: Arc<Self>, site: &Site, length: usize) -> Expectation;
}
