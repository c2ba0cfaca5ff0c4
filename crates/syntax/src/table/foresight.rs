//! What the engine will make of a token, for a printer that must write what it reads back.

use super::Table;
use super::family::families;
use super::hole::{Admitted, AtomClass, Hole, class};
use super::operator::{Operator, OperatorId};
use super::role::Guard;
use super::rule::Rule;
use super::state::{Action, State};
use crate::token::TokenKind;

/// A view of a table's automaton. States are numbers, and sets of classes are words of bits.
pub struct Foresight {
    table: Table,
    /// For each operator, the state after its first part and the kind of that token.
    starts: Vec<(u32, Option<TokenKind>)>,
}

/// What has been read in a hole: classes, or the clause of this number.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Content {
    pub seen: u64,
    pub clause: u8,
}

/// What a pattern does with the next token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Choice {
    /// Reads it as a part, which leads to this state.
    Part(u32),
    /// Begins the clause that has this first state.
    Clause(u32),
    Operand,
    Empty,
    /// Begins a clause whose first hole is empty.
    EmptyLeft,
    Skipped,
    End,
    RightHole,
    Error,
}

/// What a kind of token can do.
#[derive(Clone, Copy, Default)]
pub struct Abilities {
    /// The classes that it can be the first part of, where an operand is due and after one.
    pub opens: u64,
    pub follows: u64,
    /// The classes of the operands that it can begin.
    pub begins: u64,
    /// A pattern that it begins after an operand.
    pub operator: Option<OperatorId>,
    pub is_like_call: bool,
    pub is_soft: bool,
    /// Whether it is a closing bracket, at which skipped text ends.
    pub ends_skipping: bool,
}

/// The hole that a state offers, and the patterns that can be complete there.
#[derive(Clone, Copy)]
pub struct Offer {
    pub reads: u64,
    /// Whether the hole also waits for what the hole around it waits for.
    pub inherits: bool,
    pub end: Option<OperatorId>,
    pub right: Option<OperatorId>,
    /// Where longer patterns go on after the operand of `right`.
    pub sequel: Option<u32>,
    /// Whether no token makes a difference.
    pub is_last: bool,
}

/// How a hole judges a complete operand. `holding` is a bit of [`Foresight::holdings`], or 0.
#[derive(Clone, Copy)]
pub struct Verdicts {
    pub admits: u64,
    pub kept: u64,
    pub twice: u64,
    pub holding: u32,
}

impl Foresight {
    pub const NAME: u64 = class::NAME;
    pub const WORD: u64 = class::WORD;
    pub const EMPTY: u64 = class::EMPTY;
    pub const SKIPPED: u64 = class::SKIPPED;
    pub const CLAUSE: u64 = class::CLAUSE;

    pub fn new(table: &Table) -> Foresight {
        let families = families(table.operators(), table.scanner().vocabulary(), table.dialect());
        let mut starts = vec![(0, None); table.operators().len()];
        for (state, family) in (1..).zip(families.unwrap_or_default()) {
            family.members.iter().for_each(|it| starts[it.id.index()] = (state, family.kind));
        }
        Foresight { table: table.clone(), starts }
    }

    pub fn start(&self, id: OperatorId) -> (u32, Option<TokenKind>) {
        self.starts[id.index()]
    }

    /// Whether a token that ends with the byte `left` could run into one that begins with `right`.
    pub fn may_fuse(&self, left: u8, right: u8) -> bool {
        self.table.stencils().pairs.may_fuse(left, right)
    }

    pub fn states(&self) -> u32 {
        self.table.grammar().states.len() as u32
    }

    pub fn abilities(&self) -> impl Iterator<Item = Abilities> {
        self.table.grammar().roles.iter().map(|role| Abilities {
            opens: role.opens,
            follows: role.follows,
            begins: role.begins,
            operator: (role.follows != 0).then(|| role.operator.id()),
            is_like_call: !role.operator.has_right_hole() && role.operator.has_inner_holes(),
            is_soft: role.is_soft,
            ends_skipping: role.closed_brackets > 0,
        })
    }

    pub fn offer(&self, state: u32) -> Offer {
        let state = self.state(state);
        let id = |rule: Rule| (rule != Rule::NONE).then(|| rule.id());
        Offer {
            reads: state.reads,
            inherits: state.may_end_with_hole,
            end: id(state.end),
            right: id(state.right),
            sequel: state.right.has_sequel().then(|| state.right.state()),
            is_last: state.is_last(),
        }
    }

