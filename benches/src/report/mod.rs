//! `just report`, which measures everything for the record, and `just ratios`, which takes a look.

mod method_and_bias;
mod record_rows;
mod targets;

use anyhow::{Context, Result};
use clap::{Args, Parser};
use itertools::{Itertools, chain};
use yardstick_reports::git::Repository;
use yardstick_reports::record::{self, Origin, Record};

use crate::corpus::{self, ORDINARY, Size};
use crate::experiment::Experiment;
use crate::real_code::SOURCES;
use crate::run::Setup;
use crate::tables;
use crate::timing::{self, Budget};

#[derive(Parser)]
#[command(multicall = true)]
enum Command {
    /// Measure everything in interleaved rounds, and write the timings to reports/record.json
    #[command(override_usage = "just report [--quick]")]
    Report {
        /// Try it out, on small corpora and in few rounds. The report says so
        #[arg(long)]
        quick: bool,
    },
    /// Print each contestant's speed, and its ratio to the fastest peer. Writes nothing
    #[command(override_usage = "just ratios [OPTIONS] [WORKLOADS]...")]
    Ratios(Ratios),
}

#[derive(Args)]
struct Ratios {
    /// The workloads to time
    #[arg(default_values = ORDINARY)]
    workloads: Vec<String>,
    /// Time tokens to tree in place of text to tree
    #[arg(long)]
    tokens: bool,
    /// Also time the four on each of the lexer's paths
    #[arg(long, conflicts_with = "tokens")]
    paths: bool,
    /// Also time `build`, a new parser for each line, `parse_from`, hosting and the lexer alone
    #[arg(long, conflicts_with = "tokens")]
    ways: bool,
    /// Also time printing in each format
    #[arg(long, conflicts_with = "tokens")]
    printing: bool,
    /// How long to go on
    #[arg(long, default_value_t = 10)]
    seconds: u16,
}

/// The first argument is `--report` or `--ratios`.
pub fn run(arguments: &[String]) -> Result<()> {
    let name = arguments[0].trim_start_matches('-');
    let rest = arguments[1..].iter().map(String::as_str);
    match Command::parse_from([name].into_iter().chain(rest)) {
        Command::Report { quick } => report(quick),
        Command::Ratios(options) => ratios(&options),
    }
}

fn report(is_quick: bool) -> Result<()> {
    let repository = Repository::discover()?;
    let path = repository.root().join(record::PATH);
    // A record that cannot be used should be found before minutes are spent.
    Record::load(&path)?;
    let timings = record_rows::everything(Origin::of(&repository, None)?, is_quick)?;
    let mut record = Record::load(&path)?;
    record.timings = Some(timings);
    record.save(&path)?;
    println!("\nWrote {}.", record::PATH);
    Ok(())
}

fn ratios(options: &Ratios) -> Result<()> {
    let generated: Vec<_> = corpus::generated(Size::FULL).collect();
    let find = |name: &String| {
        if let Some(source) = SOURCES.iter().find(|it| it.name == name) {
            return source.corpus(Size::FULL);
        }
        generated.iter().copied().find(|it| it.name == name).with_context(|| {
            let known = SOURCES.iter().map(|it| it.name).chain(generated.iter().map(|it| it.name));
            format!("{name:?} is not among the workloads: {}", known.format(", "))
        })
    };
    let corpora: Vec<_> = options.workloads.iter().unique().map(find).try_collect()?;
    let (title, setup, main): (_, _, fn(_) -> _) = match options.tokens {
        true => ("Tokens to tree", Setup::Tokens, Experiment::tokens),
        false => ("Text to tree", Setup::Text, Experiment::text),
    };
    let experiments = corpora.into_iter().flat_map(|corpus| {
        let ways = options.ways.then(|| Experiment::ways(corpus));
        chain!([main(corpus)], ways, options.printing.then(|| Experiment::printing(corpus)))
    });
    let mut entries = Experiment::joined(experiments).entries;
    entries.retain(|entry| options.paths || !matches!(entry.setup, Setup::Lexer(_)));
    let budget = Budget { rounds_in_a_set: 1, seconds: options.seconds.into() };
    let timings = timing::time(&entries, budget)?;
    tables::print(tables::speeds(title, &timings, setup).iter().rev());
    Ok(())
}
