//! How each real language groups one text.

use std::cmp::Reverse;

use serde::Serialize;
use yardstick::{NodeKind, Tree, dialects};

use crate::limits;
use crate::message::Message;
use crate::places::{Places, Range};

/// The built-in dialects that are Yardstick's own.
const INVENTED: [&str; 4] = ["math", "algebra", "spaced", "bench"];

#[derive(Default, Serialize)]
pub struct Comparison {
    /// The commonest first.
    readings: Vec<Reading>,
    refusals: Vec<Rejection>,
}

/// The languages that group the text in one way.
#[derive(Serialize)]
struct Reading {
    languages: Vec<&'static str>,
    /// The tree of the first of them, with every operator in parentheses.
    parens: String,
    /// The text of each operator with its operands, outermost first and from left to right.
    groups: Vec<Range>,
}

#[derive(Serialize)]
struct Rejection {
    language: &'static str,
    message: Message,
}

pub fn compare(text: &str) -> Comparison {
    let (places, mut comparison) = (Places::new(text), Comparison::default());
    for language in dialects::names().filter(|name| !INVENTED.contains(name)) {
        let Some(table) = dialects::table(language) else { continue };
        match limits::parser(&table).parse(text) {
            Ok(tree) => comparison.add(language, tree, &places),
            Err(error) => {
                let message = Message::of(&error, text, &table);
                comparison.refusals.push(Rejection { language, message });
            }
        }
    }
    comparison.readings.sort_by_key(|reading| Reverse(reading.languages.len()));
    comparison
}

impl Comparison {
    fn add(&mut self, language: &'static str, tree: Tree, places: &Places) {
        let operators = tree.nodes().iter().filter(|it| matches!(it.kind(), NodeKind::Operator(_)));
        let mut groups: Vec<_> = operators.map(|node| places.range(node.span())).collect();
        groups.sort_by_key(|&[start, end]| (start, Reverse(end)));
        groups.dedup();
        match self.readings.iter_mut().find(|reading| reading.groups == groups) {
            Some(reading) => reading.languages.push(language),
            None => {
                let (languages, parens) = (vec![language], limits::parens(tree));
                self.readings.push(Reading { languages, parens, groups });
            }
        }
    }
}
