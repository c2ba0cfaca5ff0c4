//! Building the counting program against the checkout, or against an earlier commit.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io};

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::git::Repository;
use crate::process::output;
use crate::record::Commit;

const PACKAGE: &str = "yardstick-counter";
const SOURCE: &str = "crates/counter";

/// A built counting program.
pub(super) struct Counter {
    pub executable: PathBuf,
    /// Keeps another run of the gate from building over it.
    _lock: File,
}

impl Counter {
    /// Today's counting program, with the parsers, lock file and profile of `commit` or the checkout.
    pub fn build(repository: &Repository, commit: Option<&Commit>) -> Result<Self> {
        let workshop = repository.root().join("target/gate");
        let _lock = lock(&workshop)?;
        let Some(commit) = commit else {
            return Ok(Self { executable: build(repository.root(), None)?, _lock });
        };
        let source = workshop.join("source");
        remove(&source)?;
        repository.export(commit, &source)?;
        remove(&source.join(SOURCE))?;
        copy(&repository.root().join(SOURCE), &source.join(SOURCE))?;
        // Cargo goes by files' times, and would take two commits in one folder for the same.
        let executable = build(&source, Some(&workshop.join("build")))
            .with_context(|| format!("cannot build {}", commit.short_id()))?;
        Ok(Self { executable, _lock })
    }
}

fn lock(folder: &Path) -> Result<File> {
    let file = fs::create_dir_all(folder).and_then(|()| File::create(folder.join("lock")));
    let locked = file.and_then(|file| file.lock().map(|()| file));
    locked.with_context(|| format!("cannot lock {}", folder.display()))
}

#[derive(Deserialize)]
struct Artifact {
    executable: PathBuf,
}

fn build(workspace: &Path, target_folder: Option<&Path>) -> Result<PathBuf> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.current_dir(workspace).stderr(Stdio::inherit());
    cargo.args(["build", "--quiet", "--release", "--package", PACKAGE]);
    cargo.arg("--message-format=json-render-diagnostics");
    if let Some(folder) = target_folder {
        cargo.arg("--target-dir").arg(folder);
    }
    // The counts must depend on the commit, and not on the caller's settings. Empty encoded flags
    // override RUSTFLAGS and every configuration file.
    cargo.env("CARGO_ENCODED_RUSTFLAGS", "").env("CARGO_INCREMENTAL", "0");
    for (name, _) in env::vars_os() {
        if name.to_string_lossy().starts_with("CARGO_PROFILE_") {
            cargo.env_remove(name);
        }
    }
    let messages = output(&mut cargo)?;
    let mut artifacts = messages.lines().flat_map(serde_json::from_str::<Artifact>);
    Ok(artifacts.next_back().context("cargo built no program")?.executable)
}

fn remove(folder: &Path) -> Result<()> {
    match fs::remove_dir_all(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        result => result.with_context(|| format!("cannot clear {}", folder.display())),
    }
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from).with_context(|| format!("cannot read {}", from.display()))? {
        let entry = entry?;
        let destination = to.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            copy(&entry.path(), &destination)?;
        } else {
            fs::write(destination, fs::read(entry.path())?)?;
        }
    }
    Ok(())
}
