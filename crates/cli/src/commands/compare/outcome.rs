//! What a comparison found.

use std::time::Duration;

use yardstick::Table;
use yardstick_harness::{Failure, Sample, Tally, Timing};

#[derive(Default)]
pub struct Outcome {
    /// Where the expressions came from, in words.
    pub origin: String,
    pub tally: Tally,
    /// Of checking alone.
    pub elapsed: Duration,
    pub census: Vec<Count>,
    pub findings: Vec<Finding>,
    /// What to time. The first is on the dialect that was asked for.
    pub samples: Vec<(Table, Sample)>,
    /// One for each sample.
    pub timings: Vec<Timing>,
}

/// How many cases of one kind an exhaustive run has for one dialect, over all shards.
#[derive(serde::Serialize)]
pub struct Count {
    pub dialect: String,
    pub kind: &'static str,
    pub count: u64,
}

pub struct Finding {
    pub failure: Failure,
    /// The command that checks it again, unless it could not be saved.
    pub replay: Option<String>,
}
