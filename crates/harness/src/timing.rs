//! Times the parsers from text to tree. They take turns, so that a busy moment hits all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use yardstick::Table;

use crate::cases::plain_texts;
use crate::contestant::{Contestant, Entrant, catching};
use crate::judge::GIANT_BYTES;

/// Too much for a branch predictor to learn, and little enough for many rounds.
const SAMPLE_BYTES: usize = 2 << 20;
const MAX_GENERATED: u64 = 100_000;
/// A turn repeats a smaller sample, to last well past the clock's resolution.
const TURN_BYTES: usize = 64 << 10;
/// A turn is timed in slices of about this size, so that an interruption spoils only one of them.
const SLICE_BYTES: usize = 32 << 10;
const TIME_FOR_EACH: Duration = Duration::from_millis(350);
/// The rounds are dealt out to sets, to see how far a part of them falls short of the whole.
const SETS: usize = 3;
const ROUNDS: std::ops::RangeInclusive<usize> = SETS..=42;

/// Expressions to time: up to 2 MiB, spread evenly over all that it was offered.
#[derive(Clone, Debug, Default)]
pub struct Sample {
    texts: Vec<String>,
    bytes: usize,
    offered: u64,
    /// It keeps one in two to the power of this.
    halvings: u32,
}

impl Sample {
    /// An empty sample.
    pub fn new() -> Sample {
        Sample::default()
    }

    /// At most `count` generated expressions, undamaged and plainly printed.
    pub fn generated(table: &Table, seed: u64, count: u64) -> Sample {
        let mut sample = Sample::new();
        for text in plain_texts(table, seed).take(count.min(MAX_GENERATED) as usize) {
            if sample.bytes + text.len() > SAMPLE_BYTES {
                break;
            }
            sample.offer(&text);
        }
        sample
    }

    /// Keeps `text` if its turn has come.
    pub fn offer(&mut self, text: &str) {
        if self.offered.trailing_zeros() >= self.halvings {
            self.texts.push(text.into());
            self.bytes += text.len();
        }
        self.offered += 1;
        while self.bytes > SAMPLE_BYTES && self.texts.len() > 1 {
            self.texts = std::mem::take(&mut self.texts).into_iter().step_by(2).collect();
            self.bytes = self.texts.iter().map(String::len).sum();
            self.halvings += 1;
        }
    }
}

/// How fast each parser was.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Timing {
    /// How many expressions were timed: those of the sample that parse, or all if none does.
    pub expressions: usize,
    /// Their length, with a line end each. A refused one counts up to the end of the token at fault.
    pub bytes: usize,
    /// One for each parser that covers the table and does not panic. None if the sample is empty.
    pub speeds: Vec<Speed>,
}

/// How fast one parser was.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Speed {
    /// The parser's name.
    pub parser: &'static str,
    /// With each slice of the sample at its best round.
    pub bytes_per_second: f64,
    /// By what share the time is longer when only the worst of three sets of rounds counts.
    pub spread: f64,
}

pub(crate) fn time(
    entrants: &[Entrant],
    table: &Table,
    max_depth: usize,
    sample: &Sample,
) -> Timing {
    let (texts, bytes) = timed_texts(table, max_depth, sample);
    let mut timing = Timing { expressions: texts.len(), bytes, speeds: Vec::new() };
    if bytes == 0 {
        return timing;
    }
    // Side by side, as in a file: the sample's own strings are scattered over the heap.
    let joined = texts.concat();
    let mut rest = joined.as_str();
    let slice = |text: &str| {
        let first;
        (first, rest) = rest.split_at(text.len());
        first
    };
    let texts: Vec<_> = texts.into_iter().map(slice).collect();
    // The trees of a giant are not all held at once.
    let has_giant = texts.iter().any(|text| text.len() > GIANT_BYTES);
    let together = if has_giant { 1 } else { entrants.len() };
    let repeats = TURN_BYTES.div_ceil(sample.bytes);
    let slices = texts.chunks(texts.len().div_ceil(joined.len().div_ceil(SLICE_BYTES)));
    for entrants in entrants.chunks(together) {
        let warm = |entrant: &Entrant| {
            let mut parser = (entrant.make)(table, max_depth)?;
            catching(|| turn(&mut *parser, &texts, 1)).ok()?;
            Some((entrant.name, parser, [(); SETS].map(|()| vec![f64::MAX; slices.len()])))
        };
        let mut runners: Vec<_> = entrants.iter().filter_map(warm).collect();
        let (count, start) = (runners.len(), Instant::now());
        for round in 0..*ROUNDS.end() {
            if round >= *ROUNDS.start() && start.elapsed() > TIME_FOR_EACH * count as u32 {
                break;
            }
            for place in 0..count {
                let (_, parser, sets) = &mut runners[(round + place) % count];
                for (slice, best) in slices.clone().zip(&mut sets[round % SETS]) {
                    *best = best.min(turn(&mut **parser, slice, repeats));
                }
            }
        }
        timing.speeds.extend(runners.into_iter().map(|(parser, _, sets)| {
            let best_of = |slice: usize| sets.iter().map(|set| set[slice]).fold(f64::MAX, f64::min);
            let best: f64 = (0..slices.len()).map(best_of).sum();
            let worst = sets.iter().map(|set| set.iter().sum()).fold(best, f64::max);
            Speed {
                parser,
                bytes_per_second: (bytes * repeats) as f64 / best,
                spread: worst / best - 1.0,
            }
        }));
    }
    timing
}

/// A refusal stops early and would flatter every parser, so those are timed only for want of others.
fn timed_texts<'a>(table: &Table, max_depth: usize, sample: &'a Sample) -> (Vec<&'a str>, usize) {
    let mut parser = yardstick::Parser::new(table).max_depth(max_depth);
    let (mut accepted, mut refused) = ((Vec::new(), 0), (Vec::new(), 0));
    for text in &sample.texts {
        let ((texts, bytes), read) = match catching(|| parser.parse(text).err()) {
            Ok(None) => (&mut accepted, text.len() + 1),
            Ok(Some(error)) => (&mut refused, error.span().end()),
            Err(_) => continue,
        };
        texts.push(text.as_str());
        *bytes += read;
    }
    if accepted.0.is_empty() { refused } else { accepted }
}

fn turn(parser: &mut dyn Contestant, texts: &[&str], repeats: usize) -> f64 {
    let start = Instant::now();
    for _ in 0..repeats {
        for text in texts {
            black_box(&parser.parse(text));
        }
    }
    start.elapsed().max(Duration::from_nanos(1)).as_secs_f64()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_is_bounded_and_evenly_spread() {
        let mut sample = Sample::new();
        (0..100_000).for_each(|number| sample.offer(&format!("{number:032}")));
        let kept: Vec<u64> = sample.texts.iter().map(|text| text.parse().unwrap()).collect();
        assert_eq!(kept, (0..100_000).step_by(2).collect::<Vec<_>>());
        assert!(sample.bytes <= SAMPLE_BYTES);
    }
}
