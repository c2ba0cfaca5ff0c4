//! One entry of the flat tree.

use std::fmt;

use crate::{OperatorId, Span, Token, TokenKind};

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
}

/// A node of a [`Tree`](crate::Tree), in 20 bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Node {
    span: Span,
    size: u32,
    token_start: u32,
    /// One of the ranges below in the low half, and the length of an operator's token in the high.
    code: u32,
}

const LIST_END: u16 = 0x1000;
const FIRST_OPERATOR: u16 = 0x2000;
const FIRST_LINK: u16 = 0x4000;

impl Node {
    /// A name or a literal.
    #[inline(always)]
    pub fn atom(token: Token) -> Node {
        Node::leaf(token.kind.0, token.span)
    }

    /// An operator whose first part is at `token`. With its operands it covers `span`, and has
    /// `size` nodes.
    #[inline(always)]
    pub fn operator(id: OperatorId, token: Span, span: Span, size: u32) -> Node {
        let length = token.end.wrapping_sub(token.start).min(u16::MAX.into());
        let code = u32::from(FIRST_OPERATOR | id.0) | length << 16;
        Node {
            span,
            size,
            token_start: token.start,
            code,
        }
    }

    #[inline(always)]
    pub(crate) fn link(id: OperatorId, token: Span) -> Node {
        Node::leaf(FIRST_LINK | id.0, token)
    }

    pub(crate) fn list_end(closer: Span) -> Node {
        Node::leaf(LIST_END, closer)
    }

    #[inline(always)]
    fn leaf(code: u16, span: Span) -> Node {
        Node {
            span,
            size: 1,
            token_start: 0,
            code: code.into(),
        }
    }

    /// What it is.
    #[inline]
    pub fn kind(self) -> NodeKind {
        match self.code as u16 {
            code @ ..LIST_END => NodeKind::Atom(TokenKind(code)),
            LIST_END..FIRST_OPERATOR => NodeKind::ListEnd,
            code @ FIRST_OPERATOR..FIRST_LINK => {
                NodeKind::Operator(OperatorId(code - FIRST_OPERATOR))
            }
            code => NodeKind::Link(OperatorId(code - FIRST_LINK)),
        }
    }

    /// The text that it covers, operands and their groups included.
    #[inline]
    pub fn span(self) -> Span {
        self.span
    }

    /// Its own token: an atom, or an operator's first part. For `_ _` it is the first token of the
    /// right operand.
    #[inline]
    pub fn token_span(self) -> Span {
        match self.kind() {
            NodeKind::Operator(_) => Span {
                start: self.token_start,
                end: self.token_start.saturating_add(self.code >> 16),
            },
            _ => self.span,
        }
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
            .field("span", &self.span.range())
            .field("token", &self.token_span().range())
            .field("size", &self.size)
            .finish()
    }
}
