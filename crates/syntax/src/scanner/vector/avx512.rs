//! The vector path with AVX-512: classifies a block, and lists all its candidates, at once.
//!
//! Compressing a vector by the mask of first bytes leaves one lane for each candidate. Byte-wide
//! table look-ups then give the kinds, and only what could be a keyword or a long operator is looked
//! up singly.

use std::arch::x86_64::*;

use super::classes::{ByteSet, Classes, each_class};
use super::plan::{Plan, UNUSUAL};
use super::shortcuts::{LOOK_UP, Shortcuts};
use super::simd::{load_16, load_64, load_padded, store};
use super::{BLOCK, Bytes, Candidates, Slots};
use crate::scanner::{Batch, Scanner};
use crate::token::Span;

/// Each lane's own number.
const LANES: [u8; BLOCK] = {
    let (mut lanes, mut lane) = ([0; BLOCK], 0);
    while lane < BLOCK {
        lanes[lane] = lane as u8;
        lane += 1;
    }
    lanes
};

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
pub(super) fn fill(scanner: &Scanner, text: &str, offset: usize, batch: &mut Batch) -> usize {
    super::fill(scanner, text, offset, batch, |rest, base, slots| {
        // Hidden, or the compiler copies every table to the stack first, which a short line pays for.
        let plan = std::hint::black_box(&scanner.plan);
        let bytes = load_padded(rest);
        let candidates = Candidates::find(classify(bytes, &plan.classes));
        (candidates, list(plan, bytes, candidates, base, slots))
    })
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn classify(bytes: __m512i, sets: &Classes<ByteSet>) -> Classes<u64> {
    let table = |row: &[u8; 16]| _mm512_broadcast_i32x4(load_16(row));
    let high = _mm512_and_si512(_mm512_srli_epi16::<4>(bytes), _mm512_set1_epi8(15));
    let row = _mm512_shuffle_epi8(table(&ByteSet::ROW_BITS), high);
    let mask =
        |set: &ByteSet| _mm512_test_epi8_mask(_mm512_shuffle_epi8(table(&set.0), bytes), row);
    each_class!(sets, mask)
}

#[inline]
#[target_feature(enable = "bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
fn list(plan: &Plan, bytes: __m512i, candidates: Candidates, base: u32, slots: Slots) -> u32 {
    let Candidates { firsts, lasts, .. } = candidates;
    let count = lasts.count_ones();
    let starts = _mm512_maskz_compress_epi8(firsts, load_64(&LANES));
    let ends = _mm512_maskz_compress_epi8(lasts << 1, load_64(&LANES));
    let (kinds, is_pair) = kinds_by_place(&plan.shortcuts, bytes, candidates);
    let kinds = _mm512_maskz_compress_epi8(firsts, kinds);

    // Few blocks have more than 32 tokens.
    let (span_chunks, kind_chunks) =
        (slots.spans.as_chunks_mut().0, slots.kinds.as_chunks_mut::<32>().0);
    store(&mut kind_chunks[0], _mm512_cvtepu8_epi16(_mm512_castsi512_si256(kinds)));
    store_spans(&mut span_chunks[..4], 0, starts, ends, base);
    if count > 32 {
        store(&mut kind_chunks[1], _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<1>(kinds)));
        store_spans(&mut span_chunks[4..], 32, starts, ends, base);
    }

    let may_be_key = may_be_keys(&plan.shortcuts, bytes, candidates, _mm512_sub_epi8(ends, starts));
    let has_no_shortcut = _mm512_cmpeq_epi8_mask(kinds, _mm512_set1_epi8(LOOK_UP as i8));
    let mut unknown = _bzhi_u64(may_be_key & !_pext_u64(is_pair, firsts) | has_no_shortcut, count);
    if unknown != 0 {
        let mut block: Bytes = [0; _];
        store(&mut block.as_chunks_mut::<BLOCK>().0[0], bytes);
        while unknown != 0 {
            let lane = unknown.trailing_zeros();
            let span = slots.spans[lane as usize];
            let kind =
                plan.kind(&block, span.start() as u32 - base, (span.end() - span.start()) as u32);
            if kind == UNUSUAL {
                return lane;
            }
            slots.kinds[lane as usize] = kind;
            unknown &= unknown - 1;
        }
    }
    count
}

