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

mod trace;

use trace::Context;
pub use trace::Step;
use yardstick_syntax::Associativity::{Chain, Right};
use yardstick_syntax::engine::{Mark, Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace};

impl<T: Tokens, S: Sink, R: Trace<Step>> Context<'_, '_, T, S, R> {
    /// expression(min) → primary { operator of precedence ≥ min, and its further operands }
    fn expression(mut self, min_precedence: u32) -> Parsed {
        let start = self.enter(min_precedence);
        self.primary(start)?;
        loop {
            let op = self.parse.next_operator();
            self.note_comparison(op, precedence(op), min_precedence);
            if precedence(op) < min_precedence {
                return self.leave(start);
            }
            self.parse.take(op);
            self.apply(op, start)?;
        }
    }

    /// primary → atom | a group, a prefix operator or a closed one, and its operands
    #[inline(always)]
    fn primary(&mut self, start: Mark) -> Parsed {
        match self.operand()? {
            Operand::Atom(token) => self.parse.atom(token),
            Operand::Opener(op) => self.apply(op, start),
        }
    }

    /// Reads the operands that come after the first part of `op`, and builds its node.
    #[inline(always)]
    fn apply(&mut self, mut op: Op, start: Mark) -> Parsed {
        self.parse.begin(op)?;
        loop {
            if op.has_inner_holes() {
                let mut holes = self.parse.open_holes(op);
                while self.parse.expression_is_due(&mut holes)? {
                    self.descend(|inner| inner.expression(LOWEST))?;
                }
                op = holes.operator();
            }
            if op.has_right_hole() {
                self.right_operand(op)?;
            }
            // A longer pattern may go on from here, as `if a then b` does at `else`.
            let Some(longer) = self.go_on(op)? else { return self.build(op, start) };
            op = longer;
        }
    }

    /// Reads the right operand of `op`, and those of the operators that chain on to it.
    #[inline(always)]
    fn right_operand(&mut self, op: Op) -> Parsed {
        loop {
            self.descend(|inner| inner.expression(right_precedence(op)))?;
            // A minimum cannot refuse anything, so what was left over is vetted here. It may be
            // looser, or of the same level if both are left-associative.
            let next = self.parse.next_operator();
            if next.rank() < op.rank() + u32::from(op.is_left() & next.is_left()) {
                return Ok(());
            }
            if (op.associativity(), next.associativity()) != (Chain, Chain) {
                return Err(self.parse.ambiguous(op, next));
            }
            self.link(next)?;
        }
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
        Context { parse, trace }.expression(LOWEST)
    }
}
