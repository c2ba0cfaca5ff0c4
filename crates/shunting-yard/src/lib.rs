//! Dijkstra's shunting yard (1961).
//!
//! Operands go straight to the output. An operator waits on a stack until a weaker one arrives, or
//! its hole ends. The output is in reverse Polish order, and nothing recurses.
//!
//! ```
//! use yardstick_shunting_yard::ShuntingYard;
//! use yardstick_syntax::{Dialect, Parser};
//!
//! let table = Dialect::new("small").left(["_ - _"]).right(["_ ^ _"]).compile()?;
//! let mut parser = Parser::<ShuntingYard>::new(&table);
//! assert_eq!(parser.parse("a - b ^ c - d")?.to_string(), "((a - (b ^ c)) - d)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod stack;
mod trace;

use stack::{BARRIER, Stack};
use trace::Context;
pub use trace::Step;
use yardstick_syntax::Associativity::{Chain, Right};
use yardstick_syntax::engine::{
    Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace, cold_path,
};

impl<T: Tokens, S: Sink, R: Trace<Step>> Context<'_, '_, T, S, R> {
    /// Reads operands and operators by turns, until no operator follows and no hole is open.
    #[inline(always)]
    fn expression<const COUNTS: bool>(mut self) -> Parsed {
        loop {
            // An atom goes to the output, and whatever else opens an operand to the stack.
            let (start, operand) = (self.parse.mark(), self.operand()?);
            self.stack.mark_operand(self.parse.depth(), start);
            let mut due = match operand {
                Operand::Atom(token) => self.output(token).map(|()| Due::Operator)?,
                Operand::Opener(op) => self.push(op)?,
            };
            // What follows a complete operand first pops the operators that outrank it.
            while due == Due::Operator {
                let op = self.next_operator();
                let top = if COUNTS && S::IS_PLAIN {
                    self.pop_by_counting(op)?
                } else {
                    self.pop_before(op)?
                };
                due = if let Top::GoesOn(longer) = top {
                    self.after_first_part(longer)?
                } else if let Top::Stays(top) = top
                    && !op.is_none()
                {
                    self.shunt(top, op)?
                } else if let Some(holes) = self.stack.enclosing.last_mut() {
                    // No operator follows, so the innermost hole has a comma or a part.
                    if self.parse.expression_is_due(holes)? {
                        break;
                    }
                    self.lift_barrier()?
                } else {
                    return Ok(());
                };
            }
        }
    }

    /// Moves to the output every operator that takes the current operand away from `next`.
    #[inline(always)]
    fn pop_before(&mut self, next: Op) -> Parsed<Top> {
        loop {
            let (top, start) = *self.stack.top(self.parse.depth());
            if stack_priority(top) <= arrival_priority(next) {
                return Ok(Top::Stays(top));
            }
            if let Some(longer) = self.go_on(top)? {
                return Ok(Top::GoesOn(longer));
            }
            self.pop(top, start)?;
        }
    }

    /// The same, tuned. On random arithmetic no processor can guess how often that loop runs, so each
    /// round here counts the winners among the top two, and pops that many without a branch. It is
    /// for tables of format 1, where a popped operator has no operand to judge.
    #[inline(always)]
    fn pop_by_counting(&mut self, next: Op) -> Parsed<Top> {
        let arrival = arrival_priority(next);
        loop {
            let window = &*self.stack.window(self.parse.depth());
            let [_, second, first, _] = window;
            let (one, two) = (stack_priority(first.0), stack_priority(second.0));
            let count = usize::from(one > arrival) + usize::from(one.min(two) > arrival);
            let winners = [first, second];
            winners[..count].iter().for_each(|&&(op, _)| self.trace.record(|| Step::Pop(op)));
            self.parse.finish_first(count, winners)?;

            let (top, _) = window[2 - count];
            if stack_priority(top) <= arrival {
                return Ok(Top::Stays(top));
            }
            cold_path();
        }
    }

    /// Stacks an infix or postfix operator, unless one of its own level is still in the way.
    #[inline(always)]
    fn shunt(&mut self, top: Op, op: Op) -> Parsed<Due> {
        if stack_priority(top) ^ arrival_priority(op) < 2 {
            cold_path();
            match (top.associativity(), op.associativity()) {
                (Right, Right) => {}
                (Chain, Chain) => return self.link(op).map(|()| Due::Operand),
                _ => return Err(self.parse.ambiguous(top, op)),
            }
        }
        self.parse.take(op);
        self.push(op)
    }

    /// Stacks an operator whose first part has been read.
    #[inline(always)]
    fn push(&mut self, op: Op) -> Parsed<Due> {
        self.begin(op)?;
        self.after_first_part(op)
    }

    /// An inner hole is read above a barrier.
    #[inline(always)]
    fn after_first_part(&mut self, mut op: Op) -> Parsed<Due> {
        if op.has_inner_holes() {
            let mut holes = self.parse.open_holes(op);
            if self.parse.expression_is_due(&mut holes)? {
                self.stack.top(self.parse.depth()).0 = BARRIER;
                self.stack.enclosing.push(holes);
                return Ok(Due::Operand);
            }
            op = holes.operator();
            self.note_last_part();
        }
        self.after_last_part(op)
    }

    /// The last inner hole of the operator on top has ended.
    #[inline(always)]
    fn lift_barrier(&mut self) -> Parsed<Due> {
        let holes = self.stack.enclosing.pop().expect("a barrier stands for an operator");
        self.note_last_part();
        self.after_last_part(holes.operator())
    }

    /// An operator waits for its right operand. If it takes none, it goes to the output at once.
    #[inline(always)]
    fn after_last_part(&mut self, op: Op) -> Parsed<Due> {
        let (top, start) = self.stack.top(self.parse.depth());
        if op.has_right_hole() {
            *top = op;
            return Ok(Due::Operand);
        }
        let start = *start;
        self.pop(op, start).map(|()| Due::Operator)
    }
}

/// An operator is popped if this exceeds the [`arrival_priority`] of the next one.
///
/// Each rank has two priorities. A left-associative operator waits with the upper one...
#[inline(always)]
fn stack_priority(op: Op) -> u32 {
    2 * op.rank() + u32::from(op.is_left())
}

/// ...and arrives with the lower one, and any other does the opposite. The end of a hole has rank 0,
/// so it pops everything down to the barrier.
#[inline(always)]
fn arrival_priority(op: Op) -> u32 {
    stack_priority(op) ^ 1
}

/// What is on top of the stack once the popping has stopped.
#[derive(Clone, Copy)]
enum Top {
    Stays(Op),
    /// It goes on as this longer pattern, as `if a then b` does at `else`.
    GoesOn(Op),
}

/// What the yard reads next.
#[derive(Clone, Copy, PartialEq)]
enum Due {
    Operand,
    Operator,
}

/// The algorithm, for [`yardstick_syntax::Parser`].
#[derive(Clone, Debug, Default)]
pub struct ShuntingYard {
    stack: Stack,
}

impl Method for ShuntingYard {
    type Step = Step;

    #[inline(always)]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        self.stack.enclosing.clear();
        Context { parse, trace, stack: &mut self.stack }.expression::<true>()
    }
}

/// The same, but it always pops one by one. The benchmarks set it beside [`ShuntingYard`], to show
/// what is the algorithm's and what is tuning.
#[derive(Clone, Debug, Default)]
pub struct Textbook(ShuntingYard);

impl Method for Textbook {
    type Step = Step;

    #[inline(always)]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        self.0.stack.enclosing.clear();
        Context { parse, trace, stack: &mut self.0.stack }.expression::<false>()
    }
}
