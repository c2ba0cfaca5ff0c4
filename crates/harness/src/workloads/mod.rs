//! The text that the benchmarks time, from fixed seeds.
//!
//! A campaign's cases are small and odd, to find faults. These are ordinary, or lean on one thing.

mod grammar;
mod shapes;
mod writer;

use std::ops::RangeInclusive;

pub use grammar::{Grammar, MOST_LEVELS};
use writer::{Shape, Writer};

/// Expressions of one kind.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Workload {
    /// Its name in the report.
    pub name: &'static str,
    /// What is in it, in a few words.
    pub description: &'static str,
    /// The table to parse it by.
    pub grammar: Grammar,
    /// Whether every line is meant to be accepted.
    pub is_valid: bool,
    /// One expression a line.
    pub text: String,
}

/// A name, a description, a shape, the tokens in a line, and a grammar.
type Recipe = (&'static str, &'static str, Shape, RangeInclusive<usize>, Grammar);

/// A workload's seed is its place here, from 1, so a new one goes at the end.
#[rustfmt::skip]
const RECIPES: [Recipe; 9] = [
    ("short", "3 to 9 tokens a line", Writer::mixed, 3..=9, Grammar::Bench),
    ("medium", "30 to 100 tokens a line", Writer::mixed, 30..=100, Grammar::Bench),
    ("long", "about 5,000 tokens a line", Writer::mixed, 4500..=5500, Grammar::Bench),
    ("sums", "flat sums of 50 to 500 terms", shapes::sum, 99..=999, Grammar::Bench),
    ("powers", "right-associative runs of 10 to 200", shapes::powers, 19..=399, Grammar::Bench),
    ("nesting", "parentheses about 30 to 300 deep", shapes::nesting, 100..=1000, Grammar::Bench),
    ("prefixes", "up to 12 signs on each operand", shapes::prefixes, 30..=100, Grammar::Bench),
    ("calls", "nested calls with up to 4 arguments", shapes::calls, 10..=60, Grammar::Calls),
    ("invalid", "nine lines in ten have a fault", shapes::mostly_invalid, 30..=100, Grammar::Bench),
];

/// Every workload, each of at least `bytes`. The published ones have 2 MiB.
pub fn generate(bytes: usize) -> impl Iterator<Item = Workload> {
    (1..).zip(RECIPES).map(move |(seed, (name, description, shape, tokens, grammar))| {
        let mut writer = Writer::new(seed);
        while writer.text.len() < bytes {
            writer.line(shape, &tokens);
        }
        Workload { name, description, grammar, is_valid: name != "invalid", text: writer.text }
    })
}

/// A kind of expression that can be made as long as one likes.
#[derive(Debug)]
pub struct Growing {
    /// Its name in the report.
    pub name: &'static str,
    /// The table to parse it by.
    pub grammar: Grammar,
    shape: Shape,
}

/// The shapes whose cost is measured against their length.
#[rustfmt::skip]
pub const GROWING: &[Growing] = &[
    Growing { name: "mixed", shape: Writer::mixed, grammar: Grammar::Bench },
    Growing { name: "flat sum", shape: shapes::sum, grammar: Grammar::Bench },
    Growing { name: "powers", shape: shapes::powers, grammar: Grammar::Bench },
    Growing { name: "nesting", shape: shapes::nesting, grammar: Grammar::Bench },
    Growing { name: "prefix run", shape: shapes::prefix_run, grammar: Grammar::Bench },
    Growing { name: "arguments", shape: shapes::arguments, grammar: Grammar::Calls },
    Growing { name: "call run", shape: shapes::call_run, grammar: Grammar::Calls },
    Growing { name: "comparisons", shape: shapes::comparisons, grammar: Grammar::Python },
    Growing { name: "conditionals", shape: shapes::conditionals, grammar: Grammar::Python },
];

impl Growing {
    /// Lines of about `length` tokens each, and about `tokens` in all. `length` is at least 1.
    pub fn text(&self, length: usize, tokens: usize) -> String {
        lines_of(self.shape, length.max(1), tokens)
    }
}

/// About `tokens` tokens that suit every [`Grammar::Levels`].
pub fn for_levels(tokens: usize) -> String {
    lines_of(shapes::many_operators, 60, tokens)
}

fn lines_of(shape: Shape, length: usize, tokens: usize) -> String {
    let mut writer = Writer::new(length as u64);
    for _ in 0..tokens.div_ceil(length) {
        writer.line(shape, &(length..=length));
    }
    writer.text
}
