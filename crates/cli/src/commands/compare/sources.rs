//! Checks the expressions that the options ask for.

use std::fs;
use std::path::Path;

use anyhow::Context;
use yardstick::{Table, dialects};
use yardstick_harness::{Cases, Harness, Sample, SavedCases, Tally};
use yardstick_print::text::printable;

use super::arguments::Compare;
use super::outcome::{Count, Outcome};
use super::progress;
use crate::input::{Block, ExpressionReader, load_table};

const DEFAULT_COUNT: u64 = 100_000;
const DEFAULT_DIALECT: &str = "math";
/// The built-in dialect that the baselines cover.
const BASELINE_DIALECT: &str = "bench";

impl Compare {
    pub(super) fn check(&self, harness: &Harness) -> anyhow::Result<Outcome> {
        if let Some(path) = &self.replay {
            return replay(harness, path);
        }
        let table = load_table(self.dialect.as_deref().unwrap_or(DEFAULT_DIALECT.as_ref()))?;
        match (&self.file, self.exhaustive) {
            (Some(path), _) => self.check_file(harness, table, path),
            (None, Some(length)) => Ok(self.check_exhaustively(harness, table, length)),
            (None, None) => self.check_generated(harness, table),
        }
    }

    fn check_generated(&self, harness: &Harness, table: Table) -> anyhow::Result<Outcome> {
        let (seed, count) = (self.seed, self.count.unwrap_or(DEFAULT_COUNT));
        let mut timed = vec![table.clone()];
        let (cases, over) = if self.dialect.is_some() {
            (Cases::generated(seed, count, vec![table]), "the dialect")
        } else {
            timed.extend((!self.json).then(|| load_table(BASELINE_DIALECT)).transpose()?);
            let cases = Cases::generated(seed, count, built_in_tables()).with_random_tables();
            (cases, "the built-in dialects and random tables")
        };
        let origin = format!("generated from seed {seed}, over {over}");
        let tally = self.check_cases(harness, &[cases]);
        let samples = timed.into_iter().map(|table| self.sample(table)).collect();
        Ok(Outcome { origin, tally, samples, ..Outcome::default() })
    }

    fn check_exhaustively(&self, harness: &Harness, table: Table, length: u32) -> Outcome {
        let tables = if self.dialect.is_some() { vec![table.clone()] } else { built_in_tables() };
        let sets = [Cases::every_triple(tables), Cases::every_string(length)];
        let count =
            |(dialect, kind, count): (&str, _, _)| Count { dialect: dialect.into(), kind, count };
        let census = sets.iter().flat_map(Cases::census).map(count).collect();
        let origin = format!(
            "every pair and triple of operators, and every string of up to {length} tokens"
        );
        let tally = self.check_cases(harness, &sets);
        Outcome { origin, tally, census, samples: vec![self.sample(table)], ..Outcome::default() }
    }

    fn check_cases(&self, harness: &Harness, sets: &[Cases]) -> Tally {
        let shares = sets.iter().map(|cases| self.shard.range(cases.count()));
        let bar = progress::bar(shares.map(|share| share.end - share.start).sum());
        let tallies = sets.iter().map(|cases| harness.run(cases, self.shard, |done| bar.inc(done)));
        tallies.fold(Tally::default(), Tally::merge)
    }

    fn sample(&self, table: Table) -> (Table, Sample) {
        let sample = Sample::generated(&table, self.seed, self.count.unwrap_or(DEFAULT_COUNT));
        (table, sample)
    }

    fn check_file(&self, harness: &Harness, table: Table, path: &Path) -> anyhow::Result<Outcome> {
        let (mut reader, mut block) =
            (ExpressionReader::open(path, &self.reading, &table)?, Block::default());
        let (mut tally, mut sample) = (Tally::default(), Sample::new());
        let mut indices = 0..self.count.unwrap_or(u64::MAX);
        let counter = progress::counter();
        while !indices.is_empty() && reader.read(&mut block)? {
            let lines = block.lines().zip(&mut indices);
            let texts: Vec<_> = (lines.filter(|&(_, index)| self.shard.is_dealt(index)))
                .map(|(line, _)| (line.place.map_or(0, |(_, number)| number), line.text))
                .collect();
            texts.iter().for_each(|(_, text)| sample.offer(text));
            tally = tally.merge(harness.check(&table, &texts));
            counter.set_position(tally.expressions);
        }
        let name = if path == Path::new("-") { "standard input".into() } else { name(path) };
        let origin = format!("from {name}");
        Ok(Outcome { origin, tally, samples: vec![(table, sample)], ..Outcome::default() })
    }
}

fn replay(harness: &Harness, path: &Path) -> anyhow::Result<Outcome> {
    let name = name(path);
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {name}"))?;
    let table = load_table(path.with_extension("toml"))?;
    let saved = SavedCases::read(&text, &table).with_context(|| name.clone())?;
    let (origin, tally) = (format!("saved in {name}"), harness.replay(&saved));
    Ok(Outcome { origin, tally, ..Outcome::default() })
}

fn name(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

fn built_in_tables() -> Vec<Table> {
    dialects::names().filter_map(dialects::table).collect()
}
