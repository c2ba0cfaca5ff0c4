//! The `yardstick` command: arguments in, text out.

mod arguments;
mod batch;
mod commands;
mod diagnostic;
mod eval;
mod input;
mod options;
mod output;
mod spelling;
mod verdict;

use std::process::ExitCode;

use arguments::Arguments;
use clap::CommandFactory;
use verdict::Verdict;

fn main() -> ExitCode {
    match Arguments::read().command.run(Arguments::command) {
        Ok(Verdict::Good) => ExitCode::SUCCESS,
        Ok(Verdict::Bad) => ExitCode::FAILURE,
        Err(error) => {
            output::note(&diagnostic::fatal(&error));
            ExitCode::from(2)
        }
    }
}
