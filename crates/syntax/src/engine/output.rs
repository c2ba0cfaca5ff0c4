//! Hands on nodes in post-order, and counts the operators that are unfinished.

use super::judging::Side;
use super::{Failure, Op, Parse, Parsed, Sink, Tokens, cold_path};
use crate::node::Node;
use crate::table::class;
use crate::token::{Span, Token, TokenKind};

/// Where an operand begins, in the text and in the output.
///
/// It stands in for the operand itself: in post-order, all that was put out since belongs to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
// The offset in the low half and the position in the high, so that it travels in one register.
pub struct Mark(u64);

impl Mark {
    /// The start of the text and of the output.
    pub const START: Mark = Mark(0);

    /// The byte at which the operand begins.
    #[inline(always)]
    pub fn offset(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    fn position(self) -> u32 {
        (self.0 >> 32) as u32
    }
}

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    /// Marks the start of the operand that begins with the current token.
    #[inline(always)]
    pub fn mark(&self) -> Mark {
        self.mark_at(self.current().span)
    }

    /// Marks the start of the operand that is put out next, whose first token was at `first`.
    #[inline(always)]
    pub fn mark_at(&self, first: Span) -> Mark {
        Mark(first.start() as u64 | u64::from(self.sink.position()) << 32)
    }

    /// Puts out a name or a literal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn atom(&mut self, token: Token) -> Parsed {
        if !S::IS_PLAIN {
            (self.top.class, self.top.token) = (self.class_of(token), token.span);
            if token.kind == TokenKind::EMPTY {
                self.top.empty_at = token.span.end() as u32;
            }
        }
        self.sink.push(Node::atom(token))
    }

    /// Counts `op` as unfinished. Call it once the operators that `op` finishes are finished.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begin(&mut self, op: Op) -> Parsed {
        if !S::IS_PLAIN {
            self.judge(op, Side::Left)?;
            self.top.class = class::ANY;
        }
        self.depth += 1;
        if self.depth > self.max_depth {
            cold_path();
            // An operator that is complete with its first part is never unfinished.
            if op.has_right_hole() || op.has_inner_holes() {
                return Err(self.fail(Failure::TooDeep(op.span)));
            }
        }
        Ok(())
    }

    /// Puts out `op`, applied to everything from `start` to the token that was read last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(&mut self, op: Op, start: Mark) -> Parsed {
        self.finish_at(op, start, self.previous().span)
    }

    /// Puts out `op`, applied to everything from `start` to the token at `last`.
    #[inline(always)]
    pub fn finish_at(&mut self, mut op: Op, start: Mark, mut last: Span) -> Parsed {
        self.depth -= 1;
        if !S::IS_PLAIN {
            if op.rule.is_unsettled() {
                op.rule = self.settled;
            }
            last = Span::between(0, self.top.empty_at.max(last.end() as u32));
            match op.rule.leaves_node() {
                true => self.judge(op, Side::Last)?,
                false => self.note_group(op, node(op, start, last, self.sink.position())),
            }
            (self.top.class, self.top.token) = (op.rule.class(), op.span);
        }
        if !op.rule.leaves_node() {
            return Ok(());
        }
        self.sink.push(node(op, start, last, self.sink.position()))
    }

    /// Finishes the first `count` of two operators, the inner and then the outer, whose right operands
    /// end with the token that was read last. With a table of format 1 it does not branch on `count`,
    /// so a caller that cannot foresee it loses nothing.
    #[inline(always)]
    pub fn finish_first(&mut self, count: usize, operators: [&(Op, Mark); 2]) -> Parsed {
        if !S::IS_PLAIN {
            for &&(op, start) in operators.iter().take(count) {
                self.finish(op, start)?;
            }
            return Ok(());
        }
        self.depth -= count as u32;
        let position = self.sink.position();
        let last = self.previous().span;
        self.sink.push_first(count, |index| {
            let &(op, start) = operators[index];
            node(op, start, last, position + index as u32)
        })
    }

    /// Joins `op` to the chain that is unfinished, in place of beginning it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn link(&mut self, op: Op) -> Parsed {
        if !S::IS_PLAIN {
            self.judge(op, Side::Last)?;
            self.judge(op, Side::Left)?;
        }
        self.sink.push(Node::link(op.id(), op.span))
    }

    /// Records that a list ended at the part `closer`. See [`HoleStep::ListEnd`].
    ///
    /// [`HoleStep::ListEnd`]: super::HoleStep::ListEnd
    #[inline(always)]
    pub fn end_list(&mut self, closer: Span) -> Parsed {
        if !S::IS_PLAIN {
            self.top.class = class::ANY;
        }
        self.sink.push(Node::list_end(closer))
    }
}

/// The node of `op` that will stand at `position` in the output.
#[inline(always)]
fn node(op: Op, start: Mark, last: Span, position: u32) -> Node {
    let span = Span::between(start.offset() as u32, last.end() as u32);
    Node::operator(op.id(), op.span, span, position - start.position() + 1)
}
