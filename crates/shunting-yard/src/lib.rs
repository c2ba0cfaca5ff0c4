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

use yardstick_syntax::Associativity::{Chain, Left, Right};
use yardstick_syntax::Token;
use yardstick_syntax::engine::{
    Holes, Mark, Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace,
};

/// The algorithm, for [`yardstick_syntax::Parser`].
#[derive(Clone, Debug, Default)]
pub struct ShuntingYard {
    /// The operator stack. Its bottom is a barrier.
    stack: Vec<Waiting>,
    /// For each operator on the stack that is in an inner hole, how far it has come.
    holes: Vec<Holes>,
}

/// An operator on the stack.
#[derive(Clone, Copy, Debug)]
struct Waiting {
    op: Op,
    start: Mark,
    /// Its [`stack_priority`], or [`BARRIER`] while one of its inner holes is open.
    priority: u32,
}

/// An operator on the stack is popped if its priority reaches that of the one that arrives: when it
/// has a higher rank, or the same one and both are left-associative.
#[inline(always)]
fn stack_priority(op: Op) -> u32 {
    2 * op.rank() + u32::from(op.associativity() == Left)
}

#[inline(always)]
fn arrival_priority(op: Op) -> u32 {
    2 * op.rank() + 2 - u32::from(op.associativity() == Left)
}

/// Lower than any operator's priority, so that none pops past an open parenthesis.
const BARRIER: u32 = 0;

/// What the next token must be.
#[derive(Clone, Copy)]
enum Due {
    Operand,
    /// An operator or the end of a hole, after the operand that began at this mark.
    Operator(Mark),
    Nothing,
}

impl Method for ShuntingYard {
    type Step = Step;

    #[inline]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        self.reset();
        let mut due = Due::Operand;
        loop {
            trace.record(|| Step::Read(parse.current()));
            due = match due {
                Due::Operand => {
                    let start = parse.mark();
                    match parse.operand()? {
                        Operand::Atom(token) => output(parse, token, start, trace)?,
                        Operand::Opener(op) => self.push(parse, op, start, trace)?,
                    }
                }
                Due::Operator(operand) => match parse.peek_operator() {
                    Some(op) => self.shunt(parse, op, operand, trace)?,
                    None => self.end_hole(parse, trace)?,
                },
                Due::Nothing => return Ok(()),
            };
        }
    }
}

impl ShuntingYard {
    /// Pops every operator that takes the operand away from `op`, and then pushes `op`.
    #[inline(always)]
    fn shunt(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        mut operand: Mark,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        while self.top().priority >= arrival_priority(op) {
            operand = self.pop(parse, trace)?;
        }
        let Waiting {
            op: top, priority, ..
        } = self.top();
        if priority / 2 == op.rank() {
            match (top.associativity(), op.associativity()) {
                (Right, Right) => {}
                (Chain, Chain) => return link(parse, op, trace),
                _ => return Err(parse.ambiguous(top, op)),
            }
        }
        parse.take(op);
        self.push(parse, op, operand, trace)
    }

    /// Pops down to the barrier, and goes on with the operator whose hole that was.
    #[inline(always)]
    fn end_hole(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        while self.top().priority != BARRIER {
            self.pop(parse, trace)?;
        }
        match self.holes.pop() {
            Some(holes) => self.next_hole(parse, holes, trace),
            None => Ok(Due::Nothing),
        }
    }

    /// Stacks an operator whose first part has been read.
    #[inline(always)]
    fn push(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        start: Mark,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        parse.begin(op)?;
        trace.record(|| Step::Push(op));
        if op.has_inner_holes() {
            self.stack.push(Waiting {
                op,
                start,
                priority: BARRIER,
            });
            let holes = parse.open_holes(op);
            return self.next_hole(parse, holes, trace);
        }
        self.stack.push(Waiting {
            op,
            start,
            priority: stack_priority(op),
        });
        self.after_last_part(parse, op, trace)
    }

    /// Reads on in the inner holes of the operator on top, and lifts its barrier after the last.
    #[inline(always)]
    fn next_hole(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        mut holes: Holes,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        if parse.expression_is_due(&mut holes)? {
            self.holes.push(holes);
            return Ok(Due::Operand);
        }
        let top = self
            .stack
            .last_mut()
            .expect("the bottom barrier is never popped");
        top.priority = stack_priority(top.op);
        let op = top.op;
        trace.record(|| Step::Close(parse.previous()));
        self.after_last_part(parse, op, trace)
    }

    /// The operator on top waits for its right operand. If it takes none, it is complete.
    #[inline(always)]
    fn after_last_part(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        if op.has_right_hole() {
            Ok(Due::Operand)
        } else {
            self.pop(parse, trace).map(Due::Operator)
        }
    }

    /// Moves the operator on top to the output. Returns the start of the operand that it makes.
    #[inline(always)]
    fn pop(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Mark> {
        let Waiting { op, start, .. } = self.top();
        self.stack.pop();
        trace.record(|| Step::Pop(op));
        parse.finish(op, start)?;
        Ok(start)
    }

    #[inline(always)]
    fn top(&self) -> Waiting {
        *self
            .stack
            .last()
            .expect("the bottom barrier is never popped")
    }

    #[inline(always)]
    fn reset(&mut self) {
        self.holes.clear();
        self.stack.clear();
        self.stack.push(Waiting {
            op: Op::NONE,
            start: Mark::default(),
            priority: BARRIER,
        });
    }
}

#[inline(always)]
fn output(
    parse: &mut Parse<impl Tokens, impl Sink>,
    atom: Token,
    start: Mark,
    trace: &mut impl Trace<Step>,
) -> Parsed<Due> {
    trace.record(|| Step::Output(atom));
    parse.atom(atom)?;
    Ok(Due::Operator(start))
}

/// Joins `op` to the chain on top of the stack, which goes on waiting.
#[inline(always)]
fn link(
    parse: &mut Parse<impl Tokens, impl Sink>,
    op: Op,
    trace: &mut impl Trace<Step>,
) -> Parsed<Due> {
    trace.record(|| Step::Link(op));
    parse.take(op);
    parse.link(op)?;
    Ok(Due::Operand)
}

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
}
