//! The operator stack, and the priorities that say who leaves it.

use std::hint::select_unpredictable;

use yardstick_syntax::engine::{Mark, Op, Parse, Parsed, Sink, Tokens, Trace};

use crate::Step;

/// An operator on the stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Waiting {
    /// The operator, and where its text begins.
    pub(crate) application: (Op, Mark),
    /// It is popped if this exceeds the [`arrival_priority`] of the next operator: when its rank is
    /// higher, or is the same and both are left-associative.
    priority: u32,
}

impl Waiting {
    /// An operator that waits for its right operand.
    #[inline(always)]
    pub(crate) fn operator(op: Op, start: Mark) -> Waiting {
        Waiting { application: (op, start), priority: stack_priority(op) }
    }

    /// An operator with an inner hole open, such as `(`. Nothing pops it, or what lies below it.
    #[inline(always)]
    pub(crate) fn barrier(op: Op, start: Mark) -> Waiting {
        Waiting { application: (op, start), priority: 0 }
    }

    /// The operator's rank, or 0 for a barrier.
    #[inline(always)]
    pub(crate) fn rank(self) -> u32 {
        self.priority / 2
    }
}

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

/// How many entries are looked at together, and so how many barriers lie at the bottom.
const WINDOW: usize = 3;

#[derive(Clone, Debug, Default)]
pub(crate) struct Stack(Vec<Waiting>);

impl Stack {
    /// Moves to the output every operator that takes `operand` away from `next`, and returns the
    /// start of the operand that is left for `next`.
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
    ) -> Parsed<Mark> {
        let arrival = arrival_priority(next);
        loop {
            let [third, second, first] = self.window();
            let one = first.priority > arrival;
            let two = first.priority.min(second.priority) > arrival;
            let more = first.priority.min(second.priority).min(third.priority) > arrival;
            let count = usize::from(one) + usize::from(two);

            let winners = [&first.application, &second.application];
            winners[..count].iter().for_each(|&&(op, _)| trace.record(|| Step::Pop(op)));
            parse.finish_first(count, winners)?;
            operand = select_unpredictable(one, first.application.1, operand);
            operand = select_unpredictable(two, second.application.1, operand);
            self.0.truncate(self.0.len() - count);
            if !more {
                return Ok(operand);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, waiting: Waiting) {
        self.0.push(waiting);
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Waiting {
        self.0.pop().expect("the bottom barriers stay")
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> Waiting {
        self.window()[WINDOW - 1]
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.0.resize(WINDOW, Waiting::barrier(Op::NONE, Mark::default()));
    }

    #[inline(always)]
    fn window(&self) -> &[Waiting; WINDOW] {
        self.0.last_chunk().expect("the bottom barriers stay")
    }
}
