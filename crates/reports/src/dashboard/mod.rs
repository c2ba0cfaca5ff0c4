//! The dashboard: one HTML file with the verdict, the trends and the evidence of correctness.

mod history;
mod page;
mod script_data;
mod trend;
mod verdict;

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::git::Repository;
use crate::record::Record;
use history::History;
use trend::Trend;

/// Everything that the dashboard shows.
pub struct Dashboard {
    /// The newest timings and evidence.
    latest: Record,
    trend: Trend,
    notices: Vec<String>,
}

impl Dashboard {
    /// Reads the record, its history in git, and the records in `folders`.
    pub fn gather(repository: &Repository, folders: &[PathBuf]) -> Result<Self> {
        let History { latest, measurements, notices, .. } = History::gather(repository, folders)?;
        Ok(Self { latest, trend: Trend::of(measurements), notices })
    }

    /// What was skipped, and why.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// Writes the page.
    pub fn save(&self, path: &Path) -> Result<()> {
        let page = page::render(&self.latest, &self.trend, &self.notices)?;
        crate::files::replace(path, &page.into_string())
    }
}
