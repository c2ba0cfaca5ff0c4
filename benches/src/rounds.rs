//! Times entries in turn, round after round, so that a slow spell of the machine hits them all.

use std::ops::Range;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use yardstick_reports::record::Spread;

use crate::experiment::Entry;
use crate::run::{Run, Setup};

/// A corpus is timed in slices of about this size, so that an interruption spoils only one sample.
pub const SLICE_BYTES: usize = 32 << 10;

/// How long to go on.
#[derive(Clone, Copy)]
pub struct Budget {
    pub least_rounds: usize,
    /// After the least rounds, no new one starts once this much time has gone.
    pub time: Duration,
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
        let bytes = self.entry.bytes() as f64;
        Spread {
            low: bytes / self.seconds.high,
            median: bytes / self.seconds.median,
            high: bytes / self.seconds.low,
        }
    }

    pub fn nanoseconds_per_token(&self) -> Spread {
        let scale = 1e9 / self.entry.corpus.count_tokens() as f64;
        Spread {
            low: self.seconds.low * scale,
            median: self.seconds.median * scale,
            high: self.seconds.high * scale,
        }
    }
}

/// Verifies every entry, which also warms its buffers, and then times them all.
pub fn time(entries: &[Entry], budget: Budget) -> Result<Vec<Timing>> {
    let mut lanes: Vec<Lane> = entries.iter().map(Lane::new).collect::<Result<_>>()?;
    let began = Instant::now();
    let mut rounds = 0;
    while rounds < budget.least_rounds || began.elapsed() < budget.time {
        lanes.iter_mut().for_each(Lane::pass);
        rounds += 1;
    }
    let timing = |(&entry, lane): (&Entry, &Lane)| {
        Ok(Timing { entry, seconds: lane.seconds().context("no round was run")?, rounds })
    };
    entries.iter().zip(&lanes).map(timing).collect()
}

struct Lane {
    run: Box<dyn Run>,
    /// The lines of each slice, and its seconds in each round.
    slices: Vec<(Range<usize>, Vec<f64>)>,
}

impl Lane {
    fn new(entry: &Entry) -> Result<Lane> {
        let lines = entry.corpus.lines.len();
        let slices = match entry.setup {
            // Starting the threads would outweigh a slice.
            Setup::Threads(_) => 1,
            _ => entry.corpus.text.len().div_ceil(SLICE_BYTES),
        };
        let step = lines.div_ceil(slices);
        let slice = |start: usize| (start..lines.min(start + step), Vec::new());
        Ok(Lane {
            run: entry.start_verified()?,
            slices: (0..lines).step_by(step).map(slice).collect(),
        })
    }

    fn pass(&mut self) {
        for (lines, samples) in &mut self.slices {
            let start = Instant::now();
            self.run.parse(lines.clone());
            samples.push(start.elapsed().as_secs_f64());
        }
    }

    /// The sums of the slices' quartiles and medians.
    fn seconds(&self) -> Option<Spread> {
        let slices = self.slices.iter().map(|(_, it)| Spread::quartiles(it));
        let slices: Vec<Spread> = slices.collect::<Option<_>>()?;
        let sum = |part: fn(&Spread) -> f64| slices.iter().map(part).sum();
        Some(Spread { low: sum(|it| it.low), median: sum(|it| it.median), high: sum(|it| it.high) })
    }
}
