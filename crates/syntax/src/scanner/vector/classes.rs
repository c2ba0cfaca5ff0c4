//! The classes of byte that candidates are found from.

pub(super) const BLOCK: usize = 64;

#[cfg(target_arch = "x86_64")]
pub(super) const LANE_NUMBERS: [u8; BLOCK] = {
    let (mut numbers, mut lane) = ([0; BLOCK], 0);
    while lane < BLOCK {
        numbers[lane] = lane as u8;
        lane += 1;
    }
    numbers
};

#[inline(always)]
pub(super) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() | (byte == b'_')
}

pub(super) fn is_punctuation(byte: u8) -> bool {
    byte.is_ascii_punctuation() && byte != b'_'
}

pub(super) fn is_symbol(text: &str) -> bool {
    text.bytes().all(is_punctuation)
}

/// Whether a piece can only match a whole word.
pub(super) fn is_keyword(piece: &str) -> bool {
    piece.bytes().all(is_word)
        && piece.starts_with(|c: char| !c.is_ascii_digit())
        && !piece.ends_with('_')
}

/// A set of ASCII bytes in the form of a shuffle table: bit `b >> 4` of entry `b & 15`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct ByteSet(pub(super) [u8; 16]);

impl ByteSet {
    /// For a byte's high four bits, the bit that stands for it in a set. A byte beyond ASCII picks
    /// no entry of a set, so any bit serves for it.
    pub(super) const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];

    pub(super) fn of(member: impl Fn(u8) -> bool) -> ByteSet {
        let mut set = ByteSet::default();
        (0..128).filter(|&byte| member(byte)).for_each(|byte| set.insert(byte));
        set
    }

    pub(super) fn contains(&self, byte: u8) -> bool {
        byte.is_ascii() && self.0[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1
    }

    /// A byte beyond ASCII is left out: it is never taken for granted anyway.
    pub(super) fn insert_any_case(&mut self, byte: u8) {
        if byte.is_ascii() {
            self.insert(byte.to_ascii_lowercase());
            self.insert(byte.to_ascii_uppercase());
        }
    }

    pub(super) fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte & 15)] |= 1 << (byte >> 4);
    }
}

/// One value for each class of byte: a [`ByteSet`], or the mask of a block's bytes that are in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Classes<T> {
    /// Letters, digits and `_`.
    pub(super) word: T,
    pub(super) digit: T,
    pub(super) point: T,
    pub(super) space: T,
    /// What cannot carry a word on: not a quote, nor a further character of names or numbers.
    pub(super) ends_word: T,
    /// Punctuation that some part or opener has before another byte.
    pub(super) leads: T,
    /// Punctuation that some part or opener has after another byte.
    pub(super) follows: T,
}

/// Turns each set into its mask. A macro, since a closure passed on would not be inlined with the
/// processor features that it uses.
macro_rules! each_class {
    ($sets:expr, $mask:expr $(, $before:expr)*) => {
        Classes {
            word: $mask($($before,)* &$sets.word),
            digit: $mask($($before,)* &$sets.digit),
            point: $mask($($before,)* &$sets.point),
            space: $mask($($before,)* &$sets.space),
            ends_word: $mask($($before,)* &$sets.ends_word),
            leads: $mask($($before,)* &$sets.leads),
            follows: $mask($($before,)* &$sets.follows),
        }
    };
}
pub(super) use each_class;
