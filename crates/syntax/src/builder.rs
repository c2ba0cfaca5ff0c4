//! Building the caller's own values in place of a tree.

use crate::node::{Link, Node, list_lengths};
use crate::table::Operator;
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
    pub(crate) operator: &'a Operator,
    pub(crate) node: Node,
    pub(crate) chain: &'a [Link<'a>],
    pub(crate) list_ends: &'a [usize],
    pub(crate) operands: usize,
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
