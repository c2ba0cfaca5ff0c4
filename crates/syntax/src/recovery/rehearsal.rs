//! Tries changes to the tokens near one place, to see how far each lets the reading go on.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use crate::engine::{Halt, Place, Walker};
use crate::table::Table;
use crate::token::{Token, TokenKind};

/// How many tokens past the place a change is followed.
const HORIZON: usize = 128;
/// How many of the places before it are remembered.
const MEMORY: usize = 64;
/// More tokens than one step of a walk reads, unless it skips text.
const LONGEST_STEP: usize = 32;

/// Tokens of these kinds take the place of those in `removed`.
#[derive(Clone)]
pub(super) struct Edit {
    pub(super) removed: Range<usize>,
    pub(super) inserted: Vec<TokenKind>,
}

impl Edit {
    pub(super) fn new(removed: Range<usize>, inserted: &[TokenKind]) -> Edit {
        Edit { removed, inserted: inserted.into() }
    }
}

pub(super) struct Rehearsal<'a> {
    table: &'a Table,
    walker: Walker<'a>,
    tokens: &'a [Token],
    /// The token in question.
    pub(super) at: usize,
    /// How the reading of the unchanged tokens ends.
    pub(super) halt: Halt,
    /// Places before that token, the latest last.
    places: VecDeque<Place>,
    scratch: Vec<Token>,
}

impl<'a> Rehearsal<'a> {
    pub(super) fn new(table: &'a Table, source: &'a str, tokens: &'a [Token], at: usize) -> Self {
        let mut walker = Walker::new(table, source);
        let mut places = VecDeque::from([walker.start()]);
        let mut scratch = tokens[..tokens.len().min(at + 2)].to_vec();
        scratch.push(tokens[tokens.len() - 1]);
        let halt = walker.walk(places[0], &scratch, |place| {
            if place.next < at && places.back().is_some_and(|last| last.next < place.next) {
                places.push_back(place);
                places.drain(..places.len().saturating_sub(MEMORY));
            }
        });
        scratch.clear();
        Rehearsal { table, walker, tokens, at, halt, places, scratch }
    }

    /// What [`reach`](Self::reach) gives for a change after which nothing else is in sight.
    pub(super) fn horizon(&self) -> usize {
        self.tokens.len().min(self.at + HORIZON)
    }

    /// The first of the old tokens that has no place after `edit`, and the state that refuses it.
    /// There is none if the edit's own tokens have no place, or would be skipped.
    pub(super) fn reach(&mut self, edit: &Edit) -> Option<(usize, Option<u32>)> {
        let (horizon, end) = (self.horizon(), edit.removed.end);
        let (place, first_old) = self.splice(edit, horizon.max(end))?;
        match self.walker.try_walk(place, &self.scratch) {
            Halt::Whole => Some((horizon, None)),
            Halt::At { token, state } => {
                Some(((end + token.checked_sub(first_old)?).min(horizon), state))
            }
        }
    }

    /// The ever longer rows of tokens that finish the open patterns before `at`, innermost first.
    /// The last finishes them all. With no more than `most`, it may stop short of that.
    pub(super) fn endings(&mut self, most: usize) -> Vec<TokenKind> {
        let (mut ending, mut shortest) = (Vec::new(), HashMap::new());
        let Some((mut place, _)) = self.splice(&Edit::new(self.at..self.at, &[]), self.at) else {
            return ending;
        };
        let mut unread = 0;
        while ending.len() < most {
            let (end, mut latest) = (self.scratch.len() - 1, place);
            let halt = self
                .walker
                .walk(place, &self.scratch, |it| latest = if it.next < end { it } else { latest });
            let kind = match halt {
                Halt::At { token, state: Some(state) } if token == end => *shortest
                    .entry(state)
                    .or_insert_with(|| self.table.grammar().towards_end(state)),
                Halt::At { token, state: None } if token == end => TokenKind::MISSING,
                _ => break,
            };
            unread = if latest.next > place.next { 0 } else { unread + 1 };
            // Skipped text can swallow what is made up, and a part can begin a further pattern where
            // it was meant to end one. Neither brings the end nearer.
            if unread > LONGEST_STEP || ending.len() > MEMORY * (self.at + 2) {
                return Vec::new();
            }
            self.scratch.insert(end, Token::new(kind, 0..0));
            ending.push(kind);
            place = latest;
        }
        ending
    }

    /// The token at which the last step before `at` began. It is far back if that step skips text.
    pub(super) fn last_step(&self) -> usize {
        self.places.back().map_or(0, |place| place.next)
    }

    /// Writes the tokens from a place that has not looked at the edit, up to `end`, into `scratch`.
    /// Returns that place in it, and the index of what follows the edit.
    fn splice(&mut self, edit: &Edit, end: usize) -> Option<(Place, usize)> {
        let start = edit.removed.start;
        let mut place =
            *self.places.iter().rev().find(|place| place.next < start || place.next == 0)?;
        let last = self.tokens.len() - 1;
        if start - place.next > HORIZON && !edit.inserted.is_empty() {
            return None;
        }
        self.scratch.clear();
        // The token before the place tells a call from a juxtaposition.
        let first = place.next.saturating_sub(1);
        place.next -= first;
        self.scratch.extend(&self.tokens[first..start]);
        // What replaces a token has the space before it, which some tables go by.
        let replaced = self.tokens[edit.removed.clone()].first().filter(|it| !it.span.is_gap());
        let at = replaced.map_or(0, |token| token.span.start());
        self.scratch.extend(edit.inserted.iter().map(|&kind| Token::new(kind, at..at)));
        self.scratch.extend(&self.tokens[edit.removed.end.min(last)..end.min(last)]);
        self.scratch.push(self.tokens[last]);
        Some((place, start - first + edit.inserted.len()))
    }
}
