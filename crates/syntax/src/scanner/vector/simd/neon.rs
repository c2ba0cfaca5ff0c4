//! 64-bit ARM with NEON, where half a block takes two registers.

use std::arch::aarch64::*;

use crate::scanner::batch::Batch;
use crate::scanner::path::LexerPath;
use crate::scanner::scalar::Scalar;
use crate::scanner::vector::blocks::{self, Slots};
use crate::scanner::vector::candidates::Candidates;
use crate::scanner::vector::lanes::Lanes;
use crate::scanner::vector::plan::Plan;
use crate::scanner::vector::rows::{self, Rows};
use crate::scanner::vector::strings;
use crate::token::{Span, TokenKind};

#[derive(Clone, Copy)]
pub(crate) struct Native(());

impl Native {
    /// This file is compiled only for targets that have NEON.
    #[inline]
    pub(crate) fn detect(path: LexerPath) -> Option<Native> {
        (path == LexerPath::Neon).then_some(Native(()))
    }

    #[inline(never)]
    pub(in crate::scanner) fn fill(
        self,
        scalar: &Scalar,
        plan: &Plan,
        text: &str,
        batch: &mut Batch,
    ) -> usize {
        blocks::fill(self, scalar, plan, text, batch)
    }
}

type Pair = [uint8x16_t; 2];

impl Lanes for Native {
    const WIDTH: usize = 32;
    type Vector = Pair;
    type Which = Pair;

    in_registers! {
        fn splat(byte: u8) -> Pair { [vdupq_n_u8(byte); 2] }
        fn and(a: Pair, b: Pair) -> Pair { [0, 1].map(|at| vandq_u8(a[at], b[at])) }
        fn or(a: Pair, b: Pair) -> Pair { [0, 1].map(|at| vorrq_u8(a[at], b[at])) }
        fn xor(a: Pair, b: Pair) -> Pair { [0, 1].map(|at| veorq_u8(a[at], b[at])) }
        fn add(a: Pair, b: Pair) -> Pair { [0, 1].map(|at| vaddq_u8(a[at], b[at])) }
        fn equal(a: Pair, b: Pair) -> Pair { [0, 1].map(|at| vceqq_u8(a[at], b[at])) }
        fn high_nibbles(bytes: Pair) -> Pair { bytes.map(|it| vshrq_n_u8::<4>(it)) }
        fn subtract(a: Pair, b: Pair) -> Pair {
            let [a, b] = [a, b].map(|pair| pair.map(|it| vreinterpretq_s8_u8(it)));
            [0, 1].map(|at| vreinterpretq_u8_s8(vqsubq_s8(a[at], b[at])))
        }
        fn both(a: Pair, b: Pair) -> Pair { [0, 1].map(|at| vandq_u8(a[at], b[at])) }
        fn select(which: Pair, yes: Pair, no: Pair) -> Pair {
            [0, 1].map(|at| vbslq_u8(which[at], yes[at], no[at]))
        }
        fn bits(which: Pair) -> u64 {
            // Each lane keeps its own bit, and three rounds of sums gather eight lanes in one.
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let twos = vpaddq_u8(vandq_u8(which[0], weights), vandq_u8(which[1], weights));
            let fours = vpaddq_u8(twos, twos);
            vgetq_lane_u32::<0>(vreinterpretq_u32_u8(vpaddq_u8(fours, fours))).into()
        }
        fn ahead<const N: i32>(bytes: Pair, after: Pair) -> Pair {
            [vextq_u8::<N>(bytes[0], bytes[1]), vextq_u8::<N>(bytes[1], after[0])]
        }
    }

    #[inline(always)]
    fn parities(self, mask: u64) -> u64 {
        strings::parities(mask)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> Pair {
        // SAFETY: it reads those 32 bytes, and needs no alignment.
        unsafe { bytes[..32].as_ptr().cast::<Pair>().read_unaligned() }
    }

    #[inline(always)]
    fn load_padded(self, text: &[u8], start: usize) -> Pair {
        let (mut padded, present) = ([b' '; 32], (text.len() - start).min(32));
        padded[..present].copy_from_slice(&text[start..][..present]);
        self.load(&padded)
    }

    #[inline(always)]
    fn store(self, place: &mut [u8], bytes: Pair) {
        // SAFETY: it writes those 32 bytes, and needs no alignment.
        unsafe { place[..32].as_mut_ptr().cast::<Pair>().write_unaligned(bytes) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], bytes: Pair) -> Pair {
        // SAFETY: it reads those 16 bytes, and needs no alignment.
        unsafe {
            let table = vld1q_u8(table.as_ptr());
            self.and(bytes, self.splat(0x8F)).map(|indices| vqtbl1q_u8(table, indices))
        }
    }

    #[inline(always)]
    fn list<const PARTS: usize>(
        self,
        kinds: [Pair; PARTS],
        candidates: Candidates,
        base: u32,
        slots: Slots,
    ) {
        rows::list(self, kinds, candidates, base, slots);
    }
}

impl Rows for Native {
    in_registers! {
        fn splat_offset(base: u32) -> Pair { [vreinterpretq_u8_u32(vdupq_n_u32(base)); 2] }
        fn add_offsets(a: Pair, b: Pair) -> Pair {
            let [a, b] = [a, b].map(|pair| pair.map(|it| vreinterpretq_u32_u8(it)));
            [0, 1].map(|at| vreinterpretq_u8_u32(vaddq_u32(a[at], b[at])))
        }
    }

    #[inline(always)]
    fn store_picked(self, place: &mut [TokenKind; 8], bytes: Pair, eighth: usize, picks: u64) {
        let sixteen = bytes[eighth / 2];
        // SAFETY: it writes the 16 bytes of `place`. A kind is a `u16`.
        unsafe {
            let eight = if eighth % 2 == 1 { vget_high_u8(sixteen) } else { vget_low_u8(sixteen) };
            vst1q_u16(place.as_mut_ptr().cast(), vmovl_u8(vtbl1_u8(eight, vcreate_u8(picks))));
        }
    }

    #[inline(always)]
    fn store_offsets(self, spans: &mut [Span; 64], at: usize, row: u64, base: Pair) {
        assert!(at <= 2 * spans.len() - 8);
        // SAFETY: it writes eight aligned `u32`s within `spans`. A span is a `u64` whose low half,
        // which lies first, is its start.
        unsafe {
            let (row, base) = (vmovl_u8(vcreate_u8(row)), vreinterpretq_u32_u8(base[0]));
            let offsets =
                uint32x4x2_t(vaddw_u16(base, vget_low_u16(row)), vaddw_high_u16(base, row));
            vst1q_u32_x2(spans.as_mut_ptr().cast::<u32>().add(at), offsets);
        }
    }
}
