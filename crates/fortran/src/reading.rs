//! Pass 2: reads the expansion from left to right. It never sees a level.
//!
//! An operator is finished when the parenthesis that it stands in closes. Only two operators that
//! stand in the same one have anything to settle, and their associativity does that.

use yardstick_syntax::Associativity::{Chain, Left, Right};
use yardstick_syntax::Span;
use yardstick_syntax::engine::{Mark, Op, Parse, Parsed, Sink, Tokens, Trace};

use crate::{Item, Step, Symbol};

#[derive(Clone, Debug, Default)]
pub(crate) struct Reader {
    unfinished: Vec<Unfinished>,
}

#[derive(Clone, Copy, Debug)]
struct Unfinished {
    op: Op,
    start: Mark,
    /// How many parentheses are open around it.
    depth: u64,
}

/// The operand that was read last.
#[derive(Clone, Copy, Default)]
struct Operand {
    start: Mark,
    last_token: Span,
}

impl Reader {
    #[inline(always)]
    pub(crate) fn read(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        items: &[Item],
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        items.iter().for_each(|&item| trace.record(|| Step::Expanded(item)));
        self.unfinished.clear();
        let (mut depth, mut operand) = (0, Operand::default());
        for &item in items {
            match item.symbol {
                Symbol::Atom(_) | Symbol::Opener(_) => depth += item.run,
                _ => depth -= item.run,
            }
            trace.record(|| Step::Read { item, depth });
            match item.symbol {
                Symbol::Atom(token) => {
                    operand = Operand { start: parse.mark_at(token.span), last_token: token.span };
                    parse.atom(token)?;
                }
                Symbol::Opener(op) => self.begin(parse, op, parse.mark_at(op.span()), depth)?,
                Symbol::Operator(op) => {
                    self.finish_closed(parse, depth, &mut operand, trace)?;
                    self.operator(parse, op, depth, &mut operand, trace)?;
                }
                Symbol::End => self.finish_closed(parse, depth, &mut operand, trace)?,
                Symbol::ListEnd(part) => parse.end_list(part)?,
                Symbol::Complete(part) => {
                    operand.last_token = part;
                    self.finish(parse, &mut operand, trace)?;
                }
            }
        }
        Ok(())
    }

    /// Settles who takes the operand if another operator stands in the same parenthesis.
    #[inline(always)]
    fn operator(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        depth: u64,
        operand: &mut Operand,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        if let Some(neighbour) = self.unfinished.last().filter(|last| last.depth == depth) {
            match (neighbour.op.associativity(), op.associativity()) {
                (Left, Left) => self.finish(parse, operand, trace)?,
                (Right, Right) => {}
                (Chain, Chain) => {
                    trace.record(|| Step::Link(op));
                    return parse.link(op);
                }
                _ => return Err(parse.ambiguous(neighbour.op, op)),
            }
        }
        self.begin(parse, op, operand.start, depth)
    }

    /// Finishes the operators whose parentheses have closed.
    #[inline(always)]
    fn finish_closed(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        depth: u64,
        operand: &mut Operand,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        while self.unfinished.last().is_some_and(|last| last.depth > depth) {
            self.finish(parse, operand, trace)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn begin(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        op: Op,
        start: Mark,
        depth: u64,
    ) -> Parsed {
        self.unfinished.push(Unfinished { op, start, depth });
        parse.begin(op)
    }

    /// Finishes the innermost operator, which becomes the operand.
    #[inline(always)]
    fn finish(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        operand: &mut Operand,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        let Unfinished { op, start, .. } =
            self.unfinished.pop().expect("an operator is finished once");
        operand.start = start;
        trace.record(|| Step::Finish {
            op,
            span: Span::new(start.offset(), operand.last_token.end()),
        });
        parse.finish_at(op, start, operand.last_token)
    }
}
