//! The steps that the algorithm reports, and the context that records them as it reads.

use yardstick_syntax::engine::{Mark, Op, Operand, Parse, Parsed, Sink, Tokens, Trace};
use yardstick_syntax::{Span, Token};

/// One thing that the algorithm does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// `expression` is called.
    Call {
        /// The least precedence that this call will take.
        min_precedence: u32,
        /// The token that it begins at.
        next: Token,
    },
    /// `primary` reads its first token.
    Primary(Operand),
    /// The loop meets an operator, and takes it unless its precedence is below the minimum.
    Compare {
        /// The operator.
        op: Op,
        /// Its precedence.
        precedence: u32,
        /// The minimum of the current call.
        min_precedence: u32,
    },
    /// An operator joins the chain that is being read.
    Link(Op),
    /// An operator or a group has all its operands.
    Build {
        /// The operator or group.
        op: Op,
        /// The text that it covers.
        span: Span,
    },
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
    pub(crate) fn enter(&mut self, min_precedence: u32) -> Mark {
        self.trace.record(|| Step::Call { min_precedence, next: self.parse.current() });
        self.parse.mark()
    }

    #[inline(always)]
    pub(crate) fn leave(&mut self, start: Mark) -> Parsed {
        self.trace.record(|| Step::Return { span: read_since(start, self.parse.previous()) });
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn operand(&mut self) -> Parsed<Operand> {
        self.parse.operand().inspect(|&operand| self.trace.record(|| Step::Primary(operand)))
    }

    #[inline(always)]
    pub(crate) fn note_comparison(&mut self, op: Op, precedence: u32, min_precedence: u32) {
        if !op.is_none() {
            self.trace.record(|| Step::Compare { op, precedence, min_precedence });
        }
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

    #[inline(always)]
    pub(crate) fn build(&mut self, op: Op, start: Mark) -> Parsed {
        self.trace.record(|| Step::Build { op, span: read_since(start, self.parse.previous()) });
        self.parse.finish(op, start)
    }
}

fn read_since(start: Mark, last: Token) -> Span {
    Span::new(start.offset(), last.span.end())
}
