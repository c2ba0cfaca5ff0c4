//! Counts instructions and mispredicted branches: by the processor's counters, or else under Valgrind.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

use anyhow::{Context, Result, bail, ensure};
use yardstick::LexerPath;
use yardstick_harness::workloads::Grammar;
use yardstick_reports::record::{EventCounter, Events, PassEvents, Role, Way};

use crate::child;
use crate::contestant::Contestant;
use crate::corpus::Corpus;
use crate::experiment::{Entry, Experiment, path_name};
use crate::run::{Run, Setup, uncounted};

pub const FLAG: &str = "--events";

/// Callgrind counts inside this function only, and writes a numbered file each time it returns.
const COUNTED: &str = "suite::events::counted_pass";

/// Instructions, and mispredicted branches.
type Count = (u64, u64);

pub fn measure(corpora: &[&'static Corpus]) -> Result<Events> {
    let mut events = Events {
        counter: EventCounter::Hardware,
        vectors: path_name(LexerPath::best()).to_owned(),
        passes: Vec::new(),
    };
    // All the counts of a run must come from one counter.
    let counts = match corpora.iter().copied().map(in_hardware).collect() {
        Ok(counts) => counts,
        Err(_) => {
            events.counter = EventCounter::Valgrind;
            let simulate = |corpus| under_valgrind(corpus, &mut events.vectors);
            corpora.iter().copied().map(simulate).collect::<Result<Vec<_>>>()?
        }
    };
    for (corpus, counts) in corpora.iter().zip(counts) {
        let tokens = corpus.count_tokens() as u64;
        for (entry, (instructions, mispredictions)) in entries(corpus).iter().zip(counts) {
            let contestant =
                (entry.setup == Setup::Text).then(|| entry.contestant.name().to_owned());
            let workload = corpus.name.to_owned();
            events.passes.push(PassEvents {
                workload,
                contestant,
                tokens,
                instructions,
                mispredictions,
            });
        }
    }
    Ok(events)
}

/// The four, the textbook yard where it differs, and the lexer alone.
fn entries(corpus: &'static Corpus) -> Vec<Entry> {
    let mut entries = Experiment::of([Setup::Text, Setup::Way(Way::LexerAlone)], corpus).entries;
    entries.retain(|it| {
        it.contestant.role() == Role::Algorithm || it.contestant == Contestant::TextbookYard
    });
    entries
}

/// A parser whose buffers have grown on the start of the corpus.
fn warm(entry: &Entry) -> Box<dyn Run> {
    let mut run = entry.start();
    run.parse(0..entry.corpus.lines.len().div_ceil(16));
    run
}

#[inline(never)]
fn counted_pass(run: &mut dyn Run, corpus: &Corpus) {
    uncounted(|| run.parse(0..corpus.lines.len()));
}

#[cfg(target_os = "linux")]
fn in_hardware(corpus: &'static Corpus) -> Result<Vec<Count>> {
    use perf_event::events::Hardware;
    use perf_event::{Builder, Group};

    let count = |entry: &Entry| {
        let mut group = Group::new()?;
        let mut counter = |kind: Hardware| Builder::new().group(&mut group).kind(kind).build();
        let (instructions, misses) =
            (counter(Hardware::INSTRUCTIONS)?, counter(Hardware::BRANCH_MISSES)?);
        let mut run = warm(entry);
        group.enable()?;
        counted_pass(&mut *run, corpus);
        group.disable()?;
        let counts = group.read()?;
        // Some virtual machines offer counters that stand still, or share them out.
        let is_whole = counts[&instructions] > 0 && counts.time_running() == counts.time_enabled();
        ensure!(is_whole, "the counters did not run");
        Ok((counts[&instructions], counts[&misses]))
    };
    entries(corpus).iter().map(count).collect()
}

#[cfg(not(target_os = "linux"))]
fn in_hardware(_: &Corpus) -> Result<Vec<Count>> {
    bail!("only Linux's counters are read")
}

/// Sets `vectors` to the lexer's path there, since Valgrind hides some instructions.
fn under_valgrind(corpus: &'static Corpus, vectors: &mut String) -> Result<Vec<Count>> {
    let dumps = tempfile::tempdir()?;
    let mut valgrind = Command::new("valgrind");
    valgrind.current_dir(&dumps);
    valgrind.args(["--command-line-only=yes", "--quiet", "--tool=callgrind", "--branch-sim=yes"]);
    valgrind.args(["--callgrind-out-file=dump", "--collect-atstart=no"]);
    valgrind.args([format!("--toggle-collect={COUNTED}"), format!("--dump-after={COUNTED}")]);
    valgrind.arg(env::current_exe()?).args([FLAG, corpus.name, &format!("{:?}", corpus.grammar)]);
    let output = child::run(&mut valgrind, corpus.text)
        .context("there are no hardware counters, and Valgrind does not run")?;
    ensure!(
        output.status.success(),
        "Valgrind failed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    *vectors = String::from_utf8(output.stdout)?;
    let dump = |number| totals(&dumps.path().join(format!("dump.{number}")));
    (1..=entries(corpus).len()).map(dump).collect()
}

fn totals(dump: &Path) -> Result<Count> {
    let text =
        fs::read_to_string(dump).with_context(|| format!("Callgrind never saw {COUNTED}"))?;
    let line = |key| text.lines().find_map(|line| line.strip_prefix(key)).unwrap_or_default();
    // Zeros at the end of the line are left out.
    let total = |event| {
        let mut pairs = line("events:").split_whitespace().zip(line("totals:").split_whitespace());
        pairs.find(|&(name, _)| name == event).map_or(Ok(0), |(_, total)| total.parse::<u64>())
    };
    match (total("Ir")?, total("Bcm")? + total("Bim")?) {
        (0, _) => bail!("Callgrind counted nothing in {COUNTED}"),
        count => Ok(count),
    }
}

/// The child's side: a pass for each entry over standard input.
pub fn serve(workload: &str, grammar: &str) -> Result<()> {
    let grammars = [Grammar::Bench, Grammar::Python, Grammar::JavaScript, Grammar::Postgres];
    let grammar = (grammars.into_iter().find(|it| format!("{it:?}") == grammar))
        .with_context(|| format!("no counted workload has the grammar {grammar:?}"))?;
    let text = io::read_to_string(io::stdin())?.leak();
    let corpus = Corpus::new(workload.to_owned().leak(), grammar, text).leak();
    entries(corpus).iter().for_each(|entry| counted_pass(&mut *warm(entry), corpus));
    print!("{}", path_name(LexerPath::best()));
    Ok(())
}
