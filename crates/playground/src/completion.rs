//! What may be typed at the cursor.

use serde::Serialize;
use yardstick::{Expected, Table};

use crate::limits;
use crate::places::{Places, Range};

#[derive(Default, Serialize)]
pub struct Choices {
    /// The table's own words and signs, with those first that have been begun.
    parts: Vec<Part>,
    /// What has no one spelling, in words: "a name".
    kinds: Vec<String>,
}

#[derive(Serialize)]
struct Part {
    text: String,
    /// What has been typed of it, and is to be replaced.
    typed: Range,
}

pub fn complete(table: &Table, text: &str, cursor: usize) -> Choices {
    let (places, mut choices) = (Places::new(text), Choices::default());
    let mut completions = limits::parser(table).complete(text, places.byte(cursor));
    // Next to what has been begun, what closes an open pattern is the likeliest.
    completions.sort_by_key(|it| (it.typed.start(), !matches!(it.expected, Expected::Part(_))));
    for completion in completions {
        let (typed, words) = (&text[completion.typed.range()], completion.expected.to_string());
        match completion.expected.text() {
            Some(part) if part != typed && choices.parts.iter().all(|it| it.text != part) => {
                choices
                    .parts
                    .push(Part { text: part.into(), typed: places.range(completion.typed) });
            }
            None if typed.is_empty() && completion.expected != Expected::End => {
                choices.kinds.push(words);
            }
            _ => {}
        }
    }
    choices
}
