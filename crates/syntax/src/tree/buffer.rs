//! The sink that makes a tree.

use crate::engine::{Parsed, Sink};
use crate::node::Node;
use crate::token::Span;

/// Writes nodes over those of an earlier parse.
///
/// The count is kept here and not in the vector, so that it can live in a register.
pub(crate) struct NodeBuffer<'a, const IS_PLAIN: bool> {
    slots: &'a mut Vec<Node>,
    written: u32,
}

impl<'a, const IS_PLAIN: bool> NodeBuffer<'a, IS_PLAIN> {
    #[inline(always)]
    pub(crate) fn new(slots: &'a mut Vec<Node>) -> Self {
        NodeBuffer { slots, written: 0 }
    }

    #[inline(always)]
    pub(crate) fn into_nodes(self) -> &'a [Node] {
        &self.slots[..self.written as usize]
    }

    #[inline(always)]
    fn free<const N: usize>(&mut self) -> &mut [Node; N] {
        let start = self.written as usize;
        while self.slots.len() < start + N {
            grow(self.slots);
        }
        self.slots[start..start + N].first_chunk_mut().expect("the range has N slots")
    }
}

/// The capacity doubles as ever. Slots are added by few, so that memory is touched only when used.
#[cold]
#[inline(never)]
fn grow(slots: &mut Vec<Node>) {
    slots.resize(slots.len() + slots.len().clamp(16, 1024), Node::list_end(Span::default()));
}

impl<const IS_PLAIN: bool> Sink for NodeBuffer<'_, IS_PLAIN> {
    const IS_PLAIN: bool = IS_PLAIN;

    #[inline(always)]
    fn position(&self) -> u32 {
        self.written
    }

    #[inline(always)]
    fn push(&mut self, node: Node) -> Parsed {
        *self.free() = [node];
        self.written += 1;
        Ok(())
    }

    /// Writing both and keeping some costs less than a mispredicted branch on `count`.
    #[inline(always)]
    fn push_first(&mut self, count: usize, make: impl Fn(usize) -> Node) -> Parsed {
        let [first, second] = self.free();
        *first = make(0);
        *second = make(1);
        self.written += count.min(2) as u32;
        Ok(())
    }
}
