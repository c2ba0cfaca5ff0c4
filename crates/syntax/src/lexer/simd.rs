//! Sorts 64 bytes into classes at once, with AVX2 or AVX-512. This is the only `unsafe` code.
//!
//! Two things need it, and each has its argument beside it:
//!
//! - Calling a function that uses instructions beyond the baseline. [`Instructions`] is made only
//!   by [`Instructions::detect`], so holding one proves that the processor has them.
//! - Loading and storing vectors through pointers. Each touches only bytes of the slice or array
//!   that its pointer came from.
//!
//! The tests below hold both classifiers to a safe twin, and the lexer's property test holds the
//! whole vector path to the portable one.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::plan::{ByteSet, Classes};
use super::vector::{self, BLOCK, Bytes};
use super::{Batch, LexerPath, Scanner};

/// For a byte's high four bits, the bit that stands for it in a [`ByteSet`]; none beyond ASCII.
const ROW_BITS: ByteSet = ByteSet([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);

/// Proof that the processor has one of the two instruction sets.
#[derive(Clone, Copy)]
pub(crate) struct Instructions {
    avx512: bool,
}

impl Instructions {
    pub(super) fn detect(path: LexerPath) -> Option<Instructions> {
        let avx512 = path == LexerPath::Avx512;
        let has_avx2 = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2");
        let has_avx512 =
            is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw");
        (has_avx2 && (has_avx512 || !avx512)).then_some(Instructions { avx512 })
    }

    #[inline]
    pub(super) fn fill(self, scanner: &Scanner, text: &str, batch: &mut Batch) -> usize {
        // SAFETY: `detect` found every feature that the chosen function enables.
        unsafe {
            if self.avx512 {
                fill_avx512(scanner, text, batch)
            } else {
                fill_avx2(scanner, text, batch)
            }
        }
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn fill_avx2(scanner: &Scanner, text: &str, batch: &mut Batch) -> usize {
    vector::fill(scanner, text, batch, |rest, sets, copy| {
        classify_avx2(rest, sets, copy)
    })
}

#[target_feature(enable = "avx2,bmi1,bmi2,avx512f,avx512bw")]
fn fill_avx512(scanner: &Scanner, text: &str, batch: &mut Batch) -> usize {
    vector::fill(scanner, text, batch, |rest, sets, copy| {
        classify_avx512(rest, sets, copy)
    })
}

/// Applies a function to every class. A macro, since the function must be inlined with its features.
macro_rules! each_class {
    ($sets:expr, $mask:expr) => {
        Classes {
            word: $mask(&$sets.word),
            digit: $mask(&$sets.digit),
            point: $mask(&$sets.point),
            space: $mask(&$sets.space),
            ends_word: $mask(&$sets.ends_word),
            leads: $mask(&$sets.leads),
            follows: $mask(&$sets.follows),
        }
    };
}

#[inline]
fn load_set(set: &ByteSet) -> __m128i {
    // SAFETY: a set has 16 bytes, and the load needs no alignment.
    unsafe { _mm_loadu_si128(set.0.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn classify_avx2(text: &[u8], sets: &Classes<ByteSet>, copy: &mut Bytes) -> Classes<u64> {
    match text.first_chunk::<BLOCK>() {
        Some(block) => copy[..BLOCK].copy_from_slice(block),
        None => {
            copy[..BLOCK].fill(b' ');
            copy[..text.len()].copy_from_slice(text);
        }
    }
    // SAFETY: `copy` has more than 64 bytes, and the loads need no alignment.
    let halves = unsafe {
        [
            _mm256_loadu_si256(copy.as_ptr().cast()),
            _mm256_loadu_si256(copy[32..].as_ptr().cast()),
        ]
    };
    let table = |set| _mm256_broadcastsi128_si256(load_set(set));
    let half = |bytes, set| {
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
        let row = _mm256_shuffle_epi8(table(&ROW_BITS), high);
        let found = _mm256_and_si256(_mm256_shuffle_epi8(set, bytes), row);
        u64::from(!_mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256())) as u32)
    };
    let mask = |set| half(halves[0], table(set)) | half(halves[1], table(set)) << 32;
    each_class!(sets, mask)
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,bmi2")]
fn classify_avx512(text: &[u8], sets: &Classes<ByteSet>, copy: &mut Bytes) -> Classes<u64> {
    let present = _bzhi_u64(u64::MAX, text.len().min(BLOCK) as u32);
    // SAFETY: a masked load touches only the bytes whose bits are set, and those lie in `text`.
    let bytes = unsafe {
        _mm512_mask_loadu_epi8(_mm512_set1_epi8(b' ' as i8), present, text.as_ptr().cast())
    };
    // SAFETY: `copy` has more than 64 bytes, and the store needs no alignment.
    unsafe { _mm512_storeu_si512(copy.as_mut_ptr().cast(), bytes) };
    let table = |set| _mm512_broadcast_i32x4(load_set(set));
    let high = _mm512_and_si512(_mm512_srli_epi16::<4>(bytes), _mm512_set1_epi8(15));
    let row = _mm512_shuffle_epi8(table(&ROW_BITS), high);
    let mask = |set| _mm512_test_epi8_mask(_mm512_shuffle_epi8(table(set), bytes), row);
    each_class!(sets, mask)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn safe_twin(block: &[u8], set: &ByteSet) -> u64 {
        let has = |byte: u8| byte < 128 && set.0[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1;
        block
            .iter()
            .rev()
            .fold(0, |mask, &byte| mask << 1 | u64::from(has(byte)))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_classifiers_equal_their_safe_twin(
            text in prop::collection::vec(any::<u8>(), 0..100),
            tables in any::<[[u8; 16]; 7]>(),
        ) {
            let [word, digit, point, space, ends_word, leads, follows] = tables.map(ByteSet);
            let sets = Classes { word, digit, point, space, ends_word, leads, follows };
            let mut block = text.clone();
            block.resize(BLOCK, b' ');
            let twin = |set| safe_twin(&block, set);
            let expected = each_class!(sets, twin);

            let paths = [LexerPath::Avx2, LexerPath::Avx512];
            for Instructions { avx512 } in paths.into_iter().filter_map(Instructions::detect) {
                let mut copy = [0; BLOCK + 8];
                let classify = if avx512 { classify_avx512 } else { classify_avx2 };
                // SAFETY: `detect` found the features of the chosen function.
                let masks = unsafe { classify(&text, &sets, &mut copy) };
                prop_assert_eq!(masks, expected);
                prop_assert_eq!(&copy[..BLOCK], &block[..]);
            }
        }
    }
}
