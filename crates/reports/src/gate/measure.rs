//! Running the counting program, under Callgrind for instructions and by itself for time.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::build::Counter;
use crate::git::Repository;
use crate::process::output;
use crate::record::{Count, CountedWorkload, Counts, Disagreement, Origin};

/// Callgrind counts inside this function only, and writes a numbered file each time it returns.
const COUNTED: &str = "yardstick_counter::counted_pass";

/// What `yardstick-counter count` prints.
#[derive(Deserialize)]
struct Run {
    vectors: String,
    workloads: Vec<CountedWorkload>,
    passes: Vec<Pass>,
    disagreements: Vec<Disagreement>,
}

#[derive(Deserialize)]
struct Pass {
    workload: String,
    algorithm: String,
    allocations: u64,
    output_digest: String,
}

/// Counts a commit, or with `None` the checkout as it is.
pub fn measure(repository: &Repository, revision: Option<&str>) -> Result<Counts> {
    output(Command::new("valgrind").arg("--version"))
        .context("the gate counts instructions with Valgrind (apt install valgrind)")?;
    let origin = Origin::of(repository, revision)?;
    eprintln!("Building and counting {}", crate::text::revision(&origin));
    let counter = Counter::build(repository, revision.and(Some(&origin.commit)))?;
    let dumps = tempfile::tempdir()?;
    let run = count(&counter.executable, dumps.path())?;
    let speeds = output(Command::new(&counter.executable).arg("time"))?;
    let speeds: Vec<f64> = serde_json::from_str(&speeds)?;
    ensure!(speeds.len() == run.passes.len(), "the timed and the counted passes differ");
    let results = run.passes.into_iter().zip(speeds).zip(1..).map(|((pass, speed), number)| {
        Ok(Count {
            workload: pass.workload,
            algorithm: pass.algorithm,
            instructions: instructions(&dumps.path().join(format!("dump.{number}")))?,
            allocations: pass.allocations,
            bytes_per_second: speed,
            output_digest: pass.output_digest,
        })
    });
    let Run { vectors, workloads, disagreements, .. } = run;
    Ok(Counts {
        origin,
        vectors,
        workloads,
        results: results.collect::<Result<_>>()?,
        disagreements,
    })
}

fn count(executable: &Path, dumps: &Path) -> Result<Run> {
    let mut valgrind = Command::new("valgrind");
    valgrind.current_dir(dumps);
    valgrind.args(["--command-line-only=yes", "--quiet", "--tool=callgrind"]);
    valgrind.args(["--callgrind-out-file=dump", "--collect-atstart=no"]);
    valgrind.arg(format!("--toggle-collect={COUNTED}"));
    valgrind.arg(format!("--dump-after={COUNTED}"));
    let printed = output(valgrind.arg(executable).arg("count"))?;
    serde_json::from_str(&printed).context("cannot read what the counting program printed")
}

fn instructions(dump: &Path) -> Result<u64> {
    let text = fs::read_to_string(dump).unwrap_or_default();
    let total = text.lines().find_map(|line| line.strip_prefix("totals:"));
    let total = total.and_then(|total| total.trim().parse().ok());
    total
        .filter(|&total| total > 0)
        .with_context(|| format!("Callgrind counted nothing in {COUNTED}"))
}
