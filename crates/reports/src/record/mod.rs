//! The record: everything measured about the project, in one JSON file.
//!
//! Every section is optional and has its own [`Origin`], so that one tool can refresh its section
//! and leave the others. A new field must have a default; anything else needs a new [`FORMAT`].

mod comparison;
mod correctness;
mod counts;
mod json_rows;
mod origin;
mod spread;
mod timings;
mod validation;

use std::path::Path;
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

pub use comparison::{
    EventCounter, Events, PassEvents, PrintMemory, PrintSpeed, Selection, TEXTBOOK_YARD, Way,
    WaySpeed, WayTarget,
};
pub use correctness::{Campaign, Correctness, DialectCheck, Evidence, FuzzRun, Mutants};
pub use counts::{Count, CountedWorkload, Counts, Disagreement};
pub use origin::{Commit, Origin, Timestamp};
pub use spread::Spread;
pub use timings::{
    Absence, Contestant, LengthPoint, LevelPoint, Memory, PathSpeed, Role, Speed, Target,
    ThreadPoint, Timings, Workload,
};

/// The version of the format that this program writes, and the newest that it reads.
pub const FORMAT: u32 = 1;

/// Where the current record is, from the top of the repository.
pub const PATH: &str = "reports/record.json";

/// All the current measurements.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// Instructions and allocations, for the gate.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counts: Option<Counts>,
    /// Wall time and memory, beside the peers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub timings: Option<Timings>,
    /// The evidence that the parsers are right.
    #[serde(default)]
    pub correctness: Correctness,
}

#[derive(Deserialize)]
struct Header {
    format: u32,
}

#[derive(Serialize)]
struct Versioned<'a> {
    format: u32,
    #[serde(flatten)]
    record: &'a Record,
}

impl Record {
    /// Reads a record, and refuses one that is damaged or from a newer release.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
        let Header { format } = serde_json::from_slice(json).context("damaged")?;
        ensure!(format > 0, "damaged: there is no format 0");
        ensure!(
            format <= FORMAT,
            "newer than this program: it has format {format}, and this reads up to {FORMAT}"
        );
        let record: Self = serde_json::from_slice(json).context("damaged")?;
        record.validate().context("damaged")?;
        Ok(record)
    }

    /// The record as it is stored: one measurement a line, so that its diffs can be read.
    pub fn to_json(&self) -> Result<String> {
        self.validate().context("the record is not valid")?;
        json_rows::to_string(&Versioned { format: FORMAT, record: self })
    }

    /// Reads the record at `path`. Where there is no file yet, it is empty.
    pub fn load(path: &Path) -> Result<Self> {
        match fs::read(path) {
            Ok(json) => Self::from_json(&json),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Self::default()),
            Err(error) => Err(error.into()),
        }
        .with_context(|| format!("cannot use {}", path.display()))
    }

    /// Writes the record to `path`.
    pub fn save(&self, path: &Path) -> Result<()> {
        crate::files::replace(path, &self.to_json()?)
    }

    fn validate(&self) -> Result<()> {
        self.counts.iter().try_for_each(Counts::validate)?;
        self.timings.iter().try_for_each(Timings::validate)
    }
}
