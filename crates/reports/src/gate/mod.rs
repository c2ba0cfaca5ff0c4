//! The regression gate: count instructions and allocations, and compare them with earlier counts.

mod build;
mod compare;
mod measure;
mod verdict;

use anyhow::{Context, Result};

pub use compare::{Change, Fault, FaultKind, TOLERANCE, faults, obstacles};
pub use measure::measure;
pub use verdict::{Outcome, Verdict};
pub(crate) use verdict::{alone, describe};

use crate::git::Repository;
use crate::record::{self, Commit, Counts, Record};
use crate::text::printable;

/// What to hold new counts against.
pub enum Baseline<'a> {
    /// The record's counts.
    Record,
    /// The record's counts, or if they are not comparable, new counts of the record's commit.
    RecordOrItsCommit,
    /// New counts of this commit.
    Commit(&'a str),
    /// The same, but a change passes if the record has accepted it since that commit.
    CommitUnlessAccepted(&'a str),
}

/// Counts the checkout and judges it.
pub fn run(repository: &Repository, baseline: &Baseline) -> Result<(Counts, Verdict)> {
    let mut before = match baseline {
        Baseline::Record | Baseline::RecordOrItsCommit => repository.record()?.counts,
        Baseline::Commit(revision) | Baseline::CommitUnlessAccepted(revision) => {
            Some(measure(repository, Some(revision))?)
        }
    };
    let after = measure(repository, None)?;
    if let (Baseline::RecordOrItsCommit, Some(recorded)) = (baseline, &before) {
        let obstacles = obstacles(recorded, &after);
        if !obstacles.is_empty() {
            eprintln!("The record is not comparable: {}.", printable(&obstacles.join("; ")));
            before = Some(measure(repository, Some(&commit_of(repository, recorded)?))?);
        }
    }
    let mut verdict = Verdict::of(before.as_ref(), &after);
    if let Baseline::CommitUnlessAccepted(revision) = baseline
        && verdict.outcome == Outcome::Failed
        && let Some(accepted) = repository.record()?.counts
        && Verdict::of(Some(&accepted), &after).outcome == Outcome::Passed
        && first_to_record(repository, &[repository.commit(revision)?], &accepted)?.is_none()
    {
        verdict.overrule(Outcome::Passed, "Passed: these changes are accepted in the record.");
    }
    Ok((after, verdict))
}

/// The hash of the first of `commits` whose record has these counts.
fn first_to_record(
    repository: &Repository,
    commits: &[Commit],
    counts: &Counts,
) -> Result<Option<String>> {
    let mut first = None;
    repository.versions(record::PATH, commits, |commit, json| {
        let has_them = |record: Record| record.counts.as_ref() == Some(counts);
        if first.is_none() && Record::from_json(json).is_ok_and(has_them) {
            first = Some(commit.id.clone());
        }
    })?;
    Ok(first)
}

/// The commit that has the code which was counted.
fn commit_of(repository: &Repository, counts: &Counts) -> Result<String> {
    let origin = &counts.origin;
    if !origin.modified && repository.commit(&origin.commit.id).is_ok() {
        return Ok(origin.commit.id.clone());
    }
    // The code was uncommitted or has been rebased, so it came in with the counts.
    let first = first_to_record(repository, &repository.log(Some(record::PATH))?, counts)?;
    // The first commit of a shallow clone seems to bring in everything.
    first.filter(|_| !repository.is_shallow()).context(
        "the record's counts are of no commit that this clone has; \
         fetch the whole history, or name one with `just regress REV`",
    )
}
