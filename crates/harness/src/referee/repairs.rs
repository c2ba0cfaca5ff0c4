//! The two tokens that only recovery makes: a missing operand, and a gap between two expressions.

use yardstick::{Node, Operator, TokenKind};

use super::places::Offers;
use super::state::{Due, Reader, Step, Thing};

impl Reader<'_> {
    /// The open hole begins again, with a clause or an operand.
    pub(super) fn pass_gap(&mut self) -> Step {
        self.nodes.push(Node::list_end(self.token().span));
        self.advance();
        let hole = self.hole_mut();
        (hole.content, hole.is_full) = (Vec::new(), false);
        match &self.hole().offers.clauses_begun_by(self.roles, self.token().kind)[..] {
            [] => Ok(Due::Operand { may_be_empty: false }),
            clauses => self.open(clauses),
        }
    }

    /// What a missing operand counts as, alone in a hole that several patterns share: the expression
    /// that fits the most of them, or else the clause.
    pub(super) fn stand_in(&mut self, offers: &Offers) -> Option<Thing> {
        let roles = self.roles;
        if offers.holes.len() < 2 {
            return None;
        }
        let fitting = |thing: Thing| {
            let holes = offers.holes.iter().filter(|it| thing.is_admitted(roles, roles.hole(it.0)));
            (thing, holes.map(|&(slot, _)| slot).collect::<Vec<_>>())
        };
        let is_whole = |it: &&Operator| {
            it.clause().is_none()
                && roles.first_hole(it.id()).or(roles.right_hole(it.id())).is_none()
        };
        let whole =
            roles.table.operators().iter().filter(is_whole).map(|it| Thing::Operator(it.id()));
        let expressions = roles.atom_classes().map(Thing::Atom).chain([Thing::Word]).chain(whole);
        let mut choices: Vec<_> = expressions.map(fitting).filter(|it| !it.1.is_empty()).collect();
        if choices.is_empty() {
            let clauses = offers.clauses(roles).map(Thing::Operator);
            choices.extend(clauses.chain([Thing::Atom(TokenKind::EMPTY.into())]).map(fitting));
        }
        let (best, most) = choices.iter().max_by_key(|(_, holes)| holes.len())?;
        self.has_guessed |= choices.iter().flat_map(|it| &it.1).any(|hole| !most.contains(hole));
        Some(*best)
    }
}
