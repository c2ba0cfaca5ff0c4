//! Builds the states of a table's patterns. Each stands for a set of positions in them.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::family::{Family, Fault};
use super::hole::{Admitted, class};
use super::operator::{Fixity, Operator, OperatorId};
use super::position::{Move, Position};
use super::rule::Rule;
use super::state::{Action, Edge, State, fitting};
use super::witness::{Reading, Trail};
use crate::dialect::Dialect;
use crate::scanner::Vocabulary;
use crate::token::TokenKind;

const MAX_STATES: usize = 1 << 18;
/// Positions and edges in all. It bounds the time that compiling takes.
const MAX_SIZE: usize = 1 << 21;

/// State 0 is for the whole input. The families' first states follow it, and then room for those
/// of sequels, so that a [`Rule`] needs few bits for either.
pub(super) struct Automaton<'a> {
    pub(super) states: Vec<State>,
    /// For each state, a pattern that is in it, and how the input gets there.
    pub(super) trail: Trail<'a>,
    pub(super) operators: &'a [Operator],
    /// Each operator's rule at its end.
    rules: &'a [Rule],
    vocabulary: &'a Vocabulary,
    /// The classes that make an operand by themselves.
    operands: u64,
    known: HashMap<Vec<Position>, u32>,
    unbuilt: Vec<(u32, Vec<Position>)>,
    free_sequels: std::ops::Range<u32>,
    size: usize,
    is_plain: bool,
}

/// A hole that a pattern offers.
#[derive(Clone, Copy)]
struct Offer {
    admitted: Admitted,
    precedes_part: bool,
    to: Position,
}

impl<'a> Automaton<'a> {
    pub(super) fn new(
        operators: &'a [Operator],
        rules: &'a [Rule],
        families: &[Family],
        vocabulary: &'a Vocabulary,
        dialect: &Dialect,
    ) -> Result<Self, Fault> {
        let shared: usize = families.iter().map(|it| it.members.len()).filter(|&n| n > 1).sum();
        let reserved = 1 + families.len() + shared;
        let whole = |it: &&Operator| it.first_hole().is_none() && it.right_hole().is_none();
        let atoms = class::ATOMS
            | class::WORD
            | class::EMPTY
            | class::SKIPPED
            | class::of_spellings(dialect.spellings.len());
        let mut automaton = Automaton {
            states: vec![State::BLANK; reserved],
            trail: Trail::new(operators, vocabulary, reserved),
            operators,
            rules,
            vocabulary,
            operands: operators.iter().filter(whole).fold(atoms, |all, it| all | it.member.classes),
            known: HashMap::new(),
            unbuilt: Vec::new(),
            free_sequels: (reserved - shared) as u32..reserved as u32,
            size: 0,
            is_plain: dialect.format == 1,
        };
        for (state, family) in (1..).zip(families) {
            let starts = family.members.iter().map(|member| Position::start(member));
            automaton.trail.begin(state, family.head().id);
            automaton.unbuilt.push((state, starts.collect()));
            while let Some((state, positions)) = automaton.unbuilt.pop() {
                automaton.build(state, &positions)?;
            }
            automaton.known = HashMap::new();
        }
        automaton.mark_last_parts();
        Ok(automaton)
    }

    fn build(&mut self, at: u32, positions: &[Position]) -> Result<(), Fault> {
        let (mut parts, mut offers) = (BTreeMap::new(), Vec::new());
        // The patterns that end here, and that have their right hole here.
        let mut outcomes: [Option<OperatorId>; 2] = [None; 2];
        let mut moves = Vec::new();
        for position in positions {
            let id = position.operator;
            position.moves(&self.operators[id.index()], self.vocabulary, &mut moves);
            for step in moves.drain(..) {
                match step {
                    Move::Part { kind, ends_list, to } => {
                        let fresh = (parts.len(), ends_list, Vec::new());
                        let (_, agreed, targets) = parts.entry(kind.0).or_insert(fresh);
                        targets.push(to);
                        if *agreed != ends_list {
                            let rival = targets[0].operator;
                            return Err(self.trail.clash(at, rival, id, &[Reading::Part(kind)]));
                        }
                    }
                    Move::Operand { admitted, precedes_part, to } => {
                        offers.push(Offer { admitted, precedes_part, to });
                    }
                    Move::End | Move::RightHole => {
                        let is_end = matches!(step, Move::End);
                        if let Some(rival) = outcomes[usize::from(!is_end)].replace(id) {
                            let rest = if is_end { Reading::Nothing } else { Reading::ANY_OPERAND };
                            return Err(self.trail.clash(at, rival, id, &[rest]));
                        }
                    }
                }
            }
        }
        let [end, right] = outcomes.map(|id| id.map_or(Rule::NONE, |id| self.rules[id.index()]));
        let mut state = State { end, right, ..State::BLANK };
        let mut parts: Vec<_> = parts.into_iter().collect();
        parts.sort_by_key(|(_, (order, ..))| *order);
        let mut edges = Vec::new();
        for (kind, (_, ends_list, targets)) in parts {
            let (kind, action) =
                (TokenKind(kind), if ends_list { Action::PartAfterList } else { Action::Part });
            edges.push(Edge { kind, action, to: self.state_of(targets, at, Reading::Part(kind))? });
        }
        state.set_edges(edges);
        if let [_, Some(shorter)] = outcomes {
            state.right = self.with_sequel(at, shorter, &mut offers)?;
        }
        self.add_hole(at, &mut state, &offers)?;
        self.states[at as usize] = state;
        Ok(())
    }

