//! Says what could have stood where a parse stopped.

use std::sync::Arc;

use super::hole::class;
use super::state::{Action, State};
use super::{Compiled, Table};
use crate::error::{Expectation, Expected, Expects, Hole, Site, Wanted};
use crate::token::TokenKind;

impl Expects for Compiled {
    fn awaited(&self, state: u32) -> Option<&str> {
        Some(self.scanner.vocabulary().spelling(self.grammar.awaited(state)?)?)
    }

    fn expectation(self: Arc<Self>, site: &Site, length: usize) -> Expectation {
        let table = Table(self);
        let expected = match site.wanted {
            Wanted::Nothing => Vec::new(),
            Wanted::Operand => table.operands(site),
            Wanted::OperatorOrEnd => vec![Expected::AnyOperator, Expected::End],
            Wanted::InState(state) => table.in_state(site, state),
        };
        table.within_part(site, length, &expected).unwrap_or(Expectation { expected, begun: 0 })
    }
}

impl Table {
    fn state(&self, index: u32) -> &State {
        &self.grammar().states[index as usize]
    }

    /// What could stand where an operand is due. At the start of a list that includes its closer.
    fn operands(&self, site: &Site) -> Vec<Expected> {
        let (state, begins_hole) = match site.hole {
            Hole::Open { state, seen, .. } => (self.state(state), seen == 0),
            Hole::Before(after) => {
                let grammar = self.grammar();
                let role = grammar.role(site.previous);
                let rules =
                    [role.opener, role.operator].into_iter().filter(|it| it.has_inner_holes());
                let edges =
                    grammar.states.iter().filter_map(|state| state.edge(site.previous, true));
                let mut entered = rules.map(|rule| rule.state()).chain(edges.map(|edge| edge.to));
                let start = entered.find(|&state| after != 0 && self.state(state).after == after);
                (self.state(start.unwrap_or(0)), start.is_some())
            }
        };
        starts(state).into_iter().chain(self.edges(state).filter(|_| begins_hole)).collect()
    }

    /// What could stand in a state that the automaton could not leave.
    fn in_state(&self, site: &Site, index: u32) -> Vec<Expected> {
        let (state, mut expected) = (self.state(index), vec![Expected::AnyOperator]);
        if let Hole::Open { state: hole, reads, seen, clause } = site.hole {
            expected.retain(|_| {
                self.grammar().roles.iter().any(|role| role.follows & reads != 0)
                    || self.grammar().is_plain
            });
            let suffixes =
                self.state(hole).suffixes().iter().filter(|it| it.left.holds(seen, clause));
            expected.extend(
                suffixes.filter_map(|it| self.shared_spelling(it.kind)).map(Expected::Part),
            );
            // No pattern admits the hole's content as it is.
            if hole == index && self.state(hole).after_content(seen, clause).is_none() {
                return expected;
            }
        }
        expected.extend(starts(state).into_iter().chain(self.edges(state)));
        expected
    }

    /// Separators first, as in "`,` or `)`".
    fn edges(&self, state: &State) -> impl Iterator<Item = Expected> {
        let mut edges: Vec<_> = state.all_edges().collect();
        edges.sort_by_key(|edge| self.spelling(edge.kind) != Some(","));
        edges.into_iter().filter_map(|edge| {
            let text = self.shared_spelling(edge.kind)?;
            Some(if edge.action == Action::Clause {
                Expected::Opener(text)
            } else {
                Expected::Part(text)
            })
        })
    }

    /// If the text begins parts of several words that could stand there, as `is` begins `is null`:
    /// those that it follows furthest.
    fn within_part(
        &self,
        site: &Site,
        length: usize,
        expected: &[Expected],
    ) -> Option<Expectation> {
        let reads = match site.hole {
            Hole::Open { reads, .. } => reads,
            Hole::Before(_) => class::ANY,
        };
        let (mut begun, mut parts) = (length.max(1), Vec::new());
        for (kind, spelling) in self.parts() {
            let (followed, is_whole) = self.words_followed(spelling, site.excerpt.text());
            let role = self.grammar().role(kind);
            let fits = |known: &Expected| match known {
                Expected::AnyOperator if role.follows & reads != 0 => {
                    Some(Expected::Operator(spelling.clone()))
                }
                Expected::AnyOperand if role.opens & reads != 0 => {
                    Some(Expected::Opener(spelling.clone()))
                }
                _ => (known.text() == Some(spelling)).then(|| known.clone()),
            };
            if followed >= begun
                && !is_whole
                && let Some(part) = expected.iter().find_map(fits)
            {
                if std::mem::replace(&mut begun, followed) < followed {
                    parts.clear();
                }
                parts.push(part);
            }
        }
        (!parts.is_empty()).then_some(Expectation { expected: parts, begun })
    }
}

/// The kinds of operand that the hole of `state` takes, clauses apart.
fn starts(state: &State) -> Vec<Expected> {
    let atoms = [
        (TokenKind::NAME, Expected::Name),
        (TokenKind::NUMBER, Expected::Number),
        (TokenKind::STRING, Expected::Literal),
    ];
    let admitted = atoms.into_iter().filter(|&(kind, _)| state.reads & class::of(kind) != 0);
    let admitted: Vec<_> = admitted.map(|(_, expected)| expected).collect();
    match admitted.len() {
        0 if state.reads >> class::FIRST_OF_OPERATORS != 0 => vec![Expected::AnyOperand],
        3 => vec![Expected::AnyOperand],
        _ => admitted,
    }
}
