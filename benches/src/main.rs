//! Times the four algorithms beside three baselines and seven parser libraries.
//!
//! `experiment` lists who is timed on what. `sampled` hands those lists to criterion; `report` times
//! them in interleaved `rounds` for the record; `check` only verifies them. They are one program, so
//! that all three see the same machine code. docs/benchmarks.md has the method.

mod check;
mod contestant;
mod experiment;
mod memory;
mod peers;
mod report;
mod rounds;
mod run;
mod sampled;
mod summary;
mod trial;
mod workloads;

use std::{env, process};

use anyhow::Result;

fn main() {
    let outcome = trial::with_stack(trial::ROOMY_STACK, dispatch);
    outcome.flatten().unwrap_or_else(fail);
}

/// `cargo bench` adds `--bench` to the arguments, and `cargo test` does not.
fn dispatch() -> Result<()> {
    let arguments = env::args_os().skip(1).map(|it| it.display().to_string());
    let (bench, arguments): (Vec<_>, Vec<_>) = arguments.partition(|it| it == "--bench");
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [trial::FLAG, contestant, grammar] => trial::serve(contestant, grammar),
        ["--report" | "--ratios", ..] => report::run(&arguments),
        _ if !bench.is_empty() => sampled::run(),
        // A test runner asks for the names of tests, and there are none to run one by one.
        ["--list", ..] => Ok(()),
        _ => check::run(),
    }
}

fn fail<T>(error: anyhow::Error) -> T {
    eprintln!("error: {error:#}");
    process::exit(1)
}
