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

use stack::{Stack, Waiting};
use yardstick_syntax::Associativity::{Chain, Right};
use yardstick_syntax::Token;
use yardstick_syntax::engine::{
    Holes, Mark, Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace,
};

/// The algorithm, for [`yardstick_syntax::Parser`].
#[derive(Clone, Debug, Default)]
pub struct ShuntingYard {
    stack: Stack,
    /// For each operator on the stack that is in an inner hole, how far it has come.
    holes: Vec<Holes>,
}

impl Method for ShuntingYard {
    type Step = Step;

    #[inline(never)]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        self.stack.clear();
        self.holes.clear();
        loop {
            // An operand is due. An atom goes to the output, and whatever opens one to the stack.
            trace.record(|| Step::Read(parse.current()));
            let start = parse.mark();
            let mut complete = match parse.operand()? {
                Operand::Atom(token) => {
                    trace.record(|| Step::Output(token));
                    parse.atom(token)?;
                    Some(start)
                }
                Operand::Opener(op) => self.push(parse, op, start, trace)?,
            };
            // An operand is complete. What follows it first pops the operators that outrank it.
            while let Some(operand) = complete {
                trace.record(|| Step::Read(parse.current()));
                let op = parse.next_operator();
                let operand = self.stack.pop_before(parse, op, operand, trace)?;
                complete = if !op.is_none() {
                    self.shunt(parse, op, operand, trace)?
                } else if let Some(holes) = self.holes.pop() {
                    self.next_hole(parse, holes, trace)?
                } else {
                    return Ok(());
                };
            }
        }
    }
}

/// Each of these returns the start of the operand that it completed, or `None` if one is due next.
impl ShuntingYard {
    /// Stacks an infix or postfix operator, unless one of its own level is still in the way.
    #[inline(always)]
    fn shunt(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        operand: Mark,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Option<Mark>> {
        if self.stack.top().rank() == op.rank() {
            let (top, _) = self.stack.top().application;
            match (top.associativity(), op.associativity()) {
                (Right, Right) => {}
                (Chain, Chain) => {
                    trace.record(|| Step::Link(op));
                    parse.take(op);
                    return parse.link(op).map(|()| None);
                }
                _ => return Err(parse.ambiguous(top, op)),
            }
        }
        parse.take(op);
        self.push(parse, op, operand, trace)
    }

    /// Stacks an operator whose first part has been read.
    #[inline(always)]
    fn push(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        start: Mark,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Option<Mark>> {
        parse.begin(op)?;
        trace.record(|| Step::Push(op));
        if !op.has_inner_holes() {
            return self.after_last_part(parse, op, start, trace);
        }
        self.stack.push(Waiting::barrier(op, start));
        let holes = parse.open_holes(op);
        self.next_hole(parse, holes, trace)
    }

    /// Reads on in the inner holes of the operator on top, and lifts its barrier after the last.
    #[inline(always)]
    fn next_hole(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        mut holes: Holes,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Option<Mark>> {
        if parse.expression_is_due(&mut holes)? {
            self.holes.push(holes);
            return Ok(None);
        }
        trace.record(|| Step::Close(parse.previous()));
        let (op, start) = self.stack.pop().application;
        self.after_last_part(parse, op, start, trace)
    }

    /// An operator waits for its right operand. If it takes none, it goes to the output at once.
    #[inline(always)]
    fn after_last_part(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        start: Mark,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Option<Mark>> {
        if op.has_right_hole() {
            self.stack.push(Waiting::operator(op, start));
            return Ok(None);
        }
        trace.record(|| Step::Pop(op));
        parse.finish(op, start).map(|()| Some(start))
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
