//! Hands entries to the harness's timer, and turns its seconds into speeds.

use std::time::Duration;

use anyhow::Result;
use yardstick_harness::rounds::{self, Lane};
use yardstick_reports::record::Spread;

use crate::experiment::Entry;
use crate::run::{Setup, uncounted};

/// How long to go on: for the rounds, and then until the seconds have gone.
#[derive(Clone, Copy)]
pub struct Budget {
    pub rounds_in_a_set: usize,
    pub seconds: u64,
}

/// The time of one pass over an entry's corpus.
#[derive(Clone, Copy)]
pub struct Timing {
    pub entry: Entry,
    pub seconds: Spread,
    pub rounds: usize,
}

impl Timing {
    pub fn bytes_per_second(&self) -> Spread {
        Spread::exactly(self.entry.bytes() as f64).over(self.seconds)
    }

    pub fn nanoseconds_per_token(&self) -> Spread {
        self.seconds.per(self.entry.corpus.count_tokens() as f64 / 1e9)
    }
}

/// Verifies every entry, which also warms its buffers, and then times them all.
pub fn time(entries: &[Entry], budget: Budget) -> Result<Vec<Timing>> {
    if entries.is_empty() {
        return Ok(Vec::new());
    }
    let mut lanes: Vec<Lane> = entries.iter().map(lane).collect::<Result<_>>()?;
    let time = Duration::from_secs(budget.seconds);
    let rounds = rounds::run(&mut lanes, budget.rounds_in_a_set..=usize::MAX, time);
    let timing = |(&entry, lane): (&Entry, Lane)| {
        let [low, median, high] = lane.seconds_by_set();
        Timing { entry, seconds: Spread { low, median, high }, rounds }
    };
    Ok(entries.iter().zip(lanes).map(timing).collect())
}

fn lane(entry: &Entry) -> Result<Lane<'static>> {
    let mut run = entry.start_verified()?;
    // Starting the threads would outweigh a slice.
    let bytes = if matches!(entry.setup, Setup::Threads(_)) { 0 } else { entry.bytes() };
    Ok(Lane::new(entry.corpus.lines.len(), bytes, move |lines| uncounted(|| run.parse(lines))))
}
