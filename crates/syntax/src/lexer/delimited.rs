//! Measures the string, quoted name or comment at the start of a text.

use super::starts_with_any_case;
use crate::lexicon::{Delimiters, TAG_MARK, TAG_OF_NAME};
use crate::{Comment, Lexicon, Quote, TokenKind};

/// The longest tag, in characters. The bound keeps the search for a closer linear.
const MAX_TAG: usize = 256;
/// How deep strings and the code in them may nest. A string that goes deeper is unclosed.
const MAX_NESTING: usize = 32;

/// A comment that runs into the end of the input.
pub(super) struct Unclosed;

/// An opening delimiter as found in the text.
#[derive(Clone, Copy)]
struct Opening<'a> {
    length: usize,
    /// The closer that it calls for: what precedes the tag, the tag, and what follows it.
    close: [&'a str; 3],
}

impl Opening<'_> {
    /// What follows the closer, if that starts `text`.
    #[inline]
    fn after_close<'t>(&self, text: &'t str) -> Option<&'t str> {
        self.close
            .iter()
            .try_fold(text, |rest, piece| rest.strip_prefix(piece))
    }

    fn first_of_close(&self) -> Option<char> {
        self.close[0].chars().next()
    }
}

impl Lexicon {
    /// The length of the comment that starts `text`, if one does.
    pub(super) fn comment_at(&self, text: &str) -> Option<Result<usize, Unclosed>> {
        let (opening, comment) = (self.comments.iter())
            .filter_map(|comment| Some((self.opening(comment.delimiters(), text)?, comment)))
            .max_by_key(|(opening, _)| opening.length)?;
        let (opener, inside) = text.split_at(opening.length);
        if self.runs_on(opener, inside) {
            return None;
        }
        let rest = after_comment(comment, opening, opener, inside);
        Some(rest.map(|rest| text.len() - rest.len()).ok_or(Unclosed))
    }

    /// The kind and length of the string or quoted name that starts `text`, if one does.
    pub(super) fn quoted(&self, text: &str) -> Option<(TokenKind, usize)> {
        let (opening, quote, kind) = self.quote_opening(text)?;
        let Some(mut rest) = self.after_quote(quote, opening, text, 0) else {
            return Some((TokenKind::UNCLOSED_STRING, text.len()));
        };
        while self.adjacent_strings
            && kind == TokenKind::STRING
            && let next = rest.trim_start()
            && let Some((opening, quote, TokenKind::STRING)) = self.quote_opening(next)
            && let Some(after) = self.after_quote(quote, opening, next, 0)
        {
            rest = after;
        }
        Some((kind, text.len() - rest.len()))
    }

    /// The longest opening of a quote, prefix included.
    fn quote_opening<'a>(&'a self, text: &'a str) -> Option<(Opening<'a>, &'a Quote, TokenKind)> {
        let strings = self.strings.iter().map(|quote| (quote, TokenKind::STRING));
        let names = self
            .quoted_names
            .iter()
            .map(|quote| (quote, TokenKind::NAME));
        let mut best: Option<(Opening, _, _)> = None;
        for (quote, kind) in strings.chain(names) {
            for prefix in quote.prefixes.iter().map(String::as_str).chain([""]) {
                if starts_with_any_case(text.as_bytes(), prefix)
                    && let Some(opening) = self.opening(quote.delimiters(), &text[prefix.len()..])
                    && let length = prefix.len() + opening.length
                    && best.is_none_or(|(best, ..)| length > best.length)
                {
                    best = Some((Opening { length, ..opening }, quote, kind));
                }
            }
        }
        best
    }

    #[inline]
    fn opening<'a>(&self, delimiters: Delimiters<'a>, text: &'a str) -> Option<Opening<'a>> {
        let Delimiters { open, close, tag } = delimiters;
        let Some(tag) = tag else {
            let opening = Opening {
                length: open.len(),
                close: [close, "", ""],
            };
            return starts_with_any_case(text.as_bytes(), open).then_some(opening);
        };
        let (before, after) = open.split_once(TAG_MARK)?;
        let rest = starts_with_any_case(text.as_bytes(), before).then(|| &text[before.len()..])?;
        let in_tag = |&c: &char| match tag {
            TAG_OF_NAME => self.continues_name(c) && !after.starts_with(c),
            _ => tag.starts_with(c),
        };
        let tag_length = rest
            .chars()
            .take(MAX_TAG)
            .take_while(in_tag)
            .map(char::len_utf8)
            .sum();
        let (tag, rest) = rest.split_at(tag_length);
        starts_with_any_case(rest.as_bytes(), after).then(|| Opening {
            length: before.len() + tag.len() + after.len(),
            close: close
                .split_once(TAG_MARK)
                .map_or([close, "", ""], |(head, tail)| [head, tag, tail]),
        })
    }

    /// What follows the quote that starts `text`, if it ends.
    fn after_quote<'t>(
        &self,
        quote: &Quote,
        opening: Opening,
        text: &'t str,
        nesting: usize,
    ) -> Option<&'t str> {
        let first_of_embed = quote
            .embed
            .as_ref()
            .and_then(|(open, _)| open.chars().next());
        let stops = [opening.first_of_close(), quote.escape, first_of_embed];
        let mut rest = &text[opening.length..];
        loop {
            rest = &rest[rest.find(|c| stops.contains(&Some(c)))?..];
            rest = if let Some(after) = opening.after_close(rest) {
                match opening.after_close(after) {
                    Some(after_both) if quote.doubled => after_both,
                    _ => return Some(after),
                }
            } else if let Some(escaped) = quote.escape.and_then(|c| rest.strip_prefix(c)) {
                after_character(escaped)?
            } else if let Some((open, close)) = &quote.embed
                && let Some(code) = rest.strip_prefix(open.as_str())
            {
                self.after_code(code, open, close, nesting)?
            } else {
                after_character(rest)?
            };
        }
    }

    /// What follows the code that is embedded in a string. The last character of `open` nests, as
    /// the brace does in `${ {a: 1} }`, except within strings and comments.
    fn after_code<'t>(
        &self,
        mut rest: &'t str,
        open: &str,
        close: &str,
        nesting: usize,
    ) -> Option<&'t str> {
        let mut depth = (nesting < MAX_NESTING).then_some(1_usize)?;
        while depth > 0 {
            rest = if let Some(after) = rest.strip_prefix(close) {
                depth -= 1;
                after
            } else if let Some(comment) = self.comment_at(rest) {
                &rest[comment.ok()?..]
            } else if let Some((opening, quote, _)) = self.quote_opening(rest) {
                self.after_quote(quote, opening, rest, nesting + 1)?
            } else {
                depth += usize::from(rest.starts_with(|c| open.ends_with(c)));
                after_character(rest)?
            };
        }
        Some(rest)
    }
}

/// What follows a comment, given what follows its opener.
fn after_comment<'t>(
    comment: &Comment,
    opening: Opening,
    opener: &str,
    mut rest: &'t str,
) -> Option<&'t str> {
    if comment.close.is_none() {
        return Some(rest.trim_start_matches(|c| c != '\n' && c != '\r'));
    }
    let mut depth = 1_usize;
    while depth > 0 {
        rest = if let Some(after) = opening.after_close(rest) {
            depth -= 1;
            after
        } else if let Some(after) = rest.strip_prefix(opener).filter(|_| comment.nested) {
            depth += 1;
            after
        } else {
            after_character(rest)?
        };
    }
    Some(rest)
}

fn after_character(text: &str) -> Option<&str> {
    text.strip_prefix(|_| true)
}
