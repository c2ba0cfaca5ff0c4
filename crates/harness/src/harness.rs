//! Runs cases on every core.

use std::fmt;
use std::sync::Arc;

use rayon::prelude::*;
use yardstick::{DEFAULT_MAX_DEPTH, Table};

use crate::cases::{BLOCK, Case};
use crate::contestant::{Entrant, standard_entrants};
use crate::failure::{Fault, Suspect};
use crate::judge::Judge;
use crate::{Cases, Contestant, Failure, Sample, SavedCases, Shard, Tally, Timing, shrink, timing};

/// One case in so many, from number 1, also goes through the library's other functions. It is a prime,
/// so that those of an exhaustive set do not all begin alike.
const FURTHER_EVERY: u64 = 31;
/// Asking for completions costs as much as dozens of cases.
const COMPLETION_EVERY: u64 = 8 * FURTHER_EVERY;

/// Checks and times the four algorithms, and the baselines on the tables that they cover.
#[derive(Clone)]
pub struct Harness {
    entrants: Vec<Entrant>,
    max_depth: usize,
}

impl Default for Harness {
    fn default() -> Harness {
        Harness { entrants: standard_entrants(), max_depth: DEFAULT_MAX_DEPTH }
    }
}

impl Harness {
    /// A harness with the default nesting limit.
    pub fn new() -> Harness {
        Harness::default()
    }

    /// Sets the nesting limit. Some generated cases get a lower one.
    pub fn max_depth(self, max_depth: usize) -> Harness {
        Harness { max_depth, ..self }
    }

    /// Adds a parser. `make` is given a table and a nesting limit, and may decline the table.
    pub fn enter(
        mut self,
        name: &'static str,
        make: impl Fn(&Table, usize) -> Option<Box<dyn Contestant>> + Send + Sync + 'static,
    ) -> Harness {
        self.entrants.push(Entrant { name, make: Arc::new(make) });
        self
    }

    /// Checks one `shard` of `cases`. `progress` is told of every few that are done.
    pub fn run(&self, cases: &Cases, shard: Shard, progress: impl Fn(u64) + Sync) -> Tally {
        self.run_with(cases, shard, &progress)
    }

    fn run_with(&self, cases: &Cases, shard: Shard, progress: &(dyn Fn(u64) + Sync)) -> Tally {
        let range = shard.range(cases.count());
        let run_block = |block: u64| {
            let (start, end) = (block * BLOCK, (block * BLOCK).saturating_add(BLOCK));
            let mut tally = Tally::default();
            for mut batch in
                cases.batches(start.max(range.start)..end.min(range.end), self.max_depth)
            {
                let mut run = Run::new(self, &batch.table, batch.max_depth);
                run.is_odd = batch.is_odd;
                batch.range.clone().for_each(|index| run.check(index, batch.case(index)));
                tally = tally.merge(run.tally);
            }
            progress(tally.expressions);
            tally
        };
        let blocks = range.start / BLOCK..range.end.div_ceil(BLOCK);
        blocks.into_par_iter().map(run_block).reduce(Tally::default, Tally::merge)
    }

    /// Checks `texts`, each of which has a number to be known by.
    pub fn check(&self, table: &Table, texts: &[(u64, &str)]) -> Tally {
        let run_block = |texts: &[(u64, &str)]| {
            let mut run = Run::new(self, table, self.max_depth);
            texts.iter().for_each(|&(index, text)| run.check(index, Case { text, tree: None }));
            run.tally
        };
        if texts.len() <= BLOCK as usize {
            return run_block(texts);
        }
        texts.par_chunks(BLOCK as usize).map(run_block).reduce(Tally::default, Tally::merge)
    }

    /// Checks saved cases with their own nesting limit, and holds each to the answer on file.
    pub fn replay(&self, saved: &SavedCases) -> Tally {
        let mut run = Run::new(self, &saved.table, saved.max_depth);
        let squeezed = |answer: &str| answer.split_whitespace().collect::<String>();
        for case in &saved.cases {
            let fault = run.judge.check_all(&case.input).or_else(|| {
                (squeezed(&run.judge.expected(&case.input)) != squeezed(&case.expected))
                    .then_some(Fault::Unexpected)
            });
            run.count(case.line, &case.input, fault, || Some(case.expected.clone()));
        }
        run.tally
    }

    /// The first few cases of `tally` that went wrong, without repeats. Each is shrunk when it is taken.
    pub fn failures(&self, tally: &Tally) -> impl Iterator<Item = Failure> {
        let mut seen = Vec::new();
        let shrunk = tally.suspects.iter().map(|suspect| shrink::shrink(&self.entrants, suspect));
        shrunk.filter(move |failure| {
            let likeness = (failure.expression.clone(), failure.answers.clone());
            let is_new = !seen.contains(&likeness);
            seen.push(likeness);
            is_new
        })
    }

    /// Times each parser that covers `table` from text to tree, on this thread, for a second or so.
    pub fn time(&self, table: &Table, sample: &Sample) -> Timing {
        timing::time(&self.entrants, table, self.max_depth, sample)
    }
}

impl fmt::Debug for Harness {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<_> = self.entrants.iter().map(|entrant| entrant.name).collect();
        f.debug_struct("Harness")
            .field("parsers", &names)
            .field("max_depth", &self.max_depth)
            .finish()
    }
}

/// One thread's work on one table.
struct Run<'a> {
    judge: Judge<'a>,
    table: Table,
    /// See [`Batch::is_odd`](crate::cases::Batch::is_odd).
    is_odd: bool,
    max_depth: usize,
    tally: Tally,
}

impl<'a> Run<'a> {
    fn new(harness: &'a Harness, table: &Table, max_depth: usize) -> Run<'a> {
        let judge = Judge::new(&harness.entrants, table, max_depth);
        Run { judge, table: table.clone(), is_odd: false, max_depth, tally: Tally::default() }
    }

    fn check(&mut self, index: u64, Case { text, tree }: Case) {
        let mut tree = tree.filter(|_| !self.is_odd);
        let mut fault = self.judge.check(text, tree);
        if fault == Some(Fault::Unexpected) && tree.is_some_and(|it| !self.judge.can_be_written(it))
        {
            (fault, tree) = (None, None);
        }
        if fault.is_none() && index % FURTHER_EVERY == 1 {
            let completes = index % COMPLETION_EVERY == 1 && !self.is_odd;
            fault = self.judge.check_further(text, completes.into());
        }
        self.tally.from_trees += u64::from(tree.is_some() && !self.judge.has_refused());
        self.count(index, text, fault, || tree.map(|tree| tree.to_string()));
    }

    fn count(
        &mut self,
        index: u64,
        text: &str,
        fault: Option<Fault>,
        expected: impl FnOnce() -> Option<String>,
    ) {
        let Run { judge, table, max_depth, tally, .. } = self;
        tally.expressions += 1;
        // A case that went wrong has another result, and so must change the digest.
        let digest = judge.digest(text);
        tally.digest = tally.digest.wrapping_add(if fault.is_some() { !digest } else { digest });
        let Some(fault) = fault else {
            tally.refused += u64::from(judge.has_refused());
            return;
        };
        tally.failed += 1;
        let (table, max_depth) = (table.clone(), *max_depth);
        tally.keep(Suspect {
            index,
            fault,
            text: text.into(),
            table,
            max_depth,
            expected: expected(),
        });
    }
}
