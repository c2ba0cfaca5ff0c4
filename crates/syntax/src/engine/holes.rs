//! Runs the automaton between an operator's first part and its last.

use super::{Op, Parse, Parsed, Sink, Tokens};
use crate::table::{Action, Rule, State, class};

/// How far the inner holes of one operator have been read.
#[derive(Clone, Copy, Debug)]
pub struct Holes {
    op: Op,
    /// The hole that the operator itself stands in.
    outer: Scope,
    /// Where the automaton goes on, unless the content of a hole decides otherwise.
    state: u32,
    /// Whether an expression has just been read in the current hole.
    is_filled: bool,
}

impl Holes {
    /// The operator. If several patterns share its first part, this is the one that the input
    /// turned out to have, once the holes are [done](HoleStep::Done).
    #[inline(always)]
    pub fn operator(&self) -> Op {
        self.op
    }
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

/// The innermost open hole. A table of format 1 needs only its state.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Scope {
    pub(super) state: u32,
    /// The clause that fills it, if `seen` says that one does.
    pub(super) clause: u8,
    /// The classes that may come in it, and those that have.
    pub(super) reads: u64,
    pub(super) seen: u64,
    /// The contested parts that end it.
    pub(super) stops: u64,
}

/// What the next operand is, where the table knows more than its first token says.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Due {
    Anything,
    AnythingOrNothing,
    Nothing,
    /// Nothing, as the left operand of the next token.
    NothingOnLeft,
    /// The clause that begins in this state.
    Clause(u32),
    Skipped,
}

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    /// Opens the first inner hole of `op`, whose first part has just been read.
    #[inline(always)]
    pub fn open_holes(&mut self, op: Op) -> Holes {
        let outer = if S::IS_PLAIN {
            Scope { state: self.scope.state, ..Scope::default() }
        } else {
            self.scope
        };
        Holes { op, outer, state: op.rule.state(), is_filled: false }
    }

    /// Reads commas and parts until an expression is due, or the holes are done.
    #[inline(always)]
    pub fn step_holes(&mut self, holes: &mut Holes) -> Parsed<HoleStep> {
        if !S::IS_PLAIN && std::mem::take(&mut holes.is_filled) {
            self.judge_content(holes)?;
        }
        loop {
            let (state, kind) = (self.state(holes.state), self.current().kind);
            let Some(edge) = state.edge(kind, S::IS_PLAIN) else {
                return self.step_without_edge(holes, state);
            };
            match edge.action {
                Action::LastPart => {
                    self.tokens.advance();
                    return self.close_holes(holes, |parse| parse.state(edge.to).outcome());
                }
                Action::Part => self.tokens.advance(),
                _ if S::IS_PLAIN || edge.action == Action::PartAfterList => {
                    self.tokens.advance();
                    holes.state = edge.to;
                    return Ok(HoleStep::ListEnd);
                }
                Action::Clause => return Ok(self.enter(holes, state, Due::Clause(edge.to))),
                Action::EmptyLeft => return Ok(self.enter(holes, state, Due::NothingOnLeft)),
                _ => return Ok(self.enter(holes, state, Due::Nothing)),
            }
            holes.state = edge.to;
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

    /// The longer pattern that `op` becomes at the current token, as `if _ then _` does at `else`.
    ///
    /// Ask when `op` has won its right operand. If there is one, call [`extend`](Parse::extend) and
    /// read the inner holes of the result, in place of finishing `op`.
    #[inline(always)]
    pub fn sequel(&self, op: Op) -> Option<Op> {
        let goes_on = self.may_have_sequel(op)
            && self.state(op.rule.state()).edge(self.current().kind, false).is_some();
        goes_on.then(|| Op { rule: op.rule.unsettled(), ..op })
    }

    /// [`sequel`](Parse::sequel) and [`extend`](Parse::extend), for an algorithm that builds as it reads.
    #[inline(always)]
    pub fn go_on(&mut self, op: Op) -> Parsed<Option<Op>> {
        self.sequel(op).map(|longer| self.extend(op).map(|()| longer)).transpose()
    }

    /// Whether any token gives `op` a [`sequel`](Parse::sequel).
    #[inline(always)]
    pub fn may_have_sequel(&self, op: Op) -> bool {
        !S::IS_PLAIN && op.rule.has_sequel()
    }

    /// Whether the current token gives any operator a [`sequel`](Parse::sequel).
    #[inline(always)]
    pub fn may_begin_sequel(&self) -> bool {
        !S::IS_PLAIN && self.grammar.role(self.current().kind).begins_sequel
    }

    /// Whether `op` stands for several patterns, of which its inner holes will choose one.
    #[inline(always)]
    pub fn is_unsettled(&self, op: Op) -> bool {
        !S::IS_PLAIN && op.rule.is_unsettled()
    }

    /// Goes on with the patterns that admit what the hole held.
    #[inline(always)]
    fn judge_content(&mut self, holes: &mut Holes) -> Parsed {
        let Scope { state, seen, clause, .. } = self.scope;
        if seen & !self.state(state).usual != 0 {
            match self.state(state).after_content(seen, clause) {
                Some(after) => holes.state = after,
                None => return Err(self.unexpected_in(holes.op, state)),
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn step_without_edge(&mut self, holes: &mut Holes, state: &State) -> Parsed<HoleStep> {
        if state.needs_operand {
            return Ok(self.enter(holes, state, Due::Anything));
        } else if !S::IS_PLAIN {
            let begins = self.begins();
            let has_right = state.right != Rule::NONE
                && (state.end == Rule::NONE || begins & holes.outer.reads != 0);
            let outcome = if has_right { state.right } else { state.end };
            if state.reads & class::SKIPPED != 0 {
                return Ok(self.enter(holes, state, Due::Skipped));
            } else if state.reads & begins != 0 {
                return Ok(self.enter(holes, state, Due::Anything));
            } else if outcome != Rule::NONE {
                return self.close_holes(holes, |_| outcome);
            } else if state.reads & class::EMPTY != 0 {
                return Ok(self.enter(holes, state, Due::Nothing));
            }
        }
        Err(self.unexpected_in(holes.op, holes.state))
    }

    /// Opens the hole of `state`, which is that of `holes`.
    #[inline(always)]
    fn enter(&mut self, holes: &mut Holes, state: &State, due: Due) -> HoleStep {
        self.scope.state = std::mem::replace(&mut holes.state, state.after);
        if !S::IS_PLAIN {
            let inherited = if state.may_end_with_hole { holes.outer.stops } else { 0 };
            (self.scope.reads, self.scope.seen) = (state.reads, 0);
            self.scope.stops = state.stops | inherited;
            (self.due, holes.is_filled) = (due, true);
        }
        HoleStep::Expression
    }

    /// Returns to the hole around the operator, which has turned out to be `outcome`.
    #[inline(always)]
    fn close_holes(
        &mut self,
        holes: &mut Holes,
        outcome: impl FnOnce(&Self) -> Rule,
    ) -> Parsed<HoleStep> {
        if S::IS_PLAIN {
            self.scope.state = holes.outer.state;
            return Ok(HoleStep::Done);
        }
        let content = std::mem::replace(&mut self.scope, holes.outer).seen;
        let mut rule = holes.op.rule;
        if rule.is_unsettled() {
            rule = outcome(self);
            if !rule.is_clause() {
                if rule.class() & self.scope.reads == 0 {
                    return Err(self.misplaced(holes.op.span, None));
                }
                self.scope.seen |= rule.class();
            }
            self.settled = rule;
        }
        if !rule.leaves_node() {
            let lists = self.grammar.holdings.iter().rev();
            rule = rule
                .with_state(lists.fold(0, |bits, list| bits << 1 | u32::from(list & content != 0)));
        }
        self.due = if rule.right_may_be_empty() { Due::AnythingOrNothing } else { Due::Anything };
        holes.op.rule = rule;
        Ok(HoleStep::Done)
    }
}
