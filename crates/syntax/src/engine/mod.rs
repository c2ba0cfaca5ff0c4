//! What an algorithm is written against. Programs that only parse do not need this module.
//!
//! A [`Parse`] reads tokens, keeps the books on holes and depth, and hands on finished nodes. It
//! says what each token is and how it ranks. Which of two operators takes an operand, it leaves to
//! the [`Method`].

mod depth;
mod failure;
mod holes;
mod judging;
mod op;
mod operands;
mod output;
mod ports;
mod reading;
mod scope;
mod sequels;
mod walker;

use std::fmt;

pub use depth::DEFAULT_MAX_DEPTH;
pub use holes::{HoleStep, Holes};
pub use op::Op;
pub use output::Mark;
pub use ports::{Parsed, Sink, Stop, Tokens, Trace};
pub use reading::Operand;
pub(crate) use walker::{Halt, Place, RepairedTokens, Walker};

use failure::{Failure, Stopped};
use judging::Top;
use scope::{Due, Scope};

use crate::error::{Error, ErrorKind, Hole};
use crate::table::{Grammar, Rule, State, Table, class};
use crate::token::{Span, Token, TokenKind};

/// Tells the optimiser that this branch is rare. Rust 1.95 has the same as `std::hint::cold_path`.
#[doc(hidden)]
#[cold]
#[inline(always)]
pub fn cold_path() {}

/// An algorithm. A value of the type holds the buffers that it reuses.
pub trait Method: Default {
    /// One thing that it does, in its own terms.
    type Step;

    /// Parses one expression, and stops before the first token that cannot continue it. No
    /// operator of `parse` may be unfinished.
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Self::Step>,
    ) -> Parsed;
}

/// One parse in progress.
// Its methods are all inlined and it has nothing to drop. So its address is never taken, and an
// algorithm that does not recurse keeps it in registers. A debug build calls the large ones, or each
// level of recursion would hold all their variables, and twenty would fill WebAssembly's stack.
pub struct Parse<'a, T, S> {
    tokens: T,
    sink: S,
    table: &'a Table,
    grammar: &'a Grammar,
    /// The grammar's, one pointer nearer, since nearly every token but an atom is looked up in them.
    operators: &'a [Rule],
    openers: &'a [Rule],
    source: &'a [u8],
    scope: Scope,
    due: Due,
    top: Top,
    /// What the last unsettled operator became, for an algorithm that finishes it without asking.
    settled: Rule,
    /// How many operators are unfinished.
    depth: u32,
    max_depth: u32,
    failure: Option<Failure>,
}

impl<'a, T: Tokens, S: Sink> Parse<'a, T, S> {
    /// A parse that may leave at most `max_depth` operators unfinished at once.
    #[inline(always)]
    pub fn new(table: &'a Table, tokens: T, sink: S, max_depth: usize) -> Self {
        let grammar = table.grammar();
        Parse {
            tokens,
            sink,
            table,
            grammar,
            operators: &grammar.operators,
            openers: &grammar.openers,
            source: &[],
            scope: Scope {
                reads: if S::IS_PLAIN { 0 } else { grammar.states[0].reads },
                ..Scope::default()
            },
            due: Due::Anything,
            top: Top::none(),
            settled: Rule::NONE,
            depth: 0,
            max_depth: max_depth.min(depth::CEILING) as u32,
            failure: None,
        }
    }

    /// Gives it the text that the tokens' spans refer to. Only a table with `spellings` needs that.
    #[inline(always)]
    pub fn with_source(self, source: &'a str) -> Self {
        Parse { source: source.as_bytes(), ..self }
    }

