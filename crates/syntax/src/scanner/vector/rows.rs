//! Lists a block's candidates where no instruction compresses a vector by a mask.
//!
//! A table with a row for each byte of mask does that for eight lanes: the whole row is stored, and
//! the next one overwrites what was not needed.

use super::blocks::Slots;
use super::candidates::Candidates;
use super::classes::BLOCK;
use super::lanes::Lanes;
use crate::token::{Span, TokenKind};

/// The width of such an instruction set's vectors.
pub(super) const HALF: usize = BLOCK / 2;

pub(super) trait Rows: Lanes {
    /// Widens and stores those of the `eighth` eight bytes that the bytes of `picks` number.
    fn store_picked(
        self,
        place: &mut [TokenKind; 8],
        bytes: Self::Vector,
        eighth: usize,
        picks: u64,
    );
    /// These three take a vector for eight 32-bit offsets.
    fn splat_offset(self, base: u32) -> Self::Vector;
    fn add_offsets(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Takes `spans` for starts and ends, and stores from `at` each byte of `row` plus `base`.
    fn store_offsets(self, spans: &mut [Span; BLOCK], at: usize, row: u64, base: Self::Vector);
}

/// As [`Lanes::list`].
#[inline(always)]
pub(super) fn list<L: Rows, const HALVES: usize>(
    lanes: L,
    kinds: [L::Vector; HALVES],
    candidates: Candidates,
    base: u32,
    slots: Slots,
) {
    list_kinds(lanes, kinds, candidates.firsts, slots.kinds);
    list_spans::<L, HALVES>(lanes, candidates, base, slots.spans);
}

/// For each byte of mask, the numbers of its bits.
static PICKS: [u64; 256] = rows([0, 1, 2, 3, 4, 5, 6, 7], [0, 1, 2, 3, 4, 5, 6, 7]);

/// For four bits of firsts below four bits of lasts, the starts and ends that they stand for.
static OFFSETS: [u64; 256] = rows([0, 4, 1, 5, 2, 6, 3, 7], [0, 1, 1, 2, 2, 3, 3, 4]);

/// For each mask, those of `values` whose bit in `bits` it has, packed from the low byte up.
const fn rows(bits: [u8; 8], values: [u8; 8]) -> [u64; 256] {
    let (mut rows, mut at) = ([0; 256], 256 * 8);
    while at > 0 {
        at -= 1;
        let (mask, lane) = (at / 8, at % 8);
        if mask >> bits[lane] & 1 == 1 {
            rows[mask] = rows[mask] << 8 | values[lane] as u64;
        }
    }
    rows
}

/// Each earlier row has kept at most its eight lanes, so there is room for the next.
#[inline(always)]
fn list_kinds<L: Rows, const HALVES: usize>(
    lanes: L,
    by_place: [L::Vector; HALVES],
    firsts: u64,
    kinds: &mut [TokenKind; BLOCK],
) {
    let (mut listed, masks) = (0, firsts.to_le_bytes());
    for (eighth, &mask) in in_memory(&masks).iter().enumerate().take(HALVES * HALF / 8) {
        let place = kinds[listed as usize..].first_chunk_mut().expect("there is room");
        lanes.store_picked(place, by_place[eighth / 4], eighth % 4, PICKS[usize::from(mask)]);
        listed += u32::from(mask).count_ones();
    }
}

/// Starts and ends alternate, so listing them in the order of the text makes spans.
#[inline(always)]
fn list_spans<L: Rows, const HALVES: usize>(
    lanes: L,
    Candidates { firsts, lasts, .. }: Candidates,
    base: u32,
    spans: &mut [Span; BLOCK],
) {
    const LOW_FOURS: u64 = 0x0F0F_0F0F_0F0F_0F0F;
    let low = firsts & LOW_FOURS | (lasts & LOW_FOURS) << 4;
    let high = firsts >> 4 & LOW_FOURS | lasts & !LOW_FOURS;
    let (mut base, mut listed) = (lanes.splat_offset(base), 0);
    // Hidden, or the compiler loads a constant for each row.
    let step = lanes.splat_offset(std::hint::black_box(4));
    let masks = [low.to_le_bytes(), high.to_le_bytes()];
    let [low, high] = in_memory(&masks);
    for eighth in 0..HALVES * HALF / 8 {
        for mask in [low[eighth], high[eighth]] {
            lanes.store_offsets(spans, listed as usize, OFFSETS[usize::from(mask)], base);
            listed += u32::from(mask).count_ones();
            base = lanes.add_offsets(base, step);
        }
    }
}

/// One load takes a byte from memory, where three instructions would take it from a register.
#[inline(always)]
fn in_memory<T>(value: &T) -> &T {
    std::hint::black_box(value)
}
