//! What is parsed. All but the Python corpus is generated from fixed seeds.

mod grammar;
mod python;
mod shapes;
mod writer;

use std::ops::RangeInclusive;

use yardstick::{DEFAULT_MAX_DEPTH, Lexer, Table};

pub use grammar::{Grammar, MOST_LEVELS};
use writer::{Shape, Writer};

/// How much text to generate.
#[derive(Clone, Copy)]
pub struct Size {
    /// The least bytes in a workload.
    pub bytes: usize,
    /// The least tokens in a corpus that shows growth.
    pub tokens: usize,
    /// The tokens in the longest expression.
    pub longest: usize,
}

impl Size {
    /// Far more branches than a processor's predictor can hold.
    pub const FULL: Size = Size { bytes: 2 << 20, tokens: 200_000, longest: 1_000_000 };
}

/// Expressions, and the table to parse them by.
pub struct Corpus {
    pub name: &'static str,
    pub description: &'static str,
    pub grammar: Grammar,
    pub table: Table,
    pub max_depth: usize,
    /// Whether every line is meant to be accepted.
    pub is_valid: bool,
    pub text: &'static str,
    pub lines: Vec<&'static str>,
}

impl Corpus {
    /// The text lives as long as the program: chumsky's parsers are typed by their input's lifetime.
    pub fn new(name: &'static str, grammar: Grammar, text: &'static str) -> Corpus {
        Corpus {
            name,
            description: "",
            grammar,
            table: grammar.table(),
            max_depth: DEFAULT_MAX_DEPTH,
            is_valid: true,
            text,
            lines: text.lines().collect(),
        }
    }

    /// Lifts the limit on depth.
    pub fn unlimited(self) -> Corpus {
        Corpus { max_depth: usize::MAX, ..self }
    }

    pub fn leak(self) -> &'static Corpus {
        Box::leak(Box::new(self))
    }

    /// Whether it is ordinary input, on which the headline and the targets rest.
    pub fn is_ordinary(&self) -> bool {
        ORDINARY.contains(&self.name)
    }

    pub fn count_tokens(&self) -> usize {
        let mut lexer = Lexer::new(&self.table);
        let without_end = |line| lexer.tokens(line).count() - 1;
        self.lines.iter().copied().map(without_end).sum()
    }
}

pub const ORDINARY: [&str; 3] = ["short", "medium", "long"];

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

/// The generated workloads.
pub fn generated(size: Size) -> impl Iterator<Item = &'static Corpus> {
    (1..).zip(RECIPES).map(move |(seed, recipe)| {
        let (name, description, shape, tokens, grammar) = recipe;
        let mut writer = Writer::new(seed);
        while writer.text.len() < size.bytes {
            writer.line(shape, &tokens);
        }
        let corpus = Corpus {
            description,
            is_valid: name != "invalid",
            ..Corpus::new(name, grammar, writer.text.leak())
        };
        corpus.leak()
    })
}

/// Every workload. Where the Python corpus cannot be made, it says so and goes without.
pub fn all(size: Size) -> Vec<&'static Corpus> {
    let python = python::corpus(size);
    let python = python.inspect_err(|why| eprintln!("Skipping the workload `python`: {why:#}"));
    generated(size).chain(python).collect()
}

/// A kind of expression that can be made as long as one likes.
pub struct Growing {
    pub name: &'static str,
    shape: Shape,
    pub grammar: Grammar,
}

#[rustfmt::skip]
pub const GROWING: [Growing; 9] = [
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
    /// Expressions of about `length` tokens each.
    pub fn corpus(&self, length: usize, size: Size) -> &'static Corpus {
        let text = lines_of(self.shape, length, size);
        Corpus::new(self.name, self.grammar, text).unlimited().leak()
    }
}

/// One text, under tables of 2, 4, 8 and so on up to [`MOST_LEVELS`] levels.
pub fn by_levels(size: Size) -> impl Iterator<Item = (usize, &'static Corpus)> {
    let text = lines_of(shapes::many_operators, 60, size);
    let counts = (1..=MOST_LEVELS.ilog2()).map(|power| 1 << power);
    counts.map(move |levels| {
        let corpus = Corpus::new("levels", Grammar::Levels(levels), text);
        (levels, corpus.leak())
    })
}

fn lines_of(shape: Shape, length: usize, size: Size) -> &'static str {
    let mut writer = Writer::new(length as u64);
    for _ in 0..size.tokens.div_ceil(length) {
        writer.line(shape, &(length..=length));
    }
    writer.text.leak()
}
