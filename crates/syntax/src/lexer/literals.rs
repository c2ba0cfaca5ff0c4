//! Measures the number, string or comment at the start of a text.

use crate::{Escape, Lexicon, Numbers, Quote, TokenKind};

/// A comment that runs into the end of the input.
pub(super) struct Unclosed;

/// The length of the comment that starts `text`, if one does.
pub(super) fn comment(lexicon: &Lexicon, text: &str) -> Option<Result<usize, Unclosed>> {
    for (open, close) in &lexicon.block_comments {
        if let Some(inside) = text.strip_prefix(open.as_str()) {
            let length = inside
                .find(close.as_str())
                .map(|at| open.len() + at + close.len());
            return Some(length.ok_or(Unclosed));
        }
    }
    let is_comment = lexicon
        .line_comments
        .iter()
        .any(|open| text.starts_with(open.as_str()));
    is_comment.then(|| Ok(text.find(['\n', '\r']).unwrap_or(text.len())))
}

/// The kind and length of the string or quoted name that starts `text`, if one does.
pub(super) fn quoted(lexicon: &Lexicon, text: &str) -> Option<(TokenKind, usize)> {
    let text = text.as_bytes();
    let openings = lexicon
        .quotes
        .iter()
        .filter_map(|quote| Some((opening(quote, text)?, quote)));
    let (opening, quote) = openings.max_by_key(|(length, _)| *length)?;
    Some(match quote_end(quote, text, opening) {
        Some(end) if quote.name => (TokenKind::NAME, end),
        Some(end) => (TokenKind::STRING, end),
        None => (TokenKind::UNCLOSED_STRING, text.len()),
    })
}

/// The length of the prefix and opening quote.
fn opening(quote: &Quote, text: &[u8]) -> Option<usize> {
    let prefixes = quote.prefixes.iter().map(String::as_str).chain([""]);
    prefixes
        .filter(|prefix| starts_with_any_case(text, prefix))
        .find(|prefix| text[prefix.len()..].starts_with(quote.open.as_bytes()))
        .map(|prefix| prefix.len() + quote.open.len())
}

fn quote_end(quote: &Quote, text: &[u8], mut at: usize) -> Option<usize> {
    let close = quote.closer().as_bytes();
    loop {
        at += text
            .get(at..)?
            .iter()
            .position(|&byte| byte == close[0] || byte == b'\\')?;
        match (text[at..].strip_prefix(close), quote.escape) {
            (Some(after), Escape::Doubled) if after.starts_with(close) => at += 2 * close.len(),
            (Some(_), _) => return Some(at + close.len()),
            (None, Escape::Backslash) if text[at] == b'\\' => at += 2,
            (None, _) => at += 1,
        }
    }
}

/// The length of the number that starts `text`, or 0.
pub(super) fn number(forms: &Numbers, text: &[u8]) -> usize {
    let byte = |at: usize| text.get(at).map_or(0, u8::to_ascii_lowercase);
    let is_digit = |at: usize, base: u32| char::from(byte(at)).is_digit(base);
    let digits = |mut at: usize, base: u32| {
        while is_digit(at, base) {
            at += 1;
            at += usize::from(forms.underscores && byte(at) == b'_' && is_digit(at + 1, base));
        }
        at
    };
    let base = match [byte(0), byte(1)] {
        [b'0', b'b'] => 2,
        [b'0', b'o'] => 8,
        [b'0', b'x'] => 16,
        _ => 10,
    };
    let end = if forms.bases.contains(&base) && is_digit(2, base) {
        digits(2, base)
    } else {
        let mut end = digits(0, 10);
        if byte(end) == b'.' && (is_digit(end + 1, 10) || end > 0 && forms.trailing_point) {
            end = digits(end + 1, 10);
        }
        if end == 0 {
            return 0;
        }
        let exponent = end + 1 + usize::from(matches!(byte(end + 1), b'+' | b'-'));
        if byte(end) == b'e' && is_digit(exponent, 10) {
            digits(exponent, 10)
        } else {
            end
        }
    };
    let suffixes = forms
        .suffixes
        .iter()
        .filter(|suffix| starts_with_any_case(&text[end..], suffix));
    end + suffixes.map(String::len).max().unwrap_or(0)
}

fn starts_with_any_case(text: &[u8], start: &str) -> bool {
    text.get(..start.len())
        .is_some_and(|head| head.eq_ignore_ascii_case(start.as_bytes()))
}
