//! When a word needs quotes, and how it gets them.

use std::fmt::Write;

use crate::text::is_control;

/// The bytes that a JSON string holds as they are, whatever stands beside them.
const IS_VERBATIM: &[bool; 256] = &{
    let (mut bytes, mut byte) = ([false; 256], b' ');
    while byte <= b'~' {
        bytes[byte as usize] = byte != b'"' && byte != b'\\';
        byte += 1;
    }
    bytes
};

/// Whether a JSON string holds `text` as it is.
#[inline]
pub fn is_verbatim(text: &str) -> bool {
    crate::text::all_bytes(text, |byte| {
        matches!(byte, b' '..=b'~') & (byte != b'"') & (byte != b'\\')
    })
}

/// Writes a number. Most are offsets in a short line, for which a call costs more than the digits.
#[inline(always)]
pub fn write_number(out: &mut String, number: usize) {
    let mut digit = |value: usize| out.push(char::from(b'0' | value as u8 & 15));
    match number {
        ..10 => digit(number),
        10..100 => [number / 10, number % 10].into_iter().for_each(digit),
        _ => write_long_number(out, number),
    }
}

#[inline(never)]
fn write_long_number(out: &mut String, number: usize) {
    out.push_str(itoa::Buffer::new().format(number));
}

/// Writes a JSON string that holds nothing which could steer a terminal or end a line.
#[inline]
pub fn write_string(out: &mut String, text: &str) {
    out.push('"');
    if text.bytes().all(|byte| IS_VERBATIM[usize::from(byte)]) {
        out.push_str(text);
    } else {
        write_escaped(out, text);
    }
    out.push('"');
}

fn write_escaped(out: &mut String, mut text: &str) {
    while let Some(at) = text.bytes().position(|byte| !IS_VERBATIM[usize::from(byte)]) {
        out.push_str(&text[..at]);
        let mut rest = text[at..].chars();
        match rest.next() {
            Some(c @ ('"' | '\\')) => {
                out.push('\\');
                out.push(c);
            }
            Some(c @ ('\n' | '\r' | '\t')) => out.extend(c.escape_default()),
            Some(c) if is_control(c) => {
                let _ = write!(out, "\\u{:04x}", u32::from(c));
            }
            other => out.extend(other),
        }
        text = rest.as_str();
    }
    out.push_str(text);
}

/// Whether `word` can stand in `rpn` without quotes.
#[inline]
pub fn is_bare(word: &str) -> bool {
    let looks_counted = || {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        stem.len() < word.len() && stem.ends_with('/')
    };
    is_simple(word) || !word.is_empty() && !word.contains(ends_word) && !looks_counted()
}

/// A quick test that most names and numbers pass.
#[inline]
pub fn is_simple(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| matches!(byte, b'0'..=b'~' | b'.'))
}

pub fn ends_word(c: char) -> bool {
    c.is_whitespace() || is_control(c) || c == '"'
}
