//! Keeps text from being read as Markdown.

use crate::text::printable;

/// Text for the middle of a line.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).trim().chars() {
        if "\\`*_[]<>|&~#$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// Text for the start of a line, where `-` or `1.` would open a list.
pub(crate) fn escape_block(text: &str) -> String {
    let mut escaped = escape(text);
    let rest = escaped.trim_start_matches(|it: char| it.is_ascii_digit());
    if rest.starts_with(['-', '+', '=', '.', ')']) {
        escaped.insert(escaped.len() - rest.len(), '\\');
    }
    escaped
}

/// A code span, fenced with more backticks than the text has.
pub(crate) fn code(text: &str) -> String {
    match text.matches('`').count() {
        0 => format!("`{}`", printable(text)),
        inner => format!("{0} {1} {0}", "`".repeat(inner + 1), printable(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(escape("<b>a|b</b>\n[x](y)"), r"\<b\>a\|b\</b\> \[x\](y)");
        assert_eq!(escape_block("12. a"), r"12\. a");
        assert_eq!(escape_block("    - a"), r"\- a");
        assert_eq!(code("a `b`"), "``` a `b` ```");
    }
}
