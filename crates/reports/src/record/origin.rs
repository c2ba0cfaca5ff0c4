//! Where a measurement comes from: the code, the toolchain and the machine.

use std::fmt;
use std::process::Command;
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use crate::git::Repository;
use crate::process::output;

/// What was measured, with what, and on what.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Origin {
    /// The commit that was checked out.
    pub commit: Commit,
    /// Whether the checkout had changes on top of that commit.
    pub modified: bool,
    /// When it was measured.
    pub measured: Timestamp,
    /// What `rustc --version` prints.
    pub toolchain: String,
    /// The target triple.
    pub target: String,
    /// The processor's name, with its family and model numbers where the system gives them.
    pub processor: String,
    /// How many threads can run at once.
    pub threads: usize,
    /// The lexer's path on this processor: `portable`, `AVX2` or `AVX-512`.
    pub vectors: String,
}

/// A commit, with enough about it to show it where git does not know it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Commit {
    /// The full hash.
    pub id: String,
    /// When it was committed.
    pub date: Timestamp,
    /// The first line of its message.
    pub subject: String,
}

impl Commit {
    /// The start of the hash.
    pub fn short_id(&self) -> &str {
        self.id.get(..7).unwrap_or(&self.id)
    }
}

impl Origin {
    /// The checkout as it is now, on this machine.
    pub fn of_checkout(repository: &Repository) -> Result<Self> {
        Ok(Self { modified: repository.is_modified()?, ..Self::of_revision(repository, "HEAD")? })
    }

    /// A commit, on this machine.
    pub fn of_revision(repository: &Repository, revision: &str) -> Result<Self> {
        let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
        let about = output(Command::new(rustc).arg("-vV").current_dir(repository.root()))?;
        let target = about.lines().find_map(|line| line.strip_prefix("host: "));
        Ok(Self {
            commit: repository.commit(revision)?,
            modified: false,
            measured: Timestamp::now(),
            toolchain: about.lines().next().unwrap_or_default().to_owned(),
            target: target.context("rustc names no host")?.to_owned(),
            processor: processor().unwrap_or_else(|| "unknown processor".to_owned()),
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            vectors: lexer_path().to_owned(),
        })
    }
}

fn processor() -> Option<String> {
    let name = if cfg!(target_os = "macos") {
        output(Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"])).ok()?
    } else if cfg!(windows) {
        std::env::var("PROCESSOR_IDENTIFIER").ok()?
    } else {
        let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
        model(&info)?
    };
    Some(name.trim().to_owned())
}

/// A virtual machine may give several generations one name, so the numbers go with it.
fn model(cpuinfo: &str) -> Option<String> {
    let field = |wanted: &str| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(name, _)| name.trim() == wanted).map(|(_, value)| value.trim())
    };
    let name = field("model name")?;
    Some(match field("cpu family").zip(field("model")) {
        Some((family, model)) => format!("{name} family {family} model {model}"),
        None => name.to_owned(),
    })
}

/// The path that the lexer takes on this processor. The benchmarks check that it is.
pub fn lexer_path() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512vbmi2") {
        return "AVX-512";
    } else if is_x86_feature_detected!("avx2") {
        return "AVX2";
    }
    "portable"
}

/// A time to the second, stored as `2026-01-31T12:00:00Z`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Timestamp(u64);

impl Timestamp {
    /// The present.
    pub fn now() -> Self {
        Self::of(SystemTime::now())
    }

    /// So many seconds after the start of 1970.
    pub fn from_unix(seconds: u64) -> Self {
        const END_OF_9999: u64 = 253_402_300_799;
        Self(seconds.min(END_OF_9999))
    }

    fn of(time: SystemTime) -> Self {
        let since = time.duration_since(SystemTime::UNIX_EPOCH);
        Self::from_unix(since.map_or(0, |since| since.as_secs()))
    }

    /// The date alone, as `2026-01-31`.
    pub fn day(self) -> String {
        self.to_string()[..10].to_owned()
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        humantime::format_rfc3339_seconds(SystemTime::UNIX_EPOCH + Duration::from_secs(self.0))
            .fmt(f)
    }
}

impl From<Timestamp> for String {
    fn from(time: Timestamp) -> Self {
        time.to_string()
    }
}

impl TryFrom<String> for Timestamp {
    type Error = humantime::TimestampError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        humantime::parse_rfc3339(&text).map(Self::of)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn processors_of_one_name_are_told_apart() {
        let info = "cpu family\t: 25\nmodel\t\t: 17\nmodel name\t: AMD EPYC\n";
        assert_eq!(super::model(info).unwrap(), "AMD EPYC family 25 model 17");
        assert_eq!(super::model("model name : Plain\n").unwrap(), "Plain");
    }
}
