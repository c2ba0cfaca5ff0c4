//! Times entries in turn, round after round, so that a slow spell of the machine hits them all.
//!
//! A busy neighbour only ever adds time, and on a shared host it can do so for most of a run, which
//! moves a plain median. So a slice counts with its best time in a set of rounds, and the median and
//! the spread are those of several such sets.

use std::ops::Range;
use std::time::{Duration, Instant};

use anyhow::Result;
use yardstick_reports::record::Spread;

use crate::experiment::Entry;
use crate::memory::uncounted;
use crate::run::{Run, Setup};

/// A corpus is timed in slices of about this size, so that an interruption spoils only one sample.
pub const SLICE_BYTES: usize = 32 << 10;

/// The rounds are dealt out in turn to this many sets.
pub const SETS: usize = 3;

/// How long to go on.
#[derive(Clone, Copy)]
pub struct Budget {
    pub least_rounds: usize,
    /// After the least rounds, it stops once this much time has gone and the sets are equal.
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
    let mut rounds = 0_usize;
    while rounds < budget.least_rounds
        || began.elapsed() < budget.time
        || !rounds.is_multiple_of(SETS)
    {
        lanes.iter_mut().for_each(|lane| lane.pass(rounds % SETS));
        rounds += 1;
    }
    let timing =
        |(&entry, lane): (&Entry, &Lane)| Timing { entry, seconds: lane.seconds(), rounds };
    Ok(entries.iter().zip(&lanes).map(timing).collect())
}

struct Lane {
    run: Box<dyn Run>,
    /// The lines of each slice, and its least seconds in each set.
    slices: Vec<(Range<usize>, [f64; SETS])>,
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
        let slice = |start: usize| (start..lines.min(start + step), [f64::INFINITY; SETS]);
        Ok(Lane {
            run: entry.start_verified()?,
            slices: (0..lines).step_by(step).map(slice).collect(),
        })
    }

    fn pass(&mut self, set: usize) {
        for (lines, least) in &mut self.slices {
            let start = Instant::now();
            uncounted(|| self.run.parse(lines.clone()));
            least[set] = least[set].min(start.elapsed().as_secs_f64());
        }
    }

    fn seconds(&self) -> Spread {
        let total = |set: usize| self.slices.iter().map(|(_, least)| least[set]).sum();
        let mut totals: [f64; SETS] = std::array::from_fn(total);
        totals.sort_by(f64::total_cmp);
        Spread { low: totals[0], median: totals[SETS / 2], high: totals[SETS - 1] }
    }
}
