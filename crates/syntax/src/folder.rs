//! Turns nodes in post-order into calls of a [`Builder`].

use std::cell::Cell;

use crate::builder::{Application, Atom, Builder, Operands};
use crate::engine::{Parsed, Sink, Stop};
use crate::node::{Link, Node, NodeKind};
use crate::table::{Operator, Table};

/// The values that wait for their operator.
pub(crate) struct Folder<'a, V> {
    table: &'a Table,
    source: &'a str,
    position: u32,
    values: Vec<V>,
    /// Where each value's root stands among the nodes.
    roots: Positions,
    /// The links and list ends that wait too, which most expressions have none of.
    marks: Vec<Mark>,
    chain: Vec<Link<'a>>,
    list_ends: Vec<usize>,
}

struct Mark {
    node: Node,
    position: u32,
    values_before: usize,
}

thread_local! {
    static SPARE: Cell<Vec<u32>> = const { Cell::new(Vec::new()) };
}

/// Its room is left to the thread's next expression, for which an allocation would be dear.
struct Positions(Vec<u32>);

impl Drop for Positions {
    #[inline]
    fn drop(&mut self) {
        if self.0.capacity() <= 1024 {
            self.0.clear();
            let _ = SPARE.try_with(|spare| spare.set(std::mem::take(&mut self.0)));
        }
    }
}

impl<'a, V> Folder<'a, V> {
    #[inline]
    pub(crate) fn new(table: &'a Table, source: &'a str) -> Self {
        Folder {
            table,
            source,
            position: 0,
            values: Vec::with_capacity(16),
            roots: Positions(SPARE.try_with(Cell::take).unwrap_or_default()),
            marks: Vec::new(),
            chain: Vec::new(),
            list_ends: Vec::new(),
        }
    }

    pub(crate) fn position(&self) -> u32 {
        self.position
    }

    #[inline]
    pub(crate) fn push<B: Builder<Value = V>>(
        &mut self,
        builder: &mut B,
        node: Node,
    ) -> Result<(), B::Error> {
        let value = match node.kind() {
            NodeKind::Missing | NodeKind::Error => unreachable!("only `Recovered` has damage"),
            NodeKind::Atom(kind) => {
                let text = self.source.get(node.span().range()).unwrap_or_default();
                builder.atom(Atom { kind, text, span: node.span() })?
            }
            NodeKind::Operator(id) => self.apply(builder, &self.table[id], node)?,
            NodeKind::Link(_) | NodeKind::ListEnd => {
                self.marks.push(Mark {
                    node,
                    position: self.position,
                    values_before: self.values.len(),
                });
                self.position += 1;
                return Ok(());
            }
        };
        self.push_built(value);
        Ok(())
    }

    /// Takes a node whose value is made already.
    #[inline]
    pub(crate) fn push_built(&mut self, value: V) {
        self.values.push(value);
        self.roots.0.push(self.position);
        self.position += 1;
    }

    #[inline]
    fn apply<B: Builder<Value = V>>(
        &mut self,
        builder: &mut B,
        operator: &'a Operator,
        node: Node,
    ) -> Result<V, B::Error> {
        let (first, below) = self.pop_roots(node);
        let (mut chain, mut list_ends) = (&[][..], &[][..]);
        if self.marks.last().is_some_and(|mark| mark.position >= first) {
            self.pop_marks(Link { operator, span: node.token_span() }, first, below);
            (chain, list_ends) = (&self.chain, &self.list_ends);
        }
        let operands = self.values.len() - below;
        let application = Application { operator, node, chain, list_ends, operands };
        builder.apply(application, Operands(self.values.drain(below..)))
    }

    /// The values below `node`, all of whose children are operands.
    pub(crate) fn take_operands(&mut self, node: Node) -> Operands<'_, V> {
        let (_, below) = self.pop_roots(node);
        Operands(self.values.drain(below..))
    }

    /// Where the subtree of `node`, which comes next, begins, and how many values stand before it.
    #[inline]
    fn pop_roots(&mut self, node: Node) -> (u32, usize) {
        let first = self.position + 1 - node.size() as u32;
        let below = self.roots.0.iter().rposition(|&root| root < first).map_or(0, |at| at + 1);
        self.roots.0.truncate(below);
        (first, below)
    }

    /// Sorts the marks from position `first` on into the chain that `head` begins, and the list ends.
    #[inline(never)]
    fn pop_marks(&mut self, head: Link<'a>, first: u32, below: usize) {
        self.chain.clear();
        self.list_ends.clear();
        let kept = self.marks.partition_point(|mark| mark.position < first);
        for Mark { node, values_before, .. } in self.marks.drain(kept..) {
            match node.kind() {
                NodeKind::Link(id) => {
                    self.chain.push(Link { operator: &self.table[id], span: node.span() })
                }
                _ => self.list_ends.push(values_before - below),
            }
        }
        if !self.chain.is_empty() {
            self.chain.insert(0, head);
        }
    }

    pub(crate) fn take_value(&mut self) -> V {
        self.values.pop().expect("a whole expression leaves one value")
    }
}

/// The sink that feeds a [`Builder`] while the parser runs.
pub(crate) struct Building<'a, B: Builder> {
    pub(crate) builder: &'a mut B,
    pub(crate) folder: Folder<'a, B::Value>,
    pub(crate) error: Option<B::Error>,
}

impl<B: Builder> Sink for Building<'_, B> {
    fn position(&self) -> u32 {
        self.folder.position()
    }

    /// Inlined, the builder's values would swell each frame of a recursive algorithm.
    #[inline(never)]
    fn push(&mut self, node: Node) -> Parsed {
        self.folder.push(self.builder, node).map_err(|error| {
            self.error = Some(error);
            Stop
        })
    }
}
