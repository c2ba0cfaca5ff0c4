//! The gate's rule: what makes two counts comparable, and what makes the later one a regression.

use std::fmt;

use itertools::Itertools;

use crate::record::{Count, Counts};
use crate::text::{grouped, series};

/// By how many percent a count may grow.
pub const TOLERANCE: u32 = 2;
/// The same for the instructions of work that allocates 10,000 times or more. What the
/// allocator runs depends on the heap that earlier work left, and varies by 3% between runs.
const TOLERANCE_OF_HEAP_WORK: u32 = 6;

/// One way in which later counts are worse than earlier ones.
#[derive(Debug, Clone, PartialEq)]
pub struct Fault {
    /// The workload's name.
    pub workload: String,
    /// The algorithm's name.
    pub algorithm: String,
    /// What is wrong.
    pub kind: FaultKind,
}

/// What can be wrong with one algorithm on one workload.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum FaultKind {
    /// It runs more instructions.
    Instructions(Change),
    /// It allocates more often.
    Allocations(Change),
    /// It gives other trees or errors.
    Answers,
    /// It is no longer measured.
    Missing,
}

/// A count, earlier and later.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Change {
    /// The earlier count.
    pub before: u64,
    /// The later count.
    pub after: u64,
}

impl Change {
    pub(crate) fn of(before: &Count, after: &Count, measure: fn(&Count) -> u64) -> Self {
        Self { before: measure(before), after: measure(after) }
    }

    pub(crate) fn is_regression(self) -> bool {
        self.grew_beyond(TOLERANCE)
    }

    fn grew_beyond(self, percent: u32) -> bool {
        u128::from(self.after) * 100 > u128::from(self.before) * u128::from(100 + percent)
    }

    pub(crate) fn is_improvement(self) -> bool {
        u128::from(self.after) * 100 < u128::from(self.before) * u128::from(100 - TOLERANCE)
    }

    /// `+2.50%`.
    pub(crate) fn percent(self) -> String {
        match self {
            _ if self.before == self.after => "same".to_owned(),
            Self { before: 0, .. } => "from none".to_owned(),
            Self { before, after } => {
                format!("{:+.2}%", (after as f64 / before as f64 - 1.0) * 100.0)
            }
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, after) = (grouped(self.before), grouped(self.after));
        write!(f, "{before} to {after} ({})", self.percent())
    }
}

impl Fault {
    /// By what factor a count grew. A wrong or missing answer is worse than any growth.
    pub(crate) fn severity(&self) -> f64 {
        match self.kind {
            FaultKind::Instructions(change) | FaultKind::Allocations(change) => {
                change.after as f64 / change.before.max(1) as f64
            }
            FaultKind::Answers | FaultKind::Missing => f64::INFINITY,
        }
    }
}

impl FaultKind {
    /// A few words with no figures.
    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::Instructions(_) => "More instructions",
            Self::Allocations(_) => "More allocations",
            Self::Answers => "Other trees or errors",
            Self::Missing => "No longer measured",
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {}: ", self.algorithm, self.workload)?;
        match self.kind {
            FaultKind::Instructions(change) => write!(f, "instructions rose from {change}"),
            FaultKind::Allocations(change) => write!(f, "allocations rose from {change}"),
            FaultKind::Answers => write!(f, "its trees or errors changed"),
            FaultKind::Missing => write!(f, "it is no longer measured"),
        }
    }
}

/// Why two counts cannot be compared. Empty if they can.
pub fn obstacles(before: &Counts, after: &Counts) -> Vec<String> {
    let settings = [
        ("the toolchain", &before.origin.toolchain, &after.origin.toolchain),
        ("the target", &before.origin.target, &after.origin.target),
        ("the lexer's path", &before.vectors, &after.vectors),
    ];
    let changed = settings.into_iter().filter(|(_, old, new)| old != new);
    let mut obstacles: Vec<String> =
        changed.map(|(what, old, new)| format!("{what} changed from {old} to {new}")).collect();
    let rewritten = after.workloads.iter().filter(|new| {
        let old = before.workload(&new.name);
        old.is_some_and(|old| old.input_digest != new.input_digest)
    });
    let rewritten = series(rewritten.map(|workload| &workload.name).unique(), "and");
    if !rewritten.is_empty() {
        obstacles.push(format!("the text of {rewritten} changed"));
    }
    obstacles
}

/// Everything in which `after` is worse than `before`, given that they are comparable.
pub fn faults(before: &Counts, after: &Counts) -> Vec<Fault> {
    let mut faults = Vec::new();
    for old @ Count { workload, algorithm, .. } in &before.results {
        let new = after.result(workload, algorithm);
        for kind in new.map_or(vec![FaultKind::Missing], |new| kinds(old, new)) {
            faults.push(Fault { workload: workload.clone(), algorithm: algorithm.clone(), kind });
        }
    }
    faults
}

fn kinds(old: &Count, new: &Count) -> Vec<FaultKind> {
    let grown =
        |measure, percent| Some(Change::of(old, new, measure)).filter(|it| it.grew_beyond(percent));
    let is_heap_work = old.allocations >= 10_000;
    let percent = if is_heap_work { TOLERANCE_OF_HEAP_WORK } else { TOLERANCE };
    let kinds = [
        grown(|count| count.instructions, percent).map(FaultKind::Instructions),
        grown(|count| count.allocations, TOLERANCE).map(FaultKind::Allocations),
        (old.output_digest != new.output_digest).then_some(FaultKind::Answers),
    ];
    kinds.into_iter().flatten().collect()
}
