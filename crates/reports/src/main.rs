//! The program behind `just regress`, `accept`, `count`, `record`, `render` and `dashboard`.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Args, Parser};
use yardstick_reports::dashboard::Dashboard;
use yardstick_reports::gate::{self, Baseline, Outcome, Verdict};
use yardstick_reports::git::Repository;
use yardstick_reports::import::{Check, Import};
use yardstick_reports::record::{self, Counts, Origin, Record};
use yardstick_reports::report::{Report, with_ratios};
use yardstick_reports::{printable, replace};

const FAILED: u8 = 1;
const UNUSABLE: u8 = 2;

/// Keeps Yardstick's record of measurements, and draws the report and the dashboard from it.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Count instructions and allocations, and fail if they have grown or the algorithms disagree
    Regress(Regress),
    /// Make new counts the record
    Accept {
        /// Count this commit instead of the checkout
        revision: Option<String>,
    },
    /// Count earlier commits and keep their records in a folder, for the dashboard
    Count {
        /// Where to keep them
        folder: PathBuf,
        /// The commits
        #[arg(required = true)]
        revisions: Vec<String>,
    },
    /// Take the output of a check into the record
    Record {
        /// The kind of check
        check: Check,
        /// The check's JSON output; several files are added up
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// The commit on which it ran [default: the checkout]
        #[arg(long, value_name = "REVISION")]
        commit: Option<String>,
        /// The command that repeats it
        #[arg(long)]
        command: Option<String>,
        /// A campaign's name; it replaces the campaign of that name
        #[arg(long, default_value = "generated")]
        name: String,
    },
    /// Draw the report from the record
    Render,
    /// Write the dashboard
    Dashboard {
        /// Folders of further records, as `regress --keep` writes them
        folders: Vec<PathBuf>,
        /// Where to write it [default: target/dashboard/index.html]
        #[arg(long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Put the playground, the report and the dashboard together in target/site/
    Site {
        /// The address of the checkout's files, for links to the manual
        #[arg(long, value_name = "URL")]
        source: Option<String>,
    },
}

#[derive(Args)]
struct Regress {
    /// Build and count this commit, and compare with it instead of the record
    revision: Option<String>,
    /// If the record is not comparable, build and count its commit
    #[arg(long, conflicts_with = "revision")]
    or_rebuild: bool,
    /// Pass a change that the record has accepted since REVISION
    #[arg(long, requires = "revision")]
    unless_accepted: bool,
    /// Append the verdict to this file, in Markdown
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
    /// Keep the new counts as a record in this folder, for the dashboard
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
}

fn main() -> ExitCode {
    run(Command::parse()).unwrap_or_else(|error| {
        for line in format!("error: {error:#}").lines() {
            eprintln!("{}", printable(line));
        }
        ExitCode::from(UNUSABLE)
    })
}

fn run(command: Command) -> Result<ExitCode> {
    let repository = Repository::discover()?;
    match command {
        Command::Regress(options) => return regress(&repository, &options),
        Command::Accept { revision } => return accept(&repository, revision.as_deref()),
        Command::Count { folder, revisions } => {
            for revision in &revisions {
                keep(&repository, gate::measure(&repository, Some(revision))?, &folder)?;
            }
        }
        Command::Record { check, files, commit, command, name } => {
            let origin = Origin::of(&repository, commit.as_deref())?;
            let mut record = repository.record()?;
            Import { check, name, files, origin, command }.apply(&mut record.correctness)?;
            store(&repository, &record)?;
        }
        Command::Render => render(&repository, &repository.record()?)?,
        Command::Dashboard { folders, output } => {
            let default = || repository.root().join("target/dashboard/index.html");
            let dashboard = Dashboard::gather(&repository, &folders)?;
            for notice in dashboard.notices() {
                eprintln!("{}", printable(notice));
            }
            let path = output.unwrap_or_else(default);
            dashboard.save(&path)?;
            wrote(&repository, &path);
        }
        Command::Site { source } => {
            let root = repository.root();
            let (site, draft) = (root.join("target/site"), root.join("target/site.new"));
            drop(fs::remove_dir_all(&draft));
            yardstick_reports::site::assemble(root, source.as_deref(), &draft)?;
            drop(fs::remove_dir_all(&site));
            fs::rename(draft, &site).context("cannot write target/site")?;
            wrote(&repository, &site);
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn regress(repository: &Repository, options: &Regress) -> Result<ExitCode> {
    let baseline = match &options.revision {
        Some(revision) if options.unless_accepted => Baseline::CommitUnlessAccepted(revision),
        Some(revision) => Baseline::Commit(revision),
        None if options.or_rebuild => Baseline::RecordOrItsCommit,
        None => Baseline::Record,
    };
    let (counts, verdict) = gate::run(repository, &baseline)?;
    print(&verdict.plain());
    if let Some(path) = &options.summary {
        let file = OpenOptions::new().create(true).append(true).open(path);
        file.and_then(|mut file| file.write_all(verdict.markdown().as_bytes()))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    if let Some(folder) = &options.keep {
        keep(repository, counts, folder)?;
    }
    Ok(match verdict.outcome {
        Outcome::Passed => ExitCode::SUCCESS,
        Outcome::Failed => FAILED.into(),
        Outcome::NotComparable => UNUSABLE.into(),
    })
}

fn keep(repository: &Repository, counts: Counts, folder: &Path) -> Result<()> {
    let time = counts.origin.measured.to_string().replace(':', "");
    let path = folder.join(format!("{time}-{}.json", counts.origin.commit.short_id()));
    let record = Record { counts: Some(counts), ..Record::default() };
    record.save(&path)?;
    wrote(repository, &path);
    Ok(())
}

fn accept(repository: &Repository, revision: Option<&str>) -> Result<ExitCode> {
    let counts = gate::measure(repository, revision)?;
    let mut record = repository.record()?;
    let verdict = Verdict::of(record.counts.as_ref(), &counts);
    if !counts.disagreements.is_empty() {
        print(&verdict.plain());
        eprintln!("A disagreement cannot be accepted. The record is unchanged.");
        return Ok(FAILED.into());
    }
    print(&verdict.changes());
    record.counts = Some(counts);
    store(repository, &record)?;
    Ok(ExitCode::SUCCESS)
}

/// Saves the record, and keeps the report true to it.
fn store(repository: &Repository, record: &Record) -> Result<()> {
    let path = repository.root().join(record::PATH);
    record.save(&path)?;
    wrote(repository, &path);
    // The stored figures are rounded, and the report is of those.
    render(repository, &repository.record()?)
}

fn render(repository: &Repository, record: &Record) -> Result<()> {
    let folder = repository.root().join("reports");
    Report::of(record).save(&folder)?;
    wrote(repository, &folder.join("README.md"));
    let front = repository.root().join("README.md");
    if let (Some(timings), Ok(old)) = (&record.timings, fs::read_to_string(&front))
        && let Some(new) = with_ratios(&old, timings).filter(|new| *new != old)
    {
        replace(&front, &new)?;
        wrote(repository, &front);
    }
    Ok(())
}

fn wrote(repository: &Repository, path: &Path) {
    let path = path.strip_prefix(repository.root()).unwrap_or(path);
    eprintln!("Wrote {}", printable(&path.to_string_lossy()));
}

/// A closed pipe must not change the exit status, which is the verdict.
fn print(text: &str) {
    drop(io::stdout().write_all(text.as_bytes()));
}
