//! Where a parse gets its tokens, and where its nodes and steps go.

use crate::node::Node;
use crate::token::Token;

/// Where tokens come from.
pub trait Tokens {
    /// The next token to be read. After the last one it is [`TokenKind::END`](crate::TokenKind::END).
    fn current(&self) -> Token;

    /// The token that was read last.
    fn previous(&self) -> Token;

    /// Moves past the current token.
    fn advance(&mut self);

    /// Whether there is a gap between the current token and the one after it.
    fn space_follows(&mut self) -> bool;

    /// Called where an operand is due and the table has none that begins with the current token.
    /// A source may read one by its own rules, which then counts as one [`previous`] token.
    ///
    /// [`previous`]: Tokens::previous
    fn foreign_operand(&mut self) -> bool {
        false
    }

    /// Whether recovery has had a hand in the tokens.
    #[doc(hidden)]
    #[inline(always)]
    fn is_repaired(&self) -> bool {
        false
    }
}

/// Where nodes go, in post-order.
pub trait Sink {
    /// Whether it is only used with tables of format 1, so that all else can be compiled out.
    #[doc(hidden)]
    const IS_PLAIN: bool = false;

    /// How many nodes it has been given.
    fn position(&self) -> u32;

    /// Takes the next node, or ends the parse for a reason that it keeps itself.
    fn push(&mut self, node: Node) -> Parsed;

    /// Takes the first `count` of two nodes, which `make` returns for 0 and for 1.
    #[inline(always)]
    fn push_first(&mut self, count: usize, make: impl Fn(usize) -> Node) -> Parsed {
        (0..count.min(2)).try_for_each(|index| self.push(make(index)))
    }
}

/// Where an algorithm's steps go: nowhere and at no cost for `()`, or into a `Vec`.
pub trait Trace<Step> {
    /// Notes a step. It is worked out only if it is wanted.
    fn record(&mut self, step: impl FnOnce() -> Step);
}

impl<Step> Trace<Step> for () {
    #[inline(always)]
    fn record(&mut self, _: impl FnOnce() -> Step) {}
}

impl<Step> Trace<Step> for Vec<Step> {
    fn record(&mut self, step: impl FnOnce() -> Step) {
        self.push(step());
    }
}

/// The parse has failed. The [`Parse`](super::Parse) or its sink holds the reason, so that this is free to return.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// The result of any step of a parse.
pub type Parsed<T = ()> = Result<T, Stop>;
