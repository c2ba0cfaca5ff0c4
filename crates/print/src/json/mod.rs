//! The `json` and `flat-json` formats. They are written by hand, since serde would recurse over the tree.

mod errors;
mod objects;

use std::hint::select_unpredictable;

pub use errors::write_error;
use objects::Objects;
use yardstick_syntax::{Node, Table, Tree};

use crate::descent::{count_operands, is_operand};
use crate::draft::{Draft, Paper};
use crate::sink::Sink;

/// What ends any object, several times over.
const ENDINGS: &[u8; 16] = b"]}]}]}]}]}]}]}]}";

pub struct Json {
    objects: Objects,
    paper: Paper,
    threads: Vec<Thread>,
    /// In the flat form, the indices of the nodes that have no parent yet.
    orphans: Vec<usize>,
}

/// Leads through the nodes in the order of the text. A walk with a stack would mispredict more branches.
#[derive(Clone, Copy, Default)]
struct Thread {
    /// From a leaf to the highest node that begins with it, and from there down to the leaf again.
    next: u32,
    /// From a leaf to the next one. The nodes between them end with it.
    next_leaf: u32,
}

impl Json {
    pub fn new(table: &Table) -> Json {
        let (objects, paper) = (Objects::new(table), Paper::default());
        Json { objects, paper, threads: Vec::new(), orphans: Vec::new() }
    }

    #[inline(never)]
    pub fn write(&mut self, tree: Tree, sink: &mut impl Sink) {
        let (Json { objects, paper, threads, .. }, nodes) = (self, tree.nodes());
        objects.begin(tree);
        let (threads, mut draft) = (thread(nodes, threads), Draft::new(paper, sink));
        let (mut leaf, mut follows_operand) = (0, false);
        while let Some(&Thread { next, next_leaf }) = threads.get(leaf) {
            let (mut at, has_object) = (next as usize, is_operand(nodes[leaf]));
            if has_object || at != leaf {
                draft.prefix(b",", usize::from(std::mem::take(&mut follows_operand)));
            }
            while at != leaf {
                objects.open(&mut draft, tree, at);
                at = threads[at].next as usize;
            }
            if has_object {
                objects.leaf(&mut draft, tree, leaf);
            }
            let mut ending = 2 * (next_leaf as usize - leaf - usize::from(!has_object));
            follows_operand |= ending > 0;
            while ending > ENDINGS.len() {
                draft.prefix(ENDINGS, ENDINGS.len());
                draft.make_room();
                ending -= ENDINGS.len();
            }
            draft.prefix(ENDINGS, ending);
            draft.make_room();
            leaf = next_leaf as usize;
        }
        draft.flush();
    }

    #[inline(never)]
    pub fn write_flat(&mut self, tree: Tree, sink: &mut impl Sink) {
        let (Json { objects, paper, orphans, .. }, nodes) = (self, tree.nodes());
        objects.begin(tree);
        orphans.clear();
        let mut draft = Draft::new(paper, sink);
        draft.literal(r#"{"nodes":["#);
        for (index, at) in (0..nodes.len()).filter(|&at| is_operand(nodes[at])).enumerate() {
            draft.prefix(b",", usize::from(index > 0));
            match nodes[at].size() {
                1 => objects.leaf(&mut draft, tree, at),
                _ => objects.open(&mut draft, tree, at),
            }
            let first = orphans.len() - count_operands(nodes, at);
            for (nth, operand) in orphans.drain(first..).enumerate() {
                draft.make_room();
                draft.prefix(b",", usize::from(nth > 0));
                draft.number(operand);
            }
            draft.literal("]}");
            orphans.push(index);
        }
        draft.literal("]}");
        draft.flush();
    }
}

#[inline]
fn thread<'a>(nodes: &[Node], room: &'a mut Vec<Thread>) -> &'a [Thread] {
    if room.len() < nodes.len() {
        room.resize(nodes.len(), Thread::default());
    }
    let (threads, mut leaf) = (&mut room[..nodes.len()], 0);
    for (at, node) in nodes.iter().enumerate() {
        let first = at + 1 - node.size();
        threads[at].next = threads[first].next;
        threads[first].next = at as u32;
        leaf = select_unpredictable(node.size() == 1, at, leaf);
        threads[leaf].next_leaf = at as u32 + 1;
    }
    threads
}
