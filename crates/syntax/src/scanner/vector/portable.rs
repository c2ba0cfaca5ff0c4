//! The vector path in plain Rust, for any processor. Its vectors are 64-bit words.

use super::blocks::{self, Reader, Slots};
use super::candidates::Candidates;
use super::classes::{BLOCK, Classes, each_class};
use super::plan::Plan;
use super::shortcuts::LOOK_UP;
use super::strings::{Strings, parities};
use crate::scanner::batch::{Batch, BlockCopy};
use crate::scanner::scalar::Scalar;
use crate::token::{Span, TokenKind};

#[derive(Clone, Copy)]
struct Portable;

#[inline(never)]
pub(in crate::scanner) fn fill(
    scalar: &Scalar,
    plan: &Plan,
    text: &str,
    batch: &mut Batch,
) -> usize {
    blocks::fill(Portable, scalar, plan, text, batch)
}

impl Reader for Portable {
    #[inline(always)]
    fn read(self, plan: &Plan, rest: &[u8], base: u32, slots: Slots) -> (Candidates, u64) {
        let block = slots.copy;
        copy_padded(rest, block);
        let (masks, marks) = classify(block, plan);
        let strings = plan.quotes.filter(|_| marks != 0).map_or(Strings::default(), |plain| {
            let quotes = plain.quotes.map(|quote| among(marks, quote, block));
            let escapes = among(marks, plain.escape, block);
            plain.find(quotes, quotes.map(parities), escapes, &masks, rest.len())
        });
        let candidates = Candidates::find(masks, strings);

        let Candidates { mut firsts, mut lasts, .. } = candidates;
        let mut unknown = candidates.long_symbols;
        let places = slots.spans.iter_mut().zip(slots.kinds).take(lasts.count_ones() as usize);
        for (span, kind) in places {
            let (first, end) = (firsts.trailing_zeros(), lasts.trailing_zeros() + 1);
            let by_first = plan.shortcuts.by_first[usize::from(block[first as usize])];
            (*span, *kind) = (Span::between(base + first, base + end), TokenKind(by_first.into()));
            unknown |= u64::from(by_first == LOOK_UP) << (first % 64);
            firsts &= firsts.wrapping_sub(1);
            lasts &= lasts.wrapping_sub(1);
        }
        (candidates, unknown)
    }
}

/// Those of the `places` that hold `byte`.
#[inline(always)]
fn among(mut places: u64, byte: u8, block: &BlockCopy) -> u64 {
    let mut found = 0;
    while places != 0 {
        let at = places.trailing_zeros();
        found |= u64::from(block[at as usize] == byte) << at;
        places &= places - 1;
    }
    found
}

#[inline(always)]
fn copy_padded(text: &[u8], block: &mut BlockCopy) {
    match text.first_chunk::<BLOCK>() {
        Some(whole) => block[..BLOCK].copy_from_slice(whole),
        None => {
            block[..BLOCK].fill(b' ');
            block[..text.len()].copy_from_slice(text);
        }
    }
}

/// The masks of the classes, and that of the plain quotes and their escape.
#[inline(always)]
fn classify(block: &BlockCopy, plan: &Plan) -> (Classes<u64>, u64) {
    // Byte `c` of row `r` is the mask of class `c` for the block's `r`th eight bytes.
    let eights = block.as_chunks::<8>().0;
    let rows = std::array::from_fn(|row| {
        (eights[row].iter().rev())
            .fold(0, |bits, &byte| 2 * bits + plan.memberships[usize::from(byte)])
    });
    let mut masks = transpose(rows).into_iter();
    (each_class!(plan.classes, |_| masks.next().unwrap_or(0)), masks.next().unwrap_or(0))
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
