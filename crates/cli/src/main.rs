//! The `yardstick` command: arguments in, text out.

mod commands;
mod options;

use std::process::ExitCode;

use clap::Parser;

/// Parse operator expressions with four algorithms, and compare them.
#[derive(Parser)]
#[command(name = "yardstick", version)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    match Arguments::parse().command.run() {
        Ok(commands::Verdict::Good) => ExitCode::SUCCESS,
        Ok(commands::Verdict::Bad) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}
