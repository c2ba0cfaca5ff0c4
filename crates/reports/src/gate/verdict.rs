//! What the gate decides, and how it says so in a terminal and in Markdown.

use itertools::Itertools;

use super::compare::{Change, TOLERANCE, faults, obstacles};
use crate::markdown::Markdown;
use crate::record::{Counts, Disagreement};
use crate::table::{Cell, Table};
use crate::text::{grouped, printable, revision, rounded, series, shortened};

/// How a run of the gate ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// Nothing is worse.
    Passed,
    /// Something is slower, or wrong.
    Failed,
    /// There is nothing to go by.
    NotComparable,
}

/// New counts, judged against earlier ones.
pub struct Verdict {
    /// The decision.
    pub outcome: Outcome,
    headline: String,
    findings: Vec<String>,
    advice: Option<String>,
    table: Table,
}

impl Verdict {
    /// Judges `after` against `before`. With nothing before, only a disagreement can fail it.
    pub fn of(before: Option<&Counts>, after: &Counts) -> Self {
        let mut verdict = match before {
            Some(before) if obstacles(before, after).is_empty() => Self::compared(before, after),
            _ => Self::not_comparable(before, after),
        };
        if !after.disagreements.is_empty() {
            verdict.overrule(Outcome::Failed, "Failed: the algorithms disagree.");
            verdict.findings.splice(..0, after.disagreements.iter().map(describe));
        }
        verdict
    }

    fn compared(before: &Counts, after: &Counts) -> Self {
        let findings: Vec<String> = faults(before, after).iter().map(|it| it.to_string()).collect();
        let base = revision(&before.origin);
        let has_improved = after.results.iter().any(|new| {
            let old = before.result(&new.workload, &new.algorithm);
            old.is_some_and(|old| Change::of(old, new, |it| it.instructions).is_improvement())
        });
        let (outcome, headline, advice) = if findings.is_empty() {
            let headline = format!(
                "Passed: the algorithms agree, and no count is more than {TOLERANCE}% above {base}."
            );
            let advice = "Some counts fell. `just accept` makes them the ones to keep.";
            (Outcome::Passed, headline, has_improved.then_some(advice))
        } else {
            let headline = format!("Failed: worse than {base}, with {TOLERANCE}% allowed.");
            let advice = "If the change is deliberate, run `just accept` and commit `reports/`.";
            (Outcome::Failed, headline, Some(advice))
        };
        let advice = advice.map(String::from);
        Self { outcome, headline, findings, advice, table: comparison(before, after) }
    }

    fn not_comparable(before: Option<&Counts>, after: &Counts) -> Self {
        let (headline, advice) = match before {
            Some(_) => (
                "Not comparable: the earlier counts were taken under other conditions.",
                "`just regress REV` builds that commit and measures both here. `just accept` \
                 makes these counts the record.",
            ),
            None => (
                "Not comparable: the record has no counts.",
                "`just accept` makes these counts the record.",
            ),
        };
        // The hash goes into Markdown as it is, so it must be one.
        let commit = before.map(|before| before.origin.commit.short_id());
        let commit = commit.filter(|id| id.bytes().all(|byte| byte.is_ascii_hexdigit()));
        Self {
            outcome: Outcome::NotComparable,
            headline: headline.to_owned(),
            findings: before.map_or(Vec::new(), |before| obstacles(before, after)),
            advice: Some(advice.replace("REV", commit.unwrap_or("REV"))),
            table: alone(after),
        }
    }

    /// Replaces the decision, and drops the advice that went with it. The findings stay.
    pub(super) fn overrule(&mut self, outcome: Outcome, headline: &str) {
        self.outcome = outcome;
        self.headline = headline.to_owned();
        self.advice = None;
    }

    /// The figures and what is worse in them, with no decision.
    pub fn changes(&self) -> String {
        self.table.plain() + &self.plain_findings()
    }

    fn plain_findings(&self) -> String {
        self.findings.iter().map(|it| format!("  {}\n", printable(it))).collect()
    }

    /// For a terminal, where the end is read first.
    pub fn plain(&self) -> String {
        let advice = self.advice.iter().map(|advice| format!("{advice}\n"));
        let (table, headline) = (self.table.plain(), printable(&self.headline));
        format!("{table}\n{headline}\n{}{}", self.plain_findings(), advice.collect::<String>())
    }

    /// For a pull request's summary.
    pub fn markdown(&self) -> String {
        let mut page = Markdown::default();
        page.heading(2, "Regression gate");
        page.lead(&self.headline, "");
        page.list(&self.findings);
        if let Some(advice) = &self.advice {
            page.verbatim(advice);
        }
        page.folded("Every count", &self.table);
        page.finish()
    }
}

/// A disagreement as one line.
pub(crate) fn describe(disagreement: &Disagreement) -> String {
    const SHOWN: usize = 80;
    let all = disagreement.answers.iter();
    let camp = |answer: &String| {
        let names: Vec<_> = all.clone().filter(|it| it.1 == *answer).map(|it| &it.0).collect();
        let verb = if names.len() == 1 { "gives" } else { "give" };
        format!("{} {verb} {}", series(names, "and"), shortened(answer, SHOWN))
    };
    let answers = all.clone().map(|it| &it.1).unique().map(camp).join("; ");
    let expression = shortened(&disagreement.expression, SHOWN);
    format!("on {}, for {expression}: {answers}", disagreement.workload)
}

const WALL_TIME: &str = "MB/s (not gated)";

fn comparison(before: &Counts, after: &Counts) -> Table {
    Table::of(&after.results, |row, new| {
        let old = before.result(&new.workload, &new.algorithm);
        let instructions = old.map(|old| Change::of(old, new, |count| count.instructions));
        let allocations = old.map(|old| Change::of(old, new, |count| count.allocations));
        let is_bad = |change: Option<Change>| change.is_some_and(Change::is_regression);
        let percent = instructions.map_or("new".into(), Change::percent);
        let speeds = old.into_iter().chain([new]).map(|it| rounded(it.bytes_per_second / 1e6));
        row.text("Workload", &new.workload);
        row.text("Algorithm", &new.algorithm);
        row.figure("Instructions", Cell::optional(old.map(|old| grouped(old.instructions))));
        row.figure("now", grouped(new.instructions));
        row.figure("Change", Cell::alarm_if(is_bad(instructions), percent));
        row.figure("Allocations", Cell::optional(old.map(|old| grouped(old.allocations))));
        row.figure("now", Cell::alarm_if(is_bad(allocations), grouped(new.allocations)));
        row.figure(WALL_TIME, speeds.format(" → ").to_string());
    })
}

/// Counts with nothing beside them.
pub(crate) fn alone(counts: &Counts) -> Table {
    Table::of(&counts.results, |row, count| {
        row.text("Workload", &count.workload);
        row.text("Algorithm", &count.algorithm);
        row.figure("Instructions", grouped(count.instructions));
        row.figure("Allocations", grouped(count.allocations));
        row.figure(WALL_TIME, rounded(count.bytes_per_second / 1e6));
    })
}
