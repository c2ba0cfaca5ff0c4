//! Times the four algorithms beside three baselines and ten parser libraries.
//!
//! `experiment` lists who is timed on what. `criterion_suite` hands those lists to criterion;
//! `report` times them in the harness's rounds for the record; `self_check` only verifies them. They
//! are one program, so that all three see the same machine code. docs/benchmarks.md has the method.

mod child;
mod contestant;
mod corpus;
mod criterion_suite;
mod events;
mod experiment;
mod language_peers;
mod memory;
mod overflow;
mod peers;
mod printing_memory;
mod real_code;
mod report;
mod run;
mod self_check;
mod stack;
mod summary;
mod tables;
mod timing;
mod ways;

use std::env;

use anyhow::Result;

fn main() {
    let outcome = stack::with_stack(stack::ROOMY_STACK, dispatch);
    outcome.flatten().unwrap_or_else(tables::fail);
}

/// `cargo bench` adds `--bench` to the arguments, and `cargo test` does not.
fn dispatch() -> Result<()> {
    let arguments = env::args_os().skip(1).map(|it| it.display().to_string());
    let (bench, arguments): (Vec<_>, Vec<_>) = arguments.partition(|it| it == "--bench");
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [overflow::FLAG, contestant, grammar] => overflow::serve(contestant, grammar),
        [events::FLAG, workload, grammar] => events::serve(workload, grammar),
        [printing_memory::FLAG, format, bytes] => printing_memory::serve(format, bytes),
        ["--report" | "--ratios", ..] => report::run(&arguments),
        _ if !bench.is_empty() => criterion_suite::run(),
        // A test runner asks for the names of tests, and there are none to run one by one.
        ["--list", ..] => Ok(()),
        _ => self_check::run(),
    }
}
