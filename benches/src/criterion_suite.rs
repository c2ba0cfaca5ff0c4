//! The criterion benchmarks: one for each entry, named `MEASURE/INPUT/CONTESTANT`.

use std::env;
use std::time::{Duration, Instant};

use anyhow::Result;
use criterion::measurement::WallTime;
use criterion::{
    AxisScale, Bencher, BenchmarkGroup, BenchmarkId, Criterion, PlotConfiguration, PlottingBackend,
    SamplingMode, Throughput,
};
use itertools::Itertools;
use yardstick_harness::workloads::GROWING;
use yardstick_reports::record::{Role, Spread};

use crate::corpus::Size;
use crate::experiment::{Entry, Experiment};
use crate::run::{Setup, uncounted};
use crate::summary::Summary;
use crate::timing::Timing;
use crate::{real_code, tables};

// There are some seven hundred benchmarks.
const SAMPLES: usize = 10;
const WARM_UP: Duration = Duration::from_millis(20);
const MEASUREMENT: Duration = Duration::from_millis(200);
const RESAMPLES: usize = 2000;

pub fn run() -> Result<()> {
    let mut criterion = Criterion::default()
        .plotting_backend(PlottingBackend::Plotters)
        .sample_size(SAMPLES)
        .warm_up_time(WARM_UP)
        .measurement_time(MEASUREMENT)
        .nresamples(RESAMPLES)
        .noise_threshold(0.03)
        .configure_from_args();
    let workloads = real_code::with_generated(Size::FULL);
    let on_each = |experiment: fn(_) -> _| workloads.iter().copied().map(experiment).collect_vec();
    // With every contestant, this measure alone would take longer than all the rest.
    let lengths =
        GROWING.iter().map(|shape| Experiment::length(shape, Size::FULL, &[Role::Algorithm]));
    let mut sample = |measure: &str, experiments: Vec<Experiment>| {
        experiments.iter().flat_map(|it| sample(&mut criterion, measure, it)).collect_vec()
    };
    let summary = Summary {
        text: sample("text", on_each(Experiment::text)),
        tokens: sample("tokens", on_each(Experiment::tokens)),
        ways: sample("ways", on_each(Experiment::ways)),
        printing: sample("printing", on_each(Experiment::printing)),
        lengths: sample("length", lengths.try_collect()?),
        levels: sample("levels", vec![Experiment::levels(Size::FULL)]),
        threads: sample("threads", vec![Experiment::threads(&workloads)]),
    };
    criterion.final_summary();
    // `--test` makes one pass, which is no measurement.
    let is_measurement = !env::args_os().any(|it| it == "--test" || it == "--list");
    if is_measurement { summary.show() } else { Ok(()) }
}

/// Benchmarks the entries that criterion's filter lets through, and gives their times.
fn sample(criterion: &mut Criterion, measure: &str, experiment: &Experiment) -> Vec<Timing> {
    let group_of = |entry: &&Entry| {
        let measure = if matches!(entry.setup, Setup::Lexer(_)) { "lexer" } else { measure };
        format!("{measure}/{}", entry.corpus.name)
    };
    let mut timings = Vec::new();
    for (name, entries) in &experiment.entries.iter().chunk_by(group_of) {
        let mut group = criterion.benchmark_group(name);
        group.sampling_mode(SamplingMode::Flat);
        if measure == "length" {
            group.plot_config(PlotConfiguration::default().summary_scale(AxisScale::Logarithmic));
        }
        timings.extend(entries.filter_map(|&entry| sample_entry(&mut group, entry)));
        group.finish();
    }
    for absence in experiment.absences.iter().filter(|_| !timings.is_empty()) {
        let (input, name) = (&absence.workload, &absence.contestant);
        println!("{measure}/{input}/{name}: not run: {}", absence.reason);
    }
    timings
}

fn sample_entry(group: &mut BenchmarkGroup<WallTime>, entry: Entry) -> Option<Timing> {
    let (mut run, mut samples) = (None, Vec::new());
    let routine = |bencher: &mut Bencher| {
        // Made here, so that what is filtered out costs nothing.
        let run = run.get_or_insert_with(|| entry.start_verified().unwrap_or_else(tables::fail));
        bencher.iter_custom(|passes| {
            let start = Instant::now();
            uncounted(|| (0..passes).for_each(|_| run.parse(0..entry.corpus.lines.len())));
            let time = start.elapsed();
            samples.push(time.as_secs_f64() / passes as f64);
            time
        });
    };
    group.throughput(Throughput::BytesDecimal(entry.bytes() as u64));
    match entry.scale {
        Some(scale) => group.bench_function(BenchmarkId::new(entry.label(), scale), routine),
        None => group.bench_function(entry.label(), routine),
    };
    // The warming up comes first. With `--quick` there is none, and there are fewer samples.
    let samples = &samples[samples.len().saturating_sub(SAMPLES)..];
    Some(Timing { entry, seconds: Spread::quartiles(samples)?, rounds: samples.len() })
}
