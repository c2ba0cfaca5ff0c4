//! Writes a usual tree quickly: one with no wishes, no empty or skipped atom, and no gap that matters.
//!
//! Read backwards, the nodes come in the order in which their ways are settled, and their text is that
//! of the whole from right to left. So every node takes the same steps, with few branches to mispredict.

use std::hint::select_unpredictable;

use simdutf8::basic::from_utf8;
use yardstick_syntax::{Lexer, Token, TokenKind, Tree};

use super::form::Form;
use super::grouping::{Grouping, NO_OPERAND};
use super::phrases::{Outline, PHRASE_BYTES, Phrase, PhraseId, outline};
use super::roles::Roles;
use super::seams::{Seam, Seams};
use super::steps::{Origin, Shape};
use crate::draft::PaddedText;

pub(super) struct Stamper {
    /// For each of the table's groups, what opens it and what closes it.
    brackets: Vec<[Phrase; 2]>,
    seams: Seams,
    source: PaddedText,
    text: Vec<u8>,
    words: Vec<Outline>,
    /// For each node whose operands are being written, the way chosen for it up to the next one.
    ways: Vec<u8>,
    debts: Vec<Debt>,
}

/// What is to stand before a node, once all of that is written.
#[derive(Clone, Copy)]
struct Debt {
    /// Where its subtree begins.
    due: u32,
    form: Form,
    opening: PhraseId,
}

/// The text and the words so far, which lie from the indices to the ends of their arrays.
struct Page<'a, const NOTES_WORDS: bool> {
    roles: &'a Roles,
    seams: &'a mut Seams,
    text: &'a mut [u8],
    start: usize,
    words: &'a mut [Outline],
    first_word: usize,
}

impl Stamper {
    pub(super) fn new(roles: &Roles) -> Stamper {
        Stamper {
            brackets: roles.groups.iter().map(|&id| Phrase::of_group(roles, id)).collect(),
            seams: Seams::new(roles),
            source: PaddedText::default(),
            text: Vec::new(),
            words: Vec::new(),
            ways: Vec::new(),
            debts: Vec::new(),
        }
    }

    /// The text for the steps that `grouping` has found. None if the tree is not usual, or the lexer
    /// reads other tokens than were written.
    pub(super) fn stamp(
        &mut self,
        roles: &Roles,
        grouping: &Grouping,
        lexer: &mut Lexer,
        tree: Tree,
    ) -> Option<&str> {
        (!roles.has_fixed_gaps && !tree.text().is_empty()).then_some(())?;
        let count = tree.nodes().len();
        self.source.fill(tree);
        reserve(&mut self.text, tree.text().len() + 4 * count + 1024);
        reserve(&mut self.ways, count + 2);
        if self.seams.tell_all {
            let (start, _) = self.write::<false>(roles, grouping, tree)?;
            return from_utf8(self.text.get(start..self.text.len() - 1)?).ok();
        }
        reserve(&mut self.words, 2 * count + 256);
        let (start, first_word) = self.write::<true>(roles, grouping, tree)?;
        let text = from_utf8(self.text.get(start..self.text.len() - 1)?).ok()?;
        let mut words = self.words.get(first_word..)?.iter();
        let is_read = lexer.tokens(text).all(|Token { kind, span, .. }| match words.next() {
            Some(&word) => word == outline(kind, span.end() - span.start()),
            None => kind == TokenKind::END,
        });
        is_read.then_some(text)
    }

