//! Holds a complete operand to what its outer hole admits, and keeps the groups that count.
//!
//! Precedence has filled the hole by then. In post-order its operand is what was put out last.

use super::{Op, Parse, Parsed, Sink, Tokens, cold_path};
use crate::node::Node;
use crate::table::{Guard, class};
use crate::token::Span;

/// The top of the operand that was put out last.
#[derive(Clone, Copy)]
pub(super) struct Top {
    pub(super) class: u64,
    pub(super) token: Span,
    /// Only of use if the class is a group's.
    group: Group,
    /// Where the last empty operand stands, which may be past the last token that was read.
    pub(super) empty_at: u32,
}

#[derive(Clone, Copy)]
struct Group {
    node: Node,
    /// The class at the top of its content, and the `holding` lists that the content meets.
    content: u64,
    holds: u32,
    /// Whether its content is a group too.
    is_double: bool,
}

impl Top {
    #[inline(always)]
    pub(super) fn none() -> Top {
        let token = Span::default();
        let group = Group { node: Node::BLANK, content: 0, holds: 0, is_double: false };
        Top { class: class::ANY, token, group, empty_at: 0 }
    }
}

/// Which operand of an operator is judged.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Last,
}

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    /// Judges the right operand of `op`, which goes on with its [`sequel`](Parse::sequel).
    #[inline(always)]
    pub fn extend(&mut self, op: Op) -> Parsed {
        self.judge(op, Side::Last).map(|()| self.top.class = class::ANY)
    }

    #[inline(always)]
    pub(super) fn judge(&mut self, op: Op, side: Side) -> Parsed {
        self.judge_by(&self.grammar.guards[op.id().index()][side as usize], Some(op))
    }

    /// The holes of a clause are all inner, so they were judged as they were read.
    #[inline(always)]
    pub(super) fn judge_by(&mut self, guard: &Guard, op: Option<Op>) -> Parsed {
        if self.top.class & guard.passes != 0 {
            return Ok(());
        }
        cold_path();
        if op.is_some_and(|op| op.rule.is_clause()) {
            return Ok(());
        }
        let Group { node, content, holds, is_double } = self.top.group;
        if self.top.class & guard.admits == 0 || content & guard.twice != 0 && !is_double {
            return Err(self.misplaced(self.top.token, op.map(Op::span)));
        } else if content & guard.kept == 0 || holds & guard.holding != guard.holding {
            return Ok(());
        }
        // A chain judges an operand twice, and keeps its group once.
        self.top.group.content = 0;
        self.sink.push(node)
    }

    /// Remembers a group that has ended, in case its hole keeps it. Several in a row count as one.
    #[inline(always)]
    pub(super) fn note_group(&mut self, op: Op, node: Node) {
        self.top.group = match self.top.class & self.grammar.groups {
            0 => Group { node, content: self.top.class, holds: op.rule.state(), is_double: false },
            _ => Group { node, is_double: true, ..self.top.group },
        };
    }
}
