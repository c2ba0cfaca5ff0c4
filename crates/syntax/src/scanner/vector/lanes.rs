//! The vector path, over the few operations that each instruction set provides.
//!
//! Everything here is inlined into a function that has the processor's features. A closure would
//! not have them, so there are loops.

use super::blocks::{Reader, Slots};
use super::candidates::Candidates;
use super::classes::{BLOCK, ByteSet, Classes, each_class};
use super::plan::Plan;
use super::shortcuts::{LOOK_UP, Shortcuts};
use super::strings::Strings;

/// An instruction set. Holding a value proves that the processor has it.
pub(super) trait Lanes: Copy {
    /// How many bytes a vector has: a block, or half of one.
    const WIDTH: usize;
    type Vector: Copy;
    /// Some of a vector's lanes.
    type Which: Copy;

    /// These two take the first `WIDTH` bytes of the slice.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn store(self, place: &mut [u8], bytes: Self::Vector);
    /// The bytes of `text` from `start`, which is 0 or `WIDTH`, with spaces in place of those that it lacks.
    fn load_padded(self, text: &[u8], start: usize) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Takes the bytes as signed, and stops at the bounds.
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn high_nibbles(self, bytes: Self::Vector) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Which;
    fn both(self, a: Self::Which, b: Self::Which) -> Self::Which;
    fn select(self, which: Self::Which, yes: Self::Vector, no: Self::Vector) -> Self::Vector;
    fn bits(self, which: Self::Which) -> u64;
    /// Indexes `table` by each byte's low four bits. A byte with its top bit set gives 0.
    fn look_up(self, table: &[u8; 16], bytes: Self::Vector) -> Self::Vector;
    /// The bytes from the `N`th on, and then those of `after`.
    fn ahead<const N: i32>(self, bytes: Self::Vector, after: Self::Vector) -> Self::Vector;
    /// Stores the candidates' spans, and the kinds that stand at their first bytes.
    fn list<const PARTS: usize>(
        self,
        kinds: [Self::Vector; PARTS],
        candidates: Candidates,
        base: u32,
        slots: Slots,
    );
    /// Each bit becomes the parity of the bits up to it.
    fn parities(self, mask: u64) -> u64;
}

impl<L: Lanes> Reader for L {
    #[inline(always)]
    fn read(self, plan: &Plan, rest: &[u8], base: u32, slots: Slots) -> (Candidates, u64) {
        if L::WIDTH == BLOCK || rest.len() < L::WIDTH {
            return read(self, plan, [self.load_padded(rest, 0)], rest.len(), base, slots);
        }
        let high = match rest.len() < BLOCK {
            true => self.load_padded(rest, L::WIDTH),
            false => self.load(&rest[L::WIDTH..]),
        };
        read(self, plan, [self.load(rest), high], rest.len(), base, slots)
    }
}

/// Reads a block of one or two vectors. What they do not cover counts as spaces.
#[inline(always)]
fn read<L: Lanes, const PARTS: usize>(
    lanes: L,
    plan: &Plan,
    parts: [L::Vector; PARTS],
    length: usize,
    base: u32,
    slots: Slots,
) -> (Candidates, u64) {
    for (part, &bytes) in parts.iter().enumerate() {
        lanes.store(&mut slots.copy[part * L::WIDTH..], bytes);
    }
    let mut masks = each_class!(plan.classes, members, lanes, parts);
    // For one byte a comparison is quicker, and the compiler drops the look-up.
    masks.point = places(lanes, parts, b'.');
    masks.space |= u64::MAX.unbounded_shl((PARTS * L::WIDTH) as u32);
    let mut strings = Strings::default();
    if let Some(plain) = &plan.quotes {
        let quotes = [places(lanes, parts, plain.quotes[0]), places(lanes, parts, plain.quotes[1])];
        let open = [lanes.parities(quotes[0]), lanes.parities(quotes[1])];
        strings = plain.find(quotes, open, places(lanes, parts, plain.escape), &masks, length);
    }
    let candidates = Candidates::find(masks, strings);
    let Candidates { firsts, lasts, long_symbols, .. } = candidates;

    let (mut kinds, mut spells_pair, mut is_no_keyword) = (parts, 0, 0);
    for (part, &bytes) in parts.iter().enumerate() {
        let after = if part + 1 < PARTS { parts[part + 1] } else { lanes.splat(0) };
        let (seconds, thirds) = (lanes.ahead::<1>(bytes, after), lanes.ahead::<2>(bytes, after));
        let (of_pair, is_pair) = kinds_of_pairs(lanes, &plan.shortcuts, bytes, seconds);
        kinds[part] = lanes.select(is_pair, of_pair, kinds_by_first(lanes, &plan.shortcuts, bytes));
        spells_pair |= lanes.bits(is_pair) << (part * L::WIDTH);

        let [by_first, by_second, by_third] = &plan.shortcuts.keyword_groups;
        let groups = lanes.or(lanes.look_up(by_first, bytes), lanes.look_up(by_second, seconds));
        let groups = lanes.or(groups, lanes.look_up(by_third, thirds));
        is_no_keyword |= lanes.bits(lanes.equal(groups, lanes.splat(u8::MAX))) << (part * L::WIDTH);
    }
    lanes.list(kinds, candidates, base, slots);

    let is_pair = spells_pair & long_symbols & lasts >> 1;
    let mut unknown = places(lanes, kinds, LOOK_UP)
        | masks.word & !is_no_keyword
        | (long_symbols | spells_pair) & !is_pair;
    if let Some(hesitant) = &plan.shortcuts.hesitant {
        let after_text = u64::MAX.unbounded_shl(length.min(BLOCK) as u32);
        let settles = members(lanes, parts, &hesitant.settlers) | after_text;
        unknown |= members(lanes, parts, &hesitant.symbols)
            & !((settles | masks.space & settles >> 1) >> 1);
    }
    (candidates, firsts & unknown)
}

#[inline(always)]
fn members<L: Lanes, const PARTS: usize>(
    lanes: L,
    parts: [L::Vector; PARTS],
    set: &ByteSet,
) -> u64 {
    let mut mask = 0;
    for (part, &bytes) in parts.iter().enumerate() {
        let row = lanes.look_up(&ByteSet::ROW_BITS, lanes.high_nibbles(bytes));
        let found = lanes.and(lanes.look_up(&set.0, bytes), row);
        mask |= lanes.bits(lanes.equal(found, row)) << (part * L::WIDTH);
    }
    mask
}

#[inline(always)]
fn places<L: Lanes, const PARTS: usize>(lanes: L, parts: [L::Vector; PARTS], byte: u8) -> u64 {
    let mut mask = 0;
    for (part, &bytes) in parts.iter().enumerate() {
        mask |= lanes.bits(lanes.equal(bytes, lanes.splat(byte))) << (part * L::WIDTH);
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
) -> (L::Vector, L::Which) {
    let sums = lanes.add(lanes.look_up(&tables.pair_offsets, bytes), seconds);
    let slots = lanes.and(sums, lanes.splat(15));
    let has_first = lanes.equal(lanes.look_up(&tables.pair_firsts, slots), bytes);
    let has_second = lanes.equal(lanes.look_up(&tables.pair_seconds, slots), seconds);
    (lanes.look_up(&tables.pair_kinds, slots), lanes.both(has_first, has_second))
}
