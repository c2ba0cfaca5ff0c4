//! x86-64 with AVX2.

use std::arch::x86_64::*;

use crate::scanner::batch::Batch;
use crate::scanner::scalar::Scalar;
use crate::scanner::vector::blocks::{self, Slots};
use crate::scanner::vector::candidates::Candidates;
use crate::scanner::vector::classes::LANE_NUMBERS;
use crate::scanner::vector::lanes::Lanes;
use crate::scanner::vector::plan::Plan;
use crate::scanner::vector::rows::{self, Rows};
use crate::token::{Span, TokenKind};

instruction_set!(Avx2: "avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq");

impl Lanes for Avx2 {
    const WIDTH: usize = 32;
    type Vector = __m256i;
    type Which = __m256i;

    in_registers! {
        fn splat(byte: u8) -> __m256i { _mm256_set1_epi8(byte as i8) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn xor(a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn add(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi8(a, b) }
        fn subtract(a: __m256i, b: __m256i) -> __m256i { _mm256_subs_epi8(a, b) }
        fn equal(a: __m256i, b: __m256i) -> __m256i { _mm256_cmpeq_epi8(a, b) }
        fn both(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn bits(which: __m256i) -> u64 { u64::from(_mm256_movemask_epi8(which) as u32) }
        fn high_nibbles(bytes: __m256i) -> __m256i {
            _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15))
        }
        fn select(which: __m256i, yes: __m256i, no: __m256i) -> __m256i {
            _mm256_blendv_epi8(no, yes, which)
        }
        fn ahead<const N: i32>(bytes: __m256i, after: __m256i) -> __m256i {
            _mm256_alignr_epi8::<N>(_mm256_permute2x128_si256::<0x21>(bytes, after), bytes)
        }
        fn parities(mask: u64) -> u64 {
            let mask = _mm_cvtsi64_si128(mask as i64);
            _mm_cvtsi128_si64(_mm_clmulepi64_si128::<0>(mask, _mm_set1_epi8(-1))) as u64
        }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: it reads those 32 bytes, and needs no alignment.
        unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_padded(self, text: &[u8], start: usize) -> __m256i {
        let lanes = self.load(&LANE_NUMBERS);
        let odd_bytes = match text.last_chunk() {
            Some(&last) => u64::from(u32::from_le_bytes(last)) >> (32 - 8 * (text.len() % 4)),
            None => text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        let text = &text[start..];
        // SAFETY: a masked load touches only the four-byte words whose last byte is `present`, and
        // those lie in `text`. It needs no alignment.
        unsafe {
            let present = _mm256_cmpgt_epi8(self.splat(text.len().min(32) as u8), lanes);
            let words = _mm256_maskload_epi32(text.as_ptr().cast(), present);
            let odd_word = self.splat_offset(odd_bytes as u32);
            let bytes = self.select(_mm256_srai_epi32::<31>(present), words, odd_word);
            self.select(present, bytes, self.splat(b' '))
        }
    }

    #[inline(always)]
    fn store(self, place: &mut [u8], bytes: __m256i) {
        // SAFETY: it writes those 32 bytes, and needs no alignment.
        unsafe { _mm256_storeu_si256(place[..32].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], bytes: __m256i) -> __m256i {
        // SAFETY: it reads those 16 bytes, and needs no alignment.
        unsafe {
            let table = _mm_loadu_si128(table.as_ptr().cast());
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), bytes)
        }
    }

    #[inline(always)]
    fn list<const PARTS: usize>(
        self,
        kinds: [__m256i; PARTS],
        candidates: Candidates,
        base: u32,
        slots: Slots,
    ) {
        rows::list(self, kinds, candidates, base, slots);
    }
}

impl Rows for Avx2 {
    in_registers! {
        fn splat_offset(base: u32) -> __m256i { _mm256_set1_epi32(base as i32) }
        fn add_offsets(a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi32(a, b) }
    }

    #[inline(always)]
    fn store_picked(self, place: &mut [TokenKind; 8], bytes: __m256i, eighth: usize, picks: u64) {
        // SAFETY: it writes the 16 bytes of `place`, and needs no alignment. A kind is a `u16`.
        unsafe {
            let sixteen = match eighth / 2 {
                0 => _mm256_castsi256_si128(bytes),
                _ => _mm256_extracti128_si256::<1>(bytes),
            };
            let eight = if eighth % 2 == 1 { _mm_srli_si128::<8>(sixteen) } else { sixteen };
            let picked = _mm_shuffle_epi8(eight, _mm_cvtsi64_si128(picks as i64));
            _mm_storeu_si128(place.as_mut_ptr().cast(), _mm_cvtepu8_epi16(picked));
        }
    }

    #[inline(always)]
    fn store_offsets(self, spans: &mut [Span; 64], at: usize, row: u64, base: __m256i) {
        assert!(at <= 2 * spans.len() - 8);
        // SAFETY: it writes eight `u32`s within `spans`, and needs no alignment. A span is a `u64`
        // whose low half, which lies first, is its start.
        unsafe {
            let offsets =
                _mm256_add_epi32(_mm256_cvtepu8_epi32(_mm_cvtsi64_si128(row as i64)), base);
            _mm256_storeu_si256(spans.as_mut_ptr().cast::<u32>().add(at).cast(), offsets);
        }
    }
}
