//! Where a measurement comes from: the code, the toolchain and the machine.

use std::fmt;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

/// What was measured, with what, and on what.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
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
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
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

/// A time to the second, stored as `2026-01-31T12:00:00Z`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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