    /// Returns where the text and the words begin.
    #[inline(never)]
    fn write<const NOTES_WORDS: bool>(
        &mut self,
        roles: &Roles,
        Grouping { steps, trail, .. }: &Grouping,
        tree: Tree,
    ) -> Option<(usize, usize)> {
        let Stamper { brackets, seams, source, text, words, ways, debts } = self;
        let (start, first_word, ways) = (text.len() - 1, words.len(), &mut ways[..]);
        let mut page = Page::<NOTES_WORDS> { roles, seams, text, start, words, first_word };
        let (mut depth, mut due) = (1, usize::MAX);
        ways[depth] = 0;
        debts.clear();
        for (at, (node, &origins)) in tree.nodes().iter().zip(trail).enumerate().rev() {
            if origins != NO_OPERAND {
                let origin = steps.origin(origins, ways[depth]);
                ways[depth] = origin.earlier;
                depth -= usize::from(origin.is_first);
                ways[depth + 1] = origin.operand;
                depth += usize::from(!origin.is_atom);

                page.phrase(steps.phrases.get(origin.after))?;
                if !origin.is_simple {
                    let Origin { form, opening, shape, .. } = *origin;
                    for _ in 0..form.groups {
                        page.phrase(&brackets[usize::from(form.group)][1])?;
                    }
                    match shape {
                        Shape::EmptyOrSkipped => return None,
                        Shape::Bare(phrase) => {
                            page.phrase(steps.phrases.get(phrase))?;
                            depth -= 1;
                        }
                        Shape::Token | Shape::Operator => {}
                    }
                    due = at + 1 - node.size();
                    debts.push(Debt { due: due as u32, form, opening });
                }
                let span = node.span();
                let length = select_unpredictable(origin.is_atom, span.end() - span.start(), 0);
                let window = source.ending_at(span.end())?;
                let last = select_unpredictable(origin.is_atom, window[PHRASE_BYTES - 1], 0);
                if length <= PHRASE_BYTES {
                    page.put(window, length, last)?;
                } else {
                    page.put(tree.source().get(span.range())?.as_bytes(), length, last)?;
                }
                page.note(&[outline(origin.lead, length)], origin.is_atom.into())?;
            }
            while due == at {
                let Debt { form, opening, .. } = debts.pop()?;
                for _ in 0..form.groups {
                    page.phrase(&brackets[usize::from(form.group)][0])?;
                }
                page.phrase(steps.phrases.get(opening))?;
                due = debts.last().map_or(usize::MAX, |debt| debt.due as usize);
            }
        }
        Some((page.start, page.first_word))
    }
}

impl<const NOTES_WORDS: bool> Page<'_, NOTES_WORDS> {
    #[inline(always)]
    fn phrase(&mut self, phrase: &Phrase) -> Option<()> {
        self.put(&phrase.text, phrase.length, phrase.text[PHRASE_BYTES - 1])?;
        self.note(&phrase.words, phrase.word_count)
    }

    /// Puts the last `length` of `bytes`, the very last of which is `last`, before the text. Copying
    /// them all is quicker.
    #[inline(always)]
    fn put(&mut self, bytes: &[u8], length: usize, last: u8) -> Option<()> {
        let (mut room, &mut [next, ..]) = self.text.split_at_mut_checked(self.start)? else {
            return None;
        };
        if !self.seams.is_known_to_hold(last, next) {
            match self.seams.find(self.roles, last, next) {
                Seam::Holds => {}
                Seam::Doubtful => return None,
                Seam::NeedsSpace => *room.split_off_last_mut()? = b' ',
            }
        }
        let end = room.len();
        room[end.checked_sub(bytes.len())?..].copy_from_slice(bytes);
        // If there is no room, the next use of this fails.
        self.start = end.wrapping_sub(length);
        Some(())
    }

    /// The same for the last `count` of `words`.
    #[inline(always)]
    fn note<const N: usize>(&mut self, words: &[Outline; N], count: usize) -> Option<()> {
        if NOTES_WORDS {
            *self.words.get_mut(..self.first_word)?.last_chunk_mut()? = *words;
            self.first_word = self.first_word.wrapping_sub(count);
        }
        Some(())
    }
}

/// Makes `room` at least so long. New zeros take no memory until they are written over.
#[inline]
fn reserve<T: Copy + Default>(room: &mut Vec<T>, length: usize) {
    if room.len() < length {
        *room = vec![T::default(); length.next_multiple_of(4096)];
    }
}
