//! The vector path with AVX2: classifies a block at once, then lists its candidates one by one.

use std::arch::x86_64::*;

use super::classes::{ByteSet, Classes, each_class};
use super::portable::copy_padded;
use super::simd::{load_16, load_32};
use super::{Bytes, Candidates, singly};
use crate::lexer::{Batch, Scanner};

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
pub(super) fn fill(scanner: &Scanner, text: &str, offset: usize, batch: &mut Batch) -> usize {
    let mut block = [0; _];
    super::fill(scanner, text, offset, batch, |rest, base, slots| {
        copy_padded(rest, &mut block);
        let candidates = Candidates::find(classify(&block, &scanner.plan.classes));
        (candidates, singly::list(&scanner.plan, &block, candidates, base, slots))
    })
}

#[inline]
#[target_feature(enable = "avx2")]
fn classify(block: &Bytes, sets: &Classes<ByteSet>) -> Classes<u64> {
    let halves = block.as_chunks().0;
    let halves = [load_32(&halves[0]), load_32(&halves[1])];
    let table = |set: &ByteSet| _mm256_broadcastsi128_si256(load_16(&set.0));
    let half = |bytes, set| {
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
        let row = _mm256_shuffle_epi8(table(&ByteSet::ROW_BITS), high);
        let found = _mm256_and_si256(_mm256_shuffle_epi8(set, bytes), row);
        u64::from(!_mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256())) as u32)
    };
    let mask = |set| half(halves[0], table(set)) | half(halves[1], table(set)) << 32;
    each_class!(sets, mask)
}
