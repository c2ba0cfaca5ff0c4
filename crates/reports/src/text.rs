//! Figures and phrases for people to read.

use itertools::Itertools;

use crate::record::{Origin, Spread};

/// `1234567` as `1,234,567`.
pub fn grouped(number: impl Into<u128>) -> String {
    let digits = number.into().to_string();
    digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).join(",")
}

/// `1 case`, `2,000 cases`.
pub(crate) fn counted(number: impl Into<u128>, noun: &str) -> String {
    match number.into() {
        1 => format!("1 {noun}"),
        number => format!("{} {noun}s", grouped(number)),
    }
}

/// About three digits: `0.25`, `2.50`, `25.0`, `250`, `2,500`.
pub(crate) fn rounded(figure: f64) -> String {
    if figure < 9.995 {
        format!("{figure:.2}")
    } else if figure < 99.95 {
        format!("{figure:.1}")
    } else {
        grouped(figure.round() as u128)
    }
}

/// `2.50×`.
pub(crate) fn times(ratio: f64) -> String {
    format!("{}×", rounded(ratio))
}

/// `2.50× (2.41–2.58)`.
pub(crate) fn times_with_spread(ratio: Spread) -> String {
    format!("{} ({})", times(ratio.median), range(ratio))
}

/// `2.41–2.58`.
pub(crate) fn range(spread: Spread) -> String {
    format!("{}–{}", rounded(spread.low), rounded(spread.high))
}

/// How far a ratio is above one: `12%`.
pub(crate) fn margin(ratio: f64) -> String {
    let percent = (ratio - 1.0) * 100.0;
    let decimals = usize::from(percent < 9.95);
    format!("{percent:.decimals$}%")
}

/// `250 MB/s`.
pub(crate) fn speed(bytes_per_second: f64) -> String {
    format!("{} MB/s", rounded(bytes_per_second / 1e6))
}

/// `250 B`, `2.50 kB`, `25.0 MB`.
pub(crate) fn size(bytes: u64) -> String {
    match bytes {
        0..1_000 => format!("{bytes} B"),
        1_000..999_500 => format!("{} kB", rounded(bytes as f64 / 1e3)),
        _ => format!("{} MB", rounded(bytes as f64 / 1e6)),
    }
}

/// `45 s`, `30 min`, `2.50 h`.
pub(crate) fn duration(seconds: u128) -> String {
    match seconds {
        0..120 => format!("{seconds} s"),
        120..7_200 => format!("{} min", seconds / 60),
        _ => format!("{} h", rounded(seconds as f64 / 3_600.0)),
    }
}

/// `a`, `a and b`, `a, b and c`, with any last word.
pub(crate) fn series<T: AsRef<str>>(items: impl IntoIterator<Item = T>, word: &str) -> String {
    let items = items.into_iter().map(|item| item.as_ref().to_owned()).collect_vec();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {word} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `1a2b3c4`, or `1a2b3c4 with changes`.
pub(crate) fn revision(origin: &Origin) -> String {
    let changes = if origin.modified { " with changes" } else { "" };
    format!("{}{changes}", origin.commit.short_id())
}

/// The code, the day, the machine and the toolchain, as a sentence.
pub(crate) fn provenance(origin: &Origin) -> String {
    format!(
        "Measured at commit {} on {}: {} ({}, {}), {}, {}.",
        revision(origin),
        origin.measured.day(),
        origin.processor,
        counted(origin.threads as u64, "thread"),
        origin.vectors,
        origin.target,
        origin.toolchain
    )
}

/// Text on one line, with nothing in it that steers a terminal or reorders what follows.
pub fn printable(text: &str) -> String {
    let visible = |character: char| match character {
        '\n' | '\r' | '\t' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    };
    text.chars().map(visible).collect()
}

/// The start of a text, with an ellipsis if it had more than so many characters.
pub(crate) fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_keep_three_digits_where_rounding_carries() {
        let figures = [0.254, 9.994, 9.996, 99.96, 2500.4].map(rounded);
        assert_eq!(figures, ["0.25", "9.99", "10.0", "100", "2,500"]);
        assert_eq!([999, 1_000, 999_600].map(size), ["999 B", "1.00 kB", "1.00 MB"]);
        assert_eq!([1.024, 1.126].map(margin), ["2.4%", "13%"]);
    }

    #[test]
    fn a_series_has_its_word_before_the_last() {
        assert_eq!(series(["a"], "or"), "a");
        assert_eq!(series(["a", "b", "c"], "or"), "a, b or c");
    }

    #[test]
    fn control_characters_are_not_printable() {
        assert_eq!(printable("a\n\x1b[2J\u{202e}é"), "a \u{fffd}[2J\u{fffd}é");
    }
}
