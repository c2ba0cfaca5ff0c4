//! The vector path with AVX2: classifies a block at once, and lists its candidates from tables.
//!
//! AVX2 cannot compress a vector by a mask. A table with a row for each byte of mask does that for
//! eight lanes: the whole row is stored, and the next one overwrites what was not needed.

use std::arch::x86_64::*;

use super::classes::{ByteSet, Classes, each_class};
use super::plan::{Plan, UNUSUAL};
use super::shortcuts::{LOOK_UP, SmallShortcuts};
use super::simd::{load_16, load_32, load_padded_32, offsets_of, store_16, store_32};
use super::{BLOCK, Bytes, Candidates, Slots};
use crate::scanner::{Batch, Scanner};
use crate::token::{Span, TokenKind};

const HALF: usize = BLOCK / 2;

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub(super) fn fill(scanner: &Scanner, text: &str, offset: usize, batch: &mut Batch) -> usize {
    super::fill(scanner, text, offset, batch, |rest, base, slots| {
        // Hidden, or the compiler copies every table to the stack first, which a short line pays for.
        let plan = std::hint::black_box(&scanner.plan);
        match rest.split_first_chunk() {
            Some((low, high)) => read(plan, [load_32(low), load_padded_32(high)], base, slots),
            None => read(plan, [load_padded_32(rest)], base, slots),
        }
    })
}

/// Reads a block of one or two halves. A missing half counts as spaces.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn read<const HALVES: usize>(
    plan: &Plan,
    halves: [__m256i; HALVES],
    base: u32,
    slots: Slots,
) -> (Candidates, u32) {
    let mut masks = classify(halves, &plan.classes);
    masks.space |= u64::MAX.unbounded_shl((HALVES * HALF) as u32);
    let candidates = Candidates::find(masks);
    let Candidates { firsts, lasts, .. } = candidates;

    let (mut kinds, mut has_no_shortcut, mut spells_pair) = (halves, 0, 0);
    for (half, &bytes) in halves.iter().enumerate() {
        let by_first = kinds_by_first(&plan.small_shortcuts, bytes);
        let after = halves.get(half + 1).copied().unwrap_or(_mm256_setzero_si256());
        let (of_pair, is_pair) = kinds_of_pairs(&plan.small_shortcuts, bytes, after);
        kinds[half] = _mm256_blendv_epi8(by_first, of_pair, is_pair);
        let is_unknown = _mm256_cmpeq_epi8(by_first, _mm256_set1_epi8(LOOK_UP as i8));
        has_no_shortcut |= bits(is_unknown) << (half * HALF);
        spells_pair |= bits(is_pair) << (half * HALF);
    }
    list_kinds(kinds, firsts, slots.kinds);
    list_spans::<HALVES>(candidates, base, slots.spans);

    let is_pair = spells_pair & !lasts & lasts >> 1;
    let is_long_symbol = !masks.word & !lasts;
    let settled = firsts & u64::MAX.unbounded_shr(lasts.leading_zeros());
    let mut unknown = settled & !is_pair & (has_no_shortcut | is_long_symbol | spells_pair);
    if unknown != 0 {
        let mut block: Bytes = [0; _];
        (block.as_chunks_mut::<HALF>().0.iter_mut().zip(halves))
            .for_each(|(place, half)| store_32(place, half));
        while unknown != 0 {
            let first = unknown.trailing_zeros();
            let slot = _bzhi_u64(firsts, first).count_ones();
            let kind = plan.kind(&block, first, (lasts >> first).trailing_zeros() + 1);
            if kind == UNUSUAL {
                return (candidates, slot);
            }
            slots.kinds[slot as usize % BLOCK] = kind;
            unknown &= unknown - 1;
        }
    }
    (candidates, lasts.count_ones())
}

#[inline]
#[target_feature(enable = "avx2")]
fn classify<const HALVES: usize>(
    halves: [__m256i; HALVES],
    sets: &Classes<ByteSet>,
) -> Classes<u64> {
    let mask = |set: &ByteSet| {
        let mut mask = 0;
        for (half, &bytes) in halves.iter().enumerate() {
            let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
            let row = shuffle(&ByteSet::ROW_BITS, high);
            let found = _mm256_and_si256(shuffle(&set.0, bytes), row);
            mask |= bits(_mm256_cmpeq_epi8(found, row)) << (half * HALF);
        }
        mask
    };
    each_class!(sets, mask)
}

