//! The result of a parse that goes on past errors.

use std::fmt;

use crate::builder::{Builder, Operands};
use crate::error::Error;
use crate::folder::Folder;
use crate::node::{Node, NodeKind};
use crate::token::Span;
use crate::tree::Tree;

/// A tree that may have missing and error nodes, and the errors that caused them.
///
/// It displays like a [`Tree`]: `(a + <missing>)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered<'a> {
    pub(crate) tree: Tree<'a>,
    pub(crate) errors: Vec<Error>,
}

/// A [`Builder`] that also has values for what is wrong with a text.
pub trait RecoveringBuilder: Builder {
    /// Makes the value of an operand, an operator or a part that is absent. The span is empty.
    fn missing(&mut self, span: Span) -> Result<Self::Value, Self::Error>;

    /// Makes the value of an error node. Skipped text has no operands. Any other holds sound
    /// expressions, with what is missing or skipped between or beside them.
    fn error(
        &mut self,
        span: Span,
        operands: Operands<Self::Value>,
    ) -> Result<Self::Value, Self::Error>;
}

impl<'a> Recovered<'a> {
    /// The errors from left to right. The first is the one that a plain parse gives.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The tree, if the text had no error.
    pub fn sound_tree(&self) -> Option<Tree<'a>> {
        self.errors.is_empty().then_some(self.tree)
    }

    /// All nodes in post-order, those of [`NodeKind::Missing`] and [`NodeKind::Error`] among them.
    pub fn nodes(&self) -> &'a [Node] {
        self.tree.nodes()
    }

    /// Builds a value from the leaves up, without recursion.
    pub fn build<B: RecoveringBuilder>(&self, builder: &mut B) -> Result<B::Value, B::Error> {
        let mut folder = Folder::new(self.tree.table(), self.tree.source());
        for &node in self.nodes() {
            let value = match node.kind() {
                NodeKind::Missing => builder.missing(node.span())?,
                NodeKind::Error => builder.error(node.span(), folder.take_operands(node))?,
                _ => {
                    folder.push(builder, node)?;
                    continue;
                }
            };
            folder.push_built(value);
        }
        Ok(folder.take_value())
    }

    /// For the printers. A plain [`Builder`] cannot fold it, so it is no part of the interface.
    #[doc(hidden)]
    pub fn damaged_tree(&self) -> Tree<'a> {
        self.tree
    }
}

impl fmt::Display for Recovered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.tree.fmt(f)
    }
}
