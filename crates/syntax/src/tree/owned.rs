//! A tree that borrows nothing.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::Tree;
use crate::node::Node;
use crate::table::Table;

/// A [`Tree`] with its own copy of the text and the nodes.
#[derive(Clone)]
pub struct OwnedTree {
    table: Table,
    source: Box<str>,
    nodes: Box<[Node]>,
}

impl Tree<'_> {
    /// Copies it and its whole [`source`](Tree::source), to outlive that and the parser's next parse.
    pub fn into_owned(self) -> OwnedTree {
        OwnedTree {
            table: self.table.clone(),
            source: self.source.into(),
            nodes: self.nodes.into(),
        }
    }
}

impl OwnedTree {
    /// The tree, to look into.
    pub fn as_tree(&self) -> Tree<'_> {
        Tree::new(&self.table, &self.source, &self.nodes)
    }
}

impl PartialEq for OwnedTree {
    fn eq(&self, other: &OwnedTree) -> bool {
        self.as_tree() == other.as_tree()
    }
}

impl Eq for OwnedTree {}

impl Hash for OwnedTree {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_tree().hash(state);
    }
}

impl fmt::Debug for OwnedTree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&self.as_tree(), f)
    }
}

impl fmt::Display for OwnedTree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(&self.as_tree(), f)
    }
}