    /// The rule of `shorter`, whose right hole takes the place of the `offers` of an expression.
    fn with_sequel(
        &mut self,
        at: u32,
        shorter: OperatorId,
        offers: &mut Vec<Offer>,
    ) -> Result<Rule, Fault> {
        let rule = self.rules[shorter.index()];
        let takes_expression = |offer: &mut Offer| offer.admitted.classes != class::ANY;
        let longer: Vec<_> = offers.extract_if(.., takes_expression).collect();
        if let Some(offer) = longer.iter().find(|offer| !offer.precedes_part) {
            return Err(self.trail.clash(at, shorter, offer.to.operator, &[Reading::ANY_OPERAND]));
        }
        let Some(first) = longer.first() else { return Ok(rule) };
        let state = self.free_sequels.next().ok_or_else(|| self.too_large(shorter))?;
        self.trail.reach(state, first.to.operator, at, Reading::ANY_OPERAND);
        self.unbuilt.push((state, longer.iter().map(|offer| offer.to).collect()));
        Ok(rule.with_sequel(state))
    }

    /// Gives `state` one hole for all the `offers`, and a next state for each kind of content.
    fn add_hole(&mut self, at: u32, state: &mut State, offers: &[Offer]) -> Result<(), Fault> {
        let Some(first) = offers.first() else { return Ok(()) };
        let choices: BTreeSet<_> = offers.iter().map(|offer| offer.admitted).collect();
        let choices: Vec<_> = choices.into_iter().collect();
        if choices.len() > u64::BITS as usize {
            return Err(self.too_large(first.to.operator));
        }
        let all = choices.iter().copied().fold(Admitted::default(), Admitted::union);
        let skips = |offer: &&Offer| offer.admitted.classes & class::SKIPPED != 0;
        let reads = |offer: &&Offer| offer.admitted.classes & !(class::SKIPPED | class::ANY) != 0;
        if let Some((one, other)) = offers.iter().find(skips).zip(offers.iter().find(reads)) {
            let operand = Reading::Operand(other.admitted);
            return Err(self.trail.clash(at, one.to.operator, other.to.operator, &[operand]));
        }
        state.reads = all.classes;
        state.needs_operand = state.outcome() == Rule::NONE
            && all.classes & (class::EMPTY | class::SKIPPED) == 0
            && !self.trail.follows_operand(at);
        if self.is_plain {
            // Every content fits.
            let targets = offers.iter().map(|offer| offer.to).collect();
            state.after = self.state_of(targets, at, Reading::ANY_OPERAND)?;
            return Ok(());
        }
        let mut afters = Vec::new();
        // The most patterns that one content can fit, and what all of those admit.
        let mut usual = (0, 0, 0);
        for choice in self.possible_choices(&choices, all, first.to.operator)? {
            let chosen = |admitted: &Admitted| {
                choices.binary_search(admitted).is_ok_and(|bit| choice >> bit & 1 != 0)
            };
            let shared = (choices.iter().filter(|it| chosen(it)))
                .fold(all, |shared, it| shared.without(all.without(*it)));
            let targets = offers.iter().filter(|it| chosen(&it.admitted)).map(|it| it.to);
            let after = self.state_of(targets.collect(), at, Reading::Operand(shared))?;
            afters.push((choice, after));
            let is_expression = shared.classes & self.operands & !class::EMPTY != 0;
            usual = usual.max((
                u32::from(is_expression) * choice.count_ones() + 1,
                shared.classes,
                after,
            ));
            self.grow(offers.len(), first.to.operator)?;
        }
        // An empty content may fit further patterns, so it is never usual.
        (state.usual, state.after) =
            (usual.1 & if usual.0 > 1 { !class::EMPTY } else { class::ANY }, usual.2);
        let rare = state.rare.get_or_insert_default();
        (rare.choices, rare.afters) = (choices, afters);
        Ok(())
    }

