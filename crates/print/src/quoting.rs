//! When a word needs quotes, and how it gets them.

use std::fmt::Write;

use crate::text::is_control;

/// Writes a JSON string that holds nothing which could steer a terminal or end a line.
#[inline]
pub fn write_string(out: &mut String, text: &str) {
    out.push('"');
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        out.push_str(text);
    } else {
        write_escaped(out, text);
    }
    out.push('"');
}

fn write_escaped(out: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => out.extend(c.escape_default()),
            _ if is_control(c) => {
                let _ = write!(out, "\\u{:04x}", u32::from(c));
            }
            _ => out.push(c),
        }
    }
}

/// Whether `word` can stand in `rpn` without quotes.
#[inline]
pub fn is_bare(word: &str) -> bool {
    let looks_counted = || {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        stem.len() < word.len() && stem.ends_with('/')
    };
    is_simple(word) || !word.contains(ends_word) && !looks_counted()
}

/// A quick test that most names and numbers pass.
#[inline]
pub fn is_simple(word: &str) -> bool {
    word.bytes().all(|byte| matches!(byte, b'0'..=b'~' | b'.'))
}

pub fn ends_word(c: char) -> bool {
    c.is_whitespace() || is_control(c) || c == '"'
}