    /// How many operators are unfinished.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.depth as usize
    }

    /// How many operators may be unfinished at once.
    #[inline(always)]
    pub fn max_depth(&self) -> usize {
        self.max_depth as usize
    }

    /// The highest [`Op::rank`] that an operator of this table can have.
    #[inline(always)]
    pub fn highest_rank(&self) -> u32 {
        self.grammar.levels << u32::from(self.grammar.spacing)
    }

    /// The next token to be read.
    #[inline(always)]
    pub fn current(&self) -> Token {
        self.tokens.current()
    }

    /// The token that was read last.
    #[inline(always)]
    pub fn previous(&self) -> Token {
        self.tokens.previous()
    }

    /// Requires the end of the input.
    #[inline(always)]
    pub fn expect_end(&mut self) -> Parsed {
        self.judge_whole()?;
        match self.current().kind {
            TokenKind::END => Ok(()),
            _ => Err(self.unexpected(ErrorKind::ExpectedOperator)),
        }
    }

    /// Holds the expression that has ended to the rules for `<input>`, whatever follows it.
    #[inline(always)]
    pub(crate) fn judge_whole(&mut self) -> Parsed {
        if S::IS_PLAIN { Ok(()) } else { self.judge_by(&self.grammar.input, None) }
    }

    /// Gives back the sink, and the error unless there was none or it was the sink's own.
    #[inline(always)]
    pub fn into_parts(self) -> (S, Option<Error>) {
        let (sink, stop) = self.into_ending();
        (sink, stop.map(Stopped::into_error))
    }

    /// The same, leaving it to the caller to make the error, so that success need not copy one.
    #[inline(always)]
    pub(crate) fn into_ending(self) -> (S, Option<Stopped<'a>>) {
        let Some(failure) = self.failure else { return (self.sink, None) };
        let Scope { state, reads, seen, clause, .. } = self.scope;
        let hole = match S::IS_PLAIN {
            true => Hole::Before(state),
            false => Hole::Open { state, reads, seen, clause },
        };
        let (previous, token) = (self.previous().kind, self.current());
        let Parse { table, source, .. } = self;
        (self.sink, Some(Stopped { failure, table, source, previous, token, hole }))
    }

    /// Fails because `left` and `right` share a level, and neither yields the operand between them.
    #[inline(always)]
    pub fn ambiguous(&mut self, left: Op, right: Op) -> Stop {
        self.fail(Failure::Ambiguous { left: left.span, right: right.span })
    }

    /// Calls `nested`, on a new piece of stack if this one is running out.
    ///
    /// A recursive algorithm wraps each call for an operand of a begun operator in this.
    #[cfg(feature = "recursion")]
    #[inline(always)]
    pub fn descend<R>(&mut self, nested: impl FnOnce(&mut Self) -> R) -> R {
        #[cold]
        #[inline(never)]
        fn with_room<R>(nested: impl FnOnce() -> R) -> R {
            const ROOM: usize = 256 << 10;
            const PIECE: usize = 4 << 20;
            stacker::maybe_grow(ROOM, PIECE, nested)
        }

        if self.depth.is_multiple_of(depth::LEVELS_BETWEEN_CHECKS) {
            with_room(|| nested(self))
        } else {
            nested(self)
        }
    }

    /// Fails at the current token.
    #[inline(always)]
    fn unexpected(&mut self, kind: ErrorKind) -> Stop {
        self.fail(Failure::Unexpected(kind))
    }

    /// The same, where `op` cannot go on with it from `state`.
    #[inline(always)]
    fn unexpected_in(&mut self, op: Op, state: u32) -> Stop {
        self.fail(Failure::UnexpectedIn { opener: op.span, state })
    }

    /// Fails at `token`, which the operator at `by`, or else the open hole, does not admit.
    #[inline(always)]
    fn misplaced(&mut self, token: Span, by: Option<Span>) -> Stop {
        self.fail(Failure::Misplaced { token, by })
    }

    #[inline(always)]
    fn fail(&mut self, failure: Failure) -> Stop {
        cold_path();
        self.failure = Some(failure);
        Stop
    }

    /// The state of the pattern that could not go on, if that is why the parse failed.
    fn failed_state(&self) -> Option<u32> {
        match self.failure {
            Some(Failure::UnexpectedIn { state, .. }) => Some(state),
            _ => None,
        }
    }

    /// The class of an atom.
    #[inline(always)]
    fn class_of(&self, Token { kind, span }: Token) -> u64 {
        let spellings = self.grammar.spellings.as_ref().filter(|_| kind.is_atom());
        let own = spellings.and_then(|it| it.class(self.source, span.start(), span.end()));
        own.unwrap_or(class::of(kind))
    }

    /// The classes of the operands that the current token can begin.
    #[inline(always)]
    fn begins(&self) -> u64 {
        match self.current() {
            atom if atom.kind.is_atom() => self.class_of(atom),
            token => self.grammar.role(token.kind).begins,
        }
    }

    #[inline(always)]
    fn state(&self, index: u32) -> &'a State {
        &self.grammar.states[index as usize]
    }
}

impl<T, S> fmt::Debug for Parse<'_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Parse").field("depth", &self.depth).finish_non_exhaustive()
    }
}
