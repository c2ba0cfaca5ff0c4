//! Pass 1: surrounds each operator with runs of parentheses.
//!
//! Operands stand at depth `top`. An operator of rank `r` stands at depth `r`: it gets `top - r`
//! closing parentheses before it, and as many opening ones after it. That is all of the method of
//! 1957. The other shapes of operator extend it:
//!
//! - An inner hole is a *frame*: a fresh expression, whose depths count from where it stands.
//! - A prefix operator has no left operand to close, so it opens a frame too. That frame lasts until
//!   an operator arrives that the prefix operator wins against.
//! - A postfix operator has no right operand to open, so its opening parentheses go to the start of
//!   its left operand.

mod frames;
mod shared_parts;

use frames::{Frame, HOLE, Opening};
use yardstick_syntax::Associativity::Right;
use yardstick_syntax::Fixity;
use yardstick_syntax::engine::{HoleStep, Holes, Op, Operand, Parse, Parsed, Sink, Stop, Tokens};

use crate::item::{Item, Symbol};

impl<T: Tokens, S: Sink> Expander<'_, '_, T, S> {
    /// Reads operands and operators by turns, and writes each with its run.
    #[inline(always)]
    fn expression(mut self) -> Parsed {
        self.open_hole(0);
        loop {
            let mut due = match self.parse.operand()? {
                Operand::Atom(token) => {
                    self.write(Symbol::Atom(token));
                    Due::Operator
                }
                Operand::Opener(op) => self.opener(op)?,
            };
            while let Due::Operator = due {
                let op = self.parse.next_operator();
                due = match self.sequel(op)? {
                    Some(due) => due,
                    None if op.is_none() => self.close_hole()?,
                    None => self.operator(op)?,
                };
            }
            if let Due::Nothing = due {
                return Ok(());
            }
        }
    }

    /// Closes the parentheses down to the operator's rank, and writes it.
    #[inline(always)]
    fn operator(&mut self, op: Op) -> Parsed<Due> {
        self.close_prefixes(op);
        *self.run += self.distance(op.rank());
        if op.fixity() == Fixity::Postfix && !self.parse.is_unsettled(op) {
            self.open_before_operand(op);
        }
        self.parse.take(op);
        let item = self.item_to_revisit();
        self.write(Symbol::Operator(op.unranked()));
        self.after_first_part(op, item)
    }

    /// Writes what begins an operand. A prefix operator gets the parenthesis that starts its frame.
    #[inline(always)]
    fn opener(&mut self, op: Op) -> Parsed<Due> {
        let item = self.item_to_revisit();
        if op.fixity() == Fixity::Prefix && !self.parse.is_unsettled(op) {
            *self.run += 1;
            self.open_frame(op, op.rank(), item);
        }
        self.write(Symbol::Opener(op.unranked()));
        if op.has_right_hole() {
            self.check_depth()?;
        }
        self.after_first_part(op, item)
    }

    /// `item` is that of the operator's first part.
    #[inline(always)]
    fn after_first_part(&mut self, op: Op, item: u32) -> Parsed<Due> {
        if op.has_inner_holes() {
            let holes = self.parse.open_holes(op);
            self.holes.push(holes);
            return self.next_hole(item);
        }
        self.after_last_part(op, item)
    }

    /// Opens the parentheses up to the depth of operands, if the operator takes one on its right.
    #[inline(always)]
    fn after_last_part(&mut self, op: Op, item: u32) -> Parsed<Due> {
        if !op.has_right_hole() {
            self.write(Symbol::Complete(self.parse.previous().span));
            return Ok(Due::Operator);
        }
        *self.run += self.distance(op.rank());
        let rights = if op.associativity() == Right { self.rights_before(op) + 1 } else { 0 };
        self.await_sequel(op, item);
        self.note_opening(op.rank(), rights);
        // Pass 2 is sure to find this too deep as well.
        if rights as usize > self.parse.max_depth() { Err(Stop) } else { Ok(Due::Operand) }
    }

    /// Counts the operators like `op` that wait for it, as in `a ^ b ^ c`. The openings of tighter ones
    /// are dropped on the way: no operand can begin there any more.
    #[inline(always)]
    fn rights_before(&mut self, op: Op) -> u32 {
        while self.openings.pop_if(|opening| opening.rank > op.rank()).is_some() {}
        self.openings.last().filter(|last| last.rank == op.rank()).map_or(0, |last| last.rights)
    }

    #[inline(always)]
    fn next_hole(&mut self, item: u32) -> Parsed<Due> {
        loop {
            // Without an operator, the hole that has ended is the whole expression.
            let Some(holes) = self.holes.last_mut() else { return Ok(Due::Nothing) };
            let was_unsettled = self.parse.is_unsettled(holes.operator());
            match self.parse.step_holes(holes)? {
                HoleStep::Expression => return self.check_depth().map(|()| self.open_hole(item)),
                HoleStep::ListEnd => self.write(Symbol::ListEnd(self.parse.previous().span)),
                HoleStep::Done => {
                    let op = holes.operator();
                    self.holes.truncate(self.holes.len() - 1);
                    if was_unsettled {
                        self.settle(op, item);
                    } else if !S::IS_PLAIN && op.fixity() == Fixity::Group {
                        // Only now does it know what it holds, and so whether it may be kept.
                        self.items[item as usize].symbol = Symbol::Opener(op);
                    }
                    return self.after_last_part(op, item);
                }
            }
        }
    }

