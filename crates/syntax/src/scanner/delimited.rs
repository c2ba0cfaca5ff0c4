//! Finds opening and closing delimiters, and skips whitespace and comments.

use super::characters::{Characters, starts_with_any_case};
use crate::lexicon::{Comment, Delimiters, TAG_MARK, TAG_OF_NAME};

/// The longest tag, in characters. The bound keeps the search for a closer linear.
const MAX_TAG: usize = 256;

/// A comment that runs into the end of the input.
pub(super) struct Unclosed;

/// An opening delimiter as found in the text.
#[derive(Clone, Copy)]
pub(super) struct Opening<'a> {
    pub(super) length: usize,
    /// The closer that it calls for: what precedes the tag, the tag, and what follows it.
    close: [&'a str; 3],
}

impl Opening<'_> {
    /// What follows the closer, if that starts `text`.
    #[inline]
    pub(super) fn after_close<'t>(&self, text: &'t str) -> Option<&'t str> {
        match self.close {
            [byte, "", ""] if byte.len() == 1 => text.strip_prefix(char::from(byte.as_bytes()[0])),
            [whole, "", ""] => text.strip_prefix(whole),
            [head, tag, tail] => text.strip_prefix(head)?.strip_prefix(tag)?.strip_prefix(tail),
        }
    }
}

impl Characters {
    /// Skips whitespace, line continuations and comments, and stops before a comment that does not end.
    #[inline(always)]
    pub(super) fn after_gap<'t>(&self, text: &'t str) -> (&'t str, Result<(), Unclosed>) {
        let spaces = text.bytes().position(|byte| !self.roles(byte).is_space);
        let rest = &text[spaces.unwrap_or(text.len())..];
        match rest.bytes().next() {
            Some(byte) if !byte.is_ascii() || self.roles(byte).starts_comment => {
                self.after_any_gap(rest)
            }
            _ => (rest, Ok(())),
        }
    }

    #[inline(never)]
    fn after_any_gap<'t>(&self, mut rest: &'t str) -> (&'t str, Result<(), Unclosed>) {
        loop {
            rest = rest.trim_start();
            rest = match self.after_continuation(rest).ok_or_else(|| self.comment_at(rest)) {
                Ok(after) => after,
                Err(Some(Ok(length))) => &rest[length..],
                Err(Some(Err(unclosed))) => return (rest, Err(unclosed)),
                Err(None) => return (rest, Ok(())),
            };
        }
    }

    fn after_continuation<'t>(&self, text: &'t str) -> Option<&'t str> {
        text.strip_prefix(self.lexicon.line_continuation.as_deref()?)?.strip_prefix(['\n', '\r'])
    }

    /// The length of the comment that starts `text`, if one does.
    pub(super) fn comment_at(&self, text: &str) -> Option<Result<usize, Unclosed>> {
        text.bytes().next().filter(|&first| self.roles(first).starts_comment)?;
        let (opening, comment) = (self.lexicon.comments.iter())
            .filter_map(|comment| Some((self.opening(comment.delimiters(), text)?, comment)))
            .max_by_key(|(opening, _)| opening.length)?;
        let (opener, inside) = text.split_at(opening.length);
        if self.lexicon.runs_on(opener, inside) {
            return None;
        }
        let rest = after_comment(comment, opening, opener, inside);
        Some(rest.map(|rest| text.len() - rest.len()).ok_or(Unclosed))
    }

    /// The opening delimiter that starts `text`, if it does.
    #[inline]
    pub(super) fn opening<'a>(
        &self,
        delimiters: Delimiters<'a>,
        text: &'a str,
    ) -> Option<Opening<'a>> {
        let Delimiters { open, close, tag } = delimiters;
        let Some(tag) = tag else {
            let opening = Opening { length: open.len(), close: [close, "", ""] };
            return starts_with_any_case(text.as_bytes(), open).then_some(opening);
        };
        let (before, after) = open.split_once(TAG_MARK)?;
        let rest = starts_with_any_case(text.as_bytes(), before).then(|| &text[before.len()..])?;
        let in_tag = |&c: &char| match tag {
            TAG_OF_NAME => self.continues_name(c) && !after.starts_with(c),
            _ => tag.starts_with(c),
        };
        let tag_length = rest.chars().take(MAX_TAG).take_while(in_tag).map(char::len_utf8).sum();
        let (tag, rest) = rest.split_at(tag_length);
        starts_with_any_case(rest.as_bytes(), after).then(|| Opening {
            length: before.len() + tag.len() + after.len(),
            close: close
                .split_once(TAG_MARK)
                .map_or([close, "", ""], |(head, tail)| [head, tag, tail]),
        })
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

pub(super) fn after_character(text: &str) -> Option<&str> {
    text.strip_prefix(|_| true)
}
