//! Completes the states of format 2: the clauses that each hole reads, and the parts that end it.

use std::collections::HashMap;

use super::automaton::Automaton;
use super::family::{Family, Fault};
use super::hole::{Admitted, class};
use super::rule::Rule;
use super::state::{Action, Edge, State, Suffix};
use super::witness::Reading;
use crate::token::TokenKind;

/// A family of clauses, with its first state and its rule.
type Clause<'a> = (&'a Family<'a>, u32, Rule);

impl Automaton<'_> {
    /// Gives each hole an edge for each clause that begins with a part, and a suffix for the others.
    pub(super) fn add_clauses(&mut self, families: &[Family]) -> Result<(), Fault> {
        let mut clauses: Vec<Vec<Clause>> = vec![Vec::new(); u128::BITS as usize];
        for (at, family) in (1..).zip(families).filter(|(_, it)| it.head().clause.is_some()) {
            let (rule, number) =
                (self.first_rule(family, at), family.head().member.clauses.trailing_zeros());
            self.states[at as usize].rare.get_or_insert_default().clause =
                Some((rule, number as u8));
            clauses[number as usize].push((family, at, rule));
        }
        for at in 0..self.states.len() as u32 {
            let choices = self.states[at as usize].rare.iter().flat_map(|rare| &rare.choices);
            let admitted = choices.copied().fold(Admitted::default(), Admitted::union);
            if admitted.clauses != 0 {
                self.add_to_hole(at, admitted, &clauses)?;
            }
        }
        Ok(())
    }

    fn add_to_hole(
        &mut self,
        at: u32,
        mut reads: Admitted,
        clauses: &[Vec<Clause>],
    ) -> Result<(), Fault> {
        let own = self.trail.pattern(at);
        let mut edges: Vec<_> = self.states[at as usize].all_edges().collect();
        // The pattern that reads each token: where the operand is due, and after it.
        let mut readers = HashMap::new();
        readers.extend(edges.iter().map(|edge| ((edge.kind, false), self.trail.pattern(edge.to))));
        for state in self.afters(at) {
            let parts = self.states[state as usize].all_edges().filter(|edge| edge.is_part());
            readers.extend(parts.map(|edge| ((edge.kind, true), self.trail.pattern(edge.to))));
        }
        let (mut suffixes, mut done) = (Vec::new(), 0);
        while reads.clauses != done {
            let number = (reads.clauses & !done).trailing_zeros();
            done |= 1 << number;
            for &(family, to, rule) in &clauses[number as usize] {
                let (kind, head) = (family.kind.expect("a clause has a first part"), family.head());
                let left = head.first_hole().map(|hole| hole.admitted);
                if let Some(rival) = readers.insert((kind, left.is_some()), head.id) {
                    let before = left.map_or(Reading::Nothing, Reading::Operand);
                    return Err(self.trail.clash(
                        at,
                        rival,
                        head.id,
                        &[before, Reading::Part(kind)],
                    ));
                }
                match left {
                    Some(left) => suffixes.push(Suffix { kind, rule, left }),
                    None => edges.push(Edge { kind, action: Action::Clause, to }),
                }
                reads = reads.union(left.unwrap_or_default());
            }
        }
        let is_bare = |it: &&Suffix| {
            it.left.classes & class::EMPTY != 0 && !readers.contains_key(&(it.kind, false))
        };
        let bare = suffixes.iter().filter(is_bare);
        edges.extend(bare.map(|it| Edge { kind: it.kind, action: Action::EmptyLeft, to: 0 }));
        self.grow(readers.len(), own)?;
        suffixes.sort_by_key(|suffix| suffix.kind.0);
        let state = &mut self.states[at as usize];
        state.set_edges(edges);
        state.reads |= reads.classes & !class::EMPTY;
        state.rare.get_or_insert_default().suffixes = suffixes;
        Ok(())
    }

    /// Lets each hole that may be empty pass on the tokens that can follow it.
    pub(super) fn add_empty_edges(&mut self) -> Result<(), Fault> {
        let mut is_done = vec![false; self.states.len()];
        for first in 0..self.states.len() as u32 {
            // No circle has only empty operands, since a list of them has separators.
            let row =
                std::iter::successors(Some(first), |&at| self.states[at as usize].after_nothing());
            let row: Vec<_> = row.collect();
            for pair in row.windows(2).rev() {
                if std::mem::replace(&mut is_done[pair[0] as usize], true) {
                    continue;
                }
                let [state, next] = [pair[0], pair[1]].map(|at| &self.states[at as usize]);
                let later = next.all_edges().filter(|edge| state.edge(edge.kind, false).is_none());
                let later = later.map(|edge| Edge { action: Action::Empty, ..edge });
                let edges: Vec<_> = state.all_edges().chain(later).collect();
                self.grow(edges.len(), self.trail.pattern(pair[0]))?;
                self.states[pair[0] as usize].set_edges(edges);
            }
        }
        Ok(())
    }

    /// Gives a bit to each awaited part that `is_contested`, and each hole the bits that it waits for.
    pub(super) fn add_stops(
        &mut self,
        is_contested: impl Fn(TokenKind) -> bool,
    ) -> Result<Vec<TokenKind>, Fault> {
        let mut contested = Vec::new();
        for at in 0..self.states.len() as u32 {
            let (mut stops, mut may_end, own) = (0, false, self.trail.pattern(at));
            for after in self.afters(at) {
                let state = |at: u32| &self.states[at as usize];
                let mut row =
                    std::iter::successors(Some(state(after)), |it| it.after_nothing().map(state));
                may_end |= row.any(|it: &State| it.end != Rule::NONE);
                let edges: Vec<_> = state(after).all_edges().collect();
                self.grow(edges.len(), own)?;
                for Edge { kind, .. } in edges.into_iter().filter(|edge| is_contested(edge.kind)) {
                    let bit =
                        contested.iter().position(|&known| known == kind).unwrap_or_else(|| {
                            contested.push(kind);
                            contested.len() - 1
                        });
                    let message = "over 64 parts both end a hole and could continue its expression";
                    stops |= 1_u64.checked_shl(bit as u32).ok_or((own, message.to_string()))?;
                }
            }
            let state = &mut self.states[at as usize];
            (state.stops, state.may_end_with_hole) = (stops, may_end);
        }
        Ok(contested)
    }

    fn afters(&self, at: u32) -> Vec<u32> {
        let rare = self.states[at as usize].rare.iter();
        rare.flat_map(|rare| rare.afters.iter().map(|&(_, state)| state)).collect()
    }
}
