//! Measures the atom that a lexicon's regular expressions find at the start of a text.

mod automaton;
#[cfg(feature = "patterns")]
mod determinize;
mod fusing;
#[cfg(feature = "patterns")]
mod nfa;
#[cfg(feature = "patterns")]
mod regex;

use std::collections::BTreeSet;

use automaton::{Automaton, DEAD, State};
pub(super) use fusing::run_ons;

use super::characters::Characters;
use crate::dialect::{DialectError, Place};
use crate::lexicon::{AtomKind, AtomPattern};
use crate::token::TokenKind;

pub(super) struct Patterns {
    pub(super) automaton: Box<Automaton>,
    kinds: Vec<TokenKind>,
    /// By the byte that follows, a bit for each pattern that cannot end there.
    refusals: Vec<u64>,
    may_start: Box<[bool; 256]>,
    /// The bytes between two checkpoints: a power of two, and no fewer than there are states.
    stride: usize,
}

/// The states from which no match lies ahead, at checkpoints of one text.
///
/// A search may read far and find nothing, and so may the one from the next token. With these it
/// stops where an earlier one has been, which keeps the time linear (Reps, 1998).
#[derive(Default)]
pub(super) struct DeadEnds {
    /// Each with how many bytes are left there.
    known: BTreeSet<(usize, State)>,
    /// The checkpoints that the present search has passed.
    passed: Vec<(usize, State)>,
    is_of_another_text: bool,
}

impl DeadEnds {
    #[inline(always)]
    pub(super) fn forget(&mut self) {
        self.is_of_another_text = true;
    }

    #[cold]
    fn reaches(&mut self, left: usize, state: State) -> bool {
        if std::mem::take(&mut self.is_of_another_text) {
            self.known.clear();
        }
        self.passed.push((left, state));
        self.known.contains(&(left, state))
    }

    /// Ends a search, after whose match, if any, `left` bytes remain.
    #[cold]
    fn learn(&mut self, left: usize) {
        while self.known.last().is_some_and(|&(behind, _)| behind > left) {
            self.known.pop_last();
        }
        self.known.extend(self.passed.drain(..).filter(|&(ahead, _)| ahead <= left));
    }
}

impl Patterns {
    pub(super) fn new(list: &[AtomPattern], ignore_case: bool) -> Result<Patterns, DialectError> {
        let compiled =
            if list.is_empty() { Ok(Automaton::empty()) } else { compile(list, ignore_case) };
        let automaton = compiled.map_err(|(entry, cause)| {
            let message = format!("`{}`: {cause}", list[entry].regex);
            DialectError::new(Place::Tokens("patterns", Some(entry)), message)
        })?;
        let mut may_start = Box::new([false; 256]);
        for c in automaton.samples() {
            if automaton.step(automaton.starts[0], c) != DEAD {
                let bytes = if c.is_ascii() { c as usize..c as usize + 1 } else { 128..256 };
                may_start[bytes].fill(true);
            }
        }
        let stride = automaton.accepts.len().next_power_of_two().max(64);
        let kinds = list.iter().map(|pattern| match pattern.kind {
            AtomKind::Literal => TokenKind::STRING,
            AtomKind::Number => TokenKind::NUMBER,
            AtomKind::Name => TokenKind::NAME,
        });
        let mut refusals = vec![0; 256];
        for (entry, pattern) in list.iter().enumerate() {
            pattern.not_before.bytes().for_each(|byte| refusals[usize::from(byte)] |= 1 << entry);
        }
        Ok(Patterns {
            automaton: Box::new(automaton),
            kinds: kinds.collect(),
            refusals,
            may_start,
            stride,
        })
    }

    #[inline(always)]
    pub(super) fn may_start(&self, byte: u8) -> bool {
        self.may_start[usize::from(byte)]
    }

    /// The kind and length of the longest match that splits no name. Without one the length is 0.
    #[inline(always)]
    pub(super) fn longest(
        &self,
        text: &str,
        is_after_operand: bool,
        characters: &Characters,
        dead_ends: &mut DeadEnds,
    ) -> (TokenKind, usize) {
        match text.bytes().next().is_some_and(|first| self.may_start(first)) {
            true => self.search(text, is_after_operand, characters, dead_ends),
            false => (TokenKind::OTHER, 0),
        }
    }

    #[inline(never)]
    fn search(
        &self,
        text: &str,
        is_after_operand: bool,
        characters: &Characters,
        dead_ends: &mut DeadEnds,
    ) -> (TokenKind, usize) {
        let automaton = &*self.automaton;
        let mut state = automaton.starts[usize::from(is_after_operand)];
        // It skips the first checkpoint, so that a short search meets none.
        let mut checkpoint = text.len().saturating_sub(self.stride) & !(self.stride - 1);
        let (mut kind, mut left, mut rest) = (TokenKind::OTHER, text.len(), text.chars());
        while let Some(c) = rest.next() {
            state = automaton.step(state, c);
            if state == DEAD {
                break;
            }
            let rest = rest.as_str();
            if let accepted @ 1.. = automaton.accepts[usize::from(state)]
                && !(characters.name_goes_on(rest) && (c.is_alphanumeric() || c == '_'))
                && let refused = rest.bytes().next().map_or(0, |it| self.refusals[usize::from(it)])
                && let allowed @ 1.. = accepted & !refused
            {
                (kind, left) = (self.kinds[allowed.trailing_zeros() as usize], rest.len());
            }
            if rest.len() < checkpoint {
                checkpoint -= self.stride;
                if dead_ends.reaches(rest.len(), state) {
                    break;
                }
            }
        }
        if !dead_ends.passed.is_empty() {
            dead_ends.learn(left);
        }
        (kind, text.len() - left)
    }
}

/// A fault is the entry to blame, and the cause.
#[cfg(feature = "patterns")]
fn compile(list: &[AtomPattern], ignore_case: bool) -> Result<Automaton, (usize, String)> {
    determinize::automaton(&nfa::Nfa::new(list, ignore_case)?)
}

#[cfg(not(feature = "patterns"))]
fn compile(_: &[AtomPattern], _: bool) -> Result<Automaton, (usize, String)> {
    Err((0, "this program was built without the `patterns` feature".into()))
}
