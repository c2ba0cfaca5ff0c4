//! Parsing one expression in the middle of someone else's parser.

use std::cell::RefCell;
use std::collections::VecDeque;

use crate::builder::Builder;
use crate::engine::{Method, Parse, Parsed, Sink, Stop, Tokens};
use crate::error::Error;
use crate::folder::Folder;
use crate::given_tokens::renewed;
use crate::height::Limited;
use crate::node::{Node, NodeKind};
use crate::table::Table;
use crate::token::{Span, Token, TokenKind};

/// A parser that has its own tokens and syntax, and hands over for expressions.
///
/// See [`Parser::parse_hosted`](crate::Parser::parse_hosted).
pub trait Host: Builder {
    /// The next token, which is left unread. Its kind comes from [`Table::part`] for an operator or
    /// a bracket, and is [`TokenKind::OTHER`] for a token that only the host knows.
    fn peek(&mut self) -> Token;

    /// Reads the token that [`peek`](Host::peek) gave.
    fn advance(&mut self);

    /// Called where an operand is due and the table has none that begins with the next token.
    ///
    /// The host may read one of its own, such as a block or a closure, and return its value and
    /// place. If it returns `None`, the error is `expected-operand`.
    ///
    /// Fortran I reads the whole expression before it builds any of it, so with that algorithm these
    /// calls come before those of the [`Builder`]. The result is the same.
    fn operand(&mut self) -> Result<Option<(Self::Value, Span)>, Self::Error> {
        Ok(None)
    }

    /// Whether whitespace follows the next token. Only a dialect with `spacing` asks.
    fn space_follows(&mut self) -> bool {
        false
    }
}

/// The host is both the source and the sink of a parse, so the two share it.
struct Shared<'a, H: Host> {
    host: &'a mut H,
    /// The host's own operands, which have been read and have not yet reached the sink.
    operands: VecDeque<Result<H::Value, H::Error>>,
}

struct HostTokens<'s, 'a, H: Host> {
    shared: &'s RefCell<Shared<'a, H>>,
    previous: Token,
    current: Token,
    source: &'s str,
    tables: Tables<'s>,
}

/// The table in use, and the one before it if it has been changed.
type Tables<'t> = (&'t Table, Option<&'t Table>);

impl<H: Host> HostTokens<'_, '_, H> {
    #[inline]
    fn moved_to(&mut self, previous: Token, next: Token) {
        let (table, earlier) = self.tables;
        let next = earlier.map_or(next, |earlier| renewed(next, self.source, table, earlier));
        (self.previous, self.current) = (previous, next);
    }
}

impl<H: Host> Tokens for HostTokens<'_, '_, H> {
    fn current(&self) -> Token {
        self.current
    }

    fn previous(&self) -> Token {
        self.previous
    }

    #[inline]
    fn advance(&mut self) {
        let host = &mut self.shared.borrow_mut().host;
        host.advance();
        self.moved_to(self.current, host.peek());
    }

    fn space_follows(&mut self) -> bool {
        self.shared.borrow_mut().host.space_follows()
    }

    /// Inlined, the host's values would swell each frame of a recursive algorithm.
    #[inline(never)]
    fn foreign_operand(&mut self) -> bool {
        let Shared { host, operands } = &mut *self.shared.borrow_mut();
        let (operand, span, next) = match host.operand() {
            Ok(None) => return false,
            Ok(Some((value, span))) => (Ok(value), span, host.peek()),
            // The error travels as an operand, so that an earlier one can still come first.
            Err(error) => (Err(error), self.current.span, Token::end(self.current.span.end())),
        };
        operands.push_back(operand);
        self.moved_to(Token::new(TokenKind::OTHER, span), next);
        true
    }
}

struct HostSink<'s, 'a, H: Host> {
    shared: &'s RefCell<Shared<'a, H>>,
    folder: Folder<'s, H::Value>,
    error: Option<H::Error>,
}

impl<H: Host> Sink for HostSink<'_, '_, H> {
    fn position(&self) -> u32 {
        self.folder.position()
    }

    #[inline(never)]
    fn push(&mut self, node: Node) -> Parsed {
        let Shared { host, operands } = &mut *self.shared.borrow_mut();
        let is_foreign = node.kind() == NodeKind::Atom(TokenKind::OTHER);
        let pushed = match is_foreign.then(|| operands.pop_front()).flatten() {
            Some(operand) => operand.map(|value| self.folder.push_built(value)),
            None => self.folder.push(*host, node),
        };
        pushed.map_err(|error| {
            self.error = Some(error);
            Stop
        })
    }
}

pub(crate) fn parse<H: Host<Error: From<Error>>>(
    method: &mut impl Method,
    tables @ (table, _): Tables,
    (max_depth, max_height): (usize, usize),
    source: &str,
    host: &mut H,
) -> Result<H::Value, H::Error> {
    let current = host.peek();
    let shared = &RefCell::new(Shared { host, operands: VecDeque::new() });
    let mut tokens = HostTokens { shared, previous: current, current, source, tables };
    tokens.moved_to(current, current);
    let sink = HostSink { shared, folder: Folder::new(table, source), error: None };
    let mut limited = Limited::new(sink, max_height);
    let mut parse = Parse::new(table, tokens, &mut limited, max_depth).with_source(source);
    let _ = method.expression(&mut parse, &mut ()).and_then(|()| parse.judge_whole());
    let (Limited { sink, error: excess, .. }, stop) = parse.into_ending();
    match (sink.error.take(), excess.take(), stop) {
        (Some(own), ..) => Err(own),
        (_, Some(excess), _) => Err(excess.into()),
        (.., Some(stop)) => Err(stop.into_error().into()),
        _ => Ok(sink.folder.take_value()),
    }
}
