//! Finds the plain strings of a block: those that end at the next quote of their own kind.

use super::classes::{BLOCK, Classes, is_word};
use crate::lexicon::{Lexicon, Quote};

/// In place of a quote or an escape that a table lacks. No text has this byte.
const NO_BYTE: u8 = u8::MAX;

/// Up to two quotes that open and close plain strings.
#[derive(Clone, Copy)]
pub(super) struct PlainQuotes {
    pub(super) quotes: [u8; 2],
    pub(super) escape: u8,
    /// Whether adjacent strings are one token.
    joins: bool,
    /// Whether no string or comment begins with more than two letters.
    has_short_prefixes: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Strings {
    /// Each byte of a string but its first.
    pub(super) continues: u64,
    /// A byte of each string that may not be plain.
    pub(super) doubts: u64,
}

impl PlainQuotes {
    /// `is_free` says that a byte belongs to no other token that could hide or begin with it.
    pub(super) fn new(lexicon: &Lexicon, is_free: impl Fn(u8) -> bool) -> Option<PlainQuotes> {
        let escape = lexicon.quotes().find_map(|quote| quote.escape.filter(char::is_ascii));
        let is_plain = |quote: &&Quote| {
            let (open, triple) = (quote.open.as_str(), quote.open.repeat(3));
            // Of two forms with one opening, the first wins. Three quotes in a row raise a doubt.
            let first = lexicon.quotes().find(|other| other.open == open);
            let mut rivals = lexicon.quotes().filter(|other| other.open.starts_with(open));
            matches!(*open.as_bytes(), [byte] if is_free(byte))
                && first.is_some_and(|first| std::ptr::eq(first, *quote))
                && rivals.all(|other| other.open == open || other.open.starts_with(&triple))
                && quote.delimiters().close == open
                && (quote.escape.is_none() || quote.escape == escape)
                && !(quote.format || quote.embed.is_some())
        };
        let mut plain = lexicon.quotes().filter(is_plain).map(|quote| quote.open.as_bytes()[0]);
        Some(PlainQuotes {
            quotes: [plain.next()?, plain.next().unwrap_or(NO_BYTE)],
            escape: escape.map_or(NO_BYTE, |escape| escape as u8),
            joins: lexicon.adjacent_strings,
            has_short_prefixes: lexicon.gap_openers().all(|opener| !is_word(opener.as_bytes()[0]))
                && lexicon.quotes().all(has_short_prefixes),
        })
    }

    /// `open` has, for each quote, the bytes up to which it has been seen an odd number of times.
    /// The text has `length` bytes left.
    #[inline(always)]
    pub(super) fn find(
        &self,
        quotes: [u64; 2],
        open: [u64; 2],
        escapes: u64,
        masks: &Classes<u64>,
        length: usize,
    ) -> Strings {
        let (any_quote, inside) = (quotes[0] | quotes[1], open[0] | open[1]);
        let closers = any_quote & !inside;
        let mut doubts = quotes[0] & open[1]
            | quotes[1] & open[0]
            | any_quote & escapes << 1
            | closers & any_quote >> 1;
        if self.joins {
            let after_text = u64::MAX.unbounded_shl(length.min(BLOCK) as u32);
            let Classes { word, space, ends_word, .. } = *masks;
            let no_prefix = word & word >> 1 & (word | space) >> 2;
            let stops = ends_word & !space
                | after_text
                | if self.has_short_prefixes { no_prefix } else { 0 };
            doubts |= closers & !((stops | space & stops >> 1) >> 1);
        }
        Strings { continues: inside << 1, doubts }
    }
}

fn has_short_prefixes(quote: &Quote) -> bool {
    quote.prefixes.iter().map(String::as_str).chain([""]).all(|prefix| {
        let mut opening = prefix.bytes().chain(quote.delimiters().before_tag().bytes());
        opening.position(|byte| !is_word(byte)).is_some_and(|letters| letters <= 2)
    })
}

/// Each bit becomes the parity of the bits up to it.
#[inline(always)]
pub(super) fn parities(mask: u64) -> u64 {
    [1, 2, 4, 8, 16, 32].into_iter().fold(mask, |mask, distance| mask ^ mask << distance)
}