    /// The parts that the hole of `state` waits for.
    pub fn awaited(&self, state: u32) -> impl Iterator<Item = TokenKind> {
        let state = self.state(state);
        let rare = state.rare.iter().flat_map(|rare| rare.afters.iter().map(|&(_, after)| after));
        let afters = rare.chain((state.after != 0).then_some(state.after));
        afters.flat_map(|after| self.state(after).all_edges()).map(|edge| edge.kind)
    }

    /// The clauses that can follow an operand in the hole of `state`: their parts and first holes.
    pub fn suffixes(&self, state: u32) -> impl Iterator<Item = (TokenKind, u64)> {
        self.state(state).suffixes().iter().map(|suffix| (suffix.kind, suffix.left.classes))
    }

    #[inline]
    pub fn begins_suffix(&self, state: u32, kind: TokenKind, content: Content) -> bool {
        self.table.grammar().role(kind).begins_suffix
            && self.state(state).suffix(kind, content.seen, content.clause).is_some()
    }

    /// For a token that `begins` these classes, in a pattern that stands in a hole that `reads` those.
    #[inline]
    pub fn choice(&self, state: u32, kind: TokenKind, begins: u64, reads: u64) -> Choice {
        let state = self.state(state);
        match state.edge(kind, false).map(|edge| (edge.action, edge.to)) {
            Some((Action::Clause, to)) => Choice::Clause(to),
            Some((Action::Empty, _)) => Choice::Empty,
            Some((Action::EmptyLeft, _)) => Choice::EmptyLeft,
            Some((_, to)) => Choice::Part(to),
            None if state.reads & class::SKIPPED != 0 => Choice::Skipped,
            None if state.needs_operand || state.reads & begins != 0 => Choice::Operand,
            None if state.right != Rule::NONE && begins & reads != 0 => Choice::RightHole,
            None if state.end != Rule::NONE => Choice::End,
            None if state.right != Rule::NONE => Choice::RightHole,
            None if state.reads & class::EMPTY != 0 => Choice::Empty,
            None => Choice::Error,
        }
    }

    /// The state after the hole of `state`, unless no pattern admits the content.
    #[inline]
    pub fn after(&self, state: u32, Content { seen, clause }: Content) -> Option<u32> {
        let state = self.state(state);
        if seen & !state.usual == 0 { Some(state.after) } else { state.after_content(seen, clause) }
    }

    /// Whether the soft keyword `word` begins its pattern, or the clause with this first state,
    /// before a token of `kind`.
    pub fn goes_on(
        &self,
        word: Result<u32, TokenKind>,
        next: (TokenKind, u64),
        reads: u64,
    ) -> bool {
        let grammar = self.table.grammar();
        let rule =
            word.map_or_else(|kind| grammar.role(kind).opener, |at| self.state(at).clause().0);
        grammar.goes_on(rule, next.0, next.1, reads)
    }

    /// For the left and the last operand of an operator, or twice for the whole input.
    pub fn verdicts(&self, id: Option<OperatorId>) -> [Verdicts; 2] {
        let grammar = self.table.grammar();
        let guards = id.map_or([grammar.input; 2], |id| grammar.guards[id.index()]);
        guards.map(|Guard { admits, kept, twice, holding, .. }| Verdicts {
            admits,
            kept,
            twice,
            holding,
        })
    }

    /// One bit for each `holding` list that has one of the classes `seen`.
    pub fn holdings(&self, seen: u64) -> u32 {
        let lists = self.table.grammar().holdings.iter().rev();
        lists.fold(0, |bits, list| bits << 1 | u32::from(list & seen != 0))
    }

    /// What an operator or a clause is to a hole.
    pub fn content(operator: &Operator) -> Content {
        match operator.member {
            Admitted { classes, clauses: 0 } => Content { seen: classes, clause: 0 },
            it => Content { seen: class::CLAUSE, clause: it.clauses.trailing_zeros() as u8 },
        }
    }

    #[inline]
    pub fn class_of(atom: AtomClass) -> u64 {
        atom.0
    }

    #[inline]
    pub fn admits(hole: &Hole, content: Content) -> bool {
        hole.admitted.holds(content.seen, content.clause)
    }

    #[inline]
    fn state(&self, index: u32) -> &State {
        &self.table.grammar().states[index as usize]
    }
}
