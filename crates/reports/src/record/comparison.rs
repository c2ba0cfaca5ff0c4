//! The rows of a run that set real code beside random input, and say why the speeds differ.

use serde::{Deserialize, Serialize};

use super::Spread;

/// The contestant that is the shunting yard in all but its popping loop.
pub const TEXTBOOK_YARD: &str = "textbook-yard";

/// How many lines of real code are not timed, by reason.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    /// The dialect refuses them.
    pub refused_by_dialect: u64,
    /// The peer refuses them.
    pub refused_by_peer: u64,
    /// They hold code that the dialect takes as one atom and the peer parses.
    pub with_unparsed_code: u64,
}

/// A way to call the library other than `parse` with a parser that is kept.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Way {
    /// `build` into a typed tree in an arena.
    Arena,
    /// A new parser for each expression, and an owned tree.
    NewParser,
    /// `parse_from` at each expression of a long text.
    ParseFrom,
    /// `parse_hosted` at each expression of a long text.
    Hosted,
    /// Text to tokens.
    LexerAlone,
}

impl Way {
    /// Every way.
    pub const ALL: [Way; 5] =
        [Way::Arena, Way::NewParser, Way::ParseFrom, Way::Hosted, Way::LexerAlone];

    /// Its name in tables.
    pub fn name(self) -> &'static str {
        match self {
            Way::Arena => "arena AST",
            Way::NewParser => "new parser",
            Way::ParseFrom => "parse_from",
            Way::Hosted => "hosted",
            Way::LexerAlone => "lexer alone",
        }
    }
}

/// How fast an algorithm got through a workload when called in another way.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct WaySpeed {
    /// The workload's name.
    pub workload: String,
    /// The contestant's name.
    pub contestant: String,
    /// How it was called.
    pub way: Way,
    /// Its speed.
    pub bytes_per_second: Spread,
    /// What the project asks of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<WayTarget>,
}

/// A bound on the speed of a [`Way`].
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum WayTarget {
    /// At least this many times the speed of the fastest peer.
    RatioToPeer(f64),
    /// At most this many times the time of `parse`.
    CostInParses(f64),
}

/// How fast a workload was parsed and printed in one format.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PrintSpeed {
    /// The workload's name.
    pub workload: String,
    /// The contestant's name.
    pub contestant: String,
    /// The format's name on the command line.
    pub format: String,
    /// The speed, in bytes of the input.
    pub bytes_per_second: Spread,
}

/// The memory that it takes to parse and print one very long sum.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PrintMemory {
    /// The format's name on the command line.
    pub format: String,
    /// The size of the sum, which has a token in every byte.
    pub line_bytes: u64,
    /// How far the process's resident memory rose.
    pub peak_bytes: u64,
    /// The most times the line's size that the project allows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<f64>,
}

/// What the processor did in one pass over each of some workloads.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Events {
    /// What counted.
    pub counter: EventCounter,
    /// The lexer's path while it did.
    pub vectors: String,
    /// The counts.
    pub passes: Vec<PassEvents>,
}

/// What can count instructions and mispredicted branches.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EventCounter {
    /// The processor's own counters.
    Hardware,
    /// Callgrind, with its model of a branch predictor.
    Valgrind,
}

/// The counts of one pass from text to tree.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PassEvents {
    /// The workload's name.
    pub workload: String,
    /// The contestant's name, or `None` for the lexer alone.
    pub contestant: Option<String>,
    /// The tokens in the workload.
    pub tokens: u64,
    /// The instructions that ran.
    pub instructions: u64,
    /// The branches, conditional or indirect, that were guessed wrong.
    pub mispredictions: u64,
}
