//! The steps that the algorithm reports, and the context that records them as it reads.

use yardstick_syntax::engine::{Mark, Op, Operand, Parse, Parsed, Sink, Tokens, Trace};
use yardstick_syntax::{Span, Token};

use crate::power::BindingPower;

/// One thing that the algorithm does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// `expression` is called.
    Expression {
        /// The power with which the caller holds the operand.
        rbp: BindingPower,
        /// The token that it begins at.
        next: Token,
    },
    /// A token's `nud` is called.
    Nud(Operand),
    /// Two powers are compared. If `lbp` exceeds `rbp`, the operator's `led` is next.
    Compare {
        /// The operator after the operand.
        op: Op,
        /// The power of the operator before the operand.
        rbp: BindingPower,
        /// The left binding power of `op`.
        lbp: BindingPower,
    },
    /// An operator's `led` is called.
    Led(Op),
    /// After a tie, an operator joins the chain that is being read.
    Link(Op),
    /// `expression` returns.
    Return {
        /// The text that it read.
        span: Span,
    },
    /// An operator has won its right operand, and goes on as a longer pattern at this token.
    GoOn(Op, Token),
}

/// One call of `expression`. It is passed by value, so that the two references stay in registers.
pub(crate) struct Context<'c, 'a, T, S, R> {
    pub(crate) parse: &'c mut Parse<'a, T, S>,
    pub(crate) trace: &'c mut R,
}

impl<'a, T: Tokens, S: Sink, R: Trace<Step>> Context<'_, 'a, T, S, R> {
    /// Makes a recursive call, for which the stack grows if it must.
    #[inline(always)]
    pub(crate) fn descend<V>(&mut self, call: impl FnOnce(Context<'_, 'a, T, S, R>) -> V) -> V {
        let trace = &mut *self.trace;
        self.parse.descend(move |parse| call(Context { parse, trace }))
    }

    /// Marks where a call begins to read.
    #[inline(always)]
    pub(crate) fn enter(&mut self, rbp: BindingPower) -> Mark {
        self.trace.record(|| Step::Expression { rbp, next: self.parse.current() });
        self.parse.mark()
    }

    #[inline(always)]
    pub(crate) fn leave<V>(&mut self, start: Mark, result: V) -> Parsed<V> {
        let last = self.parse.previous().span;
        self.trace.record(|| Step::Return { span: Span::new(start.offset(), last.end()) });
        Ok(result)
    }

    #[inline(always)]
    pub(crate) fn operand(&mut self) -> Parsed<Operand> {
        self.parse.operand().inspect(|&operand| self.trace.record(|| Step::Nud(operand)))
    }

    /// The operator that contests the operand with `rbp`, and its left binding power.
    #[inline(always)]
    pub(crate) fn next_operator(&mut self, rbp: BindingPower) -> (Op, BindingPower) {
        let op = self.parse.next_operator();
        let lbp = BindingPower::left(op);
        if !op.is_none() {
            self.trace.record(|| Step::Compare { op, rbp, lbp });
        }
        (op, lbp)
    }

    #[inline(always)]
    pub(crate) fn take(&mut self, op: Op) {
        self.trace.record(|| Step::Led(op));
        self.parse.take(op);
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
