//! Numbers in the output that count lines or time, as in `In [3]:` and `$3 = 7`.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The text on either side of a number.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    before: String,
    after: String,
    starts_line: bool,
}

#[derive(Debug, Default)]
pub(super) struct Counters(Vec<Place>);

impl Counters {
    /// Finds the places that hold more different numbers than there were different questions.
    pub fn learn(output: &str, different_questions: usize) -> Self {
        let mut seen: BTreeMap<Place, BTreeSet<&str>> = BTreeMap::new();
        for line in output.lines() {
            for number in numbers(line) {
                let before =
                    line[..number.start].chars().rev().take(3).take_while(|c| !c.is_ascii_digit());
                let before: String = before.collect::<Vec<_>>().into_iter().rev().collect();
                let after: String = line[number.end..]
                    .chars()
                    .take(2)
                    .take_while(|c| !c.is_ascii_digit())
                    .collect();
                // Blanks alone would match every number of an answer.
                let starts_line = before.trim().is_empty() && after.trim().is_empty();
                if !starts_line || line[..number.start].trim().is_empty() {
                    seen.entry(Place { before, after, starts_line })
                        .or_default()
                        .insert(&line[number]);
                }
            }
        }
        seen.retain(|_, values| values.len() > different_questions);
        Self(seen.into_keys().collect())
    }

    /// The line with `#` for each counter.
    pub fn mask(&self, line: &str) -> String {
        if self.0.is_empty() {
            return line.to_owned();
        }
        let mut masked = String::new();
        let mut copied = 0;
        for number in numbers(line) {
            let (before, after) = (&line[..number.start], &line[number.end..]);
            let fits = |place: &Place| {
                before.ends_with(&place.before)
                    && after.starts_with(&place.after)
                    && (!place.starts_line || before.trim().is_empty())
            };
            if self.0.iter().any(fits) {
                masked += &line[copied..number.start];
                masked.push('#');
                copied = number.end;
            }
        }
        masked + &line[copied..]
    }
}

/// Where the unsigned decimal numbers of `text` are.
pub(super) fn numbers(text: &str) -> impl Iterator<Item = Range<usize>> {
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = (end..bytes.len()).find(|&at| is_digit(at))?;
        end = start;
        while is_digit(end) || (bytes.get(end) == Some(&b'.') && is_digit(end + 1)) {
            end += 1;
        }
        Some(start..end)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counters_are_masked_and_answers_are_not() {
        for (form, line, masked) in [
            ("$N = 7", "$41 = 41", "$# = 41"),
            ("In [N]: 7", "In [8]: In [9]: [1]", "In [#]: In [#]: [1]"),
            ("N 7", "12 (+ 1 2)", "# (+ 1 2)"),
            ("7 (0.N ms)", "2.5 (1.25 ms)", "2.5 (# ms)"),
        ] {
            let output: String = (1..6).map(|n| form.replace('N', &n.to_string()) + "\n").collect();
            assert_eq!(Counters::learn(&output, 3).mask(line), masked);
        }
    }
}
