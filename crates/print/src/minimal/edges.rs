//! All that the text around an operand needs to know about how that operand is written.

use yardstick_syntax::{Associativity, Operator, TokenKind};

use super::roles::Roles;
use super::slots::Place;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Edges {
    /// The weakest claim on an operand that an operator to the left could contest. In `a! + b` both
    /// operators make one.
    pub(super) left: u16,
    /// The same for an operator to the right. In `a * not b` both operators make one.
    pub(super) right: u16,
    /// The first token, or a name if nothing hangs on it.
    pub(super) first: TokenKind,
    /// False unless something hangs on it.
    pub(super) ends_in_name: bool,
    /// The tokens after an operand, outside all inner holes, at which some hole would end.
    pub(super) exposed: u64,
}

/// The claim at an edge that has no outer hole.
const UNCONTESTED: u16 = u16::MAX;

impl Edges {
    /// The edges of an atom, or of anything else between two tokens of its own.
    pub(super) fn closed(roles: &Roles, first: TokenKind) -> Edges {
        let role = roles.of(first);
        let is_telling = role.ends_list
            || roles.juxtaposition.is_some() && (role.operator.is_some() || role.is_awaited);
        Edges {
            left: UNCONTESTED,
            right: UNCONTESTED,
            first: if is_telling { first } else { TokenKind::NAME },
            ends_in_name: roles.has_calls_by_name && first == TokenKind::NAME,
            exposed: 0,
        }
    }

    /// Whether its operand can stand at `place` in an operator with these `claims`.
    pub(super) fn fit(self, roles: &Roles, place: Place, claims: Claims) -> bool {
        let exposes = |kind| self.exposed & roles.of(kind).bit != 0;
        match place {
            Place::Left => claims.can_follow(self),
            Place::Right => claims.can_precede(self),
            Place::Linked => claims.can_follow(self) && claims.can_precede(self),
            Place::Inner { closer } => !exposes(closer),
            Place::Item { closer } => {
                !exposes(closer) && !exposes(roles.comma) && self.first != closer
            }
        }
    }

    /// Whether these fit wherever `other` do.
    pub(super) fn serve_for(self, other: Edges) -> bool {
        (self.first, self.ends_in_name) == (other.first, other.ends_in_name)
            && self.left >= other.left
            && self.right >= other.right
            && self.exposed & !other.exposed == 0
    }
}

/// How strongly one use of an operator claims its operands.
#[derive(Clone, Copy)]
pub(super) struct Claims {
    /// Twice its rank.
    base: u16,
    is_left: bool,
    is_right: bool,
}

impl Claims {
    /// `promotion` is added to its level.
    pub(super) fn new(operator: &Operator, promotion: usize) -> Claims {
        Claims {
            base: 2 * (operator.level().unwrap_or(0) + promotion) as u16,
            is_left: operator.associativity() == Some(Associativity::Left),
            is_right: operator.associativity() == Some(Associativity::Right),
        }
    }

    pub(super) fn on_left_operand(self) -> u16 {
        self.base + u16::from(self.is_right)
    }

    pub(super) fn on_right_operand(self) -> u16 {
        self.base + u16::from(self.is_left)
    }

    /// Whether all of an operand to its left is finished when it arrives.
    pub(super) fn can_follow(self, operand: Edges) -> bool {
        operand.right > self.base + u16::from(!self.is_left)
    }

    /// Whether it waits for all of an operand to its right.
    pub(super) fn can_precede(self, operand: Edges) -> bool {
        operand.left > self.base + u16::from(!self.is_right)
    }
}

/// Whether `right` after `left` is a second operand, and not an operator as in `a -b` or `f (x)`.
pub(super) fn can_juxtapose(roles: &Roles, left: Edges, right: Edges) -> bool {
    roles.of(right.first).operator.is_none_or(|id| roles.needs_name(id) && !left.ends_in_name)
}
