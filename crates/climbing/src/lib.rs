//! Precedence climbing, from Richards and Whitby-Strevens's BCPL compiler. Norvell named it.
//!
//! One routine reads a primary. One loop then takes every operator that has at least a minimum
//! precedence, and calls itself with a higher minimum for the right operand.
//!
//! ```
//! use yardstick_climbing::Climbing;
//! use yardstick_syntax::{Dialect, Parser};
//!
//! let table = Dialect::new("small").left(["_ - _"]).right(["_ ^ _"]).compile()?;
//! let mut parser = Parser::<Climbing>::new(&table);
//! assert_eq!(parser.parse("a - b ^ c - d")?.to_string(), "((a - (b ^ c)) - d)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

use yardstick_syntax::Associativity::{Chain, Right};
use yardstick_syntax::engine::{Mark, Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace};
use yardstick_syntax::{Span, Token};

/// expression(min) → primary { operator of precedence ≥ min, and its further operands }
fn expression(
    parse: &mut Parse<impl Tokens, impl Sink>,
    min_precedence: u32,
    trace: &mut impl Trace<Step>,
) -> Parsed {
    trace.record(|| Step::Call { min_precedence, next: parse.current() });
    let start = parse.mark();
    primary(parse, start, trace)?;
    loop {
        let op = parse.next_operator();
        trace_comparison(trace, op, min_precedence);
        if precedence(op) < min_precedence {
            break;
        }
        parse.take(op);
        apply(parse, op, start, trace)?;
    }
    trace.record(|| Step::Return { span: Span::new(start.offset(), parse.previous().span.end()) });
    Ok(())
}

/// primary → atom | a group, a prefix operator or a closed one, and its operands
#[inline(always)]
fn primary(
    parse: &mut Parse<impl Tokens, impl Sink>,
    start: Mark,
    trace: &mut impl Trace<Step>,
) -> Parsed {
    let operand = parse.operand()?;
    trace.record(|| Step::Primary(operand));
    match operand {
        Operand::Atom(token) => parse.atom(token),
        Operand::Opener(op) => apply(parse, op, start, trace),
    }
}

/// The minimum that takes every operator. Where there is none to take, the precedence is 0.
const LOWEST: u32 = 1;

/// Each level has two precedences, and the upper one is for its right-associative operators.
#[inline(always)]
fn precedence(op: Op) -> u32 {
    2 * op.rank() + u32::from(op.associativity() == Right)
}

/// A right-associative operator lets its like into its right operand. Any other climbs a level.
#[inline(always)]
fn right_precedence(op: Op) -> u32 {
    2 * op.rank() + 2 - u32::from(op.associativity() == Right)
}

/// Reads the operands that come after the first part of `op`, and builds its node.
#[inline(always)]
fn apply(
    parse: &mut Parse<impl Tokens, impl Sink>,
    op: Op,
    start: Mark,
    trace: &mut impl Trace<Step>,
) -> Parsed {
    parse.begin(op)?;
    if op.has_inner_holes() {
        let mut holes = parse.open_holes(op);
        while parse.expression_is_due(&mut holes)? {
            parse.descend(|parse| expression(parse, LOWEST, trace))?;
        }
    }
    if op.has_right_hole() {
        right_operand(parse, op, trace)?;
    }
    trace.record(|| Step::Build {
        op,
        span: Span::new(start.offset(), parse.previous().span.end()),
    });
    parse.finish(op, start)
}

/// Reads the right operand of `op`, and those of the operators that chain on to it.
#[inline(always)]
fn right_operand(
    parse: &mut Parse<impl Tokens, impl Sink>,
    op: Op,
    trace: &mut impl Trace<Step>,
) -> Parsed {
    loop {
        parse.descend(|parse| expression(parse, right_precedence(op), trace))?;
        // A minimum cannot refuse anything, so what was left over is vetted here. It may be looser, or
        // of the same level if both are left-associative.
        let next = parse.next_operator();
        if next.rank() < op.rank() + u32::from(op.is_left() & next.is_left()) {
            return Ok(());
        }
        if (op.associativity(), next.associativity()) != (Chain, Chain) {
            return Err(parse.ambiguous(op, next));
        }
        trace.record(|| Step::Link(next));
        parse.take(next);
        parse.link(next)?;
    }
}

#[inline(always)]
fn trace_comparison(trace: &mut impl Trace<Step>, op: Op, min_precedence: u32) {
    if !op.is_none() {
        trace.record(|| Step::Compare { op, precedence: precedence(op), min_precedence });
    }
}

/// The algorithm, for [`yardstick_syntax::Parser`]. It keeps its state on the call stack.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Climbing;

impl Method for Climbing {
    type Step = Step;

    #[inline]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        expression(parse, LOWEST, trace)
    }
}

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
}
