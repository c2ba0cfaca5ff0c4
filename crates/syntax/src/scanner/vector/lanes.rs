//! The vector path, over the few operations that each instruction set provides.
//!
//! None of them compresses a vector by a mask. A table with a row for each byte of mask does that
//! for eight lanes: the whole row is stored, and the next one overwrites what was not needed.
//!
//! Everything here is inlined into a function that has the processor's features. A closure would
//! not have them, so there are loops.

use super::blocks::{Reader, Slots};
use super::candidates::Candidates;
use super::classes::{BLOCK, ByteSet, Classes, each_class};
use super::plan::Plan;
use super::shortcuts::{LOOK_UP, Shortcuts};
use super::strings::Strings;
use crate::token::{Span, TokenKind};

pub(super) const HALF: usize = BLOCK / 2;

/// An instruction set. Holding a value proves that the processor has it.
pub(super) trait Lanes: Copy {
    /// Half a block.
    type Vector: Copy;

    fn load(self, bytes: &[u8; HALF]) -> Self::Vector;
    /// The bytes of `text` from `start`, which is 0 or `HALF`, with spaces in place of those that it lacks.
    fn load_padded(self, text: &[u8], start: usize) -> Self::Vector;
    fn store(self, place: &mut [u8; HALF], bytes: Self::Vector);
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Takes the bytes as signed, and stops at the bounds.
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn high_nibbles(self, bytes: Self::Vector) -> Self::Vector;
    /// All ones in each lane where the two are equal. `select` and `bits` take such a result.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn select(self, which: Self::Vector, yes: Self::Vector, no: Self::Vector) -> Self::Vector;
    fn bits(self, which: Self::Vector) -> u64;
    /// Indexes `table` by each byte's low four bits. A byte with its top bit set gives 0.
    fn look_up(self, table: &[u8; 16], bytes: Self::Vector) -> Self::Vector;
    /// The bytes from the `N`th on, and then those of `after`.
    fn ahead<const N: i32>(self, bytes: Self::Vector, after: Self::Vector) -> Self::Vector;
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
    /// Each bit becomes the parity of the bits up to it.
    fn parities(self, mask: u64) -> u64;
}

impl<L: Lanes> Reader for L {
    #[inline(always)]
    fn read(self, plan: &Plan, rest: &[u8], base: u32, slots: Slots) -> (Candidates, u64) {
        let halves = match rest.as_chunks().0 {
            [] => return read(self, plan, [self.load_padded(rest, 0)], rest.len(), base, slots),
            [low] => [self.load(low), self.load_padded(rest, HALF)],
            [low, high, ..] => [self.load(low), self.load(high)],
        };
        read(self, plan, halves, rest.len(), base, slots)
    }
}

