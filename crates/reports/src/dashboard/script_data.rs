//! The trend as the page's script reads it. `assets/model.js` has the same types.

use anyhow::Result;
use itertools::Itertools;
use serde::Serialize;

use super::trend::{Point, Trend};
use crate::chart::ALGORITHMS;
use crate::gate::describe;
use crate::record::CountedWorkload;
use crate::text::{printable, series};

#[derive(Serialize)]
struct Data<'a> {
    algorithms: Vec<&'a str>,
    workloads: Vec<Workload<'a>>,
    commits: Vec<Commit<'a>>,
}

#[derive(Serialize)]
struct Workload<'a> {
    name: &'a str,
    description: &'a str,
    /// For each algorithm, a sample for each commit.
    lines: Vec<Vec<Option<Sample>>>,
}

/// Instructions, the workload's bytes, allocations and MB/s. A tuple keeps a long history small.
#[derive(Serialize)]
struct Sample(u64, u64, u64, f32);

#[derive(Serialize)]
struct Commit<'a> {
    id: &'a str,
    subject: String,
    day: String,
    breaks: &'a [String],
    #[serde(rename = "clockBreak")]
    clock_break: Option<&'a str>,
    baseline: Option<usize>,
    against: Option<String>,
    /// A workload's name and what is wrong there.
    complaints: Vec<(&'a str, String)>,
    /// The workloads and algorithms that have regressed.
    culprits: Vec<(&'a str, &'a str)>,
}

/// JSON that is safe inside a `script` element.
pub(super) fn json(trend: &Trend) -> Result<String> {
    let newest_first = trend.points.iter().rev().map(Point::counts);
    let results = newest_first.clone().flat_map(|counts| &counts.results);
    // The four come first and in their order, which gives them their colours.
    let names = ALGORITHMS.into_iter().chain(results.map(|it| it.algorithm.as_str()));
    let algorithms = names.unique().collect_vec();
    let workloads = newest_first.flat_map(|counts| &counts.workloads).unique_by(|it| &it.name);
    let workloads = workloads.map(|CountedWorkload { name, description, .. }| {
        let lines = algorithms.iter().map(|algorithm| line(trend, name, algorithm)).collect();
        Workload { name, description, lines }
    });
    let commits = trend.points.iter().map(|point| commit(trend, point)).collect();
    let data = Data { workloads: workloads.collect(), algorithms, commits };
    Ok(serde_json::to_string(&data)?.replace('<', "\\u003c"))
}

fn line(trend: &Trend, workload: &str, algorithm: &str) -> Vec<Option<Sample>> {
    let sample = |point: &Point| {
        let count = point.counts().result(workload, algorithm)?;
        let bytes = point.counts().workload(workload)?.bytes;
        let speed = (count.bytes_per_second / 1e6) as f32;
        Some(Sample(count.instructions, bytes, count.allocations, speed))
    };
    trend.points.iter().map(sample).collect()
}

fn commit<'a>(trend: &Trend, point: &'a Point) -> Commit<'a> {
    let faults = point.faults.iter();
    Commit {
        id: point.short_id(),
        subject: printable(&point.subject()),
        day: point.measurement.commit.date.day(),
        breaks: &point.breaks,
        clock_break: point.clock_break.as_deref(),
        baseline: point.baseline,
        against: trend.against(point),
        complaints: complaints(point),
        culprits: faults.map(|it| (it.workload.as_str(), it.algorithm.as_str())).collect(),
    }
}

/// Short enough for a tooltip, which has the figures already.
fn complaints(point: &Point) -> Vec<(&str, String)> {
    let disagreements = point.counts().disagreements.iter();
    let disagreements =
        disagreements.map(|it| (it.workload.as_str(), format!("Disagreement {}", describe(it))));
    let faults = point.faults.iter();
    let kinds = faults.clone().map(|it| (it.workload.as_str(), it.kind.summary())).unique();
    let summaries = kinds.map(|(workload, kind)| {
        let alike =
            faults.clone().filter(|it| it.workload == workload && it.kind.summary() == kind);
        (workload, format!("{kind}: {}", series(alike.map(|it| &it.algorithm), "and")))
    });
    disagreements.chain(summaries).collect()
}
