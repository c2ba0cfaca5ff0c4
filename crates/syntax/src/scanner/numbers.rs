//! Measures the number at the start of a text.

use super::characters::starts_with_any_case;
use crate::lexicon::Numbers;

/// The length of the number that starts `text`, or 0.
pub(super) fn number(forms: &Numbers, text: &str) -> usize {
    let digits = Digits { forms, text: text.as_bytes() };
    let prefixed = (forms.radixes.iter())
        .filter(|(prefix, _)| starts_with_any_case(digits.text, prefix))
        .map(|(prefix, &base)| match base {
            16 if forms.hex_floats => digits.float(prefix.len(), base, b'p'),
            _ => digits.whole(prefix.len(), base),
        });
    let Some(end) = prefixed.fold(digits.float(0, 10, b'e'), Option::max) else {
        return 0;
    };
    let suffixes = forms.suffixes.iter().filter(|it| starts_with_any_case(&digits.text[end..], it));
    end + suffixes.map(String::len).max().unwrap_or(0)
}

/// Each method returns where its construct ends, if one starts at `start`.
struct Digits<'a> {
    forms: &'a Numbers,
    text: &'a [u8],
}

impl Digits<'_> {
    fn float(&self, start: usize, base: u32, exponent_mark: u8) -> Option<usize> {
        let whole = self.whole(start, base);
        let dot = whole.unwrap_or(start);
        let has_dot = self.byte(dot) == b'.' && (whole.is_some() || self.forms.leading_dot);
        let end = match has_dot {
            true if self.is_digit(dot + 1, base) => self.whole(dot + 1, base)?,
            true if self.forms.trailing_dot => whole? + 1,
            _ => whole?,
        };
        let exponent = end + 1 + usize::from(matches!(self.byte(end + 1), b'+' | b'-'));
        let has_exponent = self.byte(end) == exponent_mark && self.is_digit(exponent, 10);
        if has_exponent { self.whole(exponent, 10) } else { Some(end) }
    }

    fn whole(&self, start: usize, base: u32) -> Option<usize> {
        let mut end = start;
        loop {
            if self.is_digit(end, base) {
                end += 1;
            } else if let Some(separator) = self.forms.separator
                && end > 0
                && starts_with_any_case(&self.text[end..], separator.encode_utf8(&mut [0; 4]))
                && self.is_digit(end + separator.len_utf8(), base)
            {
                end += separator.len_utf8();
            } else {
                return (end > start).then_some(end);
            }
        }
    }

    fn is_digit(&self, at: usize, base: u32) -> bool {
        self.text.get(at).is_some_and(|&byte| char::from(byte).is_digit(base))
    }

    fn byte(&self, at: usize) -> u8 {
        self.text.get(at).map_or(0, u8::to_ascii_lowercase)
    }
}
