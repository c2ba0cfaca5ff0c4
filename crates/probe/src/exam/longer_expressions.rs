//! Triples and random expressions, for the faults that no pair shows.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use super::asking::Exam;
use super::case::{Case, Expected};
use super::grouping_answers::Trial;
use crate::error::Result;
use crate::grouping::Grouping;
use crate::notation::Op;
use crate::phrase::Step;

const DRAWS: usize = 16;
const RANDOM_EXPRESSIONS: usize = 1000;
/// Shrinking takes many runs, and after a few its results repeat.
const MOST_SHRINKS: usize = 6;

/// What has been tried and found so far.
#[derive(Default)]
pub(crate) struct Search {
    /// Rows of operators with a known fault. An expression that holds one would only repeat it.
    known_faults: HashSet<Vec<Op>>,
    /// An operator, a hole of it and an operator in that hole, for which no answer was ever given.
    unworkable: HashSet<(Op, usize, Option<Op>)>,
    shapes: HashSet<String>,
    shrinks: usize,
    pub stops_at_first: bool,
    pub triples: usize,
    pub random: usize,
    /// Whether every triple had its turn.
    pub is_exhaustive: bool,
    /// Confirmed mismatches, one for each shape.
    pub mismatches: Vec<Case>,
}

impl Search {
    pub fn new(pairs: &[Case], is_faulty: impl Fn(&Case) -> bool) -> Self {
        let mut unworkable = HashSet::new();
        for (case, at) in pairs.iter().flat_map(|case| [(case, 0), (case, 1)]) {
            let works =
                |_: &&Grouping| case.trials.iter().any(|trial| trial.grouped[at].is_given());
            let holes = case.groupings.get(at).filter(|one| !works(one)).map(Grouping::holes);
            unworkable.extend(holes.into_iter().flatten().filter(|hole| hole.2.is_some()));
        }
        let faulty = pairs.iter().filter(|case| is_faulty(case));
        let known_faults = faulty.map(|case| case.ops().collect()).collect();
        Self { known_faults, unworkable, ..Self::default() }
    }

    /// Whether a faulty pair or triple can be had from `ops` by leaving some out.
    pub(super) fn repeats_a_fault(&self, ops: &[Op]) -> bool {
        let is_known = |row: &[Op]| self.known_faults.contains(row);
        let after = |at: usize| at + 1..ops.len();
        let begins_one = |a, b| {
            is_known(&[ops[a], ops[b]]) || after(b).any(|c| is_known(&[ops[a], ops[b], ops[c]]))
        };
        !self.known_faults.is_empty() && (0..ops.len()).any(|a| after(a).any(|b| begins_one(a, b)))
    }
}