    /// An unfinished operator has at most two frames, so pass 2 is sure to find more too deep.
    #[inline(always)]
    fn check_depth(&self) -> Parsed {
        if (self.frames.len() - 1) / 2 > self.parse.max_depth() { Err(Stop) } else { Ok(()) }
    }

    #[inline(always)]
    fn open_hole(&mut self, item: u32) -> Due {
        *self.run += self.distance(HOLE);
        self.open_frame(Op::NONE, HOLE, item);
        Due::Operand
    }

    #[inline(always)]
    fn close_hole(&mut self) -> Parsed<Due> {
        self.close_prefixes(Op::NONE);
        *self.run += self.distance(HOLE);
        let item = self.close_frame().item;
        self.write(Symbol::End);
        self.next_hole(item)
    }

    /// Ends the frames of the prefix operators that win against `next`.
    #[inline(always)]
    fn close_prefixes(&mut self, next: Op) {
        while let Some(frame) = self.winner_against(next) {
            self.close_winner(frame);
        }
    }

    #[inline(always)]
    fn winner_against(&self, next: Op) -> Option<Frame> {
        self.frames.last().copied().filter(|&Frame { op, rank, .. }| {
            rank > next.rank() || next.is_left() && rank == next.rank() && op.is_left()
        })
    }

    #[inline(always)]
    fn close_winner(&mut self, frame: Frame) {
        if self.awaits_sequel(frame.op) {
            self.frames.pop();
        } else {
            *self.run += self.distance(frame.rank) + 1;
            self.close_frame();
        }
    }

    /// Adds a postfix operator's opening parentheses to the run where its operand begins: the last
    /// one after a looser operator, or after one of its own rank if both are right-associative.
    #[inline(always)]
    fn open_before_operand(&mut self, postfix: Op) {
        let mut is_right = postfix.associativity() == Right;
        while let Some(&Opening { item, rank, rights }) = self.openings.last() {
            if rank < postfix.rank() || rank == postfix.rank() && is_right && rights > 0 {
                self.items[item as usize].run += self.distance(postfix.rank());
                return;
            }
            // A longer run between two of this rank would hide their ambiguity from pass 2.
            is_right &= rank != postfix.rank();
            self.openings.pop();
        }
    }

    #[inline(always)]
    fn open_frame(&mut self, op: Op, rank: u32, item: u32) {
        self.frames.push(Frame { op, rank, item, outer_openings: self.openings.len() });
        self.note_opening(HOLE, 0);
    }

    #[inline(always)]
    fn close_frame(&mut self) -> Frame {
        let frame = self.frames.pop().expect("a frame is closed once");
        self.openings.truncate(frame.outer_openings);
        frame
    }

    #[inline(always)]
    fn note_opening(&mut self, rank: u32, rights: u32) {
        self.openings.push(Opening { item: self.next_item(), rank, rights });
    }

    #[inline(always)]
    fn next_item(&self) -> u32 {
        self.items.len() as u32
    }

    /// How many parentheses lie between an operator of `rank` and its operands.
    #[inline(always)]
    fn distance(&self, rank: u32) -> u64 {
        (self.top - rank).into()
    }

    #[inline(always)]
    fn write(&mut self, symbol: Symbol) {
        self.items.push(Item { run: std::mem::take(self.run), symbol });
    }
}

/// Pass 1 at work on one expression. It borrows even its two numbers: held by value, they crowd the
/// registers and cost instructions.
struct Expander<'c, 'a, T, S> {
    parse: &'c mut Parse<'a, T, S>,
    top: &'c u32,
    /// The run that will stand before the next item.
    run: &'c mut u64,
    items: &'c mut Vec<Item>,
    frames: &'c mut Vec<Frame>,
    holes: &'c mut Vec<Holes>,
    openings: &'c mut Vec<Opening>,
}

/// The items, and the state that it takes to make them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Expansion {
    pub(crate) items: Vec<Item>,
    top: u32,
    run: u64,
    frames: Vec<Frame>,
    /// For each frame that is an inner hole, how far its operator has come.
    holes: Vec<Holes>,
    /// The runs of opening parentheses at which a postfix operator's operand could begin.
    openings: Vec<Opening>,
}

#[derive(Clone, Copy)]
enum Due {
    Operand,
    Operator,
    Nothing,
}

#[inline(always)]
pub(crate) fn expand(parse: &mut Parse<impl Tokens, impl Sink>, into: &mut Expansion) -> Parsed {
    let Expansion { top, run, items, frames, holes, openings } = into;
    (*top, *run) = (parse.highest_rank() + 1, 0);
    items.clear();
    frames.clear();
    holes.clear();
    openings.clear();
    Expander { parse, top, run, items, frames, holes, openings }.expression()
}
