//! What must hold in a record beyond its shape, so that nothing drawn from it is nonsense.

use anyhow::{Result, ensure};
use itertools::chain;

use super::{Counts, Spread, Timings};

impl Counts {
    pub(super) fn validate(&self) -> Result<()> {
        ensure!(!self.results.is_empty(), "the counts are empty");
        for count in &self.results {
            let (algorithm, workload) = (&count.algorithm, &count.workload);
            ensure!(
                self.workload(workload).is_some_and(|it| it.bytes > 0),
                "the counted workload {workload:?} is missing or empty"
            );
            ensure!(
                count.instructions > 0 && is_positive(count.bytes_per_second),
                "{algorithm:?} on {workload:?} has a figure that is not positive"
            );
        }
        Ok(())
    }
}

impl Timings {
    pub(super) fn validate(&self) -> Result<()> {
        let speeds = chain!(&self.text_to_tree, &self.tokens_to_tree, &self.lean_peers);
        for (workload, contestant, speed) in chain!(
            speeds.map(|it| (&it.workload, &it.contestant, it.bytes_per_second)),
            self.lexer_paths.iter().map(|it| (&it.workload, &it.contestant, it.bytes_per_second)),
            self.ways.iter().map(|it| (&it.workload, &it.contestant, it.bytes_per_second)),
            self.printing.iter().map(|it| (&it.workload, &it.contestant, it.bytes_per_second)),
            self.threads.iter().map(|it| (&it.workload, &it.contestant, it.bytes_per_second)),
        ) {
            self.check_workload(workload)?;
            self.check_timing(contestant, speed)?;
        }
        for row in &self.growth_with_length {
            ensure!(row.tokens > 0, "{:?} has a length of 0", row.shape);
            self.check_timing(&row.contestant, row.nanoseconds_per_token)?;
        }
        for row in &self.growth_with_levels {
            ensure!(row.levels > 0, "a table has no levels");
            self.check_timing(&row.contestant, row.nanoseconds_per_token)?;
        }
        for pass in self.events.iter().flat_map(|events| &events.passes) {
            self.check_workload(&pass.workload)?;
            pass.contestant.iter().try_for_each(|name| self.check_contestant(name))?;
            ensure!(
                pass.tokens > 0 && pass.instructions > 0,
                "nothing was counted on {:?}",
                pass.workload
            );
        }
        for row in &self.printing_memory {
            ensure!(row.line_bytes > 0, "{:?} printed an empty line", row.format);
        }
        for row in &self.memory {
            self.check_workload(&row.workload)?;
            self.check_contestant(&row.contestant)?;
        }
        Ok(())
    }

    fn check_workload(&self, name: &str) -> Result<()> {
        let is_listed = self.workloads.iter().any(|it| it.name == name);
        ensure!(is_listed, "{name:?} is not among the workloads");
        Ok(())
    }

    fn check_contestant(&self, name: &str) -> Result<()> {
        ensure!(self.role(name).is_some(), "{name:?} is not among the contestants");
        Ok(())
    }

    fn check_timing(&self, contestant: &str, spread: Spread) -> Result<()> {
        let figures = [spread.low, spread.median, spread.high];
        ensure!(
            figures.into_iter().all(is_positive) && figures.is_sorted(),
            "a timing of {contestant:?} is not positive and in order: {figures:?}"
        );
        self.check_contestant(contestant)
    }
}

fn is_positive(figure: f64) -> bool {
    figure.is_normal() && figure > 0.0
}
