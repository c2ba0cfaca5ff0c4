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
        let (horizon, Range { start, end }) = (self.horizon(), edit.removed.clone());
        let place = self.splice(edit, horizon.max(end))?;
        let first_old = start - place.next + edit.inserted.len();
        match self.walker.try_walk(place.at_start(), &self.scratch) {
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
        let Some(mut place) = self.splice(&Edit::new(self.at..self.at, &[]), self.at) else {
            return ending;
        };
        place = place.at_start();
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
            // Within skipped text, no token brings the end nearer.
            if kind == TokenKind::MISSING && latest.next + MEMORY < end {
                break;
            }
            self.scratch.insert(end, Token::new(kind, 0..0));
            ending.push(kind);
            place = latest;
            if ending.len() > MEMORY
                && ending.iter().rev().take(MEMORY).all(|&it| it == TokenKind::MISSING)
            {
                ending.truncate(ending.len() - MEMORY);
                break;
            }
        }
        ending
    }

    /// The token at which the last step before `at` began. It is far back if that step skips text.
    pub(super) fn last_step(&self) -> usize {
        self.places.back().map_or(0, |place| place.next)
    }

    /// Writes the tokens from a place that has not looked at the edit, up to `end`, into `scratch`.
    fn splice(&mut self, edit: &Edit, end: usize) -> Option<Place> {
        let start = edit.removed.start;
        let place =
            *self.places.iter().rev().find(|place| place.next < start || place.next == 0)?;
        let last = self.tokens.len() - 1;
        if start - place.next > HORIZON && !edit.inserted.is_empty() {
            return None;
        }
        self.scratch.clear();
        self.scratch.extend(&self.tokens[place.next..start]);
        self.scratch.extend(edit.inserted.iter().map(|&kind| Token::new(kind, 0..0)));
        self.scratch.extend(&self.tokens[edit.removed.end.min(last)..end.min(last)]);
        self.scratch.push(self.tokens[last]);
        Some(place)
    }
}
