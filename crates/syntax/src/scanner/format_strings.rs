//! The fields of a format string, such as Python's `f"{a:{width}}"`.

/// Whether the inside of a format string leaves a field open.
///
/// A field is code, which may hold brackets and strings, and then perhaps `:` and a format, which is
/// text that may hold fields.
pub(super) fn ends_in_field(inside: &str) -> bool {
    let (mut fields, mut brackets, mut in_code) = (0_usize, 0_usize, false);
    let mut rest = inside.as_bytes();
    while let [byte, after @ ..] = rest {
        rest = after;
        match (in_code, byte) {
            (false, b'{') if fields == 0 && after.first() == Some(byte) => rest = &after[1..],
            (false, b'{') => (fields, in_code) = (fields + 1, true),
            (true, b'(' | b'[' | b'{') => brackets += 1,
            (true, b')' | b']' | b'}') if brackets > 0 => brackets -= 1,
            (_, b'}') => (fields, in_code) = (fields.saturating_sub(1), false),
            (true, b':') if brackets == 0 => in_code = false,
            (true, b'\'' | b'"') => match after_inner_string(*byte, after) {
                Some(after) => rest = after,
                None => return true,
            },
            _ => {}
        }
    }
    fields > 0
}

/// What follows a string in a field, given what follows its first quote.
fn after_inner_string(quote: u8, text: &[u8]) -> Option<&[u8]> {
    let length = if text.starts_with(&[quote; 2]) { 3 } else { 1 };
    let inside = &text[length - 1..];
    let end = inside.windows(length).position(|bytes| bytes.iter().all(|&byte| byte == quote))?;
    Some(&inside[end + length..])
}
