//! Pratt's top-down operator precedence (1973).
//!
//! A token has a `nud`, which says what it means with nothing to its left, or a `led`, which says
//! what it means after an operand. An operand goes to the side with the greater binding power.
//!
//! ```
//! use yardstick_pratt::Pratt;
//! use yardstick_syntax::{Dialect, Parser};
//!
//! let table = Dialect::new("small").left(["_ - _"]).right(["_ ^ _"]).compile()?;
//! let mut parser = Parser::<Pratt>::new(&table);
//! assert_eq!(parser.parse("a - b ^ c - d")?.to_string(), "((a - (b ^ c)) - d)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod power;
mod trace;

pub use power::BindingPower;
use trace::Context;
pub use trace::Step;
use yardstick_syntax::Associativity::Chain;
use yardstick_syntax::engine::{Mark, Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace};

impl<T: Tokens, S: Sink, R: Trace<Step>> Context<'_, '_, T, S, R> {
    /// Reads an operand for an operator that holds it with the right binding power `rbp`. Every
    /// operator that is stronger on its left side takes what has been read so far.
    fn expression(mut self, rbp: BindingPower) -> Parsed<Contest> {
        let left = self.enter(rbp);
        self.nud(left)?;
        loop {
            let (op, lbp) = self.next_operator(rbp);
            if rbp.ties_with(lbp) {
                return self.leave(left, Contest::Tied);
            }
            if !lbp.exceeds(rbp) {
                return self.leave(left, Contest::Won);
            }
            self.led(op, left)?;
        }
    }

    /// The null denotation: looks up what the token means where an operand is due, and does it.
    #[inline(always)]
    fn nud(&mut self, start: Mark) -> Parsed {
        match self.operand()? {
            Operand::Atom(token) => self.parse.atom(token),
            Operand::Opener(op) => match (self.is_mixfix(op), op.has_right_hole()) {
                (false, true) => self.prefix(op, start),
                (true, false) if !self.parse.is_unsettled(op) => self.group(op, start),
                _ => self.mixfix(op, start),
            },
        }
    }

    /// The left denotation: the same, for a token after the operand that began at `left`.
    #[inline(always)]
    fn led(&mut self, op: Op, left: Mark) -> Parsed {
        self.take(op);
        match (self.is_mixfix(op), op.has_right_hole()) {
            (false, true) => self.infix(op, left),
            (false, false) => self.postfix(op, left),
            (true, _) => self.mixfix(op, left),
        }
    }

    /// `- a`
    #[inline(always)]
    fn prefix(&mut self, op: Op, start: Mark) -> Parsed {
        self.parse.begin(op)?;
        if let Some(rival) = self.right_operand(op)? {
            return Err(self.parse.ambiguous(op, rival));
        }
        self.parse.finish(op, start)
    }

    /// `( a )`, and brackets that leave a node: `[a, b]`
    #[inline(always)]
    fn group(&mut self, op: Op, start: Mark) -> Parsed {
        self.parse.begin(op)?;
        let group = self.enclosed_operands(op)?;
        self.parse.finish(group, start)
    }

    /// `a + b`, and the chain `a < b < c`
    #[inline(always)]
    fn infix(&mut self, op: Op, left: Mark) -> Parsed {
        self.parse.begin(op)?;
        while let Some(rival) = self.right_operand(op)? {
            if (op.associativity(), rival.associativity()) != (Chain, Chain) {
                return Err(self.parse.ambiguous(op, rival));
            }
            self.link(rival)?;
        }
        self.parse.finish(op, left)
    }

    /// `a !`
    #[inline(always)]
    fn postfix(&mut self, op: Op, left: Mark) -> Parsed {
        self.parse.begin(op)?;
        self.parse.finish(op, left)
    }

    /// Any other pattern: `a ? b : c`, `f(a, b)`, `if a then b`
    #[inline(always)]
    fn mixfix(&mut self, mut op: Op, start: Mark) -> Parsed {
        self.parse.begin(op)?;
        loop {
            if op.has_inner_holes() {
                op = self.enclosed_operands(op)?;
            }
            if op.has_right_hole()
                && let Some(rival) = self.right_operand(op)?
            {
                return Err(self.parse.ambiguous(op, rival));
            }
            // A longer pattern may go on from here, as `if a then b` does at `else`.
            let Some(longer) = self.go_on(op)? else { return self.parse.finish(op, start) };
            op = longer;
        }
    }

    /// Reads the operand to the right of `op`. Returns the next operator if the two tie for it.
    #[inline(always)]
    fn right_operand(&mut self, op: Op) -> Parsed<Option<Op>> {
        Ok(match self.descend(|inner| inner.expression(BindingPower::right(op)))? {
            Contest::Won => None,
            Contest::Tied => Some(self.parse.next_operator()),
        })
    }

    /// Reads what stands between the parts of `op`. Nothing outside competes for it. Returns the
    /// pattern that `op` turned out to be.
    #[inline(always)]
    fn enclosed_operands(&mut self, op: Op) -> Parsed<Op> {
        let mut holes = self.parse.open_holes(op);
        while self.parse.expression_is_due(&mut holes)? {
            self.descend(|inner| inner.expression(BindingPower::NONE))?;
        }
        Ok(holes.operator())
    }

    /// Whether it has several parts, or may turn out to.
    #[inline(always)]
    fn is_mixfix(&self, op: Op) -> bool {
        op.has_inner_holes() || self.parse.may_have_sequel(op)
    }
}

/// How the struggle for an operand ended, for the operator on its left.
enum Contest {
    Won,
    /// The next operator is of the same level, and neither is the stronger.
    Tied,
}

/// The algorithm, for [`yardstick_syntax::Parser`]. It keeps its state on the call stack.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Pratt;

impl Method for Pratt {
    type Step = Step;

    #[inline]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        Context { parse, trace }.expression(BindingPower::NONE).map(drop)
    }
}
