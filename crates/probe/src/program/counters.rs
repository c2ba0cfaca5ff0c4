//! Numbers in the output that count lines or time, as in `In [3]:` and `$3 = 7`.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The text on either side of each counter.
#[derive(Debug, Default)]
pub(super) struct Counters(Vec<[String; 2]>);

impl Counters {
    /// Finds the places that hold more different numbers than there were different questions.
    pub fn learn(output: &str, different_questions: usize) -> Self {
        let mut seen: BTreeMap<_, BTreeSet<&str>> = BTreeMap::new();
        for line in output.lines() {
            for number in numbers(line) {
                seen.entry(place(line, &number)).or_default().insert(&line[number]);
            }
        }
        seen.retain(|_, values| values.len() > different_questions);
        Self(seen.into_keys().collect())
    }

    /// The line with `#` for each counter.
    pub fn mask(&self, line: &str) -> String {
        let mut masked = line.to_owned();
        // Blanks alone would match every number of an answer.
        let fits = |[before, after]: &[String; 2], known: &[String; 2]| {
            let is_blank = known.concat().trim().is_empty();
            *after == known[1]
                && before.starts_with(&known[0])
                && (!is_blank || *before == known[0])
        };
        let is_counter = |at: &_| self.0.iter().any(|known| fits(&place(line, at), known));
        let counters: Vec<_> = numbers(line).filter(is_counter).collect();
        counters.into_iter().rev().for_each(|number| masked.replace_range(number, "#"));
        masked
    }
}

/// Up to three characters before a number, backwards, and the one after it.
fn place(line: &str, number: &Range<usize>) -> [String; 2] {
    let before = line[..number.start].chars().rev().take(3).take_while(|c| !c.is_ascii_digit());
    [before.collect(), line[number.end..].chars().take(1).collect()]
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
