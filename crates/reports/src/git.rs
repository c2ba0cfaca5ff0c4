//! What the tools ask of git.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::output;
use crate::record::{Commit, Timestamp};

/// A checkout of the project.
#[derive(Debug, Clone)]
pub struct Repository {
    root: PathBuf,
}

const COMMIT_FORMAT: &str = "--format=%H %ct %s";

impl Repository {
    /// The checkout that holds the current directory.
    pub fn discover() -> Result<Self> {
        let root = output(Command::new("git").args(["rev-parse", "--show-toplevel"]))
            .context("this needs a git checkout of the project")?;
        Ok(Self::at(root.trim_end_matches(['\n', '\r'])))
    }

    /// The checkout whose top folder is `root`.
    pub fn at(root: impl Into<PathBuf>) -> Self {
        Self { root: root.into() }
    }

    /// The top folder.
    pub fn root(&self) -> &Path {
        &self.root
    }

    fn git(&self) -> Command {
        let mut command = Command::new("git");
        command.current_dir(&self.root);
        command.args(["-c", "log.showSignature=false"]);
        command
    }

    /// The commit that `revision` names.
    pub fn commit(&self, revision: &str) -> Result<Commit> {
        let name = format!("{revision}^{{commit}}");
        let arguments = ["log", "-1", COMMIT_FORMAT, "--end-of-options", &name, "--"];
        output(self.git().args(arguments))
            .ok()
            .and_then(|line| parse_commit(line.trim_end_matches('\n')))
            .with_context(|| format!("{revision:?} names no commit of this repository"))
    }

    /// Whether anything outside `reports/` differs from `HEAD`.
    pub fn is_modified(&self) -> Result<bool> {
        let arguments = ["status", "--porcelain", "--", ".", ":!reports"];
        Ok(!output(self.git().args(arguments))?.is_empty())
    }
}

fn parse_commit(line: &str) -> Option<Commit> {
    let mut fields = line.splitn(3, ' ');
    Some(Commit {
        id: fields.next()?.to_owned(),
        date: Timestamp::from_unix(fields.next()?.parse().ok()?),
        subject: fields.next().unwrap_or_default().to_owned(),
    })
}
