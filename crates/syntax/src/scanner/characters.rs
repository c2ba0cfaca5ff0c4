//! What each character can do under a lexicon, and the name at the start of a text.

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::lexicon::Lexicon;

/// A lexicon, with a look-up by byte so that most tokens never meet most of its rules.
#[derive(Clone)]
pub(super) struct Characters {
    pub(super) lexicon: Lexicon,
    roles: Box<[Roles; 256]>,
}

/// What is said of spaces and names holds only for ASCII.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub(super) struct Roles {
    pub(super) is_space: bool,
    /// Also a line continuation.
    pub(super) starts_comment: bool,
    pub(super) starts_number: bool,
    starts_name: bool,
    continues_name: bool,
}

impl Roles {
    fn of(lexicon: &Lexicon, byte: u8) -> Roles {
        let begins = |text: &str| text.as_bytes()[0].eq_ignore_ascii_case(&byte);
        let mut radixes = lexicon.numbers.radixes.keys();
        let ascii = byte.is_ascii().then_some(char::from(byte));
        Roles {
            is_space: ascii.is_some_and(char::is_whitespace),
            starts_comment: lexicon.gap_openers().any(begins),
            starts_number: byte.is_ascii_digit() || byte == b'.' || radixes.any(|it| begins(it)),
            starts_name: ascii.is_some_and(|c| starts_name(lexicon, c)),
            continues_name: ascii.is_some_and(|c| continues_name(lexicon, c)),
        }
    }
}

fn starts_name(lexicon: &Lexicon, c: char) -> bool {
    is_xid_start(c) || c == '_' || lexicon.name_start.contains(c)
}

fn continues_name(lexicon: &Lexicon, c: char) -> bool {
    is_xid_continue(c) || lexicon.name_continue.contains(c)
}

impl Characters {
    pub(super) fn new(lexicon: &Lexicon) -> Characters {
        let roles = Box::new(std::array::from_fn(|byte| Roles::of(lexicon, byte as u8)));
        Characters { lexicon: lexicon.clone(), roles }
    }

    #[inline(always)]
    pub(super) fn roles(&self, byte: u8) -> Roles {
        self.roles[usize::from(byte)]
    }

    #[inline(always)]
    pub(super) fn starts_name(&self, c: char) -> bool {
        if c.is_ascii() { self.roles(c as u8).starts_name } else { starts_name(&self.lexicon, c) }
    }

    #[inline(always)]
    pub(super) fn continues_name(&self, c: char) -> bool {
        match c.is_ascii() {
            true => self.roles(c as u8).continues_name,
            false => continues_name(&self.lexicon, c),
        }
    }

    /// Whether the first character of `text` can continue a name.
    #[inline(always)]
    pub(super) fn name_goes_on(&self, text: &str) -> bool {
        text.starts_with(|c| self.continues_name(c))
    }

    /// The length of the name that starts `text`, or 0.
    #[inline]
    pub(super) fn name(&self, text: &str) -> usize {
        let (mut start, mut end) = (0, self.word(text));
        while let Some(qualifier) = self.lexicon.qualifier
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

    #[inline(always)]
    fn word(&self, text: &str) -> usize {
        let Some(rest) = text.strip_prefix(|c| self.starts_name(c)) else {
            return 0;
        };
        let ascii = rest.bytes().position(|byte| !self.roles(byte).continues_name);
        let mut after = &rest[ascii.unwrap_or(rest.len())..];
        if after.bytes().next().is_some_and(|byte| !byte.is_ascii()) {
            after = after.trim_start_matches(|c| self.continues_name(c));
        }
        // What can only start a name, as JavaScript's `#` does, is not a name by itself.
        let is_bare_sigil = after.len() == rest.len() && !self.name_goes_on(text);
        if is_bare_sigil { 0 } else { text.len() - after.len() }
    }
}

/// Whether `text` begins with `start`, taking an ASCII capital for its small letter.
// A plain loop, since `start` is a byte or two and the library's comparison is made for long texts.
#[inline(always)]
pub(super) fn starts_with_any_case(text: &[u8], start: &str) -> bool {
    text.len() >= start.len()
        && text.iter().zip(start.as_bytes()).all(|(a, b)| a.eq_ignore_ascii_case(b))
}
