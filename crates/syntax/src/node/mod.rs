//! One entry of the flat tree.

mod children;

use std::fmt;

pub(crate) use children::{children_backwards, is_one_tree, is_operand, list_lengths, lists_of};

use crate::table::{Operator, OperatorId};
use crate::token::{Span, Token, TokenKind};

/// One operator of a chain such as `a < b <= c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Link<'a> {
    /// The operator.
    pub operator: &'a Operator,
    /// Its token.
    pub span: Span,
}

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A name or a literal.
    Atom(TokenKind),
    /// An operator, applied to the subtrees before it.
    Operator(OperatorId),
    /// A later operator of a chain. It is no operand, and stands just before the one that it joins:
    /// `a < b <= c` is `a`, `b`, link `<=`, `c`, operator `<`.
    Link(OperatorId),
    /// The end of a list, in a pattern that has a later list. It is no operand.
    ListEnd,
    /// Only after recovery: an operand, an operator or a part that is absent. Its span is empty.
    Missing,
    /// Only after recovery: skipped text or, if it has operands, sound expressions with what is
    /// missing or skipped between or beside them.
    Error,
}

/// A node of a [`Tree`](crate::Tree), in three words.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Node {
    token: Span,
    start: u32,
    end: u32,
    size: u32,
    /// An operator's id, or one of the ranges below.
    code: u16,
}

const LIST_END: u16 = 0x1000;
const MISSING: u16 = 0x1001;
const ERROR: u16 = 0x1002;
const FIRST_ATOM: u16 = 0x2000;
const FIRST_LINK: u16 = 0x4000;

impl Node {
    /// A name or a literal.
    #[inline(always)]
    pub fn atom(token: Token) -> Node {
        Node::leaf(FIRST_ATOM | token.kind.0, token.span)
    }

    /// An operator whose first part is at `token`. With its operands it covers `span`, and has
    /// `size` nodes.
    #[inline(always)]
    pub fn operator(id: OperatorId, token: Span, span: Span, size: u32) -> Node {
        let (start, end) = (span.start() as u32, span.end() as u32);
        Node { token, start, end, size, code: id.0 }
    }

    /// A later operator of a chain, at `token`. See [`NodeKind::Link`].
    #[inline(always)]
    pub fn link(id: OperatorId, token: Span) -> Node {
        Node::leaf(FIRST_LINK | id.0, token)
    }

    /// The end of a list, at the part `closer`. See [`NodeKind::ListEnd`].
    pub fn list_end(closer: Span) -> Node {
        Node::leaf(LIST_END, closer)
    }

    /// No node at all, to fill a place.
    pub(crate) const BLANK: Node =
        Node { token: Span::between(0, 0), start: 0, end: 0, size: 0, code: 0 };

    pub(crate) fn missing(span: Span) -> Node {
        Node::leaf(MISSING, span)
    }

    pub(crate) fn error(span: Span, size: u32) -> Node {
        Node { size, ..Node::leaf(ERROR, span) }
    }

    /// The same node with one more below it, at `span`.
    pub(crate) fn with_descendant(self, span: Span) -> Node {
        let span = self.span().union(span);
        Node { start: span.start() as u32, end: span.end() as u32, size: self.size + 1, ..self }
    }

    #[inline(always)]
    fn leaf(code: u16, span: Span) -> Node {
        let (start, end) = (span.start() as u32, span.end() as u32);
        Node { token: span, start, end, size: 1, code }
    }

    /// What it is.
    #[inline]
    pub fn kind(self) -> NodeKind {
        match self.code {
            code @ ..LIST_END => NodeKind::Operator(OperatorId(code)),
            LIST_END => NodeKind::ListEnd,
            MISSING => NodeKind::Missing,
            ERROR..FIRST_ATOM => NodeKind::Error,
            code @ FIRST_ATOM..FIRST_LINK => NodeKind::Atom(TokenKind(code - FIRST_ATOM)),
            code => NodeKind::Link(OperatorId(code - FIRST_LINK)),
        }
    }

    /// Its kind as an index, found without a branch: 0 for an atom, 1 for a link or the end of a
    /// list, and from 2 the operators.
    #[inline]
    pub(crate) fn kind_index(self) -> usize {
        let leaf = usize::from(!(FIRST_ATOM..FIRST_LINK).contains(&self.code));
        std::hint::select_unpredictable(self.code < LIST_END, usize::from(self.code) + 2, leaf)
    }

    /// The text that it covers, operands and their groups included.
    #[inline]
    pub fn span(self) -> Span {
        Span::between(self.start, self.end)
    }

    /// Its own token: an atom, or an operator's first part. For `_ _` it is the first token of the
    /// right operand.
    #[inline]
    pub fn token_span(self) -> Span {
        self.token
    }

    /// How many nodes its subtree has. They are this one and those just before it.
    #[inline]
    pub fn size(self) -> usize {
        self.size as usize
    }
}

impl fmt::Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (f.debug_struct("Node"))
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("token", &self.token_span())
            .field("size", &self.size)
            .finish()
    }
}
