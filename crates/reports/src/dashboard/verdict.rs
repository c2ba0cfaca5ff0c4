//! The three answers at the top of the page.

use super::trend::{Point, Trend};
use crate::evidence::findings;
use crate::gate::{Fault, TOLERANCE, describe};
use crate::ranking::Headline;
use crate::record::{Record, Role};
use crate::text::{counted, range, revision, series, times};

/// An answer's CSS class, and its sign.
#[derive(Clone, Copy)]
pub(super) struct Tone(pub &'static str, pub &'static str);

const GOOD: Tone = Tone("good", "✓");
const BAD: Tone = Tone("bad", "!");
/// Bad, but deliberate.
const ACCEPTED: Tone = Tone("accepted", "!");
const UNKNOWN: Tone = Tone("unknown", "–");

pub(super) struct Answer {
    pub tone: Tone,
    pub title: String,
    /// The point of the trend that is to blame.
    pub culprit: Option<usize>,
    pub details: Vec<String>,
}

impl Answer {
    fn new(tone: Tone, title: impl Into<String>, details: Vec<String>) -> Self {
        Self { tone, title: title.into(), culprit: None, details }
    }

    fn unmeasured(title: &str, detail: &str) -> Self {
        Self::new(UNKNOWN, title, vec![detail.to_owned()])
    }

    fn regressed(tone: Tone, title: &str, culprit: usize, faults: &[Fault]) -> Self {
        let details = match faults {
            [] | [_] => faults.iter().map(Fault::to_string).collect(),
            [worst, rest @ ..] => vec![format!("{worst}, and {} more", rest.len())],
        };
        Self { culprit: Some(culprit), ..Self::new(tone, title, details) }
    }
}

pub(super) fn regression(trend: &Trend) -> Answer {
    let Some(last) = trend.points.last() else {
        return Answer::unmeasured("Not counted", "No record has instruction counts.");
    };
    if !last.faults.is_empty() {
        let (tone, title) = match last.measurement.is_accepted {
            true => (ACCEPTED, "Regressed, and accepted"),
            false => (BAD, "Regressed"),
        };
        return Answer::regressed(tone, title, trend.points.len() - 1, &last.faults);
    }
    if let Some((culprit, faults)) = trend.outstanding() {
        return Answer::regressed(BAD, "Still regressed", culprit, &faults);
    }
    match last.baseline {
        Some(baseline) => {
            let (now, then) = (last.short_id(), trend.points[baseline].short_id());
            let detail = format!("No count at {now} is more than {TOLERANCE}% above {then}.");
            Answer::new(GOOD, "No regression", vec![detail])
        }
        None if last.breaks.is_empty() => {
            Answer::unmeasured("First measurement", "There is nothing earlier to compare it with.")
        }
        None => {
            let detail = format!("At {}, {}.", last.short_id(), last.breaks.join("; "));
            Answer::unmeasured("Not comparable", &detail)
        }
    }
}

pub(super) fn agreement(trend: &Trend, record: &Record) -> Answer {
    let counts = trend.points.last().map(Point::counts);
    let findings = findings(&record.correctness);
    let failures = findings.iter().filter(|finding| finding.is_failure);
    let disagreements = counts.iter().flat_map(|counts| &counts.disagreements);
    let mut complaints: Vec<String> = disagreements.take(1).map(describe).collect();
    let campaigns = record.correctness.campaigns.values();
    let do_disagree =
        !complaints.is_empty() || campaigns.clone().any(|it| it.result.disagreements > 0);
    complaints.extend(failures.map(|it| format!("{}: {}", it.check, it.outcome)));
    if !complaints.is_empty() {
        let disagrees = |point: &&Point| !point.counts().disagreements.is_empty();
        let streak = trend.points.iter().rev().take_while(disagrees).count();
        let title = if do_disagree { "The algorithms disagree" } else { "A check failed" };
        return Answer {
            culprit: (streak > 0).then(|| trend.points.len() - streak),
            ..Answer::new(BAD, title, complaints)
        };
    }
    let gated = counts.map(|counts| {
        let expressions = counts.workloads.iter().map(|it| u128::from(it.expressions));
        format!("the gate's {}", counted(expressions.sum::<u128>(), "expression"))
    });
    let cases: u128 = campaigns.map(|it| u128::from(it.result.cases)).sum();
    let compared = (cases > 0).then(|| format!("{} of campaigns", counted(cases, "case")));
    match series(gated.into_iter().chain(compared), "and") {
        extent if extent.is_empty() => {
            Answer::unmeasured("Not compared", "No record has a comparison.")
        }
        extent => {
            let detail = format!("The same tree or the same error on {extent}.");
            Answer::new(GOOD, "The algorithms agree", vec![detail])
        }
    }
}

pub(super) fn standing(record: &Record) -> Answer {
    let measured = record.timings.as_ref().and_then(|timings| {
        let headline = Headline::of(timings);
        let best = headline.ratios.best(Role::Algorithm)?;
        let tone = match best.figure {
            ratio if ratio.low > 1.0 => GOOD,
            ratio if ratio.high < 1.0 => BAD,
            _ => UNKNOWN,
        };
        let detail = format!(
            "{}, text to tree on {} (spread {}), at {}.",
            best.name,
            series(&headline.workloads, "and"),
            range(best.figure),
            revision(&timings.origin)
        );
        let title = format!("{} the fastest peer", times(best.figure.median));
        Some(Answer::new(tone, title, vec![detail]))
    });
    measured
        .unwrap_or_else(|| Answer::unmeasured("Not timed", "No record has timings of the peers."))
}
