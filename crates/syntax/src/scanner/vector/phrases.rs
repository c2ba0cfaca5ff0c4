//! Spellings of several pieces, such as `is not null`, as they are usually written.

use std::collections::BTreeMap;

use super::classes::{is_keyword, is_symbol};
use super::keys::{AFTER_MEMBER, ALWAYS};
use crate::scanner::scalar::{Scalar, Scratch};
use crate::scanner::spellings::Spelling;
use crate::token::TokenKind;

/// The longest phrase that is compared at once.
pub(super) const PHRASE_BYTES: usize = 16;
/// With more spellings than this on one first piece, they are all left to the scalar lexer.
pub(super) const MAX_RIVALS: usize = 64;

/// The spellings by their first piece.
pub(super) type ByFirstPiece<'a> = BTreeMap<&'a str, Vec<&'a Spelling>>;

/// By the first byte of the next candidate, the reasons for doubt. That byte is 0 if out of sight.
pub(super) struct Reasons(pub(super) [u32; 256]);

impl Reasons {
    /// Gives a reason to each byte that begins a later piece of a spelling.
    pub(super) fn new(scalar: &Scalar) -> Reasons {
        let mut reasons = std::array::from_fn(|byte| {
            let is_plain = (1..128).contains(&byte);
            let may_be_gap = !is_plain || scalar.characters.roles(byte as u8).starts_comment;
            if may_be_gap { !AFTER_MEMBER } else { ALWAYS }
        });
        let pieces = scalar.spellings.all.iter().flat_map(|it| it.text.split(' ').skip(1));
        let mut given = 0;
        for first in pieces.map(|piece| piece.as_bytes()[0]) {
            let [small, capital] =
                [first.to_ascii_lowercase(), first.to_ascii_uppercase()].map(usize::from);
            if reasons[small] == ALWAYS {
                reasons[small] |= ALWAYS << (1 + given % 30);
                (reasons[capital], given) = (reasons[small], given + 1);
            }
        }
        Reasons(reasons)
    }

    /// The reasons to think that one of the `rivals` goes on after the pieces of `start`.
    pub(super) fn after(&self, start: &str, rivals: &[&Spelling]) -> u32 {
        let rests = rivals.iter().filter_map(|it| it.text.strip_prefix(start)?.strip_prefix(' '));
        rests.fold(0, |reasons, rest| match rest.as_bytes()[0] {
            b'_' => reasons | ALWAYS,
            // Even a byte that has every reason needs only one here.
            next => reasons | 1 << self.0[usize::from(next)].ilog2(),
        })
    }
}

/// One way to write a spelling: with a single space or none between its pieces.
pub(super) struct Phrase {
    bytes: u128,
    case_bits: u128,
    mask: u128,
    pub(super) length: u32,
    pub(super) doubted_by: u32,
    pub(super) kind: TokenKind,
}

impl Phrase {
    /// The phrases of spellings that share a first piece, shortest first.
    pub(super) fn all(scalar: &Scalar, rivals: &[&Spelling], reasons: &Reasons) -> Vec<Phrase> {
        let mut phrases = Vec::new();
        for spelling in rivals.iter().filter(|it| is_phrase(it, rivals)) {
            let doubted_by = reasons.after(&spelling.text, rivals) | AFTER_MEMBER;
            for text in writings(&spelling.text) {
                let alone = scalar.token(&text, 0, TokenKind::OTHER, &mut Scratch::default());
                if alone.kind != spelling.kind || alone.span.range() != (0..text.len()) {
                    continue;
                }
                let each = |of: &dyn Fn(u8) -> u8| {
                    text.bytes().rfold(0, |word, byte| word << 8 | u128::from(of(byte)))
                };
                let has_case = |it: u8| scalar.vocabulary.ignore_case && it.is_ascii_alphabetic();
                phrases.push(Phrase {
                    bytes: each(&|byte| byte),
                    case_bits: each(&|byte| if has_case(byte) { 0x20 } else { 0 }),
                    mask: each(&|_| u8::MAX),
                    length: text.len() as u32,
                    doubted_by,
                    kind: spelling.kind,
                });
            }
        }
        phrases.sort_by_key(|phrase| phrase.length);
        phrases.truncate(MAX_RIVALS);
        phrases
    }

    #[inline(always)]
    pub(super) fn starts(&self, text: &[u8; PHRASE_BYTES]) -> bool {
        (u128::from_le_bytes(*text) | self.case_bits) & self.mask == self.bytes
    }
}

/// Whether only a rival that has all of its pieces could match further than `spelling` does.
fn is_phrase(spelling: &Spelling, rivals: &[&Spelling]) -> bool {
    let pieces = spelling.text.split(' ');
    let is_distinct = |rival: &&Spelling| {
        let fork = pieces.clone().zip(rival.text.split(' ')).find(|(own, other)| own != other);
        fork.is_none_or(|(own, other)| {
            let overlaps = other == "_" || own.starts_with(other) || other.starts_with(own);
            !overlaps || is_keyword(own) && is_keyword(other)
        })
    };
    spelling.text.len() <= PHRASE_BYTES
        && rivals.len() <= MAX_RIVALS
        && (2..=4).contains(&pieces.clone().count())
        && pieces.clone().all(|piece| is_keyword(piece) || is_symbol(piece))
        && rivals.iter().all(is_distinct)
}

/// With and without each space that stands beside a symbol.
fn writings(spelling: &str) -> Vec<String> {
    let pieces: Vec<_> = spelling.split(' ').collect();
    pieces.windows(2).fold(vec![pieces[0].into()], |texts, pair| {
        let gaps: &[&str] = if pair.iter().any(|it| is_symbol(it)) { &["", " "] } else { &[" "] };
        texts
            .iter()
            .flat_map(|text| gaps.iter().map(move |gap| [text, *gap, pair[1]].concat()))
            .collect()
    })
}
