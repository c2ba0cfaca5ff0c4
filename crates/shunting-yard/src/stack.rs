//! The operator stack.

use std::cell::Cell;
use std::mem::take;

use yardstick_syntax::engine::{Holes, Mark, Op};

/// An operator on the stack, and where its text begins.
type Waiting = (Op, Mark);

/// Stands for an open inner hole, such as `(`. Nothing pops it, or what lies below it.
pub(crate) const BARRIER: Op = Op::NONE;

/// The operators that are unfinished, so its height is the depth of the parse.
///
/// The slot above the top says where the current operand begins. An operator that takes the operand
/// is pushed into that slot, and leaves it behind when it is popped, so no start is ever moved.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stack {
    slots: Vec<Waiting>,
    /// For each barrier, the operator whose inner hole it is, and how far that has come.
    pub(crate) enclosing: Vec<Holes>,
}

impl Stack {
    /// Notes where the current operand begins.
    #[inline(always)]
    pub(crate) fn mark_operand(&mut self, height: usize, start: Mark) {
        let [.., above] = self.window(height);
        above.1 = start;
    }

    /// Its slot was the one above the top when an operand was marked, so it is there.
    #[inline(always)]
    pub(crate) fn top(&mut self, height: usize) -> &mut Waiting {
        &mut self.slots[height + 2]
    }

    /// The top three entries, and the slot above them. Three barriers lie at the bottom.
    #[inline(always)]
    pub(crate) fn window(&mut self, height: usize) -> &mut [Waiting; 4] {
        while self.slots.len() < height + 4 {
            self.grow();
        }
        self.slots[height..height + 4].first_chunk_mut().expect("the range has four slots")
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        if self.slots.is_empty() {
            (self.slots, self.enclosing) = SPARE.try_with(Cell::take).unwrap_or_default();
            self.enclosing.clear();
            if !self.slots.is_empty() {
                return;
            }
        }
        self.slots.extend([(BARRIER, Mark::START); 16]);
    }
}

thread_local! {
    /// The room of a small stack that was dropped, so that a new parser need not allocate.
    static SPARE: Cell<(Vec<Waiting>, Vec<Holes>)> = const { Cell::new((Vec::new(), Vec::new())) };
}

impl Drop for Stack {
    fn drop(&mut self) {
        if (1..=256).contains(&self.slots.len()) {
            let _ = SPARE.try_with(|it| it.set((take(&mut self.slots), take(&mut self.enclosing))));
        }
    }
}
