//! Building the caller's own values in place of a tree.

use crate::engine::{Parsed, Sink, Stop};
use crate::node::{Link, Node, NodeKind, list_lengths};
use crate::table::{Operator, Table};
use crate::token::{Span, TokenKind};

/// Makes a value of each atom, and of each operator from the values of its operands.
///
/// The calls come in post-order, and in the same order from every algorithm. Groups make no call.
pub trait Builder {
    /// What is built: a syntax tree, a number, a type.
    type Value;
    /// Why building can fail. The first error ends the parse.
    type Error;

    /// Makes the value of a name or a literal.
    fn atom(&mut self, atom: Atom) -> Result<Self::Value, Self::Error>;

    /// Makes the value of an operator.
    fn apply(
        &mut self,
        application: Application,
        operands: Operands<Self::Value>,
    ) -> Result<Self::Value, Self::Error>;
}

/// A name or a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Atom<'a> {
    /// [`TokenKind::NAME`], [`TokenKind::NUMBER`] or [`TokenKind::STRING`]. In format 2 also
    /// [`TokenKind::EMPTY`] or [`TokenKind::SKIPPED`].
    pub kind: TokenKind,
    /// Its text as it was written, with any quotes and escapes.
    pub text: &'a str,
    /// Its place.
    pub span: Span,
}

/// One use of an operator.
#[derive(Clone, Copy, Debug)]
pub struct Application<'a> {
    operator: &'a Operator,
    node: Node,
    chain: &'a [Link<'a>],
    list_ends: &'a [usize],
    operands: usize,
}

impl<'a> Application<'a> {
    /// The operator. Of a chain, the first.
    pub fn operator(self) -> &'a Operator {
        self.operator
    }

    /// The operator's pattern, to match on: `_ + _`.
    pub fn pattern(self) -> &'a str {
        self.operator.pattern()
    }

    /// The text of the operator with all its operands.
    pub fn span(self) -> Span {
        self.node.span()
    }

    /// The operator's first part. For `_ _` it is the first token of the right operand.
    pub fn token_span(self) -> Span {
        self.node.token_span()
    }

    /// The operators between the operands, if this is a chain of two or more. Else none.
    pub fn chain(self) -> &'a [Link<'a>] {
        self.chain
    }

    /// How many operands each `...` of the pattern holds.
    pub fn list_lengths(self) -> impl Iterator<Item = usize> {
        list_lengths(self.operator, self.operands, self.list_ends.iter().copied())
    }
}

/// The values of an operator's operands, from left to right. The items of a list are among them.
#[derive(Debug)]
pub struct Operands<'a, V>(pub(crate) std::vec::Drain<'a, V>);

impl<V> Operands<'_, V> {
    /// Those not yet taken, to look at or match on.
    pub fn as_slice(&self) -> &[V] {
        self.0.as_slice()
    }

    /// Takes them all, if there are exactly `N`.
    pub fn into_array<const N: usize>(mut self) -> Option<[V; N]> {
        (self.len() == N).then(|| std::array::from_fn(|_| self.next().expect("there are N")))
    }
}

impl<V> Iterator for Operands<'_, V> {
    type Item = V;

    fn next(&mut self) -> Option<V> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<V> DoubleEndedIterator for Operands<'_, V> {
    fn next_back(&mut self) -> Option<V> {
        self.0.next_back()
    }
}

impl<V> ExactSizeIterator for Operands<'_, V> {}

/// Turns nodes in post-order into calls of a [`Builder`], with a stack of values.
pub(crate) struct Folder<'a, V> {
    table: &'a Table,
    source: &'a str,
    position: u32,
    values: Vec<V>,
    /// The values, links and list ends that wait for their operator, each with its position.
    waiting: Vec<(u32, Node)>,
    chain: Vec<Link<'a>>,
    list_ends: Vec<usize>,
}

impl<'a, V> Folder<'a, V> {
    pub(crate) fn new(table: &'a Table, source: &'a str) -> Self {
        let (values, waiting) = (Vec::with_capacity(16), Vec::with_capacity(16));
        Folder {
            table,
            source,
            position: 0,
            values,
            waiting,
            chain: Vec::new(),
            list_ends: Vec::new(),
        }
    }

    pub(crate) fn position(&self) -> u32 {
        self.position
    }

    pub(crate) fn push<B: Builder<Value = V>>(
        &mut self,
        builder: &mut B,
        node: Node,
    ) -> Result<(), B::Error> {
        let value = match node.kind() {
            NodeKind::Missing | NodeKind::Error => unreachable!("only `Recovered` has damage"),
            NodeKind::Atom(kind) => {
                let text = self.source.get(node.span().range()).unwrap_or_default();
                Some(builder.atom(Atom { kind, text, span: node.span() })?)
            }
            NodeKind::Operator(id) => Some(self.apply(builder, &self.table[id], node)?),
            NodeKind::Link(_) | NodeKind::ListEnd => None,
        };
        self.push_built(node, value);
        Ok(())
    }

    /// Takes a node whose value, if it has one, is made already.
    pub(crate) fn push_built(&mut self, node: Node, value: Option<V>) {
        self.values.extend(value);
        self.waiting.push((self.position, node));
        self.position += 1;
    }

    fn apply<B: Builder<Value = V>>(
        &mut self,
        builder: &mut B,
        operator: &'a Operator,
        node: Node,
    ) -> Result<V, B::Error> {
        let children = self.first_child(node);
        let mut operands = 0;
        self.chain.clear();
        self.list_ends.clear();
        for (_, child) in self.waiting.drain(children..) {
            match child.kind() {
                NodeKind::Link(id) => {
                    self.chain.push(Link { operator: &self.table[id], span: child.span() })
                }
                NodeKind::ListEnd => self.list_ends.push(operands),
                _ => operands += 1,
            }
        }
        if !self.chain.is_empty() {
            self.chain.insert(0, Link { operator, span: node.token_span() });
        }
        let application = Application {
            operator,
            node,
            chain: &self.chain,
            list_ends: &self.list_ends,
            operands,
        };
        builder.apply(application, Operands(self.values.drain(self.values.len() - operands..)))
    }

    /// The values below `node`, all of whose children are operands.
    pub(crate) fn take_operands(&mut self, node: Node) -> Operands<'_, V> {
        let count = self.waiting.drain(self.first_child(node)..).len();
        Operands(self.values.drain(self.values.len() - count..))
    }

    /// Where the children of `node`, which comes next, begin among those that wait.
    fn first_child(&self, node: Node) -> usize {
        let first = self.position + 1 - node.size() as u32;
        self.waiting.iter().rposition(|&(at, _)| at < first).map_or(0, |at| at + 1)
    }

    pub(crate) fn into_value(mut self) -> V {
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
        self.error = self.folder.push(self.builder, node).err();
        if self.error.is_some() { Err(Stop) } else { Ok(()) }
    }
}
