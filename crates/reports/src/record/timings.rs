//! What the benchmarks measure. Rows name their workload and contestant; any list may be empty.

use serde::{Deserialize, Serialize};

use super::{Events, Origin, PrintMemory, PrintSpeed, Selection, Spread, WaySpeed};

/// One run of the benchmarks.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Timings {
    /// Where they come from.
    pub origin: Origin,
    /// How this run measured, one plain-text paragraph each. It says what a [`Spread`] spans.
    #[serde(default)]
    pub method: Vec<String>,
    /// Whether the run only tried things out, so that its figures are not to be quoted.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_quick: bool,
    /// How a speed was estimated, in words that can follow "A speed is".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimator: Option<String>,
    /// How this run favours or hurts a contestant, one plain-text paragraph each.
    #[serde(default)]
    pub biases: Vec<String>,
    /// Who took part.
    pub contestants: Vec<Contestant>,
    /// What they parsed, in the order in which to show it.
    pub workloads: Vec<Workload>,
    /// The ratios that the project sets itself.
    #[serde(default)]
    pub targets: Vec<Target>,
    /// Lexing and parsing, on one thread.
    #[serde(default)]
    pub text_to_tree: Vec<Speed>,
    /// Parsing alone, still in bytes of the text.
    #[serde(default)]
    pub tokens_to_tree: Vec<Speed>,
    /// Text to tree on each of the lexer's paths, in the same rounds as `text_to_tree`.
    #[serde(default)]
    pub lexer_paths: Vec<PathSpeed>,
    /// Text to a tree of smaller nodes, by some of the peers, in the same rounds again.
    #[serde(default)]
    pub lean_peers: Vec<Speed>,
    /// The other ways to call the library, in the same rounds again.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ways: Vec<WaySpeed>,
    /// Text to tree to text, in the same rounds again.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub printing: Vec<PrintSpeed>,
    /// What each format needs for a very long line.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub printing_memory: Vec<PrintMemory>,
    /// Instructions and mispredicted branches.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub events: Option<Events>,
    /// Cost against the length of one expression.
    #[serde(default)]
    pub growth_with_length: Vec<LengthPoint>,
    /// Cost against the number of precedence levels.
    #[serde(default)]
    pub growth_with_levels: Vec<LevelPoint>,
    /// Allocations, heap and stack.
    #[serde(default)]
    pub memory: Vec<Memory>,
    /// One thread against many.
    #[serde(default)]
    pub threads: Vec<ThreadPoint>,
    /// Who could not run a workload, and why.
    #[serde(default)]
    pub absences: Vec<Absence>,
}

/// A parser that was timed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Contestant {
    /// A name that no other contestant has. The four go by their command-line names.
    pub name: String,
    /// Why it is here.
    pub role: Role,
    /// A peer's version.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
}

/// The kinds of contestant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// One of the four.
    Algorithm,
    /// Another classic method, written in this project.
    Baseline,
    /// Someone else's library.
    Peer,
}

/// A corpus that was timed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Workload {
    /// Its name, such as `short`.
    pub name: String,
    /// What is in it, in a few words, such as `3 to 9 tokens a line`.
    pub description: String,
    /// Whether it is ordinary random input, and neither real code nor a special shape.
    pub headline: bool,
    /// If it is real code, the lines that were left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub real: Option<Selection>,
    /// Its size.
    pub bytes: u64,
    /// How many expressions it has.
    pub expressions: u64,
}

/// A floor for a ratio to the fastest peer, text to tree.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Target {
    /// The workload's name.
    pub workload: String,
    /// The algorithm's name, or `None` for the best of the four.
    pub contestant: Option<String>,
    /// The least ratio.
    pub ratio: f64,
    /// The ratio to work towards.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub aim: Option<f64>,
}

/// How fast a contestant got through a workload.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Speed {
    /// The workload's name.
    pub workload: String,
    /// The contestant's name.
    pub contestant: String,
    /// Its speed.
    pub bytes_per_second: Spread,
}

/// How fast an algorithm got through a workload with the lexer held to one path.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PathSpeed {
    /// The workload's name.
    pub workload: String,
    /// The contestant's name.
    pub contestant: String,
    /// `scalar`, `portable`, `AVX2` or `AVX-512`.
    pub path: String,
    /// Its speed.
    pub bytes_per_second: Spread,
}

/// The cost of expressions of one shape and length.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct LengthPoint {
    /// The shape, such as `flat sum`. It need not be a workload.
    pub shape: String,
    /// The contestant's name.
    pub contestant: String,
    /// The tokens in one expression.
    pub tokens: u64,
    /// The time.
    pub nanoseconds_per_token: Spread,
    /// The most heap in use at once.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_heap_bytes: Option<u64>,
}

/// The cost of parsing with a table of so many levels.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct LevelPoint {
    /// The contestant's name.
    pub contestant: String,
    /// The levels in the table.
    pub levels: u64,
    /// The time.
    pub nanoseconds_per_token: Spread,
}

/// The memory that a contestant needs for one pass over a workload.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Memory {
    /// The workload's name.
    pub workload: String,
    /// The contestant's name.
    pub contestant: String,
    /// Allocations and reallocations in the whole pass.
    pub allocations: u64,
    /// The most heap in use at once.
    pub peak_heap_bytes: u64,
    /// The most stack in use at once.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_stack_bytes: Option<u64>,
}

/// Text to tree with a workload shared among threads. Give a row for one thread too.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ThreadPoint {
    /// The workload's name.
    pub workload: String,
    /// The contestant's name.
    pub contestant: String,
    /// How many threads.
    pub threads: u64,
    /// Their speed together.
    pub bytes_per_second: Spread,
}

/// A contestant that has no figure for a workload.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Absence {
    /// The workload's name, or some words for an input that is not among the workloads.
    pub workload: String,
    /// The contestant's name.
    pub contestant: String,
    /// Why, in a few words, such as `overflows the stack`.
    pub reason: String,
}

impl Timings {
    pub(crate) fn is_real(&self, workload: &str) -> bool {
        self.workloads.iter().any(|it| it.name == workload && it.real.is_some())
    }

    /// The role of the contestant of this name.
    pub fn role(&self, name: &str) -> Option<Role> {
        self.contestants.iter().find(|it| it.name == name).map(|it| it.role)
    }
}
