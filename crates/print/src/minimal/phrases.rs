//! The text of joints and brackets, spaces included, as it is where nothing is wished or fixed.

use rustc_hash::FxHashMap;
use yardstick_syntax::{OperatorId, TokenKind};

use super::joints::{EDGE, Joint};
use super::parts::{Part, wants_space};
use super::roles::Roles;

pub(super) const PHRASE_BYTES: usize = 32;
pub(super) const PHRASE_WORDS: usize = 4;

/// More than any text has room for.
const TOO_LONG: usize = usize::MAX / 2;

/// A token's kind, and the low bits of its length. As a plain number, room for it costs nothing until used.
pub(super) type Outline = u32;

#[inline(always)]
pub(super) fn outline(kind: TokenKind, length: usize) -> Outline {
    (length as u32) << 16 | kind.index() as u32
}

/// Its text and its words stand at the ends of their arrays.
#[derive(Clone, Copy, Default)]
pub(super) struct Phrase {
    pub(super) text: [u8; PHRASE_BYTES],
    pub(super) words: [Outline; PHRASE_WORDS],
    /// [`TOO_LONG`] if it does not fit.
    pub(super) length: usize,
    pub(super) word_count: usize,
}

/// The default is the empty phrase.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct PhraseId(u32);

impl PhraseId {
    #[inline(always)]
    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }
}

pub(super) struct Phrases {
    all: Vec<Phrase>,
    ids: FxHashMap<Joint, PhraseId>,
}

impl Default for Phrases {
    fn default() -> Phrases {
        Phrases { all: vec![Phrase::default()], ids: FxHashMap::default() }
    }
}

impl Phrases {
    #[inline(always)]
    pub(super) fn get(&self, id: PhraseId) -> &Phrase {
        &self.all[id.0 as usize]
    }

    pub(super) fn of(&mut self, roles: &Roles, joint: Joint) -> PhraseId {
        *self.ids.entry(joint).or_insert_with(|| match Phrase::of_joint(roles, joint) {
            Phrase { length: 0, .. } => PhraseId::default(),
            phrase => {
                self.all.push(phrase);
                PhraseId(self.all.len() as u32 - 1)
            }
        })
    }
}

impl Phrase {
    fn of_joint(roles: &Roles, joint: Joint) -> Phrase {
        let (separator, parts) = joint.parts(roles);
        let (mut phrase, mut before, mut has_gap) = (Phrase::default(), None, joint.from != EDGE);
        for part in separator.into_iter().chain(parts) {
            phrase.word(roles, has_gap && wants_space(before, Some(part)), part);
            (before, has_gap) = (Some(part), true);
        }
        phrase.space(has_gap && joint.to != EDGE && wants_space(before, None));
        phrase
    }

    /// What opens the group `id`, and what closes it.
    pub(super) fn of_group(roles: &Roles, id: OperatorId) -> [Phrase; 2] {
        let ([mut opening, mut closing], is_padded) = ([Phrase::default(); 2], roles.is_padded(id));
        let (opener, closers) = roles.pattern(id).parts.split_at(1);
        opening.word(roles, false, &opener[0]);
        opening.space(is_padded);
        closers.iter().for_each(|closer| closing.word(roles, is_padded, closer));
        [opening, closing]
    }

    fn word(&mut self, roles: &Roles, is_after_space: bool, part: &Part) {
        let (last, next) = (self.text[PHRASE_BYTES - 1], part.text.as_bytes()[0]);
        self.space(is_after_space || roles.sticky.joins(last, next));
        part.text.bytes().for_each(|byte| self.push(byte));
        self.words.rotate_left(1);
        self.words[PHRASE_WORDS - 1] = outline(part.kind, part.text.len());
        self.word_count += 1;
        if self.word_count > PHRASE_WORDS {
            self.length = TOO_LONG;
        }
    }

    fn space(&mut self, is_wanted: bool) {
        if is_wanted {
            self.push(b' ');
        }
    }

    fn push(&mut self, byte: u8) {
        self.text.rotate_left(1);
        self.text[PHRASE_BYTES - 1] = byte;
        self.length = if self.length < PHRASE_BYTES { self.length + 1 } else { TOO_LONG };
    }
}
