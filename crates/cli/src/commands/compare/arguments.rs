//! The options of `yardstick compare`.

use std::path::PathBuf;

use clap::ValueHint;
use yardstick_harness::Shard;

use crate::input::FileOptions;
use crate::options::DepthOption;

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
    pub dialect: Option<PathBuf>,
    /// Read one expression a line instead of generating them; `-` is standard input
    #[arg(long, value_name = "F", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Which expressions to generate
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// How many expressions, over all shards [default: 100000, or the whole file]
    #[arg(long, value_name = "N")]
    pub count: Option<u64>,
    /// Take only one of N disjoint shares
    #[arg(long, value_name = "I/N", default_value_t)]
    pub shard: Shard,
    /// Check every pair and triple of operators, and every string of up to LENGTH tokens over five
    /// small tables [default: 5]
    #[arg(long, value_name = "LENGTH", num_args = 0..=1, default_missing_value = "5")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=12), conflicts_with_all = ["file", "count"])]
    pub exhaustive: Option<u32>,
    /// Check a saved failure again
    #[arg(long, value_name = "FILE.tsv", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with_all = ["dialect", "file", "count", "shard", "exhaustive", "max_depth"])]
    pub replay: Option<PathBuf>,
    /// Where to save failures
    #[arg(long, value_name = "DIR", default_value = "target/failures", value_hint = ValueHint::DirPath)]
    pub failures: PathBuf,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub depth: DepthOption,
    #[command(flatten)]
    pub reading: FileOptions,
}
