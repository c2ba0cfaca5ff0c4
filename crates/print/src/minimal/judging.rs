//! What a hole makes of a complete operand.

use yardstick_syntax::TokenKind;
use yardstick_syntax::foresight::Verdicts;

use super::edges::{Meaning, Way};
use super::roles::Roles;
use super::tails::{Next, Tails};

/// Whether `way` can be the whole input.
pub(super) fn is_whole(roles: &Roles, tails: &mut Tails, way: &Way) -> bool {
    let (reads, [verdicts, _]) = (roles.stage(0).offer.reads, roles.engine.verdicts(None));
    let end: Next = (TokenKind::END, 0);
    way.content.seen & !reads == 0
        && way.shunned & reads == 0
        && way.lead.meaning != Meaning::Member
        && is_kept_inside(&verdicts, way) == Some(way.top.is_kept)
        && tails.pass(roles, way.tail, end)
}

/// Whether an outer hole keeps the group around `operand`. None if it refuses the operand.
#[inline]
pub(super) fn is_kept(verdicts: &Verdicts, operand: &Way) -> Option<bool> {
    (operand.top.class & verdicts.admits != 0).then_some(())?;
    is_kept_inside(verdicts, operand)
}

/// The same for an inner hole, which has judged the operand as it read it.
#[inline]
pub(super) fn is_kept_inside(verdicts: &Verdicts, Way { top, .. }: &Way) -> Option<bool> {
    (top.inside & verdicts.twice == 0 || top.groups > 1).then_some(())?;
    let holding = verdicts.holding;
    Some(top.inside & verdicts.kept != 0 && u32::from(top.holds) & holding == holding)
}
