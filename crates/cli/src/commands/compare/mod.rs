//! `yardstick compare`.

mod arguments;
mod json;
mod outcome;
mod progress;
mod sources;
mod summary;

use std::time::Instant;

pub use arguments::Compare;
use outcome::Finding;
use yardstick_harness::{Failure, Harness};
use yardstick_print::text::printable;

use crate::output;
use crate::verdict::Verdict;

impl Compare {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let harness = Harness::new().max_depth(self.depth.max_depth);
        let start = Instant::now();
        let mut outcome = self.check(&harness)?;
        outcome.elapsed = start.elapsed();
        outcome.findings = harness.failures(&outcome.tally).map(|it| self.save(it)).collect();
        outcome.timings =
            outcome.samples.iter().map(|(table, sample)| harness.time(table, sample)).collect();
        output::print(&if self.json { json::write(&outcome)? } else { outcome.to_string() })?;
        Ok(if outcome.tally.failed == 0 { Verdict::Good } else { Verdict::Bad })
    }

    /// A failure is worth printing even if it cannot be saved.
    fn save(&self, failure: Failure) -> Finding {
        let path = self.replay.clone().map_or_else(|| failure.save(&self.failures), Ok);
        let path = path.inspect_err(|error| {
            let folder = self.failures.to_string_lossy();
            output::note(&format!("warning: cannot save in {}: {error}\n", printable(&folder)));
        });
        let replay = path.ok().and_then(|path| {
            Some(format!("yardstick compare --replay={}", shlex::try_quote(path.to_str()?).ok()?))
        });
        Finding { failure, replay }
    }
}
