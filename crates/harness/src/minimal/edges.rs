//! All that the text around an operand needs to know about how that operand is written.

use yardstick::{Associativity, Operator, TokenKind};

use crate::layout::Place;
use crate::roles::{Role, Roles};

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

/// The tokens of a table that mean one thing or another by what is around them.
pub(super) struct Hazards {
    /// For each kind of token, its bit in [`Edges::exposed`]. Past 64 they share, which can only
    /// add a group.
    bits: Vec<u64>,
    has_calls_by_name: bool,
}

impl Hazards {
    pub(super) fn new(roles: &Roles) -> Hazards {
        let mut bit = 1_u64;
        let bit_of = |role: &Role| {
            let can_follow_operand =
                role.operator.is_some() || role.opener.is_some() && roles.juxtaposition.is_some();
            if role.is_awaited && can_follow_operand {
                bit = bit.rotate_left(1);
                return bit;
            }
            0
        };
        Hazards {
            bits: roles.all().iter().map(bit_of).collect(),
            has_calls_by_name: roles.table.operators().iter().any(|it| roles.needs_name(it.id())),
        }
    }

    pub(super) fn bit(&self, kind: TokenKind) -> u64 {
        self.bits.get(kind.index()).copied().unwrap_or(0)
    }

    /// The edges of an atom, or of anything else between two tokens of its own.
    pub(super) fn closed(&self, roles: &Roles, first: TokenKind) -> Edges {
        let role = roles.of(first);
        let is_telling = role.ends_list
            || roles.juxtaposition.is_some() && (role.operator.is_some() || role.is_awaited);
        Edges {
            left: UNCONTESTED,
            right: UNCONTESTED,
            first: if is_telling { first } else { TokenKind::NAME },
            ends_in_name: self.has_calls_by_name && first == TokenKind::NAME,
            exposed: 0,
        }
    }

    /// Whether an operand can stand at `place` in an operator with these `claims`.
    pub(super) fn fits(&self, roles: &Roles, operand: Edges, place: Place, claims: Claims) -> bool {
        match place {
            Place::Left => claims.can_follow(operand),
            Place::Right => claims.can_precede(operand),
            Place::Linked => claims.can_follow(operand) && claims.can_precede(operand),
            Place::Inner { closer } => operand.exposed & self.bit(closer) == 0,
            Place::Item { closer } => {
                operand.exposed & (self.bit(closer) | self.bit(roles.comma)) == 0
                    && operand.first != closer
            }
        }
    }
}

/// Whether `right` after `left` is a second operand, and not an operator as in `a -b` or `f (x)`.
pub(super) fn can_juxtapose(roles: &Roles, left: Edges, right: Edges) -> bool {
    roles.of(right.first).operator.is_none_or(|id| roles.needs_name(id) && !left.ends_in_name)
}
