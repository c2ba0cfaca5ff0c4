//! The measurements in order, each judged by the gate's rule against the one before it.

use super::history::Measurement;
use crate::gate::{self, Fault, FaultKind, describe, obstacles};
use crate::record::Counts;

pub(super) struct Point {
    pub measurement: Measurement,
    /// How its conditions differ from the previous point's. The lines break where they do.
    pub breaks: Vec<String>,
    /// How its processor differs from the previous point's. That breaks the lines of wall time only.
    pub clock_break: Option<String>,
    /// The earlier point against which it was judged, if any is comparable.
    pub baseline: Option<usize>,
    /// The worst first.
    pub faults: Vec<Fault>,
}

impl Point {
    pub fn counts(&self) -> &Counts {
        &self.measurement.counts
    }

    pub fn short_id(&self) -> &str {
        self.measurement.commit.short_id()
    }

    pub fn subject(&self) -> String {
        match &self.measurement.commit.subject {
            subject if self.measurement.is_modified => {
                format!("{subject} (with uncommitted changes)")
            }
            subject => subject.clone(),
        }
    }

    /// All that is wrong here, the worst first.
    pub fn complaints(&self) -> Vec<String> {
        let disagreements = self.counts().disagreements.iter();
        let disagreements =
            disagreements.map(|it| format!("the algorithms disagree {}", describe(it)));
        disagreements.chain(self.faults.iter().map(Fault::to_string)).collect()
    }
}

#[derive(Default)]
pub(super) struct Trend {
    /// Oldest first.
    pub points: Vec<Point>,
}

impl Trend {
    pub fn of(measurements: Vec<Measurement>) -> Self {
        let mut trend = Self::default();
        for measurement in measurements {
            trend.push(measurement);
        }
        trend
    }

    fn push(&mut self, measurement: Measurement) {
        let counts = &measurement.counts;
        let previous = self.points.last();
        let breaks = previous.map_or(Vec::new(), |it| obstacles(it.counts(), counts));
        let clock_break = previous.and_then(|it| change_of_processor(it.counts(), counts));
        let mut baseline = self.comparable(0, counts).next_back();
        let mut faults = baseline.map_or(Vec::new(), |index| self.faults_since(index, counts));

        // Small steps add up: mark the one that first takes the counts past the standard.
        if faults.is_empty()
            && !measurement.is_accepted
            && let (Some(before), Some(standard)) = (baseline, self.standard(counts))
            && self.faults_since(standard, self.points[before].counts()).is_empty()
            && let drift = self.faults_since(standard, counts)
            && !drift.is_empty()
        {
            (baseline, faults) = (Some(standard), drift);
        }

        let is_repeat = previous.is_some_and(|it| repeats(&it.measurement, &measurement));
        if !(is_repeat && breaks.is_empty() && faults.is_empty()) {
            self.points.push(Point { measurement, breaks, clock_break, baseline, faults });
        }
    }

    /// The points from `start` on that can be compared with `counts`.
    fn comparable(&self, start: usize, counts: &Counts) -> impl DoubleEndedIterator<Item = usize> {
        let indices = start..self.points.len();
        indices.filter(|&index| obstacles(self.points[index].counts(), counts).is_empty())
    }

    /// The point that `counts` have to live up to: the last accepted one or, since CI's toolchain may
    /// not be the maintainer's, the first comparable one after it.
    fn standard(&self, counts: &Counts) -> Option<usize> {
        let accepted = self.points.iter().rposition(|it| it.measurement.is_accepted);
        self.comparable(accepted.unwrap_or(0), counts).next()
    }

    fn faults_since(&self, index: usize, counts: &Counts) -> Vec<Fault> {
        let earlier = self.points[index].counts();
        let mut faults = gate::faults(earlier, counts);
        // An old commit that is counted late has the workloads that were added meanwhile.
        if earlier.origin.measured > counts.origin.measured {
            faults.retain(|fault| fault.kind != FaultKind::Missing);
        }
        faults.sort_by(|a, b| b.severity().total_cmp(&a.severity()));
        faults
    }

    /// What a point was judged against. Any commit between the two may be the one to blame.
    pub fn against(&self, point: &Point) -> Option<String> {
        let baseline = &self.points[point.baseline?];
        let id = baseline.short_id();
        Some(match point.measurement.place - baseline.measurement.place {
            0 | 1 => format!("against {id}"),
            distance => format!("against {id}, {distance} commits back"),
        })
    }

    /// Where a regression began that is neither accepted nor undone, and what is still wrong.
    pub fn outstanding(&self) -> Option<(usize, Vec<Fault>)> {
        let last = self.points.last()?.counts();
        let standard = self.standard(last)?;
        let faults_at = |index: usize| self.faults_since(standard, self.points[index].counts());
        let newest_first = self.comparable(standard, last).rev();
        let failing = newest_first.take_while(|&index| !faults_at(index).is_empty());
        Some((failing.last()?, self.faults_since(standard, last)))
    }
}

/// Whether `later` is the same code again, with the same outcome.
fn repeats(earlier: &Measurement, later: &Measurement) -> bool {
    earlier.commit.id == later.commit.id
        && !(earlier.is_modified || later.is_modified)
        && earlier.counts.disagreements == later.counts.disagreements
        && gate::faults(&later.counts, &earlier.counts).is_empty()
}

fn change_of_processor(before: &Counts, after: &Counts) -> Option<String> {
    let (old, new) = (&before.origin.processor, &after.origin.processor);
    (old != new).then(|| format!("the processor changed from {old} to {new}"))
}
