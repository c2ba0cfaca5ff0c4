//! Any text as one column of one line, and back.

/// Leaves nothing that could end a column or a line, steer a terminal or reorder the text.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if c == '\\' {
            escaped.push_str(r"\\");
        } else if c.is_control() || c.is_whitespace() && c != ' ' || reorders {
            escaped.extend(c.escape_unicode());
        } else {
            escaped.push(c);
        }
    }
    escaped
}

pub(crate) fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (c, after) = match escaped.strip_prefix('\\') {
            Some(after) => ('\\', after),
            None => {
                let (number, after) = escaped.strip_prefix("u{")?.split_once('}')?;
                (char::from_u32(u32::from_str_radix(number, 16).ok()?)?, after)
            }
        };
        text.push_str(plain);
        text.push(c);
        rest = after;
    }
    Some(text + rest)
}
