//! Wording that reports and errors share.

use yardstick_print::text::{clipped, printable};

/// Someone else's text as one short line without control characters.
pub(crate) fn excerpt(text: &str) -> String {
    clipped(&text.split_whitespace().collect::<Vec<_>>().join(" "), 200).into_owned()
}

/// The first few items, and how many more there are.
pub(crate) fn some(items: &[String], most: usize) -> Vec<String> {
    let more = (items.len() > most).then(|| format!("and {} more", items.len() - most));
    items.iter().take(most).cloned().chain(more).collect()
}

/// Lines of text without control characters. Operators come from the user, and may hold some.
pub(crate) fn harmless(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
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
pub(crate) fn fill(indent: &str, items: &[String]) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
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
        assert_eq!(excerpt(" a\n\tb \x07\u{202e}"), r"a b \u{7}\u{202e}");
        assert_eq!(excerpt(&"x".repeat(999)).chars().count(), 201);
    }
}
