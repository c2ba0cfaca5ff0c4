//! Taking the output of the project's checks into the record, so that no figure is typed.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

use crate::record::{Campaign, Correctness, DialectCheck, Evidence, FuzzRun, Mutants, Origin};

/// A kind of check, and so what its files hold.
#[derive(Debug, Clone, Copy, clap::ValueEnum)]
pub enum Check {
    /// The output of `yardstick compare --json`, a file for each shard
    Campaign,
    /// What `just fuzz` writes
    Fuzzing,
    /// cargo-mutants' outcomes.json
    Mutants,
    /// What `just verify-dialects` writes
    Dialects,
}

/// The output of one run of a check.
pub struct Import {
    /// What kind of check it was.
    pub check: Check,
    /// A campaign's name. It replaces only the campaign of that name.
    pub name: String,
    /// The files, whose figures are added up.
    pub files: Vec<PathBuf>,
    /// The code and the machine.
    pub origin: Origin,
    /// The command that repeats it.
    pub command: Option<String>,
}

#[derive(Deserialize)]
struct Shard {
    expressions: u64,
    refused: u64,
    digest: String,
    /// All the failures. Only the first few are listed.
    #[serde(default)]
    failed: u64,
    disagreements: Vec<IgnoredAny>,
}

impl Import {
    /// Replaces what `correctness` had of this check.
    pub fn apply(&self, correctness: &mut Correctness) -> Result<()> {
        match self.check {
            Check::Campaign => {
                let evidence = self.evidence(campaign(self.rows()?)?);
                correctness.campaigns.insert(self.name.clone(), evidence);
            }
            Check::Fuzzing => correctness.fuzzing = Some(self.evidence(fuzzing(self.rows()?))),
            Check::Mutants => correctness.mutants = Some(self.evidence(mutants(self.rows()?))),
            Check::Dialects => correctness.dialects = Some(self.evidence(dialects(self.rows()?))),
        }
        Ok(())
    }

    fn evidence<T>(&self, result: T) -> Evidence<T> {
        Evidence { origin: self.origin.clone(), command: self.command.clone(), result }
    }

    fn rows<T: DeserializeOwned>(&self) -> Result<Vec<T>> {
        let mut rows = Vec::new();
        for path in &self.files {
            let read = fs::read(path).map_err(Into::into).and_then(|json| objects(&json));
            rows.extend(read.with_context(|| format!("cannot use {}", path.display()))?);
        }
        Ok(rows)
    }
}

/// The objects of a file that holds one, an array of them, or one a line.
fn objects<T: DeserializeOwned>(json: &[u8]) -> Result<Vec<T>> {
    let mut values = Vec::new();
    for value in serde_json::Deserializer::from_slice(json).into_iter() {
        match value? {
            Value::Array(elements) => values.extend(elements),
            value => values.push(value),
        }
    }
    ensure!(!values.is_empty(), "it has no results");
    Ok(values.into_iter().map(serde_json::from_value).collect::<Result<_, _>>()?)
}

fn add(total: &mut u64, more: u64) {
    *total = total.saturating_add(more);
}

fn campaign(shards: Vec<Shard>) -> Result<Campaign> {
    let mut total = Campaign::default();
    for shard in shards {
        let digest = shard.digest;
        ensure!(
            shard.expressions == 0 || !total.digests.contains(&digest),
            "two shards have the digest {digest:?}, so their cases would count twice"
        );
        add(&mut total.cases, shard.expressions);
        add(&mut total.refused, shard.refused);
        add(&mut total.disagreements, shard.failed.max(shard.disagreements.len() as u64));
        total.digests.push(digest);
    }
    Ok(total)
}

fn mutants(shards: Vec<Mutants>) -> Mutants {
    let mut total = merged(shards, |Mutants { caught, missed, timeout, unviable }| {
        ("", vec![caught, missed, timeout, unviable])
    });
    total.pop().unwrap_or_default()
}

fn fuzzing(rows: Vec<FuzzRun>) -> Vec<FuzzRun> {
    merged(rows, |FuzzRun { target, seconds, runs, failures }| {
        (target, vec![seconds, runs, failures])
    })
}

fn dialects(rows: Vec<DialectCheck>) -> Vec<DialectCheck> {
    merged(rows, |row| {
        let DialectCheck { same, both_refuse, accepted_beyond, refused, different, .. } = row;
        let mut figures = vec![same, both_refuse, accepted_beyond, refused, different];
        figures.extend([&mut row.real, &mut row.real_refused]);
        figures.extend(row.ungrouped.iter_mut().chain(&mut row.misprinted));
        (&row.dialect, figures)
    })
}

/// One row for each name, with its figures added up. `parts` gives a row's name and its figures.
fn merged<T>(rows: Vec<T>, parts: fn(&mut T) -> (&str, Vec<&mut u64>)) -> Vec<T> {
    let mut totals: Vec<T> = Vec::new();
    for mut row in rows {
        let (name, figures) = parts(&mut row);
        match totals.iter_mut().map(parts).find(|total| total.0 == name) {
            Some((_, sums)) => sums.into_iter().zip(figures).for_each(|(sum, it)| add(sum, *it)),
            None => totals.push(row),
        }
    }
    totals
}
