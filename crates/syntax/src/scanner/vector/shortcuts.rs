//! Tables that give most candidates their kind without the hash table.
//!
//! One instruction looks up a whole vector in a table of 16 bytes, by each byte's low four bits.

use super::classes::{ByteSet, is_word};
use super::keys::Keys;
use super::phrases::Reasons;
use crate::token::TokenKind;

/// In place of a kind: only the hash table can tell.
pub(super) const LOOK_UP: u8 = u8::MAX;

/// In place of a first byte: this slot is free. No text has this byte.
const FREE: u8 = u8::MAX;

/// How many of a word's bytes the keyword filter looks at.
pub(super) const FILTERED: usize = 3;

pub(super) struct Shortcuts {
    /// By first byte, the kind of a word, a string or one byte of punctuation.
    pub(super) by_first: [u8; 256],
    /// The same in rows, but with no thought of keywords or `hesitant` symbols. Each row, from that of the space on, holds
    /// what differs from the one before it.
    pub(super) row_changes: [[u8; 16]; 6],
    pub(super) hesitant: Option<Hesitant>,
    /// Keywords are dealt into eight groups, a bit for each. For each of a word's first bytes, these
    /// are the groups that have no keyword with such a byte there. A byte beyond ASCII rules none out.
    pub(super) keyword_groups: [[u8; 16]; FILTERED],
    /// The slot of a two-byte symbol is its first byte's offset plus its second byte, all modulo 16.
    pub(super) pair_offsets: [u8; 16],
    pub(super) pair_firsts: [u8; 16],
    pub(super) pair_seconds: [u8; 16],
    pub(super) pair_kinds: [u8; 16],
}

/// One-byte symbols that are whole tokens unless a phrase goes on, as `(` does in `( ) =>`.
pub(super) struct Hesitant {
    pub(super) symbols: ByteSet,
    /// What begins a candidate that goes on from none of them.
    pub(super) settlers: ByteSet,
}

impl Shortcuts {
    /// `pieces` are what `keys` was made from.
    pub(super) fn new<'a>(
        keys: &Keys,
        reasons: &Reasons,
        pieces: impl Iterator<Item = &'a [u8]>,
    ) -> Shortcuts {
        let small =
            |kind: Option<TokenKind>| u8::try_from(kind?.0).ok().filter(|&it| it != LOOK_UP);
        let mut by_first: [u8; 256] = std::array::from_fn(|byte| match byte as u8 {
            byte if is_word(byte) => small(keys.certain_of_others(byte)).unwrap_or(LOOK_UP),
            byte => small(keys.certain(&[byte])).unwrap_or(LOOK_UP),
        });
        let (mut in_rows, mut symbols, mut doubted_by) = (by_first, ByteSet::default(), 0);
        for byte in b'!'..=b'~' {
            let Some(key) = keys.hesitant(byte) else { continue };
            in_rows[usize::from(byte)] = small(Some(key.kind)).unwrap_or(LOOK_UP);
            symbols.insert(byte);
            doubted_by |= key.doubted_by;
        }
        let settles =
            |byte: u8| byte.is_ascii_graphic() && reasons.0[usize::from(byte)] & doubted_by == 0;
        let hesitant =
            (doubted_by != 0).then(|| Hesitant { symbols, settlers: ByteSet::of(settles) });
        let row_changes = std::array::from_fn(|row| {
            std::array::from_fn(|at| in_rows[32 + 16 * row + at] ^ in_rows[16 + 16 * row + at])
        });
        let (keywords, symbols): (Vec<_>, Vec<_>) = pieces.partition(|piece| is_word(piece[0]));
        for keyword in &keywords {
            by_first[usize::from(keyword[0])] = LOOK_UP;
            by_first[usize::from(keyword[0].to_ascii_uppercase())] = LOOK_UP;
        }
        let mut shortcuts = Shortcuts {
            by_first,
            row_changes,
            hesitant,
            keyword_groups: keyword_groups(keywords),
            pair_offsets: [0; _],
            pair_firsts: [FREE; _],
            pair_seconds: [0; _],
            pair_kinds: [0; _],
        };
        let mut pairs: Vec<([u8; 2], u8)> = (symbols.into_iter())
            .filter_map(|symbol| Some((symbol.try_into().ok()?, small(keys.certain(symbol))?)))
            .collect();
        pairs.sort_unstable_by_key(|&([first, _], _)| first % 16);
        pairs.chunk_by(|a, b| a.0[0] % 16 == b.0[0] % 16).for_each(|row| shortcuts.add_pairs(row));
        shortcuts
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

/// Puts each keyword in the group where it lets the fewest other words through.
fn keyword_groups(mut keywords: Vec<&[u8]>) -> [[u8; 16]; FILTERED] {
    type Group = [u16; FILTERED];
    let let_through = |group: Group| group.iter().map(|it| it.count_ones()).product::<u32>();
    let mut groups = [Group::default(); 8];
    keywords.sort_by_key(|keyword| keyword.len().min(FILTERED));
    for keyword in keywords {
        let with = |group: Group| -> Group {
            std::array::from_fn(|at| group[at] | keyword.get(at).map_or(!0, |it| 1 << (it % 16)))
        };
        let best = groups.iter_mut().min_by_key(|it| let_through(with(**it)) - let_through(**it));
        best.into_iter().for_each(|group| *group = with(*group));
    }
    std::array::from_fn(|at| {
        std::array::from_fn(|low| {
            !groups.iter().fold(0, |bits, group| bits << 1 | (group[at] >> low & 1) as u8)
        })
    })
}
