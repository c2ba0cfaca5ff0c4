//! The operator stack, and the priorities that say who leaves it.

use std::hint::cold_path;

use yardstick_syntax::engine::{Mark, Op, Parse, Parsed, Sink, Tokens, Trace};

use crate::Step;

/// An operator on the stack, and where its text begins.
pub(crate) type Waiting = (Op, Mark);

/// Stands for an open inner hole, such as `(`. Nothing pops it, or what lies below it.
pub(crate) const BARRIER: Waiting = (Op::NONE, Mark::START);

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

/// The height is kept here and not in the vector, so that it can live in a register.
pub(crate) struct Stack<'a> {
    slots: &'a mut Vec<Waiting>,
    /// How many entries lie above the bottom barriers.
    height: u32,
}

impl<'a> Stack<'a> {
    /// Moves to the output every operator that takes `operand` away from `next`, and returns the
    /// operator on top if it has the rank of `next`, and the start of the operand that is left.
    ///
    /// This is `while top.priority > arrival { pop }`. But no processor can guess how often that
    /// loop runs, so each round here counts the winners among the top two, and pops that many.
    #[inline(always)]
    pub(crate) fn pop_before(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        next: Op,
        mut operand: Mark,
        trace: &mut impl Trace<Step>,
    ) -> Parsed<(Option<Op>, Mark)> {
        let arrival = arrival_priority(next);
        loop {
            let window = self.window();
            let [_, second, first, free] = &mut *window;
            free.1 = operand;
            let (one, two) = (stack_priority(first.0), stack_priority(second.0));
            let count = usize::from(one > arrival) + usize::from(one.min(two) > arrival);
            let winners = [&*first, &*second];
            winners[..count].iter().for_each(|&&(op, _)| trace.record(|| Step::Pop(op)));
            parse.finish_first(count, winners)?;

            // The last one popped begins where the whole operand does.
            let &[(top, _), (_, start)] = window[2 - count..].first_chunk().expect("two are left");
            self.height -= count as u32;
            if stack_priority(top) <= arrival {
                let has_same_rank = stack_priority(top) ^ arrival < 2;
                return Ok((has_same_rank.then_some(top), start));
            }
            cold_path();
            operand = start;
        }
    }

    #[inline(always)]
    pub(crate) fn new(slots: &'a mut Vec<Waiting>) -> Stack<'a> {
        Stack { slots, height: 0 }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, waiting: Waiting) {
        self.window()[3] = waiting;
        self.height += 1;
    }

    #[inline(always)]
    pub(crate) fn lift_barrier(&mut self) {
        self.height -= 1;
    }

    /// The top three entries, and the free slot above them. Three barriers lie at the bottom.
    #[inline(always)]
    fn window(&mut self) -> &mut [Waiting; 4] {
        let bottom = self.height as usize;
        while self.slots.len() < bottom + 4 {
            grow(self.slots);
        }
        self.slots[bottom..bottom + 4].first_chunk_mut().expect("the range has four slots")
    }
}

#[cold]
#[inline(never)]
fn grow(slots: &mut Vec<Waiting>) {
    slots.extend([BARRIER; 16]);
}
