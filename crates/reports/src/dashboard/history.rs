//! Finding the records, and putting their counts in the order of the commits that they measured.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::git::Repository;
use crate::record::{self, Commit, Counts, Origin, Record};

/// Counts, and the code that they belong to.
pub(super) struct Measurement {
    pub counts: Counts,
    pub commit: Commit,
    /// Whether the code had changes on top of `commit`.
    pub is_modified: bool,
    /// Whether the record has or had counts of this code, and not only CI's folder.
    pub is_accepted: bool,
    /// How many commits lead up to it.
    pub place: usize,
}

#[derive(Default)]
pub(super) struct History {
    /// Oldest first.
    pub measurements: Vec<Measurement>,
    pub latest: Record,
    pub notices: Vec<String>,
    /// The commits up to `HEAD`, in order.
    timeline: Vec<Commit>,
    /// The counts met so far. The record also changes for other reasons, and then repeats them.
    seen: HashSet<String>,
}

enum Source<'a> {
    Committed(&'a Commit),
    Checkout,
    Folder,
}

impl History {
    pub fn gather(repository: &Repository, folders: &[PathBuf]) -> Result<Self> {
        let mut history = Self { timeline: repository.log(None)?, ..Self::default() };
        if repository.is_shallow() {
            let notice = "This clone is shallow, so the trend lacks the record's earlier history.";
            history.notices.push(notice.to_owned());
        }
        let commits = repository.log(Some(record::PATH))?;
        repository.versions(record::PATH, &commits, |commit, json| {
            let name = format!("{} at {}", record::PATH, commit.short_id());
            history.add(&name, Record::from_json(json), Source::Committed(commit));
        })?;
        let current = repository.root().join(record::PATH);
        if current.exists() {
            history.add(record::PATH, read(&current), Source::Checkout);
        }
        for folder in folders {
            for path in json_files(folder)? {
                let name = path.strip_prefix(folder.parent().unwrap_or(folder));
                let name = name.unwrap_or(&path).to_string_lossy();
                history.add(&name, read(&path), Source::Folder);
            }
        }
        history.measurements.sort_by_key(|it| {
            let origin = &it.counts.origin;
            (it.place, it.commit.date, it.is_modified, origin.measured)
        });
        history.spread_acceptance();
        Ok(history)
    }

    /// A commit that was accepted on one machine is accepted on all.
    fn spread_acceptance(&mut self) {
        let committed = self.measurements.iter().filter(|it| !it.is_modified);
        let accepted = committed.filter(|it| it.is_accepted);
        let accepted: HashSet<String> = accepted.map(|it| it.commit.id.clone()).collect();
        for measurement in self.measurements.iter_mut().filter(|it| !it.is_modified) {
            measurement.is_accepted |= accepted.contains(&measurement.commit.id);
        }
    }

    fn add(&mut self, name: &str, record: Result<Record>, source: Source) {
        let mut record = match record {
            Ok(record) => record,
            Err(error) => return self.notices.push(format!("Skipped {name}: {error:#}")),
        };
        if let Some(counts) = record.counts.take()
            && self.seen.insert(format!("{counts:?}"))
        {
            self.measurements.push(self.locate(counts, &source));
        }
        match source {
            Source::Committed(_) | Source::Checkout => self.latest = record,
            Source::Folder => take_newer(&mut self.latest, record),
        }
    }

    fn locate(&self, counts: Counts, source: &Source) -> Measurement {
        let origin = &counts.origin;
        let place = |commit: &Commit| self.timeline.iter().position(|it| it.id == commit.id);
        let (commit, is_modified, anchor) = match *source {
            // Counts of uncommitted code are committed along with that code.
            Source::Committed(carrier) if origin.modified => (carrier, false, carrier),
            Source::Committed(carrier) if place(&origin.commit).is_none() => {
                (&origin.commit, false, carrier)
            }
            _ => (&origin.commit, origin.modified, &origin.commit),
        };
        // A commit that is not in the timeline goes by its date.
        let by_date = || self.timeline.iter().take_while(|it| it.date <= anchor.date).count();
        Measurement {
            commit: commit.clone(),
            is_modified,
            is_accepted: !matches!(source, Source::Folder),
            place: place(anchor).map_or_else(by_date, |index| index + 1),
            counts,
        }
    }
}

fn read(path: &Path) -> Result<Record> {
    Record::from_json(&fs::read(path).context("unreadable")?)
}

/// The JSON files in a folder and those under it, since downloaded artifacts get a folder each.
fn json_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let cannot_read = || format!("cannot read the folder {}", folder.display());
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(cannot_read)? {
        let entry = entry.with_context(cannot_read)?;
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            files.extend(json_files(&path)?);
        } else if path.is_file() && path.extension().is_some_and(|it| it == "json") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// Takes from `other` each section that was measured later.
fn take_newer(record: &mut Record, other: Record) {
    fn newer<T>(ours: Option<T>, theirs: Option<T>, origin: fn(&T) -> &Origin) -> Option<T> {
        theirs.into_iter().chain(ours).max_by_key(|it| origin(it).measured)
    }
    record.timings = newer(record.timings.take(), other.timings, |it| &it.origin);
    let (ours, theirs) = (&mut record.correctness, other.correctness);
    ours.fuzzing = newer(ours.fuzzing.take(), theirs.fuzzing, |it| &it.origin);
    ours.mutants = newer(ours.mutants.take(), theirs.mutants, |it| &it.origin);
    ours.dialects = newer(ours.dialects.take(), theirs.dialects, |it| &it.origin);
    for (name, campaign) in theirs.campaigns {
        let campaign = newer(ours.campaigns.remove(&name), Some(campaign), |it| &it.origin);
        ours.campaigns.extend(campaign.map(|campaign| (name, campaign)));
    }
}
