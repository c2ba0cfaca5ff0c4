//! Finds out, in a process of its own, whether a contestant survives a very long expression.
//!
//! A stack overflow cannot be caught, so it has to happen somewhere else.

use std::env;
use std::io;
use std::process::Command;

use anyhow::{Context, Result, bail};
use yardstick_harness::workloads::{GROWING, Grammar};

use crate::child;
use crate::contestant::Contestant;
use crate::corpus::Corpus;
use crate::run::Setup;
use crate::stack::{STACK, with_stack};

pub const FLAG: &str = "--trial";
const REFUSED: &str = "refused";

/// Why `contestant` cannot parse the first line of `corpus`, if it cannot.
pub fn failure(contestant: Contestant, corpus: &Corpus) -> Result<Option<&'static str>> {
    let mut trial = Command::new(env::current_exe()?);
    trial.args([FLAG, contestant.name(), &format!("{:?}", corpus.grammar)]);
    let output = child::run(&mut trial, corpus.lines[0]).context("cannot run a trial")?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        Ok((output.stdout == REFUSED.as_bytes()).then_some("refuses it as too deep"))
    } else if complaint.contains("overflowed its stack") {
        Ok(Some("overflows the stack"))
    } else {
        let (name, shape) = (contestant.name(), corpus.name);
        bail!("{name} fails on `{shape}` ({}): {complaint}", output.status)
    }
}

/// The child's side: parses standard input as one expression.
pub fn serve(name: &str, grammar: &str) -> Result<()> {
    // An overflow is an expected outcome, and should leave no core file.
    #[cfg(target_os = "linux")]
    rustix::process::set_dumpable_behavior(rustix::process::DumpableBehavior::NotDumpable)?;

    let contestant = Contestant::all().find(|it| it.name() == name);
    let contestant = contestant.with_context(|| format!("no contestant is called {name:?}"))?;
    let grammar: Grammar = (GROWING.iter().map(|shape| shape.grammar))
        .find(|it| format!("{it:?}") == grammar)
        .with_context(|| format!("no shape has the grammar {grammar:?}"))?;
    let line = io::read_to_string(io::stdin())?.leak();
    let corpus = Corpus::new("trial", grammar, line).unlimited().leak();
    if with_stack(STACK, || contestant.start(Setup::Text, corpus).gives(0, None))? {
        print!("{REFUSED}");
    }
    Ok(())
}
