//! The timer. Lanes take turns, round after round, so that a slow spell of the machine hits all.
//!
//! A busy neighbour only ever adds time, and on a shared host it can do so for most of a run, which
//! moves a plain median. So a slice of the input counts with its best time in a set of rounds, and
//! the spread is that of several such sets.

use std::ops::{Range, RangeInclusive};
use std::time::{Duration, Instant};

/// Input is timed in slices of about this size, so that an interruption spoils only one of them.
pub const SLICE_BYTES: usize = 32 << 10;

/// The rounds are dealt out in turn to this many sets.
pub const SETS: usize = 3;

/// One thing to time.
pub struct Lane<'a> {
    work: Box<dyn FnMut(Range<usize>) + 'a>,
    /// The lines of each slice, and its least seconds in each set.
    slices: Vec<(Range<usize>, [f64; SETS])>,
}

impl<'a> Lane<'a> {
    /// `work` is given slices of `0..lines`, whose text has `bytes`. With 0 it is given the whole.
    pub fn new(lines: usize, bytes: usize, work: impl FnMut(Range<usize>) + 'a) -> Lane<'a> {
        let step = lines.div_ceil(bytes.div_ceil(SLICE_BYTES).max(1)).max(1);
        let slice = |start: usize| (start..lines.min(start + step), [f64::INFINITY; SETS]);
        Lane { work: Box::new(work), slices: (0..lines).step_by(step).map(slice).collect() }
    }

    fn pass(&mut self, set: usize) {
        for (lines, least) in &mut self.slices {
            let start = Instant::now();
            (self.work)(lines.clone());
            least[set] = least[set].min(start.elapsed().as_secs_f64().max(1e-9));
        }
    }

    /// The seconds of one pass in each set, from the fastest set to the slowest.
    pub fn seconds_by_set(&self) -> [f64; SETS] {
        let total = |set: usize| self.slices.iter().map(|(_, least)| least[set]).sum();
        let mut totals: [f64; SETS] = std::array::from_fn(total);
        totals.sort_by(f64::total_cmp);
        totals
    }

    /// The seconds of one pass, with each slice at its best of all the rounds.
    pub(crate) fn least_seconds(&self) -> f64 {
        self.slices.iter().map(|(_, least)| least.iter().copied().fold(f64::MAX, f64::min)).sum()
    }
}

/// Runs the least of `rounds_in_a_set`, and more until `time` has gone. Gives the rounds in all.
pub fn run(lanes: &mut [Lane], rounds_in_a_set: RangeInclusive<usize>, time: Duration) -> usize {
    let (began, (least, most)) = (Instant::now(), rounds_in_a_set.into_inner());
    let mut done = 0;
    while done < least || done < most && began.elapsed() < time {
        for set in 0..SETS {
            // Each round starts one lane further on.
            for place in 0..lanes.len() {
                lanes[(done * SETS + set + place) % lanes.len()].pass(set);
            }
        }
        done += 1;
    }
    done * SETS
}
