//! Makes users' text safe to show.

use std::borrow::Cow;

/// Whether `c` could steer a terminal, break a line or reorder one. A tab does none of these.
pub fn is_control(c: char) -> bool {
    c.is_control() && c != '\t' || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether `text` is all printable ASCII, so that each byte is one column.
#[inline]
pub fn is_plain(text: &str) -> bool {
    all_bytes(text, |byte| matches!(byte, b' '..=b'~'))
}

/// Whether every byte passes `test`. With no early exit, this compiles to vector instructions.
#[inline(always)]
pub(crate) fn all_bytes(text: &str, test: impl Fn(u8) -> bool) -> bool {
    let all = |bytes: &[u8]| bytes.iter().fold(true, |all, &byte| all & test(byte));
    let bytes = text.as_bytes();
    // The last block overlaps the one before it, which spares a loop over the rest.
    match bytes.last_chunk::<16>() {
        Some(last) => all(last) && bytes.as_chunks::<16>().0.iter().all(|block| all(block)),
        None => all(bytes),
    }
}

/// `text` on one line, with each control character written as `\n`, `\r` or `\u{1b}`.
#[inline]
pub fn printable(text: &str) -> Cow<'_, str> {
    if is_plain(text) { Cow::Borrowed(text) } else { escaped(text, is_control) }
}

fn escaped(text: &str, is_control: fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(is_control) {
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

/// Makes what `write` appends [`printable`].
#[inline]
pub(crate) fn on_one_line(out: &mut String, write: impl FnOnce(&mut String)) {
    let start = out.len();
    write(out);
    if let Cow::Owned(escaped) = printable(&out[start..]) {
        out.replace_range(start.., &escaped);
    }
}

/// The same for source text, in which line breaks are part of the meaning.
#[inline]
pub(crate) fn as_source(out: &mut String, write: impl FnOnce(&mut String)) {
    let start = out.len();
    write(out);
    if !is_plain(&out[start..]) {
        // A carriage return without a line feed would hide what came before it.
        let lines =
            out[start..].split("\r\n").map(|it| escaped(it, |c| c != '\n' && is_control(c)));
        let shown = lines.collect::<Vec<_>>().join("\r\n");
        out.replace_range(start.., &shown);
    }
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
#[cfg(feature = "diagnostics")]
#[inline]
pub fn width(text: &str) -> usize {
    if is_plain(text) { text.len() } else { unicode_width::UnicodeWidthStr::width(text) }
}
