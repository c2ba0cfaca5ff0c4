//! The criterion benchmarks: one for each entry, named `MEASURE/INPUT/CONTESTANT`.

use std::time::{Duration, Instant};

use anyhow::Result;
use criterion::{Criterion, SamplingMode, Throughput};
use itertools::Itertools;
use yardstick_harness::workloads::GROWING;
use yardstick_reports::record::{Role, Spread};

use crate::corpus::Size;
use crate::experiment::{Entry, Experiment};
use crate::run::{Setup, uncounted};
use crate::timing::Timing;
use crate::{memory, real_code, terminal};

// There are some six hundred benchmarks, and together they have five minutes.
const SAMPLES: usize = 10;
const WARM_UP: Duration = Duration::from_millis(20);
const MEASUREMENT: Duration = Duration::from_millis(200);
const RESAMPLES: usize = 2000;

pub fn run() -> Result<()> {
    let mut criterion = Criterion::default()
        .sample_size(SAMPLES)
        .warm_up_time(WARM_UP)
        .measurement_time(MEASUREMENT)
        .nresamples(RESAMPLES)
        .noise_threshold(0.03)
        .configure_from_args();
    let workloads = real_code::with_generated(Size::FULL);
    let mut sample = |measure: &str, experiment| sample(&mut criterion, measure, experiment);

    let text = workloads.iter().flat_map(|it| sample("text", Experiment::text(it))).collect_vec();
    let tokens = workloads.iter().flat_map(|it| sample("tokens", Experiment::tokens(it)));
    let tokens = tokens.collect_vec();
    let mut lengths = Vec::new();
    for shape in GROWING {
        // With every contestant, this measure alone would take the ten minutes.
        let series = Experiment::length(shape, Size::FULL, &[Role::Algorithm])?;
        lengths.push((shape.name, sample("length", series)));
    }
    let levels = sample("levels", Experiment::levels(Size::FULL));
    let threads = sample("threads", Experiment::threads(&workloads));
    criterion.final_summary();

    for (shape, timings) in &lengths {
        terminal::growth(&format!("Growth with length: {shape}"), timings);
    }
    terminal::growth("Growth with levels", &levels);
    let plain = text.iter().filter(|it| it.entry.setup == Setup::Text);
    terminal::memory(&plain.map(|it| memory::measure(&it.entry)).collect::<Vec<_>>());
    terminal::speeds("One thread against all", &threads, Setup::Threads(1));
    terminal::speeds("Tokens to tree", &tokens, Setup::Tokens);
    terminal::speeds("Text to tree", &text, Setup::Text);
    Ok(())
}

/// Benchmarks the entries that criterion's filter lets through, and gives their times.
fn sample(criterion: &mut Criterion, measure: &str, experiment: Experiment) -> Vec<Timing> {
    let sample = |entry| sample_entry(criterion, measure, entry);
    let timings: Vec<_> = experiment.entries.iter().filter_map(sample).collect();
    for absence in experiment.absences.iter().filter(|_| !timings.is_empty()) {
        let (input, name) = (&absence.workload, &absence.contestant);
        println!("{measure}/{input}/{name}: not run: {}", absence.reason);
    }
    timings
}

fn sample_entry(criterion: &mut Criterion, measure: &str, &entry: &Entry) -> Option<Timing> {
    let measure = if matches!(entry.setup, Setup::Lexer(_)) { "lexer" } else { measure };
    let mut group = criterion.benchmark_group(format!("{measure}/{}", entry.corpus.name));
    group.sampling_mode(SamplingMode::Flat);
    group.throughput(Throughput::BytesDecimal(entry.bytes() as u64));
    let name = match entry.scale {
        Some(scale) => format!("{}/{scale}", entry.label()),
        None => entry.label(),
    };
    let (mut run, mut samples) = (None, Vec::new());
    group.bench_function(name, |bencher| {
        // Made here, so that what is filtered out costs nothing.
        let run = run.get_or_insert_with(|| entry.start_verified().unwrap_or_else(terminal::fail));
        bencher.iter_custom(|passes| {
            let start = Instant::now();
            uncounted(|| (0..passes).for_each(|_| run.parse(0..entry.corpus.lines.len())));
            let time = start.elapsed();
            samples.push(time.as_secs_f64() / passes as f64);
            time
        });
    });
    group.finish();
    // `--test` makes one pass, which is no measurement.
    let samples = samples.last_chunk::<SAMPLES>()?;
    Some(Timing { entry, seconds: Spread::quartiles(samples)?, rounds: SAMPLES })
}
