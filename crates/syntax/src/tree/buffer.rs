//! The sink that makes a tree.

use std::cell::Cell;

use crate::engine::{Parsed, Sink};
use crate::node::Node;
use crate::token::Span;

thread_local! {
    static SPARE: Cell<Vec<Node>> = const { Cell::new(Vec::new()) };
}

/// A parser's room for nodes. If it is small, it is left to the thread's next parser.
#[derive(Default)]
pub(crate) struct NodeSlots(pub(crate) Vec<Node>);

impl Drop for NodeSlots {
    fn drop(&mut self) {
        if (1..=1024).contains(&self.0.capacity()) {
            let _ = SPARE.try_with(|spare| spare.set(std::mem::take(&mut self.0)));
        }
    }
}

/// Writes nodes over those of an earlier parse.
///
/// The count is kept here and not in the vector, so that it can live in a register.
pub(crate) struct NodeBuffer<'a, const IS_PLAIN: bool> {
    slots: &'a mut Vec<Node>,
    written: u32,
}

impl<'a, const IS_PLAIN: bool> NodeBuffer<'a, IS_PLAIN> {
    #[inline(always)]
    pub(crate) fn new(NodeSlots(slots): &'a mut NodeSlots) -> Self {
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
    if slots.is_empty() {
        *slots = SPARE.try_with(Cell::take).unwrap_or_default();
        if !slots.is_empty() {
            return;
        }
    }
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
