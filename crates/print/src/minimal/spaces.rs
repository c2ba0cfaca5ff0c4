//! Where people put spaces between the slots of a node.

use yardstick_syntax::{Fixity, Operator, Piece, TokenKind};

use super::roles::Roles;
use super::slots::Slot;

/// Whether a space after `slot` makes its operator one that is written with spaces.
pub(super) fn decides_rank(roles: &Roles, before: Slot, after: Slot) -> bool {
    match (before, after) {
        (Slot::Part(id, 0), _) => {
            matches!(roles.table[id].fixity(), Fixity::Prefix | Fixity::Infix)
        }
        (Slot::Operand(..), Slot::Part(_, 0) | Slot::Operand(..)) => true,
        _ => false,
    }
}

/// A part between two operands has spaces around it. A symbol that opens or ends something has none.
pub(super) fn wants_space(roles: &Roles, before: Slot, after: Slot, is_end: bool) -> bool {
    let part = |slot: Slot| match slot {
        Slot::Part(id, nth) => Some((&roles.table[id], nth, slot.part(roles)?.text.as_str())),
        _ => None,
    };
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let clings = |(operator, nth, text): (&Operator, u8, &str)| {
        nth == 0 && !is_like_infix(operator, text)
            || matches!(text, "." | "?.") && roles.juxtaposition.is_none()
            || text == ":" && operator.holes().iter().all(|it| it.admits_atom(TokenKind::EMPTY))
    };
    let opens = |(operator, _, text): (&Operator, u8, &str)| {
        text.ends_with(['(', '[']) || text.ends_with('{') && operator.pattern().contains('<')
    };
    let is_colon =
        |(operator, _, text): (&Operator, u8, &str)| text == ":" && operator.clause().is_some();
    match (part(before), part(after)) {
        (_, None) if is_separator(after) => {
            is_separator(before) || after.part(roles).is_some_and(|it| it.text.starts_with(is_word))
        }
        (Some((_, _, left)), _) if left.ends_with(is_word) => true,
        (_, Some((_, _, right))) if right.starts_with(is_word) => true,
        (Some(left), _) if clings(left) || opens(left) => false,
        (_, Some(right)) => {
            !(is_end
                || clings(right)
                || is_colon(right)
                || right.2.starts_with([',', '(', ')', ']']))
        }
        (_, None) => true,
    }
}

fn is_separator(slot: Slot) -> bool {
    matches!(slot, Slot::Separator(..))
}

/// Whether the first part of `operator`, which is `text`, stands between two operands.
fn is_like_infix(operator: &Operator, text: &str) -> bool {
    match (operator.fixity(), operator.pieces()) {
        (Fixity::Infix, _) => true,
        (Fixity::Postfix | Fixity::Clause, [Piece::Hole, .., Piece::Hole | Piece::List]) => {
            !text.ends_with(['(', '[', '{']) && (operator.clause().is_some() || text != ":")
        }
        _ => false,
    }
}
