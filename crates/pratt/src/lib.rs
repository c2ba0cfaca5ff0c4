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

pub use power::BindingPower;
use yardstick_syntax::engine::{Mark, Method, Op, Operand, Parse, Parsed, Sink, Tokens, Trace};
use yardstick_syntax::{Associativity, Span, Token};

/// Reads an operand for an operator that holds it with the right binding power `rbp`.
///
/// Every operator that is stronger on its left side takes what has been read so far.
fn expression(
    parse: &mut Parse<impl Tokens, impl Sink>,
    rbp: BindingPower,
    trace: &mut impl Trace<Step>,
) -> Parsed<Contest> {
    trace.record(|| Step::Expression { rbp, next: parse.current() });
    let left = parse.mark();
    let token = parse.operand()?;
    nud(parse, token, left, trace)?;
    let contest = loop {
        let op = parse.next_operator();
        let lbp = BindingPower::left(op);
        if !op.is_none() {
            trace.record(|| Step::Compare { op, rbp, lbp });
        }
        if rbp.ties_with(lbp) {
            break Contest::Tied;
        }
        if !lbp.exceeds(rbp) {
            break Contest::Won;
        }
        parse.take(op);
        led(parse, op, left, trace)?;
    };
    trace.record(|| Step::Return { span: Span::new(left.offset(), parse.previous().span.end()) });
    Ok(contest)
}

/// How the struggle for an operand ended, for the operator on its left.
#[derive(Clone, Copy, PartialEq)]
enum Contest {
    Won,
    /// The next operator is of the same level, and neither is the stronger.
    Tied,
}

/// The null denotation: what a token means where an operand is due.
#[inline(always)]
fn nud(
    parse: &mut Parse<impl Tokens, impl Sink>,
    token: Operand,
    start: Mark,
    trace: &mut impl Trace<Step>,
) -> Parsed {
    trace.record(|| Step::Nud(token));
    let op = match token {
        Operand::Atom(atom) => return parse.atom(atom),
        Operand::Opener(op) => op,
    };
    parse.begin(op)?;
    enclosed(parse, op, trace)?;
    if op.has_right_hole() {
        right(parse, op, trace)?;
    }
    parse.finish(op, start)
}

/// The left denotation: what a token means after the operand that began at `left`.
#[inline(always)]
fn led(
    parse: &mut Parse<impl Tokens, impl Sink>,
    op: Op,
    left: Mark,
    trace: &mut impl Trace<Step>,
) -> Parsed {
    trace.record(|| Step::Led(op));
    parse.begin(op)?;
    enclosed(parse, op, trace)?;
    if op.has_right_hole() {
        right(parse, op, trace)?;
    }
    parse.finish(op, left)
}

/// Reads what stands between the parts of `op`. Nothing outside competes for it.
#[inline(always)]
fn enclosed(
    parse: &mut Parse<impl Tokens, impl Sink>,
    op: Op,
    trace: &mut impl Trace<Step>,
) -> Parsed {
    if op.has_inner_holes() {
        let mut holes = parse.open_holes(op);
        while parse.expression_is_due(&mut holes)? {
            parse.descend(|parse| expression(parse, BindingPower::NONE, trace))?;
        }
    }
    Ok(())
}

/// Reads the operand to the right of `op`. A tie for it makes a chain, or is an error.
#[inline(always)]
fn right(
    parse: &mut Parse<impl Tokens, impl Sink>,
    op: Op,
    trace: &mut impl Trace<Step>,
) -> Parsed {
    let rbp = BindingPower::right(op);
    while parse.descend(|parse| expression(parse, rbp, trace))? == Contest::Tied {
        let rival = parse.next_operator();
        if [op, rival].map(Op::associativity) != [Associativity::Chain; 2] {
            return Err(parse.ambiguous(op, rival));
        }
        trace.record(|| Step::Link(rival));
        parse.take(rival);
        parse.link(rival)?;
    }
    Ok(())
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
        expression(parse, BindingPower::NONE, trace).map(drop)
    }
}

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
}