/// At each byte, the kind of a candidate that begins there and is no long key. Also which of them
/// are keys of two bytes.
///
/// The look-ups do not wait for the candidates, which shortens the path to the parser's first branch.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn kinds_by_place(tables: &Shortcuts, bytes: __m512i, candidates: Candidates) -> (__m512i, u64) {
    let Candidates { lasts, .. } = candidates;
    let is_ascii = !_mm512_movepi8_mask(bytes);
    let or_look_up =
        |kinds| _mm512_mask_blend_epi8(is_ascii, _mm512_set1_epi8(LOOK_UP as i8), kinds);
    let alone = or_look_up(look_up(&tables.alone, bytes));
    let longer = or_look_up(look_up(&tables.longer, bytes));

    let next_bytes =
        _mm512_permutexvar_epi8(_mm512_add_epi8(load_64(&LANES), _mm512_set1_epi8(1)), bytes);
    let slots = _mm512_add_epi8(look_up(&tables.pair_offsets, bytes), next_bytes);
    let spells_pair = _mm512_cmpeq_epi8_mask(look_up(&tables.pair_firsts, slots), bytes);
    let two_bytes = _mm512_mask_blend_epi8(spells_pair, longer, look_up(&tables.pair_kinds, slots));

    let kinds =
        _mm512_mask_blend_epi8(lasts, _mm512_mask_blend_epi8(lasts >> 1, longer, two_bytes), alone);
    (kinds, spells_pair & lasts >> 1 & !lasts)
}

/// The candidates that begin and end as a key of their length does.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
fn may_be_keys(
    tables: &Shortcuts,
    bytes: __m512i,
    candidates: Candidates,
    lengths: __m512i,
) -> u64 {
    let by_start =
        _mm512_maskz_compress_epi8(candidates.firsts, look_up(&tables.key_starts, bytes));
    let by_end = _mm512_maskz_compress_epi8(candidates.lasts, look_up(&tables.key_ends, bytes));
    let powers_of_two = _mm512_set1_epi64(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    _mm512_test_epi8_mask(
        _mm512_and_si512(by_start, by_end),
        _mm512_shuffle_epi8(powers_of_two, lengths),
    )
}

/// Indexes `table` by the low seven bits of each byte.
#[inline]
#[target_feature(enable = "avx512f,avx512vbmi")]
fn look_up(table: &[u8; 128], bytes: __m512i) -> __m512i {
    let halves = table.as_chunks().0;
    _mm512_permutex2var_epi8(load_64(&halves[0]), bytes, load_64(&halves[1]))
}

/// Widens the lanes from `first_lane` on to spans in the whole text.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn store_spans(
    chunks: &mut [[Span; 8]],
    first_lane: i32,
    starts: __m512i,
    ends: __m512i,
    base: u32,
) {
    const LOW_BYTE_OF_EACH_OFFSET: u64 = 0x1111_1111_1111_1111;
    // Numbers from 64 up pick from `ends`.
    let pairs = _mm512_setr_epi32(0, 64, 1, 65, 2, 66, 3, 67, 4, 68, 5, 69, 6, 70, 7, 71);
    for (chunk, lane) in chunks.iter_mut().zip((first_lane..).step_by(8)) {
        let picks = _mm512_add_epi32(pairs, _mm512_set1_epi32(lane));
        let offsets = _mm512_maskz_permutex2var_epi8(LOW_BYTE_OF_EACH_OFFSET, starts, picks, ends);
        store(chunk, _mm512_add_epi32(offsets, _mm512_set1_epi32(base as i32)));
    }
}
