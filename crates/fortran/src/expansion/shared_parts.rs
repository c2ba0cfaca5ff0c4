//! Patterns that share a first part, so that pass 1 learns their shape late.
//!
//! Such an operator is expanded as if it were closed or infix. Once its inner holes have told, the
//! parentheses that a prefix or a postfix operator needs are added to the earlier runs.

use yardstick_syntax::Fixity;
use yardstick_syntax::engine::{Op, Parsed, Sink, Tokens};

use super::{Due, Expander, Frame};
use crate::item::Symbol;

impl<T: Tokens, S: Sink> Expander<'_, '_, T, S> {
    /// The item that comes next, to come back to. A table of format 1 never does.
    #[inline(always)]
    pub(super) fn item_to_revisit(&self) -> u32 {
        if S::IS_PLAIN { 0 } else { self.next_item() }
    }

    /// The operator that began at `item` has turned out to be `op`.
    #[inline(always)]
    pub(super) fn settle(&mut self, op: Op, item: u32) {
        self.write(Symbol::Settled(op.unranked()));
        match op.fixity() {
            Fixity::Prefix => {
                self.items[item as usize].run += 1;
                self.open_frame(op, op.rank(), item);
                // The frame begins before the operator, as that of any other prefix operator does.
                self.openings.last_mut().expect("a frame has an opening").item = item;
            }
            Fixity::Postfix => self.open_before_operand(op),
            _ => {}
        }
    }

    /// An infix operator that may go on gets a frame with no parentheses, only to be found again.
    #[inline(always)]
    pub(super) fn await_sequel(&mut self, op: Op, item: u32) {
        if self.awaits_sequel(op) {
            let outer_openings = self.openings.len();
            self.frames.push(Frame { op, rank: op.rank(), item, outer_openings });
        }
    }

    #[inline(always)]
    pub(super) fn awaits_sequel(&self, op: Op) -> bool {
        self.parse.may_have_sequel(op) && op.fixity() == Fixity::Infix
    }

    /// Lets the nearest operator that wins against `next` go on with its token, if one can.
    #[inline(always)]
    pub(super) fn sequel(&mut self, next: Op) -> Parsed<Option<Due>> {
        while self.parse.may_begin_sequel()
            && let Some(frame) = self.winner_against(next)
        {
            let Some(longer) = self.parse.sequel(frame.op) else {
                self.close_winner(frame);
                continue;
            };
            *self.run += self.distance(frame.rank);
            self.items[frame.item as usize].run -= u64::from(frame.op.fixity() == Fixity::Prefix);
            self.close_frame();
            self.write(Symbol::Sequel(longer.unranked()));
            return self.after_first_part(longer, frame.item).map(Some);
        }
        Ok(None)
    }
}
