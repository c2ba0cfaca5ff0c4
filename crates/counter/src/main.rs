//! The program that the regression gate measures. `yardstick-reports` runs it and reads its JSON.
//!
//! `count` makes one [`counted_pass`] for each workload and algorithm, for Callgrind to count.
//! `time` times the same pairs in the same order.
//!
//! It has a generator and a timer of its own, though the harness has both. To compare with an earlier
//! commit, the gate copies this crate into that commit and builds it there. That commit's harness may
//! lack them or write other text, and both sides must count the same bytes. So this crate takes only
//! `yardstick` from the workspace, and only what the first release of that has.

mod answers;
mod workloads;

use std::alloc::System;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use serde_json::{Value, json};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use yardstick::{Algorithm, Parser, Table, dialects};

use answers::{answers, digest, shortest_disagreement};
use workloads::{WORKLOADS, Workload};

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

/// The workloads whose dialect this commit has.
fn workloads() -> impl Iterator<Item = (&'static Workload, Table)> {
    WORKLOADS.iter().filter_map(|it| Some((it, dialects::table(it.dialect)?)))
}

#[inline(never)]
fn pass(parser: &mut Parser, lines: &[&str]) {
    for line in lines {
        black_box(&parser.parse(line));
    }
}

/// Callgrind finds this function by its name.
#[inline(never)]
fn counted_pass(parser: &mut Parser, lines: &[&str]) {
    pass(parser, lines);
    // Without this the call would become a jump, and the function an alias.
    black_box(());
}

fn count() -> Value {
    let (mut inputs, mut passes, mut disagreements) = (Vec::new(), Vec::new(), Vec::new());
    for (workload, table) in workloads() {
        let text = workload.text(COUNTED_BYTES);
        let lines: Vec<&str> = text.lines().collect();
        inputs.push(json!({
            "name": workload.name,
            "description": workload.description,
            "bytes": text.len(),
            "expressions": lines.len(),
            "input_digest": digest(&lines),
        }));
        let mut all_answers = Vec::new();
        for algorithm in Algorithm::ALL {
            let region = Region::new(ALLOCATOR);
            let mut parser = Parser::new(&table).algorithm(algorithm);
            pass(&mut parser, &lines);
            counted_pass(&mut parser, &lines);
            let spent = region.change();
            let answers = answers(&mut parser, &lines);
            passes.push(json!({
                "workload": workload.name,
                "algorithm": algorithm.name(),
                "allocations": spent.allocations + spent.reallocations,
                "output_digest": digest(&answers),
            }));
            all_answers.push((algorithm.name(), answers));
        }
        if let Some((line, answers)) = shortest_disagreement(&lines, &all_answers) {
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
    for (workload, table) in workloads() {
        let text = workload.text(TIMED_BYTES);
        let lines: Vec<&str> = text.lines().collect();
        for algorithm in Algorithm::ALL {
            let mut parser = Parser::new(&table).algorithm(algorithm);
            let mut least = [f64::INFINITY; TIMED_SLICES];
            for _ in 0..TIMED_ROUNDS {
                let slices = lines.chunks(lines.len().div_ceil(TIMED_SLICES));
                for (slice, least) in slices.zip(&mut least) {
                    let start = Instant::now();
                    pass(&mut parser, slice);
                    *least = least.min(start.elapsed().as_secs_f64());
                }
            }
            let seconds: f64 = least.iter().filter(|it| it.is_finite()).sum();
            speeds.push(text.len() as f64 / seconds);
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
