//! What the automaton waits for in a state, for errors and their repair.

use std::collections::{HashSet, VecDeque};

use super::grammar::Grammar;
use super::hole::class;
use super::rule::Rule;
use super::state::State;
use crate::token::TokenKind;

/// The most parts that recovery tries at one place.
const MOST: usize = 256;

impl Grammar {
    /// A part that could come in this state: of a clause in its hole, or of its own pattern.
    pub(crate) fn awaited(&self, state: u32) -> Option<TokenKind> {
        let state = &self.states[state as usize];
        let first = state.suffixes().first().map_or(state.edges[0].kind, |suffix| suffix.kind);
        (first != TokenKind::NOTHING).then_some(first)
    }

    pub(crate) fn awaited_parts(&self, state: u32) -> Vec<TokenKind> {
        let state = &self.states[state as usize];
        let suffixes = state.suffixes().iter().map(|suffix| suffix.kind);
        let is_harmless = |kind: &TokenKind| self.bracketing.contains(kind);
        let edges = state.all_edges().filter(|edge| edge.is_part() || is_harmless(&edge.kind));
        suffixes.chain(edges.map(|edge| edge.kind)).take(MOST).collect()
    }

    /// Groups come first. None leads into skipped text, where any later fault would be hidden.
    pub(super) fn find_bracketing(&self) -> Vec<TokenKind> {
        let skips = |state: u32| self.states[state as usize].reads & class::SKIPPED != 0;
        let firsts = self.roles.iter().zip(0..).flat_map(|(role, kind)| {
            let is_long = |rule: &Rule| rule.has_inner_holes() || rule.has_sequel();
            [role.opener, role.operator]
                .into_iter()
                .filter(is_long)
                .map(move |it| (TokenKind(kind), it.state()))
        });
        let later = self.states.iter().flat_map(State::all_edges).map(|edge| (edge.kind, edge.to));
        let parts: Vec<_> = firsts.chain(later).collect();
        let mut known: HashSet<_> =
            parts.iter().filter(|(_, to)| skips(*to)).map(|(kind, _)| *kind).collect();
        let kinds = parts.into_iter().map(|(kind, _)| kind);
        kinds.filter(|&kind| !kind.is_atom() && known.insert(kind)).take(MOST).collect()
    }

    /// The first token on a shortest way from `state` to the end of a pattern.
    pub(crate) fn towards_end(&self, state: u32) -> TokenKind {
        if let Some(suffix) = self.states[state as usize].suffixes().first() {
            // The hole has a content that only a clause can make whole.
            return suffix.kind;
        }
        let (mut ways, mut known) = (VecDeque::from([(state, None)]), HashSet::from([state]));
        while let Some((at, first)) = ways.pop_front() {
            let state = &self.states[at as usize];
            if state.outcome() != Rule::NONE {
                return first.unwrap_or(TokenKind::MISSING);
            }
            let parts = state.all_edges().filter(|edge| edge.is_part()).map(|it| (it.kind, it.to));
            let hole = (state.reads != 0).then_some((TokenKind::MISSING, state.after));
            let steps = parts.chain(hole).filter(|&(_, to)| known.insert(to));
            ways.extend(steps.map(|(kind, to)| (to, first.or(Some(kind)))));
        }
        TokenKind::MISSING
    }
}
