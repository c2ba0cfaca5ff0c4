//! Runs the automaton between an operator's first part and its last.

use super::scope::{Due, Scope};
use super::{Op, Parse, Parsed, Sink, Tokens};
use crate::table::{Action, Rule, State, class};
use crate::token::TokenKind;

/// How far the inner holes of one operator have been read.
#[derive(Clone, Copy, Debug)]
pub struct Holes {
    op: Op,
    /// Where the automaton goes on, unless the content of a hole decides otherwise. A parse for
    /// format 1 has that in its scope, and keeps the state of the hole around the operator here.
    state: u32,
    /// A parse for format 1 has none, and so writes no more than it needs.
    books: Option<Books>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Books {
    /// The hole that the operator itself stands in.
    outer: Scope,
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

    #[inline(always)]
    fn books(&mut self) -> &mut Books {
        self.books.as_mut().expect("holes stay with the parse that opened them")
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

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    /// Opens the first inner hole of `op`, whose first part has just been read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_holes(&mut self, op: Op) -> Holes {
        let state = op.rule.state();
        match S::IS_PLAIN {
            true => {
                Holes { op, state: std::mem::replace(&mut self.scope.state, state), books: None }
            }
            false => {
                Holes { op, state, books: Some(Books { outer: self.scope, is_filled: false }) }
            }
        }
    }

    /// Reads commas and parts until an expression is due, or the holes are done.
    #[inline(always)]
    pub fn step_holes(&mut self, holes: &mut Holes) -> Parsed<HoleStep> {
        if S::IS_PLAIN {
            return self.step_plain_holes(holes);
        }
        if std::mem::take(&mut holes.books().is_filled) {
            if self.take_gap() {
                holes.state = self.scope.state;
                return Ok(HoleStep::ListEnd);
            }
            self.judge_content(holes)?;
        }
        loop {
            let (state, kind) = (self.state(holes.state), self.current().kind);
            let edge = state.edge(kind, false);
            // After a gap the hole begins again, and nothing else will do.
            if self.tokens.is_repaired()
                && self.previous().kind == TokenKind::GAP
                && edge.is_none_or(|edge| edge.action != Action::Clause)
            {
                return Ok(self.enter(holes, state, Due::Anything));
            }
            let Some(edge) = edge else { return self.step_without_edge(holes, state) };
            let due = match edge.action {
                Action::Clause => Due::Clause(edge.to),
                Action::Empty => Due::Nothing,
                Action::EmptyLeft => Due::NothingOnLeft,
                part => {
                    self.tokens.advance();
                    holes.state = edge.to;
                    match part {
                        Action::LastPart => {
                            return self.close_holes(holes, |it| it.state(edge.to).outcome());
                        }
                        Action::PartAfterList => return Ok(HoleStep::ListEnd),
                        _ => continue,
                    }
                }
            };
            return Ok(self.enter(holes, state, due));
        }
    }

    /// In format 1 a state has a closer, a comma or a hole, and every hole admits everything.
    #[inline(always)]
    fn step_plain_holes(&mut self, holes: &Holes) -> Parsed<HoleStep> {
        loop {
            let (state, kind) = (self.state(self.scope.state), self.current().kind);
            let [closer, comma] = &state.edges;
            if kind == closer.kind {
                self.tokens.advance();
                if closer.action == Action::LastPart {
                    self.scope.state = holes.state;
                    return Ok(HoleStep::Done);
                }
                self.scope.state = closer.to;
                if closer.action == Action::PartAfterList {
                    return Ok(HoleStep::ListEnd);
                }
            } else if state.needs_operand {
                self.scope.state = state.after;
                return Ok(HoleStep::Expression);
            } else if kind == comma.kind {
                self.tokens.advance();
                self.scope.state = comma.to;
            } else {
                return Err(self.unexpected_in(holes.op, self.scope.state));
            }
        }
    }

    /// Passes a gap that recovery has put between two expressions outside all holes.
    pub(crate) fn pass_gap(&mut self) -> Parsed<bool> {
        let is_gap = self.take_gap();
        if is_gap {
            (self.scope.seen, self.due) = (0, Due::Anything);
            self.end_list(self.previous().span)?;
        }
        Ok(is_gap)
    }

    /// A gap is put out as the end of a list is.
    #[inline(always)]
    fn take_gap(&mut self) -> bool {
        let is_gap = self.tokens.is_repaired() && self.current().kind == TokenKind::GAP;
        if is_gap {
            self.tokens.advance();
        }
        is_gap
    }

    /// [`step_holes`](Parse::step_holes) for an algorithm that builds as it reads: whether another
    /// expression is due.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expression_is_due(&mut self, holes: &mut Holes) -> Parsed<bool> {
        loop {
            match self.step_holes(holes)? {
                HoleStep::Expression => return Ok(true),
                HoleStep::ListEnd => self.end_list(self.previous().span)?,
                HoleStep::Done => return Ok(false),
            }
        }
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
        }
        let begins = self.begins();
        let has_right = state.right != Rule::NONE
            && (state.end == Rule::NONE || begins & holes.books().outer.reads != 0);
        let outcome = if has_right { state.right } else { state.end };
        let due = if state.reads & class::SKIPPED != 0 {
            Due::Skipped
        } else if state.reads & begins != 0 {
            Due::Anything
        } else if outcome != Rule::NONE {
            return self.close_holes(holes, |_| outcome);
        } else if state.reads & class::EMPTY != 0 {
            Due::Nothing
        } else {
            return Err(self.unexpected_in(holes.op, holes.state));
        };
        Ok(self.enter(holes, state, due))
    }

    /// Opens the hole of `state`, which is that of `holes`.
    #[inline(always)]
    fn enter(&mut self, holes: &mut Holes, state: &State, due: Due) -> HoleStep {
        let inherited = if state.may_end_with_hole { holes.books().outer.stops } else { 0 };
        self.scope.state = std::mem::replace(&mut holes.state, state.after);
        (self.scope.reads, self.scope.seen) = (state.reads, 0);
        self.scope.stops = state.stops | inherited;
        (self.due, holes.books().is_filled) = (due, true);
        HoleStep::Expression
    }

    /// Returns to the hole around the operator, which has turned out to be `outcome`.
    #[inline(always)]
    fn close_holes(
        &mut self,
        holes: &mut Holes,
        outcome: impl FnOnce(&Self) -> Rule,
    ) -> Parsed<HoleStep> {
        let content = std::mem::replace(&mut self.scope, holes.books().outer).seen;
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
