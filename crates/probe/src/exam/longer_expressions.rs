//! Triples and random expressions, for the faults that no pair shows.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use super::asking::Exam;
use super::case::{Case, Expected};
use crate::error::Result;
use crate::grouping::Grouping;
use crate::notation::Op;
use crate::phrase::Step;
use crate::program::Answer;
use crate::reference::Reference;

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
        for case in pairs {
            for (index, grouping) in case.groupings.iter().enumerate() {
                if !case.trials.iter().any(|trial| trial.grouped[index].is_given()) {
                    unworkable.extend(
                        grouping.holes().into_iter().filter(|(_, _, child)| child.is_some()),
                    );
                }
            }
        }
        let faulty = pairs.iter().filter(|case| is_faulty(case));
        let known_faults = faulty.map(|case| case.ops().collect()).collect();
        Self { known_faults, unworkable, ..Self::default() }
    }

    /// Whether a faulty pair or triple can be had from `ops` by leaving some out.
    pub(super) fn repeats_a_fault(&self, ops: &[Op]) -> bool {
        let is_known = |row: &[Op]| self.known_faults.contains(row);
        let after = |at: usize| at + 1..ops.len();
        !self.known_faults.is_empty()
            && (0..ops.len()).any(|a| {
                after(a).any(|b| {
                    is_known(&[ops[a], ops[b]])
                        || after(b).any(|c| is_known(&[ops[a], ops[b], ops[c]]))
                })
            })
    }
}

impl Exam<'_> {
    /// Goes on until all is tried or `time` is up, but always tries some of each sort.
    pub fn search(
        &mut self,
        search: &mut Search,
        reference: &mut Reference,
        time: Duration,
    ) -> Result<()> {
        let started = Instant::now();
        let ops: Vec<Op> =
            self.ops().into_iter().filter(|&op| self.notation[op].level().is_some()).collect();
        let mut triples = self.triples(&ops).peekable();
        let mut random_left = if ops.is_empty() { 0 } else { RANDOM_EXPRESSIONS };
        let mut portion = 32;
        // The time limit may end this search without leaving the pairs incomplete.
        let was_cut_short = *self.subject.cut_short();
        while (triples.peek().is_some() || random_left > 0)
            && !time.is_zero()
            && !self.subject.is_out_of_time()
        {
            let portion_started = Instant::now();
            let mut rows: Vec<Vec<Step>> =
                triples.by_ref().take(portion).map(|row| row.map(Step::from).to_vec()).collect();
            let random = random_left.min(if rows.is_empty() { portion / 2 } else { portion / 8 });
            random_left -= random;
            let random =
                (0..random).map(|_| self.random_row(&ops, |row| search.repeats_a_fault(row)));
            rows.extend(random.filter(|row| row.len() > 3));
            self.try_rows(search, reference, rows)?;
            if started.elapsed() > time || (search.stops_at_first && !search.mismatches.is_empty())
            {
                break;
            }
            if portion_started.elapsed() < time / 4 {
                portion = (portion * 2).min(1024);
            }
        }
        search.is_exhaustive = triples.peek().is_none() && !self.subject.is_out_of_time();
        *self.subject.cut_short() = was_cut_short;
        Ok(())
    }

    fn try_rows(
        &mut self,
        search: &mut Search,
        reference: &mut Reference,
        rows: Vec<Vec<Step>>,
    ) -> Result<()> {
        let cases = self.examine(search, reference, rows)?;
        for case in &cases {
            let is_answered = case.trials.iter().any(|trial| trial.bare.is_given());
            let tally =
                if case.steps.len() == 3 { &mut search.triples } else { &mut search.random };
            *tally += usize::from(is_answered || case.expected == Some(Expected::Refusal));
        }
        for mut case in cases.into_iter().filter(|case| case.mismatch().is_some()) {
            if search.repeats_a_fault(&case.ops().collect::<Vec<_>>())
                || self.subject.is_out_of_time()
            {
                continue;
            }
            if case.ops().count() > 3 {
                if search.shrinks == MOST_SHRINKS {
                    continue;
                }
                search.shrinks += 1;
                case = self.shrink(search, reference, case)?;
            }
            let shape = self.fault_shape(&case);
            if !search.shapes.contains(&shape) {
                self.ask(&mut [&mut case], |_, _| true)?;
                if self.confirm_mismatch(&mut case)?.is_none() {
                    continue;
                }
                search.shapes.insert(shape);
                search.mismatches.push(case.clone());
            }
            search.known_faults.insert(case.ops().collect());
        }
        Ok(())
    }

    /// Asks each row bare and as the dialect groups it, unless it can show nothing new.
    fn examine(
        &mut self,
        search: &Search,
        reference: &mut Reference,
        rows: Vec<Vec<Step>>,
    ) -> Result<Vec<Case>> {
        let mut cases = Vec::new();
        for row in rows.into_iter().filter(|row| row.len() > 1) {
            let case = self
                .case(row)
                .filter(|case| !search.repeats_a_fault(&case.ops().collect::<Vec<_>>()));
            let Some(mut case) = case.and_then(|case| case.expecting(&self.notation, reference))
            else {
                continue;
            };
            let holes = case
                .expected_grouping()
                .map(|index| case.groupings[index].holes())
                .unwrap_or_default();
            if !holes.iter().any(|hole| search.unworkable.contains(hole)) {
                self.add_best_trials(&mut case, DRAWS);
                self.drop_misread_trials(&mut case, reference);
                cases.push(case);
            }
        }
        let is_wanted = |case: &Case, grouping| match case.expected {
            Some(Expected::Chain) => case.steps.len() <= 3,
            _ => case.expected_grouping() == Some(grouping),
        };
        self.ask(&mut cases.iter_mut().collect::<Vec<_>>(), is_wanted)?;
        // Where only the dialect's grouping fails, another may be the one in use.
        let is_lopsided = |case: &&mut Case| {
            let fails = |answer: &Answer| matches!(answer, Answer::Refused | Answer::Crashed);
            let at = case.expected_grouping().filter(|_| case.steps.len() <= 3);
            at.is_some_and(|at| {
                case.trials.iter().any(|trial| trial.bare.is_given() && fails(&trial.grouped[at]))
            })
        };
        self.ask(&mut cases.iter_mut().filter(is_lopsided).collect::<Vec<_>>(), |_, _| true)?;
        Ok(cases)
    }

    /// Leaves out one operator after another for as long as the mismatch stays.
    fn shrink(
        &mut self,
        search: &Search,
        reference: &mut Reference,
        mut case: Case,
    ) -> Result<Case> {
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
            match self
                .examine(search, reference, rows)?
                .into_iter()
                .find(|case| case.mismatch().is_some())
            {
                Some(smaller) => case = smaller,
                None => return Ok(case),
            }
        }
    }

    /// Mismatches of one shape are taken for one fault, whichever operators show it.
    fn fault_shape(&self, case: &Case) -> String {
        match case.expected_grouping() {
            _ if case.ops().count() > 3 => "long".to_owned(),
            Some(index) => self.outline(&case.groupings[index]),
            None => format!("{:?}", case.expected),
        }
    }

    fn outline(&self, grouping: &Grouping) -> String {
        let ops: Vec<_> = grouping.ops().iter().map(|&op| self.shape_of(op)).collect();
        let children: String =
            grouping.children().iter().map(|child| self.outline(child)).collect();
        format!("({ops:?}{children})")
    }
}
