//! What the vector path needs to know about a table.
//!
//! The vector path cuts text into *candidates*: a word, a plain decimal number, or a run of
//! punctuation whose neighbouring bytes could belong to one part. The plan says which candidates
//! are certainly one token, and of what kind. Every other one is [`UNUSUAL`].

use std::collections::HashSet;
use std::hint::select_unpredictable;

use super::classes::{ByteSet, Classes};
use super::portable::Memberships;
#[cfg(target_arch = "x86_64")]
use super::shortcuts::{Shortcuts, SmallShortcuts};
use super::{BLOCK, Bytes};
use crate::scanner::scalar::Scalar;
use crate::token::TokenKind;

/// The kind of a candidate that the scalar lexer must read.
pub(super) const UNUSUAL: TokenKind = TokenKind::NOTHING;

const SLOT_BITS: u32 = 9;
const SLOTS: usize = 1 << SLOT_BITS;
const MULTIPLIERS_TRIED: u64 = 200;

/// By length, the bits of a candidate's first eight bytes that belong to it.
static FIRST_BYTES: [u64; BLOCK] = {
    let (mut masks, mut length) = ([u64::MAX; BLOCK], 0);
    while length < 8 {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

pub(crate) struct Plan {
    pub(super) classes: Classes<ByteSet>,
    pub(super) memberships: Memberships,
    #[cfg(target_arch = "x86_64")]
    pub(super) shortcuts: Shortcuts,
    #[cfg(target_arch = "x86_64")]
    pub(super) small_shortcuts: SmallShortcuts,
    /// A perfect hash table from a candidate's first eight bytes to its kind.
    keys: [u64; SLOTS],
    /// The kind of each key. After those, by first byte, the kind of a candidate that is no key.
    kinds: [TokenKind; SLOTS + 256],
    multiplier: u64,
    ignore_case: bool,
}

impl Plan {
    pub(crate) fn new(scalar: &Scalar) -> Plan {
        let lexicon = scalar.lexicon();
        let mut plan = Plan {
            classes: Classes {
                word: ByteSet::of(is_word),
                digit: ByteSet::of(|byte| byte.is_ascii_digit()),
                point: ByteSet::of(|byte| byte == b'.'),
                space: ByteSet::of(|byte| char::from(byte).is_whitespace()),
                ends_word: ByteSet::of(|byte| !carries_word_on(scalar, byte)),
                leads: ByteSet::default(),
                follows: ByteSet::default(),
            },
            memberships: Memberships::EMPTY,
            #[cfg(target_arch = "x86_64")]
            shortcuts: Shortcuts::EMPTY,
            #[cfg(target_arch = "x86_64")]
            small_shortcuts: SmallShortcuts::default(),
            keys: [0; SLOTS],
            kinds: [UNUSUAL; _],
            multiplier: 0,
            ignore_case: scalar.vocabulary.ignore_case,
        };

        let pieces = (scalar.spellings.all.iter()).map(|spelling| first_piece(&spelling.text));
        for piece in pieces.chain(lexicon.openers()) {
            if piece.bytes().all(is_punctuation) {
                plan.keep_together(piece.as_bytes());
            }
        }
        for symbol in lexicon.operator_runs.characters.bytes() {
            plan.keep_together(&[symbol, symbol]);
        }

        let mut irregular = irregular_starts(scalar);
        let mut entries = plan.entries(scalar);
        plan.choose_multiplier(&entries);
        // Keys that found no slot of their own make their first byte irregular too.
        let mut taken = [false; SLOTS];
        for &(first, key, _) in &entries {
            if std::mem::replace(&mut taken[plan.slot(key)], true) {
                mark_both_cases(&mut irregular, first);
            }
        }
        entries.retain(|&(first, ..)| !irregular[usize::from(first)]);
        for (_, key, kind) in entries {
            let slot = plan.slot(key);
            (plan.keys[slot], plan.kinds[slot]) = (key, kind);
        }
        for byte in (0..128).filter(|&byte| is_word(byte) && !irregular[usize::from(byte)]) {
            plan.kinds[SLOTS + usize::from(byte)] =
                if byte.is_ascii_digit() { TokenKind::NUMBER } else { TokenKind::NAME };
        }
        plan.memberships = Memberships::new(&plan.classes);
        #[cfg(target_arch = "x86_64")]
        {
            plan.shortcuts = Shortcuts::new(&plan, scalar);
            plan.small_shortcuts = SmallShortcuts::new(&plan, &plan.shortcuts);
        }
        plan
    }

    /// The kind of the candidate of `length` bytes at `first` in a block.
    #[inline(always)]
    pub(super) fn kind(&self, block: &Bytes, first: u32, length: u32) -> TokenKind {
        let head = block[first as usize % 64..].first_chunk().expect("a block has spare bytes");
        let head = u64::from_le_bytes(*head);
        let key = self.key(head, length);
        let slot = self.slot(key);
        self.kinds[select_unpredictable(self.keys[slot] == key, slot, SLOTS + head as usize % 256)]
    }

    #[inline(always)]
    fn key(&self, mut head: u64, length: u32) -> u64 {
        if self.ignore_case {
            // Within a word, this bit tells only a small letter from its capital.
            head |= select_unpredictable(is_word(head as u8), 0x2020_2020_2020_2020, 0);
        }
        head & FIRST_BYTES[length as usize % BLOCK]
    }

    /// The kind of a candidate that begins with `first` and is no key.
    #[cfg(target_arch = "x86_64")]
    pub(super) fn fallback(&self, first: u8) -> TokenKind {
        self.kinds[SLOTS + usize::from(first)]
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        (key.wrapping_mul(self.multiplier) >> (64 - SLOT_BITS)) as usize
    }

    fn keep_together(&mut self, punctuation: &[u8]) {
        for pair in punctuation.windows(2) {
            self.classes.leads.insert(pair[0]);
            self.classes.follows.insert(pair[1]);
        }
    }

    /// The first byte, key and kind of each candidate that begins a spelling, one for each key.
    fn entries(&self, scalar: &Scalar) -> Vec<(u8, u64, TokenKind)> {
        // `()` is uncertain beside `( ) =>`, whose pieces need no space between them.
        let phrase_starts: HashSet<_> = (scalar.spellings.all.iter())
            .filter_map(|spelling| Some(spelling.text.split_once(' ')?.0))
            .filter(|piece| !is_keyword(piece))
            .collect();
        let may_start_phrase =
            |piece: &str| (1..=piece.len().min(8)).any(|end| phrase_starts.contains(&piece[..end]));
        let mut entries = Vec::new();
        for spelling in &scalar.spellings.all {
            let piece = first_piece(&spelling.text);
            if !is_keyword(piece) && !piece.bytes().all(is_punctuation) {
                continue;
            }
            // Asking the scalar lexer settles ties, and parts that are also comments or quotes.
            let alone = scalar.token(piece, 0, TokenKind::OTHER, &mut <_>::default());
            let is_whole = piece == spelling.text && piece.len() < 8 && !may_start_phrase(piece);
            let is_certain =
                is_whole && alone.kind == spelling.kind && alone.span.end() == piece.len();
            let bytes = std::array::from_fn(|at| piece.as_bytes().get(at).copied().unwrap_or(0));
            let key = self.key(u64::from_le_bytes(bytes), piece.len().min(8) as u32);
            entries.push((bytes[0], key, if is_certain { spelling.kind } else { UNUSUAL }));
        }
        // Of the entries with one key, an unusual one comes first and stays.
        entries.sort_by_key(|&(_, key, kind)| (key, kind != UNUSUAL));
        entries.dedup_by_key(|&mut (_, key, _)| key);
        entries
    }

    fn choose_multiplier(&mut self, entries: &[(u8, u64, TokenKind)]) {
        let mut best = (usize::MAX, 0);
        // No multiplier parts more keys than there are slots.
        for attempt in 1..=if entries.len() > SLOTS { 1 } else { MULTIPLIERS_TRIED } {
            let seed = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15);
            self.multiplier = (seed ^ seed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) | 1;
            let mut taken = [false; SLOTS];
            let collisions = (entries.iter())
                .filter(|&&(_, key, _)| std::mem::replace(&mut taken[self.slot(key)], true))
                .count();
            best = best.min((collisions, self.multiplier));
            if collisions == 0 {
                break;
            }
        }
        self.multiplier = best.1;
    }
}

fn carries_word_on(scalar: &Scalar, byte: u8) -> bool {
    let lexicon = scalar.lexicon();
    scalar.characters.continues_name(byte.into())
        || [lexicon.qualifier, lexicon.numbers.separator].contains(&Some(byte.into()))
        || lexicon.quotes().any(|quote| quote.open.as_bytes()[0] == byte)
}

/// The bytes that can start a token that is more or less than its candidate.
fn irregular_starts(scalar: &Scalar) -> [bool; 256] {
    let lexicon = scalar.lexicon();
    let is_symbol = |text: &str| text.bytes().all(is_punctuation);
    let pieces = (scalar.spellings.all.iter())
        .map(|spelling| first_piece(&spelling.text))
        .filter(|piece| !is_symbol(piece) && !is_keyword(piece));
    let openers = lexicon.openers().filter(|opener| !is_symbol(opener));
    // A word before a quote raises a doubt, and so does a letter after a digit, as in `0x`.
    let prefixes = lexicon.quotes().flat_map(|quote| {
        let is_doubted = |prefix: &str| is_keyword(prefix) && !is_word(quote.open.as_bytes()[0]);
        (quote.prefixes.iter().map(String::as_str)).filter(move |prefix| !is_doubted(prefix))
    });
    let radixes = (lexicon.numbers.radixes.keys().map(String::as_str))
        .filter(|prefix| !matches!(prefix.as_bytes(), [b'0'..=b'9', b'a'..=b'z' | b'A'..=b'Z']));

    let mut irregular = std::array::from_fn(|byte| {
        !is_word(byte as u8) && scalar.characters.starts_name((byte as u8).into())
            || scalar.patterns.may_start(byte as u8)
    });
    for text in pieces
        .chain(openers)
        .chain(prefixes)
        .chain(radixes)
        .chain(lexicon.line_continuation.as_deref())
    {
        mark_both_cases(&mut irregular, text.as_bytes()[0]);
    }
    irregular
}

fn mark_both_cases(table: &mut [bool; 256], byte: u8) {
    table[usize::from(byte.to_ascii_lowercase())] = true;
    table[usize::from(byte.to_ascii_uppercase())] = true;
}

pub(super) fn first_piece(spelling: &str) -> &str {
    spelling.split(' ').next().unwrap_or(spelling)
}

#[inline(always)]
fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() | (byte == b'_')
}

fn is_punctuation(byte: u8) -> bool {
    byte.is_ascii_punctuation() && byte != b'_'
}

/// Whether a piece can only match a whole word.
fn is_keyword(piece: &str) -> bool {
    piece.bytes().all(is_word)
        && piece.starts_with(|c: char| !c.is_ascii_digit())
        && !piece.ends_with('_')
}
