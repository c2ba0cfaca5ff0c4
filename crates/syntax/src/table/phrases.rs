//! Compares a text with the beginning of a part, for messages and completion.

use std::sync::Arc;

use super::Table;
use crate::token::TokenKind;

impl Table {
    /// How the table first spells the part of this kind. Only parts have a spelling.
    pub fn spelling(&self, kind: TokenKind) -> Option<&str> {
        self.scanner().vocabulary().spelling(kind).map(|spelling| &**spelling)
    }

    /// The spelling of a part, or the [name](TokenKind::name) of another kind. A kind that only
    /// another table has is `unknown`.
    pub fn kind_name(&self, kind: TokenKind) -> &str {
        kind.name().or(self.spelling(kind)).unwrap_or("unknown")
    }

    pub(crate) fn shared_spelling(&self, kind: TokenKind) -> Option<Arc<str>> {
        self.scanner().vocabulary().spelling(kind).cloned()
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = (TokenKind, &Arc<str>)> {
        let kinds = (TokenKind::FIRST_PART..).map(TokenKind);
        kinds.map_while(|kind| Some((kind, self.scanner().vocabulary().spelling(kind)?)))
    }

    /// How many bytes at the start of `text` are whole words at the start of `spelling`, and whether
    /// those are all its words.
    pub(super) fn words_followed(&self, spelling: &str, text: &str) -> (usize, bool) {
        let splits_name = |word: &str, rest: &str| {
            word.ends_with(char::is_alphanumeric)
                && rest.starts_with(unicode_ident::is_xid_continue)
        };
        let mut rest = text;
        for word in spelling.split(' ') {
            match self.after_common(word, rest.trim_start()) {
                ("", after) if !splits_name(word, after) => rest = after,
                _ => return (text.len() - rest.len(), false),
            }
        }
        (text.len() - rest.len(), true)
    }

    /// Whether typing on from `text` can give `spelling`. If `text` is all of it, it must not have
    /// been ended by a space.
    pub(crate) fn begins_part(&self, mut text: &str, spelling: &str) -> bool {
        for word in spelling.split(' ') {
            text = match self.after_common(word, text.trim_start()) {
                (_, "") => return true,
                ("", rest)
                    if word.ends_with(char::is_alphanumeric)
                        && rest.starts_with(char::is_alphanumeric) =>
                {
                    return false;
                }
                ("", rest) => rest,
                _ => return false,
            };
        }
        false
    }

    /// What is left of each after the beginning that they share.
    fn after_common<'w, 't>(&self, word: &'w str, text: &'t str) -> (&'w str, &'t str) {
        let is_same = |&(a, b): &(char, char)| {
            a == b || self.dialect().ignore_case && a.to_lowercase().eq(b.to_lowercase())
        };
        let common = word.chars().zip(text.chars()).take_while(is_same);
        let (in_word, in_text) =
            common.fold((0, 0), |(w, t), (a, b)| (w + a.len_utf8(), t + b.len_utf8()));
        (&word[in_word..], &text[in_text..])
    }
}
