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

use stack::{BARRIER, Stack};
use yardstick_syntax::Associativity::{Chain, Right};
use yardstick_syntax::Token;
use yardstick_syntax::engine::{Holes, Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace};

/// The algorithm, for [`yardstick_syntax::Parser`].
#[derive(Clone, Debug, Default)]
pub struct ShuntingYard {
    stack: Stack,
    /// For each barrier on the stack, the operator whose inner hole it is, and how far that has come.
    enclosing: Vec<(Op, Holes)>,
}

/// What the yard reads next.
#[derive(Clone, Copy, PartialEq)]
enum Due {
    Operand,
    Operator,
}

impl Method for ShuntingYard {
    type Step = Step;

    #[inline(always)]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        self.enclosing.clear();
        loop {
            // An operand is due. An atom goes to the output, and whatever opens one to the stack.
            trace.record(|| Step::Read(parse.current()));
            self.stack.mark_operand(parse);
            let mut due = match parse.operand()? {
                Operand::Atom(token) => {
                    trace.record(|| Step::Output(token));
                    parse.atom(token)?;
                    Due::Operator
                }
                Operand::Opener(op) => self.push(parse, op, trace)?,
            };
            // An operand is complete. What follows it first pops the operators that outrank it.
            while due == Due::Operator {
                trace.record(|| Step::Read(parse.current()));
                let op = parse.next_operator();
                let rival = self.stack.pop_before(parse, op, trace)?;
                due = if !op.is_none() {
                    self.shunt(parse, rival, op, trace)?
                } else if let Some((_, holes)) = self.enclosing.last_mut() {
                    // No operator follows, so the innermost hole has a comma or a part.
                    if parse.expression_is_due(holes)? {
                        break;
                    }
                    self.lift_barrier(parse, trace)?
                } else {
                    return Ok(());
                };
            }
        }
    }
}

impl ShuntingYard {
    /// Stacks an infix or postfix operator, unless one of its own level is still in the way.
    #[inline(always)]
    fn shunt(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        rival: Option<Op>,
        op: Op,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        if let Some(rival) = rival {
            std::hint::cold_path();
            match (rival.associativity(), op.associativity()) {
                (Right, Right) => {}
                (Chain, Chain) => {
                    trace.record(|| Step::Link(op));
                    parse.take(op);
                    return parse.link(op).map(|()| Due::Operand);
                }
                _ => return Err(parse.ambiguous(rival, op)),
            }
        }
        parse.take(op);
        self.push(parse, op, trace)
    }

    /// Stacks an operator whose first part has been read. An inner hole is read above a barrier.
    #[inline(always)]
    fn push(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        parse.begin(op)?;
        trace.record(|| Step::Push(op));
        if op.has_inner_holes() {
            let mut holes = parse.open_holes(op);
            if parse.expression_is_due(&mut holes)? {
                self.stack.top(parse).0 = BARRIER;
                self.enclosing.push((op, holes));
                return Ok(Due::Operand);
            }
            trace.record(|| Step::Close(parse.previous()));
        }
        self.after_last_part(parse, op, trace)
    }

    /// The last inner hole of the operator on top has ended.
    #[inline(always)]
    fn lift_barrier(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        let (op, _) = self.enclosing.pop().expect("a barrier stands for an operator");
        trace.record(|| Step::Close(parse.previous()));
        self.after_last_part(parse, op, trace)
    }

    /// An operator waits for its right operand. If it takes none, it goes to the output at once.
    #[inline(always)]
    fn after_last_part(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Due> {
        let (top, start) = self.stack.top(parse);
        if op.has_right_hole() {
            *top = op;
            return Ok(Due::Operand);
        }
        trace.record(|| Step::Pop(op));
        parse.finish(op, *start).map(|()| Due::Operator)
    }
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
