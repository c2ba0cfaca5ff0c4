//! x86-64 with AVX-512, where a block is one register and one instruction compresses it.

use std::arch::x86_64::*;

use crate::scanner::batch::Batch;
use crate::scanner::scalar::Scalar;
use crate::scanner::vector::blocks::{self, Slots};
use crate::scanner::vector::candidates::Candidates;
use crate::scanner::vector::classes::LANE_NUMBERS;
use crate::scanner::vector::lanes::Lanes;
use crate::scanner::vector::plan::Plan;
use crate::token::{Span, TokenKind};

instruction_set!(
    Avx512: "avx512f", "avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq"
);

impl Lanes for Avx512 {
    const WIDTH: usize = 64;
    type Vector = __m512i;
    type Which = u64;

    in_registers! {
        fn splat(byte: u8) -> __m512i { _mm512_set1_epi8(byte as i8) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn or(a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn xor(a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn add(a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi8(a, b) }
        fn subtract(a: __m512i, b: __m512i) -> __m512i { _mm512_subs_epi8(a, b) }
        fn equal(a: __m512i, b: __m512i) -> u64 { _mm512_cmpeq_epi8_mask(a, b) }
        fn both(a: u64, b: u64) -> u64 { _kand_mask64(a, b) }
        fn bits(which: u64) -> u64 { _cvtmask64_u64(which) }
        fn high_nibbles(bytes: __m512i) -> __m512i {
            _mm512_and_si512(_mm512_srli_epi16::<4>(bytes), _mm512_set1_epi8(15))
        }
        fn select(which: u64, yes: __m512i, no: __m512i) -> __m512i {
            _mm512_mask_blend_epi8(which, no, yes)
        }
        fn ahead<const N: i32>(bytes: __m512i, after: __m512i) -> __m512i {
            _mm512_alignr_epi8::<N>(_mm512_alignr_epi64::<2>(after, bytes), bytes)
        }
        fn parities(mask: u64) -> u64 {
            let mask = _mm_cvtsi64_si128(mask as i64);
            _mm_cvtsi128_si64(_mm_clmulepi64_si128::<0>(mask, _mm_set1_epi8(-1))) as u64
        }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: it reads those 64 bytes, and needs no alignment.
        unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, place: &mut [u8], bytes: __m512i) {
        // SAFETY: it writes those 64 bytes, and needs no alignment.
        unsafe { _mm512_storeu_si512(place[..64].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn load_padded(self, text: &[u8], start: usize) -> __m512i {
        let text = &text[start..];
        // SAFETY: a masked load touches only the bytes that are `present`, and those lie in `text`.
        unsafe {
            let present = _bzhi_u64(u64::MAX, text.len().min(64) as u32);
            _mm512_mask_loadu_epi8(self.splat(b' '), present, text.as_ptr().cast())
        }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], bytes: __m512i) -> __m512i {
        // SAFETY: it reads those 16 bytes, and needs no alignment.
        unsafe {
            let table = _mm_loadu_si128(table.as_ptr().cast());
            _mm512_shuffle_epi8(_mm512_broadcast_i32x4(table), bytes)
        }
    }

    #[inline(always)]
    fn list<const PARTS: usize>(
        self,
        kinds: [__m512i; PARTS],
        candidates: Candidates,
        base: u32,
        slots: Slots,
    ) {
        let Candidates { firsts, lasts, .. } = candidates;
        let lanes = self.load(&LANE_NUMBERS);
        let kinds = self.compress(firsts, kinds[0]);
        let starts = self.compress(firsts, lanes);
        let ends = self.compress(lasts, self.add(lanes, self.splat(1)));
        // Most blocks have no more than the first half, so what is stored in vain saves a branch.
        let [low, high] = slots.kinds.as_chunks_mut().0 else {
            unreachable!("a block has two halves")
        };
        let (first_spans, later_spans) = slots.spans.as_chunks_mut().0.split_at_mut(4);
        self.store_kinds(low, kinds, 0);
        self.store_spans(first_spans, [starts, ends], 0, base);
        if lasts.count_ones() > 32 {
            self.store_kinds(high, kinds, 32);
            self.store_spans(later_spans, [starts, ends], 32, base);
        }
    }
}

impl Avx512 {
    in_registers! {
        fn compress(which: u64, bytes: __m512i) -> __m512i { _mm512_maskz_compress_epi8(which, bytes) }
    }

    /// Widens and stores the bytes from `first`, which is 0 or 32.
    #[inline(always)]
    fn store_kinds(self, place: &mut [TokenKind; 32], kinds: __m512i, first: u8) {
        // SAFETY: it writes the 64 bytes of `place`, and needs no alignment. A kind is a `u16`.
        unsafe {
            let half = match first {
                0 => _mm512_castsi512_si256(kinds),
                _ => _mm512_extracti64x4_epi64::<1>(kinds),
            };
            _mm512_storeu_si512(place.as_mut_ptr().cast(), _mm512_cvtepu8_epi16(half));
        }
    }

    /// Pairs the bytes of `starts` and `ends` from `first` on, and stores each plus `base`.
    #[inline(always)]
    fn store_spans(
        self,
        places: &mut [[Span; 8]],
        [starts, ends]: [__m512i; 2],
        first: u8,
        base: u32,
    ) {
        const LOW_BYTES: u64 = 0x1111_1111_1111_1111;
        for (eighth, place) in places.iter_mut().enumerate() {
            // SAFETY: it writes the 64 bytes of `place`, and needs no alignment. A span is a `u64`
            // whose low half, which lies first, is its start.
            unsafe {
                // A pick of 64 or more takes from `ends`.
                let picks =
                    _mm512_setr_epi32(0, 64, 1, 65, 2, 66, 3, 67, 4, 68, 5, 69, 6, 70, 7, 71);
                let picks = self.add(picks, self.splat(first + 8 * eighth as u8));
                let offsets = _mm512_maskz_permutex2var_epi8(LOW_BYTES, starts, picks, ends);
                let spans = _mm512_add_epi32(offsets, _mm512_set1_epi32(base as i32));
                _mm512_storeu_si512(place.as_mut_ptr().cast(), spans);
            }
        }
    }
}