    /// Each subset of `choices` that is all that fits some content.
    fn possible_choices(
        &mut self,
        choices: &[Admitted],
        all: Admitted,
        id: OperatorId,
    ) -> Result<BTreeSet<u64>, Fault> {
        let of_classes = |classes: u64| {
            let singles = (0..u64::BITS)
                .map(|bit| 1 << bit)
                .filter(move |it| it & classes & !class::ANY != 0);
            singles.map(|single| fitting(choices, single, 0)).collect::<BTreeSet<_>>()
        };
        let mut possible = of_classes(all.classes & self.operands);
        for further in of_classes(all.classes & !(class::EMPTY | class::SKIPPED)) {
            self.grow(possible.len(), id)?;
            possible.extend(possible.clone().into_iter().map(|choice| choice & further));
        }
        let clauses = (0..u128::BITS as u8).filter(|clause| all.clauses >> clause & 1 != 0);
        possible.extend(clauses.map(|clause| fitting(choices, class::CLAUSE, clause)));
        possible.remove(&0);
        if possible.is_empty() {
            let pattern = self.operators[id.index()].pattern();
            return Err((id, format!("`{pattern}` has a hole that admits no operand")));
        }
        Ok(possible)
    }

    fn state_of(
        &mut self,
        mut positions: Vec<Position>,
        from: u32,
        by: Reading,
    ) -> Result<u32, Fault> {
        positions.sort();
        positions.dedup();
        let (fresh, id) = (self.states.len() as u32, positions[0].operator);
        self.grow(positions.len(), id)?;
        let state = *self.known.entry(positions.clone()).or_insert(fresh);
        if state == fresh {
            self.states.push(State::BLANK);
            self.trail.reach(state, id, from, by);
            self.unbuilt.push((state, positions));
        }
        Ok(state)
    }

    fn mark_last_parts(&mut self) {
        let is_last: Vec<_> = self.states.iter().map(State::is_last).collect();
        for state in &mut self.states {
            let further = state.rare.iter_mut().flat_map(|rare| &mut rare.edges);
            for edge in state.edges.iter_mut().chain(further) {
                if edge.action == Action::Part && is_last[edge.to as usize] {
                    edge.action = Action::LastPart;
                }
            }
        }
    }

    /// The rule with which the first token of `family` begins. Its first state is `at`.
    pub(super) fn first_rule(&self, family: &Family, at: u32) -> Rule {
        let state = &self.states[at as usize];
        let rule_of = |operator: &&Operator| self.rules[operator.id.index()];
        // Else a hole may admit the family for a longer pattern, and has yet to judge the shortest.
        let is_settled = state.is_last() && family.admitted() == family.head().member;
        match &family.members[..] {
            _ if is_settled && state.outcome().has_sequel() => state.outcome(),
            _ if is_settled => state.outcome().with_state(at),
            [only] => rule_of(only).with_inner_holes().with_state(at),
            // An algorithm that does not ask what it became fares best with the commonest shape.
            members => {
                let is_usual =
                    |it: &&&Operator| it.fixity == Fixity::Group || it.right_hole().is_some();
                let usual = members.iter().find(is_usual).unwrap_or(&members[0]);
                rule_of(usual).unsettled().with_state(at)
            }
        }
    }

    pub(super) fn grow(&mut self, size: usize, id: OperatorId) -> Result<(), Fault> {
        self.size += size;
        let is_within = self.size <= MAX_SIZE && self.states.len() < MAX_STATES;
        if is_within { Ok(()) } else { Err(self.too_large(id)) }
    }

    fn too_large(&self, id: OperatorId) -> Fault {
        let pattern = self.operators[id.index()].pattern();
        (id, format!("with `{pattern}`, the automaton of the patterns passes its limit in size"))
    }
}
