//! Pass 2: reads the expansion from left to right. It never sees a level.
//!
//! An operator is finished when the parenthesis that it stands in closes. Only two operators that
//! stand in the same one have anything to settle, and their associativity does that.

use yardstick_syntax::Associativity::{Chain, Left, Right};
use yardstick_syntax::Span;
use yardstick_syntax::engine::{Mark, Op, Parse, Parsed, Sink, Tokens, Trace};

use crate::item::{Item, Symbol};
use crate::trace::Step;

impl<T: Tokens, S: Sink, R: Trace<Step>> Reader<'_, '_, T, S, R> {
    /// Counts the run of an item, and acts on its symbol.
    #[inline(always)]
    fn item(&mut self, item: Item) -> Parsed {
        match item.symbol {
            Symbol::Atom(token) => {
                self.pass_run(item, self.depth + item.run);
                (self.start, self.last_token) = (self.parse.mark_at(token.span), token.span);
                self.parse.atom(token)
            }
            Symbol::Opener(op) => {
                self.pass_run(item, self.depth + item.run);
                self.begin(op, self.parse.mark_at(op.span()))
            }
            Symbol::Operator(op) => self.after_closing(item).operator(op),
            Symbol::End => self.after_closing(item).finish_closed(),
            Symbol::ListEnd(part) => self.after_closing(item).parse.end_list(part),
            Symbol::Complete(part) => {
                self.last_token = part;
                self.after_closing(item).finish()
            }
            Symbol::Settled(op) => {
                self.after_closing(item).innermost().op = op;
                Ok(())
            }
            Symbol::Sequel(longer) => self.after_closing(item).go_on(longer),
        }
    }

    #[inline(always)]
    fn after_closing(&mut self, item: Item) -> &mut Self {
        self.pass_run(item, self.depth - item.run);
        self
    }

    #[inline(always)]
    fn pass_run(&mut self, item: Item, depth: u64) {
        self.depth = depth;
        self.trace.record(|| Step::Read { item, depth });
    }

    /// Finishes all that stands in the right operand of the operator that becomes `longer`.
    #[inline(always)]
    fn go_on(&mut self, longer: Op) -> Parsed {
        while self.innermost().op.id() != longer.id() || self.innermost().op.span() != longer.span()
        {
            self.finish()?;
        }
        let shorter = self.innermost().op;
        self.parse.extend(shorter)
    }

    #[inline(always)]
    fn innermost(&mut self) -> &mut Unfinished {
        self.unfinished.last_mut().expect("pass 1 names only unfinished operators")
    }

    /// Settles who takes the operand if another operator stands in the same parenthesis.
    #[inline(always)]
    fn operator(&mut self, op: Op) -> Parsed {
        self.finish_closed()?;
        if let Some(neighbour) = self.unfinished.last().filter(|last| last.depth == self.depth) {
            match (neighbour.op.associativity(), op.associativity()) {
                (Left, Left) => self.finish()?,
                (Right, Right) => {}
                (Chain, Chain) => {
                    self.trace.record(|| Step::Link(op));
                    return self.parse.link(op);
                }
                _ => return Err(self.parse.ambiguous(neighbour.op, op)),
            }
        }
        self.begin(op, self.start)
    }

    /// Finishes the operators whose parentheses have closed.
    #[inline(always)]
    fn finish_closed(&mut self) -> Parsed {
        while self.unfinished.last().is_some_and(|last| last.depth > self.depth) {
            self.finish()?;
        }
        Ok(())
    }

    #[inline(always)]
    fn begin(&mut self, op: Op, start: Mark) -> Parsed {
        self.unfinished.push(Unfinished { op, start, depth: self.depth });
        self.parse.begin(op)
    }

    /// Finishes the innermost operator, which becomes the operand.
    #[inline(always)]
    fn finish(&mut self) -> Parsed {
        let Unfinished { op, start, .. } =
            self.unfinished.pop().expect("an operator is finished once");
        self.start = start;
        let end = self.last_token.end();
        self.trace.record(|| Step::Finish { op, span: Span::new(start.offset(), end) });
        self.parse.finish_at(op, start, self.last_token)
    }
}

/// Pass 2 at work on one expansion.
struct Reader<'c, 'a, T, S, R> {
    parse: &'c mut Parse<'a, T, S>,
    trace: &'c mut R,
    unfinished: &'c mut Vec<Unfinished>,
    /// How many parentheses are open.
    depth: u64,
    /// Where the operand that was read last begins, and its last token.
    start: Mark,
    last_token: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Unfinished {
    op: Op,
    start: Mark,
    /// How many parentheses are open around it.
    depth: u64,
}

#[inline(always)]
pub(crate) fn read(
    parse: &mut Parse<impl Tokens, impl Sink>,
    trace: &mut impl Trace<Step>,
    items: &[Item],
    unfinished: &mut Vec<Unfinished>,
) -> Parsed {
    items.iter().for_each(|&item| trace.record(|| Step::Expanded(item)));
    unfinished.clear();
    let (start, last_token) = Default::default();
    let mut reader = Reader { parse, trace, unfinished, depth: 0, start, last_token };
    for &item in items {
        reader.item(item)?;
    }
    Ok(())
}
