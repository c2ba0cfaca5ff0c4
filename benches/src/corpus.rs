//! What is parsed: the harness's workloads, and real Python.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use yardstick::{DEFAULT_MAX_DEPTH, Lexer, Table};
use yardstick_harness::workloads::{self, Grammar, Growing, MOST_LEVELS};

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

/// The generated workloads.
pub fn generated(size: Size) -> impl Iterator<Item = &'static Corpus> {
    workloads::generate(size.bytes).map(|workload| {
        let corpus = Corpus::new(workload.name, workload.grammar, workload.text.leak());
        Corpus { description: workload.description, is_valid: workload.is_valid, ..corpus }.leak()
    })
}

/// Every workload. Where the Python corpus cannot be made, it says so and goes without.
pub fn all(size: Size) -> Vec<&'static Corpus> {
    let python = python(size);
    let python = python.inspect_err(|why| eprintln!("Skipping the workload `python`: {why:#}"));
    generated(size).chain(python).collect()
}

/// Expressions from all over the installed Python's standard library, cut out on first use.
fn python(size: Size) -> Result<&'static Corpus> {
    const PATH: &str = "target/corpus/python.txt";

    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    if !root.join(PATH).exists() {
        let mut python = Command::new("python3");
        python.args(["-m", "verify.python_corpus"]).current_dir(&root);
        ensure!(python.status().context("cannot run python3")?.success(), "cannot make {PATH}");
    }
    let all = fs::read_to_string(root.join(PATH)).with_context(|| format!("cannot read {PATH}"))?;
    ensure!(!all.is_empty(), "{PATH} is empty");
    let text: String = all.split_inclusive('\n').step_by((all.len() / size.bytes).max(1)).collect();
    let corpus = Corpus {
        description: "expressions from Python's standard library",
        // A Python newer than the dialect may have syntax that the dialect refuses.
        is_valid: false,
        ..Corpus::new("python", Grammar::Python, text.leak())
    };
    Ok(corpus.leak())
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
