//! The operator stack, and the priorities that say who leaves it.

use std::hint::cold_path;

use yardstick_syntax::engine::{Mark, Op, Parse, Parsed, Sink, Tokens, Trace};

use crate::Step;

/// An operator on the stack, and where its text begins.
type Waiting = (Op, Mark);

/// Stands for an open inner hole, such as `(`. Nothing pops it, or what lies below it.
pub(crate) const BARRIER: Op = Op::NONE;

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

/// The operators that are unfinished, so its height is [`Parse::depth`].
///
/// The slot above the top says where the current operand begins. An operator that takes the operand
/// is pushed into that slot, and leaves it behind when it is popped, so no start is ever moved.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stack {
    slots: Vec<Waiting>,
}

impl Stack {
    /// Moves to the output every operator that takes the current operand away from `next`. Returns
    /// the operator on top if it has the rank of `next`.
    ///
    /// This is `while top.priority > arrival { pop }`. But no processor can guess how often that
    /// loop runs, so each round here counts the winners among the top two, and pops that many.
    #[inline(always)]
    pub(crate) fn pop_before(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        next: Op,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<Option<Op>> {
        let arrival = arrival_priority(next);
        loop {
            let window = &*self.window(parse.depth());
            let [_, second, first, _] = window;
            let (one, two) = (stack_priority(first.0), stack_priority(second.0));
            let count = usize::from(one > arrival) + usize::from(one.min(two) > arrival);
            let winners = [first, second];
            winners[..count].iter().for_each(|&&(op, _)| trace.record(|| Step::Pop(op)));
            parse.finish_first(count, winners)?;

            let (top, _) = window[2 - count];
            if stack_priority(top) <= arrival {
                let has_same_rank = stack_priority(top) ^ arrival < 2;
                return Ok(has_same_rank.then_some(top));
            }
            cold_path();
        }
    }

    /// Notes that an operand begins at the current token.
    #[inline(always)]
    pub(crate) fn mark_operand(&mut self, parse: &Parse<impl Tokens, impl Sink>) {
        let [.., (_, start)] = self.window(parse.depth());
        *start = parse.mark();
    }

    #[inline(always)]
    pub(crate) fn top(&mut self, parse: &Parse<impl Tokens, impl Sink>) -> &mut Waiting {
        let [.., top, _] = self.window(parse.depth());
        top
    }

    /// The top three entries, and the slot above them. Three barriers lie at the bottom.
    #[inline(always)]
    fn window(&mut self, height: usize) -> &mut [Waiting; 4] {
        while self.slots.len() < height + 4 {
            self.grow();
        }
        self.slots[height..height + 4].first_chunk_mut().expect("the range has four slots")
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.slots.extend([(BARRIER, Mark::START); 16]);
    }
}
