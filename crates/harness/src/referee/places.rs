//! The places that the patterns still in play have reached, and what can be read from there.

use yardstick::{Hole, LastComma, OperatorId, TokenKind};

use crate::roles::{Roles, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) id: OperatorId,
    piece: usize,
    phase: Phase,
    /// The hole in which the last operand stood.
    pub(super) filled: Option<usize>,
}

/// How far a list has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Start,
    AfterItem,
    AfterSeparator,
}

impl Place {
    pub(super) fn after_first_part(roles: &Roles, id: OperatorId) -> Place {
        Place { id, piece: roles.first_part(id).1, phase: Phase::Start, filled: None }
    }

    fn next_piece(self) -> Place {
        Place { piece: self.piece + 1, phase: Phase::Start, ..self }
    }

    /// Whether the piece before it is a list, and a later one too. The tree marks the end of such a list.
    pub(super) fn parts_lists(self, roles: &Roles) -> bool {
        let is_list = |symbol: &Symbol| matches!(symbol, Symbol::List(_));
        let (read, rest) = roles.pattern(self.id).split_at(self.piece);
        self.phase == Phase::Start
            && matches!(read, [.., Symbol::List(_), Symbol::Part(_)])
            && rest.iter().any(is_list)
    }
}

/// All that some patterns can do next, each with the place that it leads to.
#[derive(Default)]
pub(super) struct Offers {
    pub(super) parts: Vec<(TokenKind, Place)>,
    pub(super) holes: Vec<(usize, Place)>,
    /// The pattern that ends here, and the one whose right outer hole is here.
    pub(super) end: Option<Place>,
    pub(super) right: Option<Place>,
    /// The places past the holes that give way to that outer hole.
    pub(super) sequels: Vec<Place>,
}

impl Offers {
    pub(super) fn of(roles: &Roles, places: impl IntoIterator<Item = Place>) -> Offers {
        let mut offers = Offers::default();
        places.into_iter().for_each(|place| offers.add(roles, place));
        if offers.right.is_some() {
            let shared = offers.holes.extract_if(.., |it| roles.takes_expression(roles.hole(it.0)));
            offers.sequels.extend(shared.map(|(_, place)| Place { filled: None, ..place }));
        }
        offers
    }

    fn add(&mut self, roles: &Roles, place: Place) {
        let next = place.next_piece();
        match roles.pattern(place.id).get(place.piece) {
            None => self.end = Some(place),
            Some(&Symbol::Part(kind)) => add_once(&mut self.parts, (kind, next)),
            Some(&Symbol::Hole(slot)) if roles.hole(slot).is_outer() => self.right = Some(place),
            Some(&Symbol::Hole(slot)) => {
                add_once(&mut self.holes, (slot, Place { filled: Some(slot), ..next }));
            }
            Some(&Symbol::List(slot)) => self.add_list(roles, slot, place),
        }
    }

    fn add_list(&mut self, roles: &Roles, slot: usize, place: Place) {
        let (list, separators) = (roles.hole(slot), &roles.slots[slot].separators);
        let may_end = match place.phase {
            Phase::Start => !list.needs_item(),
            Phase::AfterItem => true,
            Phase::AfterSeparator => list.last_comma() == LastComma::Dropped,
        };
        if may_end {
            self.add(roles, place.next_piece());
        }
        if place.phase != Phase::AfterItem || separators.is_empty() {
            let after = Place { phase: Phase::AfterItem, filled: Some(slot), ..place };
            return add_once(&mut self.holes, (slot, after));
        }
        // A part that both closes the list and separates its items closes it.
        let closer = roles.pattern(place.id).get(place.piece + 1);
        for &kind in separators.iter().filter(|&&kind| closer != Some(&Symbol::Part(kind))) {
            add_once(&mut self.parts, (kind, Place { phase: Phase::AfterSeparator, ..place }));
        }
    }

    pub(super) fn after_part(&self, kind: TokenKind) -> impl Iterator<Item = Place> {
        self.parts.iter().filter(move |(part, _)| *part == kind).map(|&(_, place)| place)
    }

    /// The places past the holes that pass `test`.
    pub(super) fn after_hole(
        &self,
        roles: &Roles,
        test: impl Fn(&Hole) -> bool,
    ) -> impl Iterator<Item = Place> {
        self.holes.iter().filter(move |it| test(roles.hole(it.0))).map(|&(_, place)| place)
    }

    /// What is on offer after an empty operand, if a hole admits one.
    pub(super) fn after_nothing(&self, roles: &Roles) -> Option<Offers> {
        let places = || self.after_hole(roles, |hole| hole.admits_atom(TokenKind::EMPTY));
        places().next().map(|_| Offers::of(roles, places()))
    }

    pub(super) fn skips(&self, roles: &Roles) -> bool {
        self.after_hole(roles, |hole| hole.admits_atom(TokenKind::SKIPPED)).next().is_some()
    }

    /// The clauses that the holes read.
    pub(super) fn clauses(&self, roles: &Roles) -> impl Iterator<Item = OperatorId> {
        self.holes.iter().flat_map(|&(slot, _)| roles.clauses(slot)).copied()
    }

    /// Those of them that begin with the part `kind`.
    pub(super) fn clauses_begun_by(&self, roles: &Roles, kind: TokenKind) -> Vec<OperatorId> {
        let mut found = Vec::new();
        let begun = self.clauses(roles).filter(|&id| roles.pattern(id)[0] == Symbol::Part(kind));
        begun.for_each(|id| add_once(&mut found, id));
        found
    }

    /// Whether one of the holes passes `test`, or the first hole of a clause that they read.
    pub(super) fn reads(&self, roles: &Roles, test: impl Fn(&Hole) -> bool) -> bool {
        self.holes.iter().any(|&(slot, _)| test(roles.hole(slot)))
            || self.clauses(roles).filter_map(|id| roles.first_hole(id)).any(test)
    }

    /// Whether `kind` is a part that comes next or can begin a clause that does, empty operands aside.
    pub(super) fn expects(&self, roles: &Roles, kind: TokenKind) -> bool {
        let needs_no_operand =
            |id| roles.first_hole(id).is_none_or(|hole| hole.admits_atom(TokenKind::EMPTY));
        self.after_part(kind).next().is_some()
            || (self.clauses(roles))
                .any(|id| roles.first_part(id).0 == Some(kind) && needs_no_operand(id))
            || self.after_nothing(roles).is_some_and(|later| later.expects(roles, kind))
    }

    /// Whether a pattern ends here, or after empty operands.
    pub(super) fn may_end(&self, roles: &Roles) -> bool {
        self.end.is_some() || self.after_nothing(roles).is_some_and(|later| later.may_end(roles))
    }
}

pub(super) fn add_once<T: PartialEq>(items: &mut Vec<T>, item: T) {
    if !items.contains(&item) {
        items.push(item);
    }
}
