//! Atoms that holes tell from others of their kind by how they are spelt, such as `nil` or `$1`.

use super::hole::class;
use crate::dialect::Dialect;

pub(crate) struct Spellings {
    /// By first byte, a bit for each length that an entry allows, so that most atoms meet none.
    lengths: [u64; 256],
    /// By first byte too.
    entries: Vec<Vec<Entry>>,
    ignore_case: bool,
}

#[derive(Clone)]
struct Entry {
    text: String,
    is_prefix: bool,
    class: u64,
}

#[inline(always)]
fn length_bit(length: usize) -> u64 {
    1 << (length % 64)
}

impl Spellings {
    pub(super) fn new(dialect: &Dialect) -> Option<Box<Spellings>> {
        let (mut lengths, mut entries) = ([0; 256], vec![Vec::new(); 256]);
        for (number, list) in dialect.spellings.values().enumerate() {
            for entry in list {
                let prefix = entry.strip_suffix("...").filter(|prefix| !prefix.is_empty());
                let (text, is_prefix) = (prefix.unwrap_or(entry).to_string(), prefix.is_some());
                let allowed = if is_prefix { u64::MAX } else { length_bit(text.len()) };
                let entry = Entry { text, is_prefix, class: class::of_spelling(number) };
                let Some(first) = entry.text.bytes().next() else { continue };
                for byte in [first.to_ascii_lowercase(), first.to_ascii_uppercase()] {
                    lengths[usize::from(byte)] |= allowed;
                    entries[usize::from(byte)].push(entry.clone());
                }
            }
        }
        let ignore_case = dialect.ignore_case;
        (lengths != [0; 256]).then(|| Box::new(Spellings { lengths, entries, ignore_case }))
    }

    /// The class of the atom at `start..end` of `source`, if it has one of its own.
    #[inline(always)]
    pub(crate) fn class(&self, source: &[u8], start: usize, end: usize) -> Option<u64> {
        let may_match = self.lengths[usize::from(*source.get(start)?)]
            & length_bit(end.wrapping_sub(start))
            != 0;
        if may_match { self.search(source.get(start..end)?) } else { None }
    }

    #[cold]
    #[inline(never)]
    fn search(&self, atom: &[u8]) -> Option<u64> {
        let matches = |entry: &&Entry| {
            let text = entry.text.as_bytes();
            let Some(start) = atom.get(..text.len()) else { return false };
            (entry.is_prefix || atom.len() == text.len())
                && if self.ignore_case { start.eq_ignore_ascii_case(text) } else { start == text }
        };
        self.entries[usize::from(*atom.first()?)].iter().find(matches).map(|entry| entry.class)
    }
}
