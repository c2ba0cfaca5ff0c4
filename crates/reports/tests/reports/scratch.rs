//! A record to start from, and a repository to put it in.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;
use yardstick_reports::git::Repository;
use yardstick_reports::record::{self, Counts, Record};

/// Never edit this file: it stands for the records that are already in git's history.
pub const FORMAT_1: &str = include_str!("../fixtures/format-1.json");

pub fn sample() -> Record {
    Record::from_json(FORMAT_1.as_bytes()).unwrap()
}

pub fn sample_counts() -> Counts {
    sample().counts.unwrap()
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.git(&["init", "--quiet"]);
        scratch.write(".gitignore", "target/\nkept/\nCargo.lock\n");
        scratch.commit("Start");
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn record(&self) -> Record {
        Record::load(&self.path(record::PATH)).unwrap()
    }

    pub fn commit(&self, subject: &str) -> record::Commit {
        self.git(&["add", "--all"]);
        self.git(&["commit", "--quiet", "--allow-empty", "--message", subject]);
        Repository::at(self.0.path()).commit("HEAD").unwrap()
    }

    fn git(&self, arguments: &[&str]) {
        let mut git = self.command("git");
        git.args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
        git.args(["-c", "commit.gpgSign=false"]);
        assert!(git.args(arguments).status().unwrap().success());
    }

    /// Runs the program, checks its exit status, and returns all that it printed.
    #[track_caller]
    pub fn run(&self, arguments: &str, status: i32) -> String {
        let mut command = self.command(env!("CARGO_BIN_EXE_yardstick-reports"));
        let output = command.args(arguments.split(' ')).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{printed}");
        printed
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        // In a git hook, these would lead to the project's own repository.
        for name in ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE", "CARGO_TARGET_DIR"] {
            command.env_remove(name);
        }
        command.current_dir(self.0.path());
        command
    }
}
