//! Reads tokens as a parse does, but settles no precedence and builds nothing.
//!
//! All that it knows at a place is a small value, so it can go back there and try other tokens.
//! Recovery and completion ask it what could come next.

use super::scope::{Due, Scope};
use super::{HoleStep, Holes, Op, Operand, Parse, Parsed, Sink, Tokens};
use crate::node::Node;
use crate::table::Table;
use crate::token::{Token, TokenKind};

/// Tokens in a slice, some of which recovery may have made. The last is the end.
pub(crate) struct RepairedTokens<'a> {
    tokens: &'a [Token],
    next: usize,
}

impl<'a> RepairedTokens<'a> {
    pub(crate) fn new(tokens: &'a [Token]) -> Self {
        RepairedTokens { tokens, next: 0 }
    }
}

impl Tokens for RepairedTokens<'_> {
    #[inline]
    fn current(&self) -> Token {
        self.tokens[self.next.min(self.tokens.len() - 1)]
    }

    #[inline]
    fn previous(&self) -> Token {
        let previous = self.next.checked_sub(1).and_then(|at| self.tokens.get(at));
        previous.copied().unwrap_or(Token::new(TokenKind::OTHER, 0..0))
    }

    #[inline]
    fn advance(&mut self) {
        self.next += 1;
    }

    fn space_follows(&mut self) -> bool {
        self.tokens
            .get(self.next + 1)
            .is_some_and(|next| next.span.start() > self.current().span.end())
    }

    #[inline]
    fn is_repaired(&self) -> bool {
        true
    }
}

struct Nowhere;

impl Sink for Nowhere {
    fn position(&self) -> u32 {
        0
    }

    fn push(&mut self, _: Node) -> Parsed {
        Ok(())
    }
}

/// All that a walk knows before the token at `next`. It may have looked at that token.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) next: usize,
    phase: Phase,
    scope: Scope,
    due: Due,
    /// The innermost operator whose holes are open.
    open: Option<Open>,
    /// The last operator in this hole that a sequel could go on from, as an index into `hosts`.
    host: Option<u32>,
}

#[derive(Clone, Copy)]
struct Open {
    holes: Holes,
    /// The one around it, as an index into `outer`.
    around: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Operand,
    Operator,
    Holes,
}

/// How a walk ended.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Halt {
    /// The tokens are a whole expression.
    Whole,
    /// The token at this index has no place. `state` is that of the pattern that wanted a part.
    At { token: usize, state: Option<u32> },
}

/// The stacks only grow, so that an earlier [`Place`] stays valid.
pub(crate) struct Walker<'a> {
    table: &'a Table,
    source: &'a str,
    outer: Vec<(Option<Open>, Option<u32>)>,
    hosts: Vec<(Op, Option<u32>)>,
}

type Reader<'a> = Parse<'a, RepairedTokens<'a>, Nowhere>;

impl<'a> Walker<'a> {
    pub(crate) fn new(table: &'a Table, source: &'a str) -> Self {
        Walker { table, source, outer: Vec::new(), hosts: Vec::new() }
    }

    pub(crate) fn start(&self) -> Place {
        let Parse { scope, due, .. } = self.reader(&[]);
        Place { next: 0, phase: Phase::Operand, scope, due, open: None, host: None }
    }

    /// Walks on from `place` as far as it can, and shows `visit` each place before it leaves it.
    pub(crate) fn walk(
        &mut self,
        mut place: Place,
        tokens: &[Token],
        mut visit: impl FnMut(Place),
    ) -> Halt {
        let mut reader = self.reader(tokens);
        (reader.tokens.next, reader.scope, reader.due) = (place.next, place.scope, place.due);
        loop {
            visit(place);
            match self.step(&mut reader, &mut place) {
                Ok(true) => return Halt::Whole,
                Ok(false) => {}
                Err(_) => {
                    return Halt::At { token: reader.tokens.next, state: reader.failed_state() };
                }
            }
            (place.next, place.scope, place.due) = (reader.tokens.next, reader.scope, reader.due);
        }
    }

    /// The same, forgetting the places on the way.
    pub(crate) fn try_walk(&mut self, place: Place, tokens: &[Token]) -> Halt {
        let kept = (self.outer.len(), self.hosts.len());
        let halt = self.walk(place, tokens, drop);
        self.outer.truncate(kept.0);
        self.hosts.truncate(kept.1);
        halt
    }

    fn reader<'t>(&self, tokens: &'t [Token]) -> Reader<'t>
    where
        'a: 't,
    {
        Parse::new(self.table, RepairedTokens::new(tokens), Nowhere, usize::MAX)
            .with_source(self.source)
    }

    /// Returns whether the input has ended.
    fn step(&mut self, reader: &mut Reader, place: &mut Place) -> Parsed<bool> {
        match (place.phase, &mut place.open) {
            (Phase::Operand, _) => match reader.operand()? {
                Operand::Atom(_) => place.phase = Phase::Operator,
                Operand::Opener(op) => self.after_first_part(reader, place, op),
            },
            (Phase::Operator, _) => {
                if let Some(op) = reader.peek_operator() {
                    reader.take(op);
                    self.after_first_part(reader, place, op);
                } else if let Some(longer) = self.sequel(reader, place) {
                    self.after_first_part(reader, place, longer);
                } else {
                    (place.phase, place.host) = (Phase::Holes, None);
                }
            }
            (Phase::Holes, Some(open)) => match reader.step_holes(&mut open.holes)? {
                HoleStep::Expression => place.phase = Phase::Operand,
                HoleStep::ListEnd => {}
                HoleStep::Done => {
                    let op = open.holes.operator();
                    (place.open, place.host) = self.outer[open.around as usize];
                    self.after_last_part(reader, place, op);
                }
            },
            (Phase::Holes, None) if reader.pass_gap()? => place.phase = Phase::Operand,
            (Phase::Holes, None) => return reader.expect_end().map(|()| true),
        }
        Ok(false)
    }

    fn after_first_part(&mut self, reader: &mut Reader, place: &mut Place, op: Op) {
        if !op.has_inner_holes() {
            return self.after_last_part(reader, place, op);
        }
        let around = self.outer.len() as u32;
        self.outer.push((place.open, place.host.take()));
        (place.open, place.phase) =
            (Some(Open { holes: reader.open_holes(op), around }), Phase::Holes);
    }

    fn after_last_part(&mut self, reader: &Reader, place: &mut Place, op: Op) {
        place.phase = if op.has_right_hole() { Phase::Operand } else { Phase::Operator };
        if reader.may_have_sequel(op) {
            self.hosts.push((op, place.host.replace(self.hosts.len() as u32)));
        }
    }

    /// Without precedence, any earlier operator of the hole may still be unfinished.
    fn sequel(&self, reader: &Reader, place: &mut Place) -> Option<Op> {
        /// The search is bounded, so that a walk stays linear.
        const NEAREST: usize = 16;
        let host = |at: u32| self.hosts[at as usize];
        let hosts = std::iter::successors(place.host.map(host), |(_, earlier)| earlier.map(host));
        let (longer, earlier) =
            hosts.take(NEAREST).find_map(|(op, earlier)| Some((reader.sequel(op)?, earlier)))?;
        place.host = earlier;
        Some(longer)
    }
}
