//! Times the parsers from text to tree, on a sample of what they were checked on.

use std::hint::black_box;
use std::time::Duration;

use yardstick::Table;

use crate::cases::plain_texts;
use crate::contestant::{Contestant, Entrant, catching};
use crate::judge::GIANT_BYTES;
use crate::rounds::{self, Lane};

/// Too much for a branch predictor to learn, and little enough for many rounds.
const SAMPLE_BYTES: usize = 2 << 20;
const MAX_GENERATED: u64 = 100_000;
/// A turn repeats a smaller sample, to last well past the clock's resolution.
const TURN_BYTES: usize = 64 << 10;
const TIME_FOR_EACH: Duration = Duration::from_millis(350);
const MOST_ROUNDS_IN_A_SET: usize = 14;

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
    let texts = &texts;
    for entrants in entrants.chunks(together) {
        let warm = |entrant: &Entrant| {
            let mut parser = (entrant.make)(table, max_depth)?;
            catching(|| turn(&mut *parser, texts, 1)).ok()?;
            let work = move |lines| turn(&mut *parser, &texts[lines], repeats);
            Some((entrant.name, Lane::new(texts.len(), joined.len(), work)))
        };
        let (names, mut lanes): (Vec<_>, Vec<_>) = entrants.iter().filter_map(warm).unzip();
        rounds::run(&mut lanes, 1..=MOST_ROUNDS_IN_A_SET, TIME_FOR_EACH * names.len() as u32);
        timing.speeds.extend(names.into_iter().zip(lanes).map(|(parser, lane)| {
            let (best, [.., worst]) = (lane.least_seconds(), lane.seconds_by_set());
            let bytes_per_second = (bytes * repeats) as f64 / best;
            Speed { parser, bytes_per_second, spread: worst / best - 1.0 }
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

fn turn(parser: &mut dyn Contestant, texts: &[&str], repeats: usize) {
    for _ in 0..repeats {
        for text in texts {
            black_box(&parser.parse(text));
        }
    }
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
