//! Tables that give most candidates their kind without the hash table.
//!
//! One instruction looks up a whole vector in a table of 128 bytes with AVX-512, or of 16 with AVX2.

use super::plan::{Plan, first_piece};
use crate::scanner::scalar::Scalar;

#[repr(C, align(64))]
pub(super) struct Shortcuts {
    /// The kind of a candidate of this one byte.
    pub(super) alone: [u8; 128],
    /// The kind of a longer one that begins with this byte and is no key.
    pub(super) longer: [u8; 128],
    /// Bit `n % 8` is set if a key of length `n` begins with this byte.
    pub(super) key_starts: [u8; 128],
    /// Bit `n % 8` is set if a key of length `n` ends with this byte.
    pub(super) key_ends: [u8; 128],
    /// The slot of a two-byte key is its first byte's offset plus its second byte, modulo 128.
    pub(super) pair_offsets: [u8; 128],
    /// By slot, the first byte of the key that is there.
    pub(super) pair_firsts: [u8; 128],
    /// By slot, the kind of that key.
    pub(super) pair_kinds: [u8; 128],
}

/// In place of a kind: only the hash table can tell.
pub(super) const LOOK_UP: u8 = u8::MAX;

/// In place of a first byte: this slot is free.
const FREE: u8 = u8::MAX;

impl Shortcuts {
    pub(super) const EMPTY: Shortcuts = Shortcuts {
        alone: [LOOK_UP; 128],
        longer: [LOOK_UP; 128],
        key_starts: [0; 128],
        key_ends: [0; 128],
        pair_offsets: [0; 128],
        pair_firsts: [FREE; 128],
        pair_kinds: [LOOK_UP; 128],
    };

    pub(super) fn new(plan: &Plan, scalar: &Scalar) -> Shortcuts {
        let mut tables = Shortcuts::EMPTY;
        for byte in 0..128 {
            tables.alone[usize::from(byte)] = kind_of(plan, &[byte]);
            tables.longer[usize::from(byte)] =
                u8::try_from(plan.fallback(byte).0).unwrap_or(LOOK_UP);
        }
        let mut pairs = Vec::new();
        let pieces = scalar.spellings.all.iter().map(|spelling| first_piece(&spelling.text));
        for piece in pieces.filter(|piece| piece.is_ascii()).map(str::as_bytes) {
            let [first, .., last] = *piece else { continue };
            for (lengths, byte) in [(&mut tables.key_starts, first), (&mut tables.key_ends, last)] {
                let other_case =
                    if scalar.vocabulary.ignore_case { byte.to_ascii_uppercase() } else { byte };
                for byte in [byte, other_case] {
                    lengths[usize::from(byte)] |= 1 << (piece.len() % 8);
                }
            }
            pairs.extend(<[u8; 2]>::try_from(piece).ok());
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs.chunk_by(|a, b| a[0] == b[0]).for_each(|row| tables.add_pairs(plan, row));
        tables
    }

    /// The two-byte keys that have a slot, with their kinds.
    fn pairs(&self) -> impl Iterator<Item = ([u8; 2], u8)> {
        let slots = (0..).zip(self.pair_firsts).zip(self.pair_kinds);
        slots.filter(|&((_, first), _)| first != FREE).map(|((slot, first), kind): ((u8, _), _)| {
            ([first, slot.wrapping_sub(self.pair_offsets[usize::from(first)]) % 128], kind)
        })
    }

    /// Finds free slots for the pairs of one first byte. If there are none, they are looked up.
    fn add_pairs(&mut self, plan: &Plan, row: &[[u8; 2]]) {
        let slot = |offset: u8, pair: &[u8; 2]| usize::from(offset + pair[1]) % 128;
        let fits =
            |&offset: &u8| row.iter().all(|pair| self.pair_firsts[slot(offset, pair)] == FREE);
        let Some(offset) = (0..128).find(fits) else {
            return;
        };
        for pair in row {
            self.pair_offsets[usize::from(pair[0])] = offset;
            self.pair_firsts[slot(offset, pair)] = pair[0];
            self.pair_kinds[slot(offset, pair)] = kind_of(plan, pair);
        }
    }
}

/// What fits of the [`Shortcuts`] in tables of 16 bytes.
#[derive(Default)]
pub(super) struct SmallShortcuts {
    /// By first byte, the kind of any word or of one byte of punctuation. Each row, from that of the
    /// space on, holds the bits that differ from the row before it.
    pub(super) row_changes: [[u8; 16]; 6],
    /// The slot of a two-byte key is its first byte's offset plus its second byte, all modulo 16.
    pub(super) pair_offsets: [u8; 16],
    pub(super) pair_firsts: [u8; 16],
    pub(super) pair_seconds: [u8; 16],
    pub(super) pair_kinds: [u8; 16],
}

impl SmallShortcuts {
    pub(super) fn new(plan: &Plan, large: &Shortcuts) -> SmallShortcuts {
        let by_first = |byte: usize| {
            let varies = large.key_starts[byte] != 0 || large.alone[byte] != large.longer[byte];
            let is_open = byte < 32 || varies && plan.classes.word.contains(byte as u8);
            if is_open { LOOK_UP } else { large.alone[byte] }
        };
        let row_changes = std::array::from_fn(|row| {
            std::array::from_fn(|at| by_first(32 + 16 * row + at) ^ by_first(16 + 16 * row + at))
        });
        let mut tables =
            SmallShortcuts { row_changes, pair_firsts: [FREE; 16], ..SmallShortcuts::default() };
        // A text never has the byte `FREE`, so a free slot matches nothing.
        let mut pairs: Vec<_> = large.pairs().filter(|&(_, kind)| kind != LOOK_UP).collect();
        pairs.sort_unstable_by_key(|&([first, _], _)| first % 16);
        pairs.chunk_by(|a, b| a.0[0] % 16 == b.0[0] % 16).for_each(|row| tables.add_pairs(row));
        tables
    }

    /// Takes the offset that finds free slots for most of `row`. The other pairs are looked up.
    fn add_pairs(&mut self, row: &[([u8; 2], u8)]) {
        let slot = |offset: u8, second: u8| usize::from(offset + second) % 16;
        let free_slots = |&offset: &u8| {
            row.iter().filter(|(pair, _)| self.pair_firsts[slot(offset, pair[1])] == FREE).count()
        };
        let offset = (0..16).max_by_key(free_slots).unwrap_or(0);
        for &([first, second], kind) in row {
            self.pair_offsets[usize::from(first % 16)] = offset;
            let slot = slot(offset, second);
            if self.pair_firsts[slot] == FREE {
                (self.pair_firsts[slot], self.pair_seconds[slot]) = (first, second);
                self.pair_kinds[slot] = kind;
            }
        }
    }
}

fn kind_of(plan: &Plan, candidate: &[u8]) -> u8 {
    let mut block: super::Bytes = [0; _];
    block[..candidate.len()].copy_from_slice(candidate);
    u8::try_from(plan.kind(&block, 0, candidate.len() as u32).0).unwrap_or(LOOK_UP)
}
