//! The bookkeeping of inner holes: which part is awaited, and the commas of lists.

use super::{Op, Parse, Parsed, Sink, Tokens};
use crate::error::ErrorKind;
use crate::token::{Span, TokenKind};

/// How far the inner holes of one operator have been read.
#[derive(Clone, Copy, Debug)]
pub struct Holes {
    /// The hole that the operator itself stands in.
    outer: u16,
    opener: Span,
    /// Whether an expression has just been read in the current hole.
    is_filled: bool,
}

/// What comes next among an operator's inner holes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HoleStep {
    /// A whole expression, of any level.
    Expression,
    /// A list has ended and the pattern has another, so [`Parse::end_list`] is due.
    ListEnd,
    /// The operator's last part has been read.
    Done,
}

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    /// Opens the first inner hole of `op`, whose first part has just been read.
    #[inline(always)]
    pub fn open_holes(&mut self, op: Op) -> Holes {
        let outer = std::mem::replace(&mut self.hole, op.rule.first_hole());
        Holes { outer, opener: op.span, is_filled: false }
    }

    /// Reads commas and parts until an expression is due, or the holes are done.
    #[inline(always)]
    pub fn step_holes(&mut self, holes: &mut Holes) -> Parsed<HoleStep> {
        loop {
            let (hole, token) = (self.open_hole(), self.current());
            let may_close = holes.is_filled || hole.separator != TokenKind::NOTHING;
            if may_close && token.kind == hole.closer {
                self.tokens.advance();
                if hole.is_last {
                    self.hole = holes.outer;
                    return Ok(HoleStep::Done);
                }
                (self.hole, holes.is_filled) = (self.hole + 1, false);
                if hole.precedes_list {
                    return Ok(HoleStep::ListEnd);
                }
            } else if !holes.is_filled {
                holes.is_filled = true;
                return Ok(HoleStep::Expression);
            } else if token.kind == hole.separator {
                self.tokens.advance();
                holes.is_filled = false;
            } else {
                let at_end = token.kind == TokenKind::END;
                let kind = if at_end { ErrorKind::Unclosed } else { ErrorKind::ExpectedOperator };
                return Err(self.unexpected(kind, Some(holes.opener)));
            }
        }
    }

    /// [`step_holes`](Parse::step_holes) for an algorithm that builds as it reads: whether another
    /// expression is due.
    #[inline(always)]
    pub fn expression_is_due(&mut self, holes: &mut Holes) -> Parsed<bool> {
        loop {
            match self.step_holes(holes)? {
                HoleStep::Expression => return Ok(true),
                HoleStep::ListEnd => self.end_list(self.previous().span)?,
                HoleStep::Done => return Ok(false),
            }
        }
    }
}
