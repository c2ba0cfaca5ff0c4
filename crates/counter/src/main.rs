//! The program that the regression gate measures. `yardstick-reports` runs it and reads its JSON.
//!
//! `count` makes one [`counted_pass`] for each workload and worker, for Callgrind to count.
//! `time` times the same pairs in the same order.
//!
//! It has a generator and a timer of its own, though the harness has both. To compare with an earlier
//! commit, the gate copies this crate into that commit and builds it there. That commit's harness may
//! lack them or write other text, and both sides must count the same bytes. So this crate takes only
//! `yardstick` from the workspace, and `build.rs` finds out what that has beyond the first release.

mod answers;
mod recipe;
mod recipes;
mod worker;
mod workloads;

use std::alloc::System;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use serde_json::{Value, json};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

use answers::{digest, shortest_disagreement};
use worker::Worker;
use workloads::{Input, WORKLOADS, Workload};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const COUNTED_BYTES: usize = 64 << 10;
/// Too much for the branch predictor to learn.
const TIMED_BYTES: usize = 1 << 20;
const TIMED_ROUNDS: usize = 5;
const TIMED_SLICES: usize = 32;

fn main() -> ExitCode {
    match std::env::args().nth(1).as_deref() {
        Some("count") => println!("{}", count()),
        Some("time") => println!("{}", time()),
        _ => {
            eprintln!("usage: yardstick-counter count|time (or run `just regress`)");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

/// The workloads that this commit can run.
fn workloads(bytes: usize) -> impl Iterator<Item = (&'static Workload, Input)> {
    WORKLOADS.iter().filter_map(move |it| Some((it, it.input(bytes)?)))
}

/// Callgrind finds this function by its name.
#[inline(never)]
fn counted_pass(worker: &mut Worker, input: &Input) {
    worker.pass(input, 0..input.lines.len());
    // Without this the call would become a jump, and the function an alias.
    black_box(());
}

fn count() -> Value {
    let (mut inputs, mut passes, mut disagreements) = (Vec::new(), Vec::new(), Vec::new());
    for (workload, input) in workloads(COUNTED_BYTES) {
        let lines = &input.lines;
        inputs.push(json!({
            "name": workload.name,
            "description": workload.description,
            "bytes": input.bytes,
            "expressions": if workload.work.is_by_algorithm() { lines.len() } else { 0 },
            "input_digest": digest(lines),
        }));
        let (mut workers, mut all_answers) = (Worker::all(workload.work, &input.table), Vec::new());
        loop {
            let region = Region::new(ALLOCATOR);
            let Some((name, mut worker)) = workers.next() else { break };
            worker.pass(&input, 0..lines.len());
            counted_pass(&mut worker, &input);
            let spent = region.change();
            let answers: Vec<_> = (0..lines.len()).map(|it| worker.answer(&input, it)).collect();
            passes.push(json!({
                "workload": workload.name,
                "algorithm": name,
                "allocations": spent.allocations + spent.reallocations,
                "output_digest": digest(&answers),
            }));
            all_answers.push((name, answers));
            // Dropped, a parser would leave its buffers to the next, and hide that one's allocations.
            std::mem::forget(worker);
        }
        if workload.work.is_by_algorithm()
            && let Some((line, answers)) = shortest_disagreement(lines, &all_answers)
        {
            let name = workload.name;
            disagreements.push(json!({ "workload": name, "expression": line, "answers": answers }));
        }
    }
    json!({
        "vectors": vectors(),
        "workloads": inputs,
        "passes": passes,
        "disagreements": disagreements,
    })
}

/// Bytes a second. Each slice counts with its best round, so that a busy machine spoils little.
fn time() -> Value {
    let mut speeds = Vec::new();
    for (workload, input) in workloads(TIMED_BYTES) {
        let count = input.lines.len();
        let slice = count.div_ceil(TIMED_SLICES);
        for (_, mut worker) in Worker::all(workload.work, &input.table) {
            let mut least = [f64::INFINITY; TIMED_SLICES];
            for _ in 0..TIMED_ROUNDS {
                for (first, least) in (0..count).step_by(slice).zip(&mut least) {
                    let start = Instant::now();
                    worker.pass(&input, first..count.min(first + slice));
                    *least = least.min(start.elapsed().as_secs_f64());
                }
            }
            let seconds: f64 = least.iter().filter(|it| it.is_finite()).sum();
            speeds.push(input.bytes as f64 / seconds);
        }
    }
    speeds.into()
}

/// Asks the processor and not the lexer: a lexer that stops using what is there has regressed.
fn vectors() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") {
        let has_avx512 = is_x86_feature_detected!("avx512vbmi2");
        return if has_avx512 { "AVX-512" } else { "AVX2" };
    }
    "portable"
}