impl Exam<'_> {
    /// Goes on until all is tried or `time` is up, but always tries some of each sort.
    pub fn search(&mut self, search: &mut Search, time: Duration) -> Result<()> {
        let started = Instant::now();
        // A fault of a pair that was never asked must not pass for one of a triple.
        let paired = if self.unasked > 0 { self.ranking.common } else { self.ranking.ops.len() };
        let mut ops = self.ranking.ops[..paired].to_vec();
        ops.retain(|&op| self.notation[op].level().is_some());
        let mut triples = self.triples(&ops).peekable();
        let mut random_left = if ops.is_empty() { 0 } else { RANDOM_EXPRESSIONS };
        let mut portion = 32;
        while (triples.peek().is_some() || random_left > 0)
            && !time.min(self.subject.time_left()).is_zero()
        {
            let portion_started = Instant::now();
            let mut rows: Vec<Vec<Step>> =
                triples.by_ref().take(portion).map(|row| row.map(Step::from).to_vec()).collect();
            let random = random_left.min(if rows.is_empty() { portion / 2 } else { portion / 8 });
            random_left -= random;
            let random =
                (0..random).map(|_| self.random_row(&ops, |row| search.repeats_a_fault(row)));
            rows.extend(random.filter(|row| row.len() > 3));
            self.try_rows(search, rows)?;
            if started.elapsed() > time || (search.stops_at_first && !search.mismatches.is_empty())
            {
                break;
            }
            if portion_started.elapsed() < time / 4 {
                portion = (portion * 2).min(1024);
            }
        }
        search.is_exhaustive = triples.peek().is_none() && !self.subject.time_left().is_zero();
        Ok(())
    }

    fn try_rows(&mut self, search: &mut Search, rows: Vec<Vec<Step>>) -> Result<()> {
        let cases = self.examine(search, rows)?;
        for case in &cases {
            let is_answered = case.trials.iter().any(|trial| trial.bare.is_given());
            let tally =
                if case.steps.len() == 3 { &mut search.triples } else { &mut search.random };
            *tally += usize::from(is_answered || case.expected == Some(Expected::Refusal));
        }
        for mut case in cases.into_iter().filter(|case| case.witness(true).is_some()) {
            if search.repeats_a_fault(&case.ops().collect::<Vec<_>>())
                || self.subject.time_left().is_zero()
            {
                continue;
            }
            if case.ops().count() > 3 {
                if search.shrinks == MOST_SHRINKS {
                    continue;
                }
                search.shrinks += 1;
                case = self.shrink(search, case)?;
            }
            // To be named, a grouping must be among those asked, and hold with further operands.
            if case.steps.len() <= if case.computes { 5 } else { 7 } {
                let all = Grouping::all(&self.notation, &case.phrase);
                all.into_iter().for_each(|one| _ = case.list(one));
            }
            if !case.difference(&self.notation).is_some_and(|line| search.shapes.contains(&line)) {
                self.add_random_trials(&mut case, 8);
                case.drop_misread_trials(&self.notation, &mut self.reference);
                self.ask(&mut [&mut case], |_, _| true)?;
                self.confirm_mismatch(&mut case)?;
            }
            if case.difference(&self.notation).is_some_and(|line| search.shapes.insert(line)) {
                search.mismatches.push(case.clone());
            }
            search.known_faults.insert(case.ops().collect());
        }
        Ok(())
    }

    /// Asks each row bare and as the dialect groups it, unless it can show nothing new.
    fn examine(&mut self, search: &Search, rows: Vec<Vec<Step>>) -> Result<Vec<Case>> {
        let mut cases = Vec::new();
        for row in rows.into_iter().filter(|row| row.len() > 1) {
            let ops = |case: &Case| case.ops().collect::<Vec<_>>();
            let case = self.case(row).filter(|case| !search.repeats_a_fault(&ops(case)));
            let case = case.and_then(|case| case.expecting(&self.notation, &mut self.reference));
            let Some(mut case) = case else { continue };
            let holes =
                case.expected_grouping().map_or(Vec::new(), |at| case.groupings[at].holes());
            if !holes.iter().any(|hole| search.unworkable.contains(hole)) {
                self.add_best_trials(&mut case, DRAWS);
                case.drop_misread_trials(&self.notation, &mut self.reference);
                cases.push(case);
            }
        }
        let is_wanted = |case: &Case, grouping| match case.expected {
            Some(Expected::Chain) => case.steps.len() <= 3,
            _ => case.expected_grouping() == Some(grouping),
        };
        self.ask(&mut cases.iter_mut().collect::<Vec<_>>(), is_wanted)?;
        // Where the two differ, another grouping may be the one in use.
        let differs = |case: &&mut Case| {
            let is_as_expected =
                |trial: &Trial| trial.bare.matches(trial.answer(case.expected_grouping()));
            let differs = |trial: &Trial| trial.bare.is_given() && !is_as_expected(trial);
            case.steps.len() <= 3 && (case.trials.iter().any(differs) || !case.legal.is_empty())
        };
        self.ask(&mut cases.iter_mut().filter(differs).collect::<Vec<_>>(), |_, _| true)?;
        Ok(cases)
    }

    /// Leaves out one operator after another for as long as the mismatch stays.
    fn shrink(&mut self, search: &Search, mut case: Case) -> Result<Case> {
        loop {
            let mut rows = Vec::new();
            for at in 0..case.steps.len() {
                rows.push([&case.steps[..at], &case.steps[at + 1..]].concat());
                if case.steps[at].inside.is_some() {
                    let mut row = case.steps.clone();
                    row[at].inside = None;
                    rows.push(row);
                }
            }
            // Each gets new operands, which may hide the fault, so each gets several chances.
            let rows = std::iter::repeat_n(rows, 3).flatten().collect();
            let cases = self.examine(search, rows)?;
            match cases.into_iter().find(|case| case.witness(true).is_some()) {
                Some(smaller) => case = smaller,
                None => return Ok(case),
            }
        }
    }
}