/// Reads a block of one or two halves. A missing half counts as spaces.
#[inline(always)]
fn read<L: Lanes, const HALVES: usize>(
    lanes: L,
    plan: &Plan,
    halves: [L::Vector; HALVES],
    length: usize,
    base: u32,
    slots: Slots,
) -> (Candidates, u64) {
    for (place, &bytes) in slots.copy.as_chunks_mut().0.iter_mut().zip(&halves) {
        lanes.store(place, bytes);
    }
    let mut masks = each_class!(plan.classes, members, lanes, halves);
    // For one byte a comparison is quicker, and the compiler drops the look-up.
    masks.point = places(lanes, halves, b'.');
    masks.space |= u64::MAX.unbounded_shl((HALVES * HALF) as u32);
    let mut strings = Strings::default();
    if let Some(plain) = &plan.quotes {
        let quotes =
            [places(lanes, halves, plain.quotes[0]), places(lanes, halves, plain.quotes[1])];
        let open = [lanes.parities(quotes[0]), lanes.parities(quotes[1])];
        strings = plain.find(quotes, open, places(lanes, halves, plain.escape), &masks, length);
    }
    let candidates = Candidates::find(masks, strings);
    let Candidates { firsts, lasts, long_symbols, .. } = candidates;

    let (mut kinds, mut spells_pair, mut is_no_keyword) = (halves, 0, 0);
    for (half, &bytes) in halves.iter().enumerate() {
        let after = if half + 1 < HALVES { halves[half + 1] } else { lanes.splat(0) };
        let (seconds, thirds) = (lanes.ahead::<1>(bytes, after), lanes.ahead::<2>(bytes, after));
        let (of_pair, is_pair) = kinds_of_pairs(lanes, &plan.shortcuts, bytes, seconds);
        kinds[half] = lanes.select(is_pair, of_pair, kinds_by_first(lanes, &plan.shortcuts, bytes));
        spells_pair |= lanes.bits(is_pair) << (half * HALF);

        let mut groups = lanes.splat(0);
        for (table, bytes) in plan.shortcuts.keyword_groups.iter().zip([bytes, seconds, thirds]) {
            groups = lanes.or(groups, lanes.look_up(table, bytes));
        }
        is_no_keyword |= lanes.bits(lanes.equal(groups, lanes.splat(u8::MAX))) << (half * HALF);
    }
    list_kinds(lanes, kinds, firsts, slots.kinds);
    list_spans::<L, HALVES>(lanes, candidates, base, slots.spans);

    let is_pair = spells_pair & long_symbols & lasts >> 1;
    let unknown = places(lanes, kinds, LOOK_UP)
        | masks.word & !is_no_keyword
        | (long_symbols | spells_pair) & !is_pair;
    (candidates, firsts & unknown)
}

#[inline(always)]
fn members<L: Lanes, const HALVES: usize>(
    lanes: L,
    halves: [L::Vector; HALVES],
    set: &ByteSet,
) -> u64 {
    let mut mask = 0;
    for (half, &bytes) in halves.iter().enumerate() {
        let row = lanes.look_up(&ByteSet::ROW_BITS, lanes.high_nibbles(bytes));
        let found = lanes.and(lanes.look_up(&set.0, bytes), row);
        mask |= lanes.bits(lanes.equal(found, row)) << (half * HALF);
    }
    mask
}

#[inline(always)]
fn places<L: Lanes, const HALVES: usize>(lanes: L, halves: [L::Vector; HALVES], byte: u8) -> u64 {
    let mut mask = 0;
    for (half, &bytes) in halves.iter().enumerate() {
        mask |= lanes.bits(lanes.equal(bytes, lanes.splat(byte))) << (half * HALF);
    }
    mask
}

#[inline(always)]
fn kinds_by_first<L: Lanes>(lanes: L, tables: &Shortcuts, bytes: L::Vector) -> L::Vector {
    let (mut kinds, mut column) = (lanes.splat(LOOK_UP), lanes.subtract(bytes, lanes.splat(16)));
    for changes in &tables.row_changes {
        // A byte before this row, or beyond ASCII, is negative here, and picks nothing.
        column = lanes.subtract(column, lanes.splat(16));
        kinds = lanes.xor(kinds, lanes.look_up(changes, column));
    }
    kinds
}

/// At each byte, the kind of the two-byte symbol that begins there, and whether one does.
#[inline(always)]
fn kinds_of_pairs<L: Lanes>(
    lanes: L,
    tables: &Shortcuts,
    bytes: L::Vector,
    seconds: L::Vector,
) -> (L::Vector, L::Vector) {
    let sums = lanes.add(lanes.look_up(&tables.pair_offsets, bytes), seconds);
    let slots = lanes.and(sums, lanes.splat(15));
    let has_first = lanes.equal(lanes.look_up(&tables.pair_firsts, slots), bytes);
    let has_second = lanes.equal(lanes.look_up(&tables.pair_seconds, slots), seconds);
    (lanes.look_up(&tables.pair_kinds, slots), lanes.and(has_first, has_second))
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
fn list_kinds<L: Lanes, const HALVES: usize>(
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
fn list_spans<L: Lanes, const HALVES: usize>(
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
