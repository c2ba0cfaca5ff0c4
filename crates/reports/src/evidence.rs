//! The record's evidence of correctness, put into words for the report and the dashboard.

use crate::record::{Campaign, Correctness, DialectCheck, Evidence, FuzzRun, Mutants, Origin};
use crate::table::{Cell, Table};
use crate::text::{counted, duration, grouped};

/// One check and its outcome.
pub(crate) struct Finding<'a> {
    pub check: String,
    /// How much was tried.
    pub extent: String,
    /// What came of it.
    pub outcome: String,
    /// Whether it found a parser to be wrong.
    pub is_failure: bool,
    pub origin: &'a Origin,
    pub command: Option<&'a str>,
}

pub(crate) fn findings(correctness: &Correctness) -> Vec<Finding<'_>> {
    let campaigns = correctness.campaigns.iter();
    let mut findings: Vec<Finding> = campaigns.map(|(name, it)| campaign(name, it)).collect();
    findings.extend(correctness.fuzzing.as_ref().map(fuzzing));
    findings.extend(correctness.mutants.as_ref().map(mutants));
    findings.extend(correctness.dialects.as_ref().map(dialects));
    findings
}

impl<'a> Finding<'a> {
    /// A check that looked for `fault`s, and found so many.
    fn new<T>(of: &'a Evidence<T>, check: &str, extent: String, faults: u128, fault: &str) -> Self {
        Self {
            check: check.to_owned(),
            extent,
            outcome: match faults {
                0 => format!("no {fault}"),
                _ => counted(faults, fault),
            },
            is_failure: faults > 0,
            origin: &of.origin,
            command: of.command.as_deref(),
        }
    }
}

fn total<T>(rows: &[T], figure: impl Fn(&T) -> u64) -> u128 {
    rows.iter().map(|row| u128::from(figure(row))).sum()
}

fn campaign<'a>(name: &str, evidence: &'a Evidence<Campaign>) -> Finding<'a> {
    let check = format!("Cases compared ({name})");
    let extent = counted(evidence.result.cases, "case");
    let faults = evidence.result.disagreements.into();
    Finding::new(evidence, &check, extent, faults, "disagreement")
}

fn fuzzing(evidence: &Evidence<Vec<FuzzRun>>) -> Finding<'_> {
    let runs = &evidence.result;
    let targets = counted(runs.len() as u64, "target");
    let check = format!("Fuzzing ({targets}, {})", duration(total(runs, |run| run.seconds)));
    let extent = counted(total(runs, |run| run.runs), "input");
    let faults = total(runs, |run| run.failures);
    Finding::new(evidence, &check, extent, faults, "failure")
}

fn mutants(evidence: &Evidence<Mutants>) -> Finding<'_> {
    let mutants = &evidence.result;
    let caught = u128::from(mutants.caught) + u128::from(mutants.timeout);
    let extent = counted(caught + u128::from(mutants.missed), "mutant");
    Finding {
        outcome: format!("{} caught, {} survived", grouped(caught), grouped(mutants.missed)),
        // A survivor is a gap in the tests or a change with no effect, and not a wrong parser.
        ..Finding::new(evidence, "Planted faults", extent, 0, "")
    }
}

fn dialects(evidence: &Evidence<Vec<DialectCheck>>) -> Finding<'_> {
    let checks = &evidence.result;
    let check = format!("Dialects verified ({})", checks.len());
    let outcomes = |it: &DialectCheck| [it.same, it.both_refuse, it.accepted_beyond, it.refused];
    let harmless: u128 = checks.iter().flat_map(outcomes).map(u128::from).sum();
    let exceptions = || checks.iter().flat_map(exceptions).map(|(_, figure)| figure);
    let faults = exceptions().flatten().map(u128::from).sum();
    let fault = if exceptions().all(|it| it.is_some()) { "exception" } else { "different tree" };
    Finding::new(evidence, &check, counted(harmless + faults, "expression"), faults, fault)
}

/// The exceptions to each of the three rules, if it was checked.
fn exceptions(it: &DialectCheck) -> [(&'static str, Option<u64>); 3] {
    [("Different", Some(it.different)), ("Ungrouped", it.ungrouped), ("Misprinted", it.misprinted)]
}

/// The share of real code that is accepted, rounded down so that 100% means all.
fn accepted(check: &DialectCheck) -> Option<String> {
    let accepted = u128::from(check.real.saturating_sub(check.real_refused));
    let share = (accepted * 10_000).checked_div(check.real.into())?;
    Some(format!("{}.{:02}% of {}", share / 100, share % 100, grouped(check.real)))
}

pub(crate) fn dialect_table(correctness: &Correctness) -> Table {
    Table::of(correctness.dialects.iter().flat_map(|it| &it.result), |row, check| {
        row.text("Dialect", &check.dialect);
        row.text("Checked against", &check.reference);
        row.figure("Same", grouped(check.same));
        row.figure("Both refuse", grouped(check.both_refuse));
        row.figure("Accepted beyond", grouped(check.accepted_beyond));
        row.figure("Refused", grouped(check.refused));
        for (title, figure) in exceptions(check) {
            let cell = figure.map(|it| Cell::alarm_if(it > 0, grouped(it)));
            row.figure(title, cell.unwrap_or(Cell::optional(None)));
        }
        row.figure("Real code accepted", Cell::optional(accepted(check)));
    })
}

pub(crate) fn fuzzing_table(correctness: &Correctness) -> Table {
    Table::of(correctness.fuzzing.iter().flat_map(|it| &it.result), |row, run| {
        row.text("Fuzz target", &run.target);
        row.figure("Time", duration(run.seconds.into()));
        row.figure("Inputs", grouped(run.runs));
        row.figure("Failures", Cell::alarm_if(run.failures > 0, grouped(run.failures)));
    })
}
