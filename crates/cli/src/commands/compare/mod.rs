//! `yardstick compare`.

mod json;
mod progress;
mod report;
mod sources;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::ValueHint;
use yardstick::{Table, dialects};
use yardstick_harness::{Failure, Harness, Shard, Tally, Timing};

use super::Verdict;
use crate::options::{DepthOption, EncodingOption};
use crate::output;
use crate::text::printable;

/// Check that the four algorithms agree, and time them
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  yardstick compare
  yardstick compare --dialect python --file expressions.txt
  yardstick compare --seed 7 --count 100000000 --shard 2/4 --json
  yardstick compare --exhaustive")]
pub struct Compare {
    /// A built-in dialect or a TOML file [default: math; generated cases also use every other
    /// built-in dialect, and random tables]
    #[arg(long, value_name = "NAME|FILE", value_hint = ValueHint::FilePath)]
    dialect: Option<PathBuf>,
    /// Read one expression a line instead of generating them; `-` is standard input
    #[arg(long, value_name = "F", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Which expressions to generate
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many expressions, over all shards [default: 100000, or the whole file]
    #[arg(long, value_name = "N")]
    count: Option<u64>,
    /// Take only one of N disjoint shares
    #[arg(long, value_name = "I/N", default_value_t)]
    shard: Shard,
    /// Check every pair and triple of operators, and every string of up to LENGTH tokens over two
    /// small tables [default: 5]
    #[arg(long, value_name = "LENGTH", num_args = 0..=1, default_missing_value = "5")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=12), conflicts_with_all = ["file", "count"])]
    exhaustive: Option<u32>,
    /// Check a saved failure again
    #[arg(long, value_name = "FILE.tsv", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with_all = ["dialect", "file", "count", "shard", "exhaustive", "max_depth"])]
    replay: Option<PathBuf>,
    /// Where to save failures
    #[arg(long, value_name = "DIR", default_value = "target/failures", value_hint = ValueHint::DirPath)]
    failures: PathBuf,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    depth: DepthOption,
    #[command(flatten)]
    encoding: EncodingOption,
}

/// All that a run found.
struct Outcome {
    /// Where the expressions came from, in words.
    origin: String,
    tally: Tally,
    /// Of checking alone.
    elapsed: Duration,
    census: Vec<Count>,
    findings: Vec<Finding>,
    /// The first is on the dialect that was asked for.
    timings: Vec<(Table, Timing)>,
}

/// How many cases of one kind an exhaustive run has for one dialect, over all shards.
#[derive(serde::Serialize)]
struct Count {
    dialect: String,
    kind: &'static str,
    count: u64,
}

struct Finding {
    failure: Failure,
    /// The command that checks it again, unless it could not be saved.
    replay: Option<String>,
}

impl Compare {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let harness = Harness::new().max_depth(self.depth.max_depth);
        let start = Instant::now();
        let sources::Checked { origin, tally, census, samples } = self.check(&harness)?;
        let elapsed = start.elapsed();
        let findings = harness.failures(&tally).map(|it| self.save(it)).collect();
        let timings = samples.into_iter().map(|(table, sample)| {
            let timing = harness.time(&table, &sample);
            (table, timing)
        });
        let outcome =
            Outcome { origin, tally, elapsed, census, findings, timings: timings.collect() };
        output::print(&if self.json { json::write(&outcome)? } else { outcome.to_string() })?;
        Ok(if outcome.tally.failed == 0 { Verdict::Good } else { Verdict::Bad })
    }

    /// A failure is worth printing even if it cannot be saved.
    fn save(&self, failure: Failure) -> Finding {
        let path = self.replay.clone().map_or_else(|| failure.save(&self.failures), Ok);
        let path = path.inspect_err(|error| {
            let folder = self.failures.to_string_lossy();
            output::note(&format!("warning: cannot save in {}: {error}\n", printable(&folder)));
        });
        let replay = path.ok().and_then(|path| {
            Some(format!("yardstick compare --replay={}", shlex::try_quote(path.to_str()?).ok()?))
        });
        Finding { failure, replay }
    }
}

fn built_in_tables() -> Vec<Table> {
    dialects::names().filter_map(dialects::table).collect()
}
