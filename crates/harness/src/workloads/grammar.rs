//! The tables that workloads are written for.

use yardstick::{Dialect, Table, dialects};

/// The `levels` tables all have this many operators, so that one text suits them all.
pub const MOST_LEVELS: usize = 64;

/// The table that a workload is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grammar {
    /// The built-in dialect `bench`.
    Bench,
    /// `bench`, and `_ ( ... )` as its tightest level.
    Calls,
    /// The built-in dialect `python`.
    Python,
    /// Left-associative infix operators, dealt out over this many levels.
    Levels(usize),
    /// The built-in dialect `javascript`.
    JavaScript,
    /// The built-in dialect `postgres`.
    Postgres,
}

impl Grammar {
    /// Compiles the table at run time, as a user's program does.
    pub fn table(self) -> Table {
        let built_in = |name| dialects::table(name).expect("the dialect is built in");
        let dialect = match self {
            Grammar::Bench => return built_in("bench"),
            Grammar::Python => return built_in("python"),
            Grammar::JavaScript => return built_in("javascript"),
            Grammar::Postgres => return built_in("postgres"),
            Grammar::Calls => built_in("bench").dialect().clone().left(["_ ( ... )"]),
            Grammar::Levels(levels) => {
                (0..levels).fold(Dialect::new("levels"), |dialect, level| {
                    let operators = (level..MOST_LEVELS).step_by(levels).map(level_operator);
                    dialect.left(operators.map(|operator| format!("_ {operator} _")))
                })
            }
        };
        dialect.compile().expect("the dialect is valid")
    }
}

/// One of [`MOST_LEVELS`] spellings, each of two characters.
pub fn level_operator(index: usize) -> String {
    const MARKS: [char; 8] = ['+', '-', '*', '/', '%', '^', '&', '|'];
    String::from_iter([MARKS[index / MARKS.len()], MARKS[index % MARKS.len()]])
}
