//! Makes users' text safe to show.

use std::borrow::Cow;

/// Whether `c` could steer a terminal, break a line or reorder one. A tab does none of these.
pub fn is_control(c: char) -> bool {
    c.is_control() && c != '\t' || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether `text` is all printable ASCII, so that each byte is one column.
#[inline]
pub fn is_plain(text: &str) -> bool {
    // With no early exit, this compiles to vector instructions.
    (text.bytes()).fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'))
}

/// `text` on one line, with each control character written as `\n`, `\r` or `\u{1b}`.
#[inline]
pub fn printable(text: &str) -> Cow<'_, str> {
    if is_plain(text) || !text.contains(is_control) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_control(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    Cow::Owned(shown)
}

/// The [`printable`] start of `text`: at most `characters` of it, and then `…`.
#[inline]
pub fn clipped(text: &str, characters: usize) -> Cow<'_, str> {
    if text.len() > characters
        && let Some((end, _)) = text.char_indices().nth(characters)
    {
        return Cow::Owned(format!("{}…", printable(&text[..end])));
    }
    printable(text)
}

/// How many columns of a terminal `text` takes.
#[inline]
pub fn width(text: &str) -> usize {
    if is_plain(text) { text.len() } else { unicode_width::UnicodeWidthStr::width(text) }
}

/// The one of `known` that `written` is most likely a slip for.
pub fn nearest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_SLIP: usize = 64;
    if written.len() > LONGEST_SLIP {
        return None;
    }
    let written = written.to_lowercase();
    let distances = known.into_iter().filter_map(|name| {
        let distance = strsim::osa_distance(&written, &name.to_lowercase());
        (distance <= name.len().max(written.len()) / 3).then_some((distance, name))
    });
    distances.min().map(|(_, name)| name)
}
