//! What an algorithm is written against. Programs that only parse do not need this module.
//!
//! A [`Parse`] reads tokens, keeps the books on holes and depth, and hands on finished nodes. It
//! says what each token is and how it ranks. Which of two operators takes an operand, it leaves to
//! the [`Method`].

mod failure;
mod holes;
mod judging;
mod op;
mod operands;
mod output;
mod reading;

pub use holes::{HoleStep, Holes};
pub use op::Op;
pub use output::Mark;
pub use reading::Operand;

use failure::Failure;
use holes::{Due, Scope};
use judging::Top;

use crate::error::{Error, ErrorKind};
use crate::node::Node;
use crate::table::{Grammar, Rule, State, Table, class};
use crate::token::{Span, Token, TokenKind};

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

/// Where tokens come from.
pub trait Tokens {
    /// The next token to be read. After the last one it is [`TokenKind::END`].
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

/// The parse has failed. The [`Parse`] or its sink holds the reason, so that this is free to return.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// The result of any step of a parse.
pub type Parsed<T = ()> = Result<T, Stop>;

/// One parse in progress.
// Its methods are all inlined and it has nothing to drop. So its address is never taken, and an
// algorithm that does not recurse keeps it in registers.
pub struct Parse<'a, T, S> {
    tokens: T,
    sink: S,
    table: &'a Table,
    grammar: &'a Grammar,
    /// The grammar's, one pointer nearer, since nearly every token but an atom is looked up in them.
    operators: &'a [Rule],
    openers: &'a [Rule],
    states: &'a [State],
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
            states: &grammar.states,
            source: &[],
            scope: Scope { reads: grammar.states[0].reads, ..Scope::default() },
            due: Due::Anything,
            top: Top::none(),
            settled: Rule::NONE,
            depth: 0,
            max_depth: max_depth.min(u32::MAX as usize - 1) as u32,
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
        let error = self.failure.map(|why| why.into_error(self.table, self.current()));
        (self.sink, error)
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
        /// Looking at the stack costs a few nanoseconds, so it is done only at every so many levels.
        const LEVELS_BETWEEN_CHECKS: u32 = 32;

        #[cold]
        #[inline(never)]
        fn with_room<R>(nested: impl FnOnce() -> R) -> R {
            const ROOM: usize = 256 << 10;
            const PIECE: usize = 4 << 20;
            stacker::maybe_grow(ROOM, PIECE, nested)
        }

        if self.depth.is_multiple_of(LEVELS_BETWEEN_CHECKS) {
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
        std::hint::cold_path();
        self.failure = Some(failure);
        Stop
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
        &self.states[index as usize]
    }
}
