//! The only `unsafe` code: entering the vector paths, and moving vectors to and from memory.
//!
//! - A function that uses instructions beyond the baseline may be called only if the processor has
//!   them. [`Instructions`] is made only by [`Instructions::detect`], so holding one is the proof.
//! - Loads and stores go through pointers. Each function here takes a reference to exactly the bytes
//!   that it touches, and stores only to types for which any bits are a value.
//!
//! The safe twin of all this is the scalar lexer, and the tests hold the two equal. The benchmarks'
//! `lexer` measure shows what it gains.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{avx2, avx512};
use crate::scanner::{Batch, LexerPath, Scanner};
use crate::token::{Span, TokenKind};

/// Proof that the processor has one of the two instruction sets.
#[derive(Clone, Copy)]
pub(crate) struct Instructions {
    avx512: bool,
}

impl Instructions {
    pub(crate) fn detect(path: LexerPath) -> Option<Instructions> {
        macro_rules! has {
            ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
        }
        let avx512 = path == LexerPath::Avx512;
        let has_avx2 = has!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt");
        let has_avx512 = has!("avx512f", "avx512bw", "avx512vbmi", "avx512vbmi2");
        (has_avx2 && (has_avx512 || !avx512)).then_some(Instructions { avx512 })
    }

    #[inline]
    pub(crate) fn fill(
        self,
        scanner: &Scanner,
        text: &str,
        offset: usize,
        batch: &mut Batch,
    ) -> usize {
        // SAFETY: `detect` found every feature that the chosen function enables.
        unsafe {
            if self.avx512 {
                avx512::fill(scanner, text, offset, batch)
            } else {
                avx2::fill(scanner, text, offset, batch)
            }
        }
    }
}

#[inline(always)]
pub(super) fn load_16(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the sizes are equal, and any bits are a vector.
    unsafe { std::mem::transmute(*bytes) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load_32(bytes: &[u8; 32]) -> __m256i {
    // SAFETY: it reads those 32 bytes, and needs no alignment.
    unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn load_64(bytes: &[u8; 64]) -> __m512i {
    // SAFETY: it reads those 64 bytes, and needs no alignment.
    unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
}

/// The first 64 bytes of `text`, with spaces in place of those that it lacks.
#[inline]
#[target_feature(enable = "avx512bw,bmi2")]
pub(super) fn load_padded(text: &[u8]) -> __m512i {
    let present = _bzhi_u64(u64::MAX, text.len().min(64) as u32);
    // SAFETY: a masked load touches only the bytes whose bits are set, and those lie in `text`.
    unsafe { _mm512_mask_loadu_epi8(_mm512_set1_epi8(b' ' as i8), present, text.as_ptr().cast()) }
}

/// The first 32 bytes of `text`, with spaces in place of those that it lacks.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn load_padded_32(text: &[u8]) -> __m256i {
    let length = _mm256_set1_epi8(text.len().min(32) as i8);
    let present = _mm256_cmpgt_epi8(length, load_32(&std::array::from_fn(|lane| lane as u8)));
    // SAFETY: a masked load touches only the four-byte words whose last byte is `present`, and
    // those lie in `text`. It needs no alignment.
    let words = unsafe { _mm256_maskload_epi32(text.as_ptr().cast(), present) };
    let odd_bytes = match text.last_chunk() {
        Some(&last) => u64::from(u32::from_le_bytes(last)) >> (32 - 8 * (text.len() % 4)),
        None => text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    let odd_word = _mm256_set1_epi32(odd_bytes as i32);
    let bytes = _mm256_blendv_epi8(odd_word, words, _mm256_srai_epi32::<31>(present));
    _mm256_blendv_epi8(_mm256_set1_epi8(b' ' as i8), bytes, present)
}

/// Each span as its start and its end.
#[inline(always)]
pub(super) fn offsets_of(spans: &mut [Span; 64]) -> &mut [u32; 128] {
    // SAFETY: a span is a `u64`, so the sizes are equal, the alignment suffices, and any bits are
    // a value of both. x86-64 keeps the low half, which is the start, first.
    unsafe { &mut *std::ptr::from_mut(spans).cast() }
}

/// Has no padding, and any bits are a value of it.
pub(super) trait Plain {}
impl Plain for u8 {}
impl Plain for u32 {}
impl Plain for TokenKind {}
impl Plain for Span {}
impl<T: Plain, const N: usize> Plain for [T; N] {}

#[inline(always)]
pub(super) fn store_16(place: &mut [TokenKind; 8], vector: __m128i) {
    // SAFETY: it writes the 16 bytes of `place`, which may hold any bits, and needs no alignment.
    unsafe { _mm_storeu_si128(place.as_mut_ptr().cast(), vector) }
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn store_32<T: Plain>(place: &mut T, vector: __m256i) {
    const { assert!(size_of::<T>() == 32) };
    // SAFETY: it writes the 32 bytes of `place`, which may hold any bits, and needs no alignment.
    unsafe { _mm256_storeu_si256(std::ptr::from_mut(place).cast(), vector) }
}

#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn store<T: Plain>(place: &mut T, vector: __m512i) {
    const { assert!(size_of::<T>() == 64) };
    // SAFETY: it writes the 64 bytes of `place`, which may hold any bits, and needs no alignment.
    unsafe { _mm512_storeu_si512(std::ptr::from_mut(place).cast(), vector) }
}
