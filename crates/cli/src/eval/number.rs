//! Numbers from text and back.

use std::fmt::Write;

use yardstick::Numbers;

/// The value of a number token, unless it is no real number, as Python's `1j` and SQL's `$1` are not.
#[inline]
pub fn read(text: &str, forms: &Numbers) -> Option<f64> {
    text.parse().ok().or_else(|| read_special(text, forms))
}

fn read_special(text: &str, forms: &Numbers) -> Option<f64> {
    // These name the type in C and JavaScript. Any other suffix may change the value.
    const TYPE_SUFFIXES: [char; 4] = ['u', 'l', 'f', 'n'];
    let mut text = text.to_ascii_lowercase();
    text.retain(|c| Some(c) != forms.separator);
    let prefixed = (forms.radixes.iter().filter(|(_, base)| **base != 10))
        .find_map(|(prefix, &base)| Some((text.strip_prefix(&prefix.to_ascii_lowercase())?, base)));
    let Some((digits, base)) = prefixed else {
        return text.trim_end_matches(TYPE_SUFFIXES).parse().ok();
    };
    let (digits, exponent) = match digits.split_once('p').filter(|_| base == 16) {
        Some((digits, exponent)) => {
            (digits, exponent.trim_end_matches(TYPE_SUFFIXES).parse().ok()?)
        }
        None => (
            digits.trim_end_matches(|c: char| !c.is_digit(base) && TYPE_SUFFIXES.contains(&c)),
            0.0,
        ),
    };
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u128::from_str_radix(&[whole, fraction].concat(), base).ok()? as f64;
    Some(mantissa * f64::exp2(exponent - 4.0 * fraction.len() as f64))
}

/// Writes the shortest digits that read back as `value`, with an exponent only if it is extreme.
pub fn write(out: &mut String, value: f64) {
    const LAST_EXACT_INTEGER: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    let _ = match value.abs() {
        size if size <= LAST_EXACT_INTEGER && value == (value as i64) as f64 => {
            out.write_str(itoa::Buffer::new().format(value as i64))
        }
        size if size.is_nan() => out.write_str("nan"),
        // Such a number is whole, and its shortest digits would end in zeros that it does not have.
        LAST_EXACT_INTEGER..1e21 => write!(out, "{value:.0}"),
        1e-7..1e21 => write!(out, "{value}"),
        _ => write!(out, "{value:e}"),
    };
}
