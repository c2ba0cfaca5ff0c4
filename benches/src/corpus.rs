//! What is parsed: expressions with their table, and the generated workloads.

use yardstick::{DEFAULT_MAX_DEPTH, Lexer, Table};
use yardstick_harness::workloads::{self, Grammar, Growing, MOST_LEVELS};
use yardstick_reports::record::Selection;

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
    /// Of real code, the lines that were left out.
    pub real: Option<Selection>,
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
            real: None,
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

    /// Whether it is random arithmetic of no special shape, which has floors.
    pub fn is_ordinary(&self) -> bool {
        ORDINARY.contains(&self.name)
    }

    pub fn is_real(&self) -> bool {
        self.real.is_some()
    }

    pub fn count_tokens(&self) -> usize {
        let mut lexer = Lexer::new(&self.table);
        let without_end = |line| lexer.tokens(line).count() - 1;
        self.lines.iter().copied().map(without_end).sum()
    }
}

pub const ORDINARY: [&str; 3] = ["short", "medium", "long"];

/// The generated workloads.
pub fn generated(size: Size) -> impl Iterator<Item = &'static Corpus> {
    workloads::generate(size.bytes).map(|workload| {
        let corpus = Corpus::new(workload.name, workload.grammar, workload.text.leak());
        Corpus { description: workload.description, is_valid: workload.is_valid, ..corpus }.leak()
    })
}

/// Expressions of one shape, of about `length` tokens each.
pub fn grown(shape: &Growing, length: usize, size: Size) -> &'static Corpus {
    let text = shape.text(length, size.tokens).leak();
    Corpus::new(shape.name, shape.grammar, text).unlimited().leak()
}

/// One text, under tables of 2, 4, 8 and so on up to [`MOST_LEVELS`] levels.
pub fn by_levels(size: Size) -> impl Iterator<Item = (usize, &'static Corpus)> {
    let text = &*workloads::for_levels(size.tokens).leak();
    let counts = (1..=MOST_LEVELS.ilog2()).map(|power| 1 << power);
    counts.map(move |levels| (levels, Corpus::new("levels", Grammar::Levels(levels), text).leak()))
}