/// The kind that each byte gives a word that begins with it, or has as a symbol of its own.
#[inline]
#[target_feature(enable = "avx2")]
fn kinds_by_first(tables: &SmallShortcuts, bytes: __m256i) -> __m256i {
    let mut kinds = _mm256_set1_epi8(LOOK_UP as i8);
    for (changes, row) in tables.row_changes.iter().zip(2..) {
        // A byte before this row, or beyond ASCII, is negative here, and picks nothing.
        let column = _mm256_subs_epi8(bytes, _mm256_set1_epi8(16 * row));
        kinds = _mm256_xor_si256(kinds, shuffle(changes, column));
    }
    kinds
}

/// At each byte, the kind of the two-byte key that begins there, and whether one does.
#[inline]
#[target_feature(enable = "avx2")]
fn kinds_of_pairs(tables: &SmallShortcuts, bytes: __m256i, after: __m256i) -> (__m256i, __m256i) {
    let seconds = _mm256_alignr_epi8::<1>(_mm256_permute2x128_si256::<0x21>(bytes, after), bytes);
    let sums = _mm256_add_epi8(shuffle(&tables.pair_offsets, bytes), seconds);
    let slots = _mm256_and_si256(sums, _mm256_set1_epi8(15));
    let [has_first, has_second] = [
        _mm256_cmpeq_epi8(shuffle(&tables.pair_firsts, slots), bytes),
        _mm256_cmpeq_epi8(shuffle(&tables.pair_seconds, slots), seconds),
    ];
    (shuffle(&tables.pair_kinds, slots), _mm256_and_si256(has_first, has_second))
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

#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn list_kinds<const HALVES: usize>(
    by_place: [__m256i; HALVES],
    firsts: u64,
    kinds: &mut [TokenKind; BLOCK],
) {
    let mut listed = 0;
    for (half, &places) in by_place.iter().enumerate() {
        let (low, high) = (_mm256_castsi256_si128(places), _mm256_extracti128_si256::<1>(places));
        let eights = [low, _mm_srli_si128::<8>(low), high, _mm_srli_si128::<8>(high)];
        for (at, eight) in eights.into_iter().enumerate() {
            let mask = firsts >> (half * HALF + 8 * at) & 255;
            let picked = _mm_shuffle_epi8(eight, _mm_cvtsi64_si128(PICKS[mask as usize] as i64));
            store_16(kinds[listed..].first_chunk_mut().expect(ROOM), _mm_cvtepu8_epi16(picked));
            listed += mask.count_ones() as usize;
        }
    }
}

/// Starts and ends alternate, so listing them in the order of the text makes spans.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn list_spans<const HALVES: usize>(candidates: Candidates, base: u32, spans: &mut [Span; BLOCK]) {
    const LOW_FOURS: u64 = 0x0F0F_0F0F_0F0F_0F0F;
    let Candidates { firsts, lasts, .. } = candidates;
    let low = firsts & LOW_FOURS | (lasts & LOW_FOURS) << 4;
    let high = firsts >> 4 & LOW_FOURS | lasts & !LOW_FOURS;
    let (offsets, mut listed) = (offsets_of(spans), 0);
    let mut base = _mm256_set1_epi32(base as i32);
    for eight in 0..HALVES * HALF / 8 {
        for masks in [low, high] {
            let mask = masks >> (8 * eight) & 255;
            let row = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(OFFSETS[mask as usize] as i64));
            let place = offsets[listed..].first_chunk_mut::<8>().expect(ROOM);
            store_32(place, _mm256_add_epi32(row, base));
            listed += mask.count_ones() as usize;
            base = _mm256_add_epi32(base, _mm256_set1_epi32(4));
        }
    }
}

const ROOM: &str = "each earlier row has kept at most its eight lanes";

#[inline]
#[target_feature(enable = "avx2")]
fn shuffle(table: &[u8; 16], columns: __m256i) -> __m256i {
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_16(table)), columns)
}

#[inline]
#[target_feature(enable = "avx2")]
fn bits(lanes: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(lanes) as u32)
}
