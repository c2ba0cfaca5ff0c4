//! The vector path in plain Rust, for any processor. Its vectors are 64-bit words.

use super::classes::{ByteSet, Classes, each_class};
use super::plan::{Plan, UNUSUAL};
use super::{BLOCK, Bytes, Candidates, Slots};
use crate::scanner::{Batch, Scanner};
use crate::token::Span;

/// For each byte, a word whose byte `c` is 1 if it is in class `c`.
pub(super) struct Memberships([u64; 256]);

impl Memberships {
    pub(super) const EMPTY: Memberships = Memberships([0; 256]);

    pub(super) fn new(sets: &Classes<ByteSet>) -> Memberships {
        Memberships(std::array::from_fn(|byte| {
            let (mut word, mut class) = (0, 0);
            let mut note = |set: &ByteSet| {
                word |= u64::from(set.contains(byte as u8)) << (8 * class);
                class += 1;
            };
            let _: Classes<()> = each_class!(sets, note);
            word
        }))
    }
}

#[inline(never)]
pub(crate) fn fill(scanner: &Scanner, text: &str, offset: usize, batch: &mut Batch) -> usize {
    let mut block = [0; _];
    super::fill(scanner, text, offset, batch, |rest, base, slots| {
        copy_padded(rest, &mut block);
        let candidates = Candidates::find(classify(&block, &scanner.plan));
        (candidates, list(&scanner.plan, &block, candidates, base, slots))
    })
}

#[inline(always)]
fn copy_padded(text: &[u8], block: &mut Bytes) {
    match text.first_chunk::<BLOCK>() {
        Some(whole) => block[..BLOCK].copy_from_slice(whole),
        None => {
            block[..BLOCK].fill(b' ');
            block[..text.len()].copy_from_slice(text);
        }
    }
}

#[inline(always)]
fn classify(block: &Bytes, plan: &Plan) -> Classes<u64> {
    // Byte `c` of row `r` is the mask of class `c` for the block's `r`th eight bytes.
    let eights = block.as_chunks::<8>().0;
    let rows = std::array::from_fn(|row| {
        (eights[row].iter().rev())
            .fold(0, |bits, &byte| 2 * bits + plan.memberships.0[usize::from(byte)])
    });
    let mut masks = transpose(rows).into_iter();
    each_class!(plan.classes, |_| masks.next().unwrap_or(0))
}

/// Transposes eight rows of eight bytes, by swapping the corners of ever larger squares.
#[inline(always)]
fn transpose(mut rows: [u64; 8]) -> [u64; 8] {
    for (side, left) in [(1, 0x00FF_00FF_00FF_00FF), (2, 0x0000_FFFF_0000_FFFF), (4, 0xFFFF_FFFF)] {
        for upper in 0..8 {
            if upper & side == 0 {
                let difference = (rows[upper] >> (8 * side) ^ rows[upper + side]) & left;
                rows[upper] ^= difference << (8 * side);
                rows[upper + side] ^= difference;
            }
        }
    }
    rows
}

/// Lists a block's candidates one by one.
#[inline(always)]
fn list(plan: &Plan, block: &Bytes, candidates: Candidates, base: u32, slots: Slots) -> u32 {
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
