//! Tokens that the caller brings.

use std::iter::Peekable;

use crate::engine::Tokens;
use crate::table::Table;
use crate::token::{Token, TokenKind};

/// Tokens from the caller's iterator.
pub(crate) struct GivenTokens<I: Iterator> {
    rest: Peekable<I>,
    previous: Token,
    current: Token,
    end: Token,
}

impl<I: Iterator<Item = Token>> GivenTokens<I> {
    #[inline]
    pub(crate) fn new(mut tokens: I, end: Token) -> Self {
        let current = tokens.next().unwrap_or(end);
        GivenTokens {
            rest: tokens.peekable(),
            previous: Token::new(TokenKind::OTHER, 0..0),
            current,
            end,
        }
    }
}

impl<I: Iterator<Item = Token>> Tokens for GivenTokens<I> {
    #[inline(always)]
    fn current(&self) -> Token {
        self.current
    }

    #[inline(always)]
    fn previous(&self) -> Token {
        self.previous
    }

    #[inline(always)]
    fn advance(&mut self) {
        (self.previous, self.current) = (self.current, self.rest.next().unwrap_or(self.end));
    }

    #[inline(always)]
    fn space_follows(&mut self) -> bool {
        self.rest.peek().unwrap_or(&self.end).span.start() > self.current.span.end()
    }
}

/// `token` with the kind that it has in `table`, if it was lexed for the `earlier` one or before.
///
/// Another lexer may give a part a text of its own, so only a text that a table has counts.
pub(crate) fn renewed(token: Token, text: &str, table: &Table, earlier: &Table) -> Token {
    let written = text.get(token.span.range()).filter(|_| token.kind.name().is_none());
    let kind = written.and_then(|written| {
        table.part(written).or(earlier.part(written).map(|_| TokenKind::OTHER))
    });
    Token::new(kind.unwrap_or(token.kind), token.span)
}
