//! The automaton that reads what lies between an operator's first part and its last.

use super::hole::{Admitted, class};
use super::rule::Rule;
use crate::token::TokenKind;

/// What a token does in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// It is a part, and leads to another state.
    Part,
    /// The same, where that state has nothing left to read.
    LastPart,
    /// The same, for a part that ends a list in a pattern that has a later list.
    PartAfterList,
    /// It begins a clause in the state's hole.
    Clause,
    /// It follows the state's hole, which is thus empty.
    Empty,
    /// It is the part of a clause whose first hole is empty.
    EmptyLeft,
}

#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub(crate) struct Edge {
    pub(crate) kind: TokenKind,
    pub(crate) action: Action,
    /// The next state, or that in which the clause begins.
    pub(crate) to: u32,
}

impl Edge {
    const NONE: Edge = Edge { kind: TokenKind::NOTHING, action: Action::Part, to: 0 };

    pub(crate) fn is_part(self) -> bool {
        matches!(self.action, Action::Part | Action::LastPart | Action::PartAfterList)
    }
}

/// A clause that begins with a hole, and so with an operand that has been read.
#[derive(Clone, Copy)]
pub(crate) struct Suffix {
    pub(crate) kind: TokenKind,
    pub(crate) rule: Rule,
    pub(crate) left: Admitted,
}

/// A point in one pattern, or in several that the input has not told apart.
#[derive(Clone)]
pub(crate) struct State {
    /// Most states have no more than a closer and a comma.
    pub(crate) edges: [Edge; 2],
    /// The state after its hole, for a content whose classes are all `usual`.
    pub(crate) after: u32,
    pub(crate) usual: u64,
    /// The classes that its hole reads. It is 0 if the state has no hole.
    pub(crate) reads: u64,
    /// The contested parts that its hole waits for.
    pub(crate) stops: u64,
    /// Whether its hole is all that it offers, beyond its edges.
    pub(crate) needs_operand: bool,
    /// Whether the pattern can end with its hole.
    pub(crate) may_end_with_hole: bool,
    /// The pattern that ends here, and the one whose right outer hole is here.
    pub(crate) end: Rule,
    pub(crate) right: Rule,
    pub(crate) rare: Option<Box<Rare>>,
}

/// What only some states of format 2 have.
#[derive(Clone, Default)]
pub(crate) struct Rare {
    /// Sorted by kind.
    pub(super) edges: Vec<Edge>,
    pub(super) suffixes: Vec<Suffix>,
    /// What the hole admits in each pattern, and the next state for each choice among those, sorted.
    pub(super) choices: Vec<Admitted>,
    pub(super) afters: Vec<(u64, u32)>,
    /// In the first state of a clause, its rule and its number.
    pub(super) clause: Option<(Rule, u8)>,
}

impl State {
    pub(super) const BLANK: State = State {
        edges: [Edge::NONE; 2],
        after: 0,
        usual: u64::MAX,
        reads: 0,
        stops: 0,
        needs_operand: false,
        may_end_with_hole: false,
        end: Rule::NONE,
        right: Rule::NONE,
        rare: None,
    };

    #[inline(always)]
    pub(crate) fn edge(&self, kind: TokenKind, is_plain: bool) -> Option<Edge> {
        match (self.edges, &self.rare) {
            ([first, _], _) if first.kind == kind => Some(first),
            ([_, second], _) if second.kind == kind => Some(second),
            (_, Some(rare)) if !is_plain && !kind.is_atom() => rare.edge(kind),
            _ => None,
        }
    }

    pub(super) fn all_edges(&self) -> impl Iterator<Item = Edge> {
        let near = self.edges.into_iter().filter(|edge| edge.kind != TokenKind::NOTHING);
        near.chain(self.rare.iter().flat_map(|rare| rare.edges.iter().copied()))
    }

    pub(super) fn set_edges(&mut self, mut edges: Vec<Edge>) {
        let mut further = edges.split_off(edges.len().min(2));
        self.edges[..edges.len()].copy_from_slice(&edges);
        if !further.is_empty() {
            further.sort_by_key(|edge| edge.kind.0);
            self.rare.get_or_insert_default().edges = further;
        }
    }

    /// The rule and the number of the clause that begins in this state.
    #[inline(always)]
    pub(crate) fn clause(&self) -> (Rule, u8) {
        self.rare.as_ref().and_then(|rare| rare.clause).unwrap_or((Rule::NONE, 0))
    }

    pub(super) fn suffixes(&self) -> &[Suffix] {
        self.rare.as_ref().map_or(&[], |rare| &rare.suffixes)
    }

    /// The clause that `kind` makes of what has been read in the hole.
    #[inline(never)]
    pub(crate) fn suffix(&self, kind: TokenKind, seen: u64, clause: u8) -> Option<Rule> {
        let at = self.suffixes().binary_search_by_key(&kind.0, |suffix| suffix.kind.0).ok()?;
        let Suffix { rule, left, .. } = &self.suffixes()[at];
        // With nothing seen, the operand is the empty one on the left of this token's operator.
        (seen != 0 && left.holds(seen, clause)).then_some(*rule)
    }

    /// The state after its hole, unless no pattern admits the content.
    #[inline(never)]
    pub(crate) fn after_content(&self, seen: u64, clause: u8) -> Option<u32> {
        let rare = self.rare.as_ref()?;
        let fitting = fitting(&rare.choices, seen, clause);
        let at = rare.afters.binary_search_by_key(&fitting, |&(choice, _)| choice).ok()?;
        Some(rare.afters[at].1)
    }

    pub(crate) fn after_nothing(&self) -> Option<u32> {
        (self.reads & class::EMPTY != 0).then(|| self.after_content(class::EMPTY, 0)).flatten()
    }

    /// Whether a pattern ends or reaches its right hole here, with no choice left.
    pub(super) fn is_last(&self) -> bool {
        self.all_edges().next().is_none()
            && self.reads == 0
            && (self.end == Rule::NONE) != (self.right == Rule::NONE)
    }

    /// The one of `end` and `right` that a [last](State::is_last) state has.
    #[inline(always)]
    pub(crate) fn outcome(&self) -> Rule {
        if self.end == Rule::NONE { self.right } else { self.end }
    }
}

impl Rare {
    #[inline(never)]
    fn edge(&self, kind: TokenKind) -> Option<Edge> {
        Some(self.edges[self.edges.binary_search_by_key(&kind.0, |edge| edge.kind.0).ok()?])
    }
}

/// One bit for each of `choices` that admits the content.
pub(super) fn fitting(choices: &[Admitted], seen: u64, clause: u8) -> u64 {
    choices.iter().rev().fold(0, |bits, choice| bits << 1 | u64::from(choice.holds(seen, clause)))
}
