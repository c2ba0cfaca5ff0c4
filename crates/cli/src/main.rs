//! The `yardstick` command: arguments in, text out.

mod batch;
mod commands;
mod diagnostic;
mod eval;
mod explain;
mod format;
mod input;
mod options;
mod output;
mod text;

use std::process::ExitCode;

use clap::Parser;

use commands::Verdict;

/// Parse operator expressions with four algorithms, and compare them.
#[derive(Parser)]
#[command(name = "yardstick", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
Examples:
  yardstick parse '-a ^ 2 + 1'
  yardstick parse --dialect python 'not a in b'
  yardstick eval --let x=3 '2 * x ^ 2'
  yardstick explain '2 + 3 ^ 2 * 3 + 4'
  yardstick compare

Exit status:
  0  All is well
  1  An expression was refused, or parsers disagree
  2  The call, a dialect or a file is unusable";

fn main() -> ExitCode {
    match Arguments::parse().command.run() {
        Ok(Verdict::Good) => ExitCode::SUCCESS,
        Ok(Verdict::Bad) => ExitCode::FAILURE,
        Err(error) => {
            output::note(&diagnostic::fatal(&error));
            ExitCode::from(2)
        }
    }
}
