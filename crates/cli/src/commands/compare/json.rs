//! The result for scripts.

use std::collections::BTreeMap;

use serde::Serialize;

use super::outcome::{Count, Finding, Outcome};

#[derive(Serialize)]
struct Document<'a> {
    expressions: u64,
    refused: u64,
    from_trees: u64,
    /// Only the first few of these are among the disagreements.
    failed: u64,
    digest: String,
    seconds: f64,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    exhaustive: &'a [Count],
    disagreements: Vec<Disagreement<'a>>,
    algorithms: Vec<Speed>,
}

#[derive(Serialize)]
struct Disagreement<'a> {
    index: u64,
    fault: String,
    expression: &'a str,
    dialect: String,
    max_depth: usize,
    expected: &'a str,
    answers: BTreeMap<&'a str, &'a str>,
    replay: Option<&'a str>,
}

#[derive(Serialize)]
struct Speed {
    name: &'static str,
    bytes_per_second: f64,
    spread: f64,
}

pub fn write(outcome: &Outcome) -> serde_json::Result<String> {
    let Outcome { tally, elapsed, census, findings, timings, .. } = outcome;
    let speeds = timings.iter().take(1).flat_map(|timing| &timing.speeds).map(|speed| Speed {
        name: speed.parser,
        bytes_per_second: speed.bytes_per_second.round(),
        spread: (speed.spread * 1e3).round() / 1e3,
    });
    let document = Document {
        expressions: tally.expressions,
        refused: tally.refused,
        from_trees: tally.from_trees,
        failed: tally.failed,
        digest: format!("{:016x}", tally.digest),
        seconds: elapsed.as_millis() as f64 / 1e3,
        exhaustive: census,
        disagreements: findings.iter().map(disagreement).collect(),
        algorithms: speeds.collect(),
    };
    Ok(serde_json::to_string_pretty(&document)? + "\n")
}

fn disagreement(Finding { failure, replay }: &Finding) -> Disagreement<'_> {
    Disagreement {
        index: failure.index,
        fault: failure.fault.to_string(),
        expression: &failure.expression,
        dialect: failure.table.dialect().to_toml(),
        max_depth: failure.max_depth,
        expected: &failure.expected,
        answers: failure.answers.iter().map(|it| (it.parser, it.text.as_str())).collect(),
        replay: replay.as_deref(),
    }
}
