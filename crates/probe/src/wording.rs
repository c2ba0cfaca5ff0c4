//! Wording that reports and errors share.

/// Someone else's text as one short line without control characters.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 200;
    let mut words =
        text.split_whitespace().flat_map(|word| [" ", word]).skip(1).flat_map(str::chars);
    let mut line: String = words.by_ref().take(LONGEST).map(visible).collect();
    if words.next().is_some() {
        line.push('…');
    }
    line
}

/// Lines of text without control characters. Operators come from the user, and may hold some.
pub(crate) fn harmless(text: &str) -> String {
    text.chars()
        .map(|character| if character == '\n' { character } else { visible(character) })
        .collect()
}

/// Replaces what a terminal would obey: control characters and changes of writing direction.
fn visible(character: char) -> char {
    let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if character.is_control() || reorders { char::REPLACEMENT_CHARACTER } else { character }
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn list(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} and {last}", most.join(", ")),
    }
}

/// `1 pair`, `2 pairs`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Fills lines with `items`, never breaking one.
pub(crate) fn fill(indent: &str, items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        let item = item.as_ref();
        match lines.last_mut() {
            Some(line) if line.len() + item.len() + 4 <= WIDTH => *line += &format!("    {item}"),
            _ => lines.push(format!("{indent}{item}")),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_is_one_short_harmless_line() {
        assert_eq!(excerpt(" a\n\tb \x07\u{202e}"), "a b \u{fffd}\u{fffd}");
        assert_eq!(excerpt(&"x".repeat(999)).chars().count(), 201);
    }
}
