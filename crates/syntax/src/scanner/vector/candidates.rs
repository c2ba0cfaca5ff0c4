//! Cuts a block into candidates. Bit `i` of a mask describes byte `i` of the block.

use super::classes::{BLOCK, Classes};
use super::strings::Strings;

#[derive(Clone, Copy)]
pub(super) struct Candidates {
    /// The first byte of each.
    pub(super) firsts: u64,
    /// The last byte of each that is settled: the two bytes after it are in sight.
    pub(super) lasts: u64,
    /// A byte of each that may not be a token: at an exponent, a suffix, a stray point, a quote
    /// after a word.
    pub(super) doubts: u64,
    /// The first byte of each run of punctuation that has several.
    pub(super) long_symbols: u64,
}

impl Candidates {
    /// The block must start between tokens.
    #[inline(always)]
    pub(super) fn find(masks: Classes<u64>, strings: Strings) -> Candidates {
        let Classes { word, digit, point, space, ends_word, leads, follows } = masks;
        // Adding a bit at the start of a run of digits carries it to the byte after the run.
        let after_digits = |starts: u64| digit.wrapping_add(starts & digit) & !digit;
        let after_number = after_digits(!(word << 1));
        let decimal_point = point & after_number & digit >> 1;
        let atom = word | decimal_point;
        let in_symbol = (follows & !atom) & (leads & !atom) << 1;
        let continues = atom & atom << 1 | in_symbol | strings.continues;
        let doubts = !strings.continues
            & (word & after_number
                | point & (after_number ^ digit >> 1)
                | point & after_digits(decimal_point << 1)
                | word << 1 & !word & !ends_word);
        let filled = !space | strings.continues;
        let firsts = filled & !continues;
        Candidates {
            firsts,
            lasts: filled & !(continues >> 1) & ((1 << (BLOCK - 2)) - 1),
            doubts: filled & (doubts | doubts >> 1) | strings.doubts,
            long_symbols: firsts & in_symbol >> 1,
        }
    }
}
