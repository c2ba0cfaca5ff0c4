//! The steps that the algorithm reports, and the context that records them as it reads.

use yardstick_syntax::Token;
use yardstick_syntax::engine::{Mark, Op, Operand, Parse, Parsed, Sink, Tokens, Trace};

use crate::stack::Stack;

/// One thing that the algorithm does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// It turns to a token. A token that it only looks at comes up again.
    Read(Token),
    /// A name or a literal goes to the output.
    Output(Token),
    /// An operator or a group goes on the stack.
    Push(Op),
    /// The operator on top goes to the output. A group is dropped.
    Pop(Op),
    /// The last part of the operator on top has been read, and it is no barrier any more.
    Close(Token),
    /// An operator joins the chain on top.
    Link(Op),
    /// An operator has won its right operand, and goes on as a longer pattern at this token.
    GoOn(Op, Token),
}

/// The yard at work on one expression.
pub(crate) struct Context<'c, 'a, T, S, R> {
    pub(crate) parse: &'c mut Parse<'a, T, S>,
    pub(crate) trace: &'c mut R,
    pub(crate) stack: &'c mut Stack,
}

impl<T: Tokens, S: Sink, R: Trace<Step>> Context<'_, '_, T, S, R> {
    #[inline(always)]
    pub(crate) fn operand(&mut self) -> Parsed<Operand> {
        self.trace.record(|| Step::Read(self.parse.current()));
        self.parse.operand()
    }

    #[inline(always)]
    pub(crate) fn next_operator(&mut self) -> Op {
        self.trace.record(|| Step::Read(self.parse.current()));
        self.parse.next_operator()
    }

    #[inline(always)]
    pub(crate) fn output(&mut self, atom: Token) -> Parsed {
        self.trace.record(|| Step::Output(atom));
        self.parse.atom(atom)
    }

    /// Raises the stack by one slot, for `op`.
    #[inline(always)]
    pub(crate) fn begin(&mut self, op: Op) -> Parsed {
        self.parse.begin(op).map(|()| self.trace.record(|| Step::Push(op)))
    }

    /// Moves the operator on top to the output.
    #[inline(always)]
    pub(crate) fn pop(&mut self, op: Op, start: Mark) -> Parsed {
        self.trace.record(|| Step::Pop(op));
        self.parse.finish(op, start)
    }

    #[inline(always)]
    pub(crate) fn note_last_part(&mut self) {
        self.trace.record(|| Step::Close(self.parse.previous()));
    }

    /// The longer pattern that `op` becomes at the current token, if it has one.
    #[inline(always)]
    pub(crate) fn go_on(&mut self, op: Op) -> Parsed<Option<Op>> {
        let longer = self.parse.go_on(op)?;
        Ok(longer.inspect(|_| self.trace.record(|| Step::GoOn(op, self.parse.current()))))
    }

    /// Reads `op`, and joins it to the chain.
    #[inline(always)]
    pub(crate) fn link(&mut self, op: Op) -> Parsed {
        self.trace.record(|| Step::Link(op));
        self.parse.take(op);
        self.parse.link(op)
    }
}
