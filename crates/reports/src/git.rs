//! What the tools ask of git.

use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::process::output;
use crate::record::{self, Commit, Record, Timestamp};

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

    /// The checkout's record.
    pub fn record(&self) -> Result<Record> {
        Record::load(&self.root.join(record::PATH))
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

    /// Whether anything but the reports and the manual differs from `HEAD`.
    pub fn is_modified(&self) -> Result<bool> {
        let arguments = ["status", "--porcelain", "--", ".", ":!reports", ":!docs", ":!README.md"];
        Ok(!output(self.git().args(arguments))?.is_empty())
    }

    /// Whether the clone lacks the start of its history.
    pub(crate) fn is_shallow(&self) -> bool {
        let answer = output(self.git().args(["rev-parse", "--is-shallow-repository"]));
        answer.is_ok_and(|answer| answer.trim() == "true")
    }

    /// The commits up to `HEAD`, oldest first: those that changed `path`, or all.
    pub(crate) fn log(&self, path: Option<&str>) -> Result<Vec<Commit>> {
        if self.commit("HEAD").is_err() {
            return Ok(Vec::new());
        }
        let arguments = ["log", "--topo-order", "--reverse", COMMIT_FORMAT, "HEAD", "--"];
        let log = output(self.git().args(arguments).args(path))?;
        Ok(log.lines().filter_map(parse_commit).collect())
    }

    /// Hands `visit` the file at `path` in each of `commits` that has it. One process serves them all.
    pub(crate) fn versions(
        &self,
        path: &str,
        commits: &[Commit],
        mut visit: impl FnMut(&Commit, &[u8]),
    ) -> Result<()> {
        let mut requests = tempfile::tempfile()?;
        for commit in commits {
            writeln!(requests, "{}:{path}", commit.id)?;
        }
        requests.rewind()?;
        let mut git = self.git();
        git.args(["cat-file", "--batch"]);
        let mut child = git.stdin(requests).stdout(Stdio::piped()).spawn()?;
        let mut replies = BufReader::new(child.stdout.take().context("git has no output")?);
        for commit in commits {
            let mut header = String::new();
            replies.read_line(&mut header)?;
            // The header ends in the size, or in "missing".
            if let Some(Ok(size)) = header.split_whitespace().last().map(str::parse::<usize>) {
                let mut contents = vec![0; size + "\n".len()];
                replies.read_exact(&mut contents)?;
                visit(commit, &contents[..size]);
            }
        }
        ensure!(child.wait()?.success(), "git cannot read the history of {path}");
        Ok(())
    }

    /// Writes a commit's files into `folder`, and leaves the checkout and its index alone.
    pub(crate) fn export(&self, commit: &Commit, folder: &Path) -> Result<()> {
        let scratch = tempfile::tempdir()?;
        let git = || {
            let mut git = self.git();
            git.env("GIT_INDEX_FILE", scratch.path().join("index"));
            git
        };
        let mut prefix = folder.as_os_str().to_owned();
        prefix.push("/");
        output(git().args(["read-tree", &commit.id]))?;
        output(git().args(["checkout-index", "--all", "--prefix"]).arg(prefix))?;
        Ok(())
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
