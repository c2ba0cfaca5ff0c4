//! Recursive descent, as a textbook grammar has it: one rule for each level.
//!
//! The table is not known until run time, so one function stands for all those rules. Every operand
//! costs a call for each level, which is what precedence climbing saves.

use yardstick_syntax::Associativity::{Chain, Left, Right};
use yardstick_syntax::engine::{Mark, Op, Operand, Parse, Parsed, Sink, Tokens};

const LOOSEST: u32 = 1;

pub(crate) fn expression(parse: &mut Parse<impl Tokens, impl Sink>) -> Parsed {
    level(parse, LOOSEST, Calls(0))
}

/// level(n) → level(n + 1) { operator of level n, and its right operand }
fn level(parse: &mut Parse<impl Tokens, impl Sink>, rank: u32, calls: Calls) -> Parsed {
    let start = parse.mark();
    if rank > parse.highest_rank() {
        return primary(parse, start, calls);
    }
    calls.deeper(|calls| level(parse, rank + 1, calls))?;
    while let Some(op) = operator_of(parse, rank) {
        parse.take(op);
        apply(parse, op, start, calls)?;
    }
    Ok(())
}

/// primary → atom | ( level(1) ) | prefix operator, and its right operand
#[inline(always)]
fn primary(parse: &mut Parse<impl Tokens, impl Sink>, start: Mark, calls: Calls) -> Parsed {
    match parse.operand()? {
        Operand::Atom(token) => parse.atom(token),
        Operand::Opener(prefix) if prefix.has_right_hole() => apply(parse, prefix, start, calls),
        Operand::Opener(group) => {
            parse.begin(group)?;
            let mut holes = parse.open_holes(group);
            while parse.expression_is_due(&mut holes)? {
                calls.deeper(|calls| level(parse, LOOSEST, calls))?;
            }
            parse.finish(group, start)
        }
    }
}

/// Reads the right operand of `op`, with the operators of its own level that belong in it.
fn apply(parse: &mut Parse<impl Tokens, impl Sink>, op: Op, start: Mark, calls: Calls) -> Parsed {
    parse.begin(op)?;
    loop {
        let operand = parse.mark();
        calls.deeper(|calls| level(parse, op.rank() + 1, calls))?;
        let Some(next) = operator_of(parse, op.rank()) else {
            break;
        };
        match (op.associativity(), next.associativity()) {
            (Left, Left) => break,
            (Right, Right) => {
                parse.take(next);
                calls.deeper(|calls| apply(parse, next, operand, calls))?;
                break;
            }
            (Chain, Chain) => {
                parse.take(next);
                parse.link(next)?;
            }
            _ => return Err(parse.ambiguous(op, next)),
        }
    }
    parse.finish(op, start)
}

#[inline(always)]
fn operator_of(parse: &mut Parse<impl Tokens, impl Sink>, rank: u32) -> Option<Op> {
    parse.peek_operator().filter(|op| op.rank() == rank)
}

/// How many calls are under way. With many levels that is far more than the depth of the input.
#[derive(Clone, Copy)]
struct Calls(usize);

impl Calls {
    /// Calls `nested`, on a new piece of stack if this one is running out.
    #[inline(always)]
    fn deeper(self, nested: impl FnOnce(Calls) -> Parsed) -> Parsed {
        const CALLS_BETWEEN_CHECKS: usize = 32;

        #[cold]
        #[inline(never)]
        fn with_room(nested: impl FnOnce() -> Parsed) -> Parsed {
            const ROOM: usize = 256 << 10;
            const PIECE: usize = 4 << 20;
            stacker::maybe_grow(ROOM, PIECE, nested)
        }

        let calls = Calls(self.0 + 1);
        if calls.0.is_multiple_of(CALLS_BETWEEN_CHECKS) {
            with_room(|| nested(calls))
        } else {
            nested(calls)
        }
    }
}
