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

use stack::{BARRIER, Stack, Waiting};
use yardstick_syntax::Associativity::{Chain, Right};
use yardstick_syntax::Token;
use yardstick_syntax::engine::{
    Holes, Mark, Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace,
};

/// The algorithm, for [`yardstick_syntax::Parser`].
#[derive(Clone, Debug, Default)]
pub struct ShuntingYard {
    operators: Vec<Waiting>,
    enclosing: Vec<(Waiting, Holes)>,
}

struct Yard<'a> {
    stack: Stack<'a>,
    /// For each barrier on the stack, the operator whose inner hole it is, and how far that has come.
    enclosing: &'a mut Vec<(Waiting, Holes)>,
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
        let mut yard =
            Yard { stack: Stack::new(&mut self.operators), enclosing: &mut self.enclosing };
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
                Operand::Opener(op) => yard.push(parse, op, start, trace)?,
            };
            // An operand is complete. What follows it first pops the operators that outrank it.
            while let Some(operand) = complete {
                trace.record(|| Step::Read(parse.current()));
                let op = parse.next_operator();
                let (rival, operand) = yard.stack.pop_before(parse, op, operand, trace)?;
                complete = if !op.is_none() {
                    yard.shunt(parse, rival, op, operand, trace)?
                } else if let Some((waiting, holes)) = yard.enclosing.pop() {
                    yard.stack.lift_barrier();
                    yard.next_hole(parse, waiting, holes, trace)?
                } else {
                    return Ok(());
                };
            }
        }
    }
}

/// Each of these returns the start of the operand that it completed, or `None` if one is due next.
impl Yard<'_> {
    /// Stacks an infix or postfix operator, unless one of its own level is still in the way.
    #[inline(always)]
    fn shunt(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        rival: Option<Op>,
        op: Op,
        operand: Mark,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Option<Mark>> {
        if let Some(rival) = rival {
            std::hint::cold_path();
            match (rival.associativity(), op.associativity()) {
                (Right, Right) => {}
                (Chain, Chain) => {
                    trace.record(|| Step::Link(op));
                    parse.take(op);
                    return parse.link(op).map(|()| None);
                }
                _ => return Err(parse.ambiguous(rival, op)),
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
        let holes = parse.open_holes(op);
        self.next_hole(parse, (op, start), holes, trace)
    }

    /// Reads on in the inner holes of `op`. An expression in one is read above a barrier.
    #[inline(always)]
    fn next_hole(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        (op, start): Waiting,
        mut holes: Holes,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Option<Mark>> {
        if parse.expression_is_due(&mut holes)? {
            self.stack.push(BARRIER);
            self.enclosing.push(((op, start), holes));
            return Ok(None);
        }
        trace.record(|| Step::Close(parse.previous()));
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
            self.stack.push((op, start));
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
