//! Measures the name at the start of a text.

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::lexicon::Lexicon;

impl Lexicon {
    #[inline]
    pub(super) fn starts_name(&self, c: char) -> bool {
        is_xid_start(c) || c == '_' || lists(&self.name_start, c)
    }

    #[inline]
    pub(super) fn continues_name(&self, c: char) -> bool {
        is_xid_continue(c) || lists(&self.name_continue, c)
    }

    /// The length of the name that starts `text`, or 0.
    #[inline]
    pub(super) fn name(&self, text: &str) -> usize {
        let (mut start, mut end) = (0, self.word(text));
        while let Some(qualifier) = self.qualifier
            && end > 0
            && text[start..].starts_with(char::is_uppercase)
            && let Some(rest) = text[end..].strip_prefix(qualifier)
            && let length @ 1.. = self.word(rest)
        {
            start = text.len() - rest.len();
            end = start + length;
        }
        end
    }

    #[inline]
    fn word(&self, text: &str) -> usize {
        let Some(rest) = text.strip_prefix(|c| self.starts_name(c)) else {
            return 0;
        };
        let after = rest.trim_start_matches(|c| self.continues_name(c));
        // What can only start a name, as JavaScript's `#` does, is not a name by itself.
        let is_bare_sigil =
            after.len() == rest.len() && !text.starts_with(|c| self.continues_name(c));
        if is_bare_sigil { 0 } else { text.len() - after.len() }
    }
}

#[inline]
fn lists(characters: &str, c: char) -> bool {
    characters.chars().any(|listed| listed == c)
}
