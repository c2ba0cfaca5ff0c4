//! The tree: one flat array in post-order, so that nothing ever recurses over it.

mod backward_writer;
mod buffer;
mod owned;
mod parens;
mod walk;

use std::fmt;
use std::hash::{Hash, Hasher};

pub(crate) use buffer::{NodeBuffer, NodeSlots};
pub use owned::OwnedTree;
pub use walk::{Event, Walk};

use crate::builder::{Builder, Operands};
use crate::folder::Folder;
use crate::node::{Link, Node, NodeKind, children_backwards, is_one_tree, is_operand, lists_of};
use crate::table::{Operator, Table};
use crate::token::Span;

/// A parsed expression, or any operand within one. It borrows, and is cheap to copy.
///
/// It displays with every operator in parentheses: `((-(a ^ 2)) + 1)`.
#[derive(Clone, Copy)]
pub struct Tree<'a> {
    table: &'a Table,
    source: &'a str,
    /// Never empty: the last one is the root.
    nodes: &'a [Node],
}

impl<'a> Tree<'a> {
    #[inline]
    pub(crate) fn new(table: &'a Table, source: &'a str, nodes: &'a [Node]) -> Tree<'a> {
        Tree { table, source, nodes }
    }

    /// Views nodes that were made elsewhere, if they form one tree of `table`'s operators.
    pub fn from_nodes(table: &'a Table, source: &'a str, nodes: &'a [Node]) -> Option<Tree<'a>> {
        is_one_tree(table, nodes).then_some(Tree { table, source, nodes })
    }

    /// The table that it was parsed with.
    pub fn table(self) -> &'a Table {
        self.table
    }

    /// The whole text that was parsed, which spans refer to.
    pub fn source(self) -> &'a str {
        self.source
    }

    /// All its nodes. Operands come before their operator, and the root is last.
    #[inline]
    pub fn nodes(self) -> &'a [Node] {
        self.nodes
    }

    /// Its top node.
    #[inline]
    pub fn root(self) -> Node {
        self.nodes[self.nodes.len() - 1]
    }

    /// The place of its text.
    pub fn span(self) -> Span {
        self.root().span()
    }

    /// Its text, as it was written.
    pub fn text(self) -> &'a str {
        self.source.get(self.span().range()).unwrap_or_default()
    }

    /// The operator at its root, unless it is a name or a literal. Of a chain, the first.
    pub fn operator(self) -> Option<&'a Operator> {
        match self.root().kind() {
            NodeKind::Operator(id) => Some(&self.table[id]),
            _ => None,
        }
    }

    /// The root's operands from left to right. The items of a list are operands like any other.
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Tree<'a>> + ExactSizeIterator {
        self.operand_roots().map(|root| self.subtree(root)).collect::<Vec<_>>().into_iter().rev()
    }

    /// The operators between the operands, if the root is a chain of two or more. Else none.
    pub fn chain(self) -> Vec<Link<'a>> {
        let link = |id, node: Node| Link { operator: &self.table[id], span: node.token_span() };
        let mut links: Vec<_> = (self.children().map(|child| self.nodes[child]))
            .filter_map(|node| match node.kind() {
                NodeKind::Link(id) => Some(link(id, node)),
                _ => None,
            })
            .collect();
        if let (false, Some(first)) = (links.is_empty(), self.operator()) {
            links.push(link(first.id(), self.root()));
        }
        links.reverse();
        links
    }

    /// How many operands each `...` of the root's pattern holds.
    pub fn list_lengths(self) -> Vec<usize> {
        let Some(operator) = self.operator() else {
            return Vec::new();
        };
        let mut children: Vec<_> = self.children().collect();
        children.reverse();
        lists_of(operator, self.nodes, &children).collect()
    }

    /// Visits everything in the order of the text, without recursion.
    pub fn walk(self) -> Walk<'a> {
        Walk::new(self)
    }

    /// Builds a value from the leaves up, without recursion.
    pub fn fold<B: Builder>(self, builder: &mut B) -> Result<B::Value, B::Error> {
        let mut folder = Folder::new(self.table, self.source);
        for &node in self.nodes {
            folder.push(builder, node)?;
        }
        Ok(folder.take_value())
    }

    /// Like [`fold`](Tree::fold), with a closure. It gets each subtree, and the values of that one's
    /// operands.
    ///
    /// ```
    /// # use yardstick_syntax::Tree;
    /// fn height(tree: Tree) -> usize {
    ///     tree.fold_with(|_, operands| 1 + operands.max().unwrap_or(0))
    /// }
    /// ```
    pub fn fold_with<V>(self, mut value_of: impl FnMut(Tree<'a>, Operands<V>) -> V) -> V {
        let mut values = Vec::new();
        for root in (0..self.nodes.len()).filter(|&root| is_operand(self.nodes[root])) {
            let subtree = self.subtree(root);
            let first = values.len() - subtree.operand_roots().count();
            let value = value_of(subtree, Operands(values.drain(first..)));
            values.push(value);
        }
        values.pop().expect("a tree has a root")
    }

    /// The operand whose root is the node with this index.
    #[doc(hidden)]
    #[inline]
    pub fn subtree(self, root: usize) -> Tree<'a> {
        Tree { nodes: &self.nodes[root + 1 - self.nodes[root].size()..=root], ..self }
    }

    /// From right to left.
    fn operand_roots(self) -> impl Iterator<Item = usize> {
        self.children().filter(move |&child| is_operand(self.nodes[child]))
    }

    fn children(self) -> impl Iterator<Item = usize> {
        children_backwards(self.nodes, self.nodes.len() - 1)
    }
}

/// Trees are equal when they apply the same patterns to the same atoms, wherever those stand in
/// their texts. To compare places too, compare their [`nodes`](Tree::nodes).
impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Tree) -> bool {
        let same = |(mine, theirs): (&Node, &Node)| {
            mine.size() == theirs.size()
                && match (mine.kind(), theirs.kind()) {
                    (NodeKind::Operator(a), NodeKind::Operator(b))
                    | (NodeKind::Link(a), NodeKind::Link(b)) => {
                        self.table[a].pattern() == other.table[b].pattern()
                    }
                    (NodeKind::Atom(a), NodeKind::Atom(b)) => {
                        a == b
                            && self.source.get(mine.span().range())
                                == other.source.get(theirs.span().range())
                    }
                    (a, b) => a == b,
                }
        };
        self.nodes.len() == other.nodes.len() && self.nodes.iter().zip(other.nodes).all(same)
    }
}

impl Eq for Tree<'_> {}

impl Hash for Tree<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for node in self.nodes {
            let text = match node.kind() {
                NodeKind::Operator(id) | NodeKind::Link(id) => Some(self.table[id].pattern()),
                NodeKind::Atom(_) => self.source.get(node.span().range()),
                _ => None,
            };
            (node.size(), text).hash(state);
        }
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Tree({self})")
    }
}
