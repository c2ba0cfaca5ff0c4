//! A perfect hash table from a candidate's first eight bytes to its kind.

use std::cmp::Reverse;
use std::hint::select_unpredictable;

use super::classes::{BLOCK, is_word};
use crate::token::TokenKind;

const SLOT_BITS: u32 = 9;
const SLOTS: usize = 1 << SLOT_BITS;
const MULTIPLIERS_TRIED: u64 = 2000;

/// A reason for doubt: the token before makes a name of any word.
pub(super) const AFTER_MEMBER: u32 = 1;
/// A reason for doubt that always holds. Each higher bit stands for a byte that may come next.
pub(super) const ALWAYS: u32 = 2;

/// By length less one, the bits of a candidate's first eight bytes that belong to it.
const FIRST_BYTES: [u64; BLOCK + 1] = {
    let (mut masks, mut last) = ([u64::MAX; _], 0);
    while last < 7 {
        masks[last] = (1 << (8 * (last + 1))) - 1;
        last += 1;
    }
    masks
};

/// What is known about a candidate.
#[derive(Clone, Copy)]
pub(super) struct Key {
    bytes: u64,
    /// Where one of these reasons holds, the scalar lexer must read the token.
    pub(super) doubted_by: u32,
    pub(super) kind: TokenKind,
    /// Which of the plan's lists has the phrases that begin with it.
    pub(super) phrases: u8,
}

impl Key {
    pub(super) const UNKNOWN: Key = Key::new(TokenKind::OTHER, ALWAYS);

    pub(super) const fn new(kind: TokenKind, doubted_by: u32) -> Key {
        Key { bytes: 0, doubted_by, kind, phrases: 0 }
    }
}

/// The candidates that begin with one byte. Each such family has a hash function of its own.
#[derive(Clone, Copy)]
struct Family {
    /// Within a word, these bits tell only a small letter from its capital.
    case_bits: u64,
    multiplier: u64,
    /// For those that are not in the table.
    others: Key,
}

pub(super) struct Keys {
    families: Box<[Family; 256]>,
    slots: Box<[Key; SLOTS]>,
}

impl Keys {
    /// `others` is asked about each first byte. Two pieces may share eight bytes only if both are
    /// always in doubt.
    pub(super) fn new(
        pieces: &[(&str, Key)],
        ignore_case: bool,
        others: impl Fn(u8) -> Key,
    ) -> Keys {
        let family = Family { case_bits: 0, multiplier: 0, others: Key::UNKNOWN };
        let mut keys = Keys { families: boxed(family), slots: boxed(Key::UNKNOWN) };
        for (family, byte) in keys.families.iter_mut().zip(0..=u8::MAX) {
            family.others = others(byte);
            family.case_bits = if ignore_case && is_word(byte) { 0x2020_2020_2020_2020 } else { 0 };
        }
        let mut families: Vec<_> =
            pieces.chunk_by(|a, b| a.0.as_bytes()[0] == b.0.as_bytes()[0]).collect();
        families.sort_by_key(|pieces| Reverse(pieces.len()));
        for pieces in families {
            let first = pieces[0].0.as_bytes()[0];
            let multiplier = keys.place(keys.families[usize::from(first)], pieces);
            for byte in [first, if ignore_case { first.to_ascii_uppercase() } else { first }] {
                let family = &mut keys.families[usize::from(byte)];
                match multiplier {
                    Some(multiplier) => family.multiplier = multiplier,
                    None => family.others = Key::UNKNOWN,
                }
            }
        }
        keys
    }

    /// Gives each piece a free slot, if some multiplier does.
    fn place(&mut self, mut family: Family, pieces: &[(&str, Key)]) -> Option<u64> {
        let with_bytes = |&(piece, key): &(&str, Key)| Key {
            bytes: family.bytes(head(piece.as_bytes()), piece.len().min(8) - 1),
            ..key
        };
        let mut keys: Vec<_> = pieces.iter().map(with_bytes).collect();
        keys.dedup_by_key(|key| key.bytes);
        let mut taken_in = [0; SLOTS];
        (1..=MULTIPLIERS_TRIED).find(|&attempt| {
            let seed = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15);
            family.multiplier = (seed ^ seed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) | 1;
            keys.iter().map(|key| family.slot(key.bytes)).all(|slot| {
                self.slots[slot].bytes == 0
                    && std::mem::replace(&mut taken_in[slot], attempt) != attempt
            })
        })?;
        keys.into_iter().for_each(|key| self.slots[family.slot(key.bytes)] = key);
        Some(family.multiplier)
    }

    /// The candidate that begins as `head` does, and has its last byte at the distance `last`.
    #[inline(always)]
    pub(super) fn find(&self, head: u64, last: usize) -> &Key {
        let family = &self.families[head as usize % 256];
        let bytes = family.bytes(head, last);
        let key = &self.slots[family.slot(bytes)];
        select_unpredictable(key.bytes == bytes, key, &family.others)
    }

    /// The kind of a short candidate, if nothing can put it in doubt.
    pub(super) fn certain(&self, candidate: &[u8]) -> Option<TokenKind> {
        let key = self.find(head(candidate), candidate.len() - 1);
        (key.doubted_by == 0).then_some(key.kind)
    }

    /// The key of one byte of punctuation, if only the candidate after it can put it in doubt.
    pub(super) fn hesitant(&self, symbol: u8) -> Option<Key> {
        let key = *self.find(symbol.into(), 0);
        (!is_word(symbol) && key.doubted_by != 0 && key.doubted_by & (ALWAYS | AFTER_MEMBER) == 0)
            .then_some(key)
    }

    /// As [`certain`](Keys::certain), for those that begin with `first` and are not in the table.
    pub(super) fn certain_of_others(&self, first: u8) -> Option<TokenKind> {
        let key = self.families[usize::from(first)].others;
        (key.doubted_by == 0).then_some(key.kind)
    }
}

impl Family {
    #[inline(always)]
    fn bytes(&self, head: u64, last: usize) -> u64 {
        (head | self.case_bits) & FIRST_BYTES[last]
    }

    #[inline(always)]
    fn slot(&self, bytes: u64) -> usize {
        (bytes.wrapping_mul(self.multiplier) >> (64 - SLOT_BITS)) as usize
    }
}

fn head(text: &[u8]) -> u64 {
    u64::from_le_bytes(std::array::from_fn(|at| text.get(at).copied().unwrap_or(0)))
}

/// It never lies on the stack.
fn boxed<T: Copy, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N].try_into().unwrap_or_else(|_| unreachable!("it has N items"))
}
