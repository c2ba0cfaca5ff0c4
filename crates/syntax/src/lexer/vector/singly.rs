//! Lists a block's candidates one by one, for processors that cannot compress a vector.

use super::plan::{Plan, UNUSUAL};
use super::{Bytes, Candidates, Slots};
use crate::Span;

#[inline(always)]
pub(super) fn list(
    plan: &Plan,
    block: &Bytes,
    candidates: Candidates,
    base: u32,
    slots: Slots,
) -> u32 {
    let Candidates { mut firsts, mut lasts, .. } = candidates;
    let count = lasts.count_ones();
    for listed in 0..count {
        let (first, end) = (firsts.trailing_zeros(), lasts.trailing_zeros() + 1);
        let kind = plan.kind(block, first, end - first);
        slots.spans[listed as usize] = Span::between(base + first, base + end);
        slots.kinds[listed as usize] = kind;
        if kind == UNUSUAL {
            return listed;
        }
        firsts &= firsts.wrapping_sub(1);
        lasts &= lasts.wrapping_sub(1);
    }
    count
}
