//! Every way for two operators to meet: side by side, or one in an inner hole of the other.

use std::collections::HashSet;

use super::asking::Exam;
use super::case::Case;
use super::grouping_answers::Seen;
use crate::commonness::Ranking;
use crate::error::Result;
use crate::notation::{Notation, Op};
use crate::phrase::Step;
use crate::program::Answer;

/// How many operands are weighed for a pair's first trials.
pub(super) const DRAWS: usize = 400;
/// How many trials each later round adds to the pairs that are still open.
const ROUNDS: [usize; 2] = [3, 10];

impl Exam<'_> {
    /// Examines pairs for as long as there is time, against the dialect if it `judges`.
    pub fn pairs(&mut self, judges: bool) -> Result<Vec<Case>> {
        let first = Ranking::new(&self.notation, self.wanted.clone());
        let (common, rare): (Vec<Op>, _) =
            self.wanted.iter().partition(|op| first.ops[..first.common].contains(op));
        let (mut cases, mut done, mut size, mut asked) = (Vec::new(), HashSet::new(), 16, 0);
        // Triples of common operators are written more often than pairs of rare ones.
        let reserve = self.program.search_time.min(self.program.time_limit / 10);
        for ops in [common, rare].into_iter().filter(|ops| !ops.is_empty()) {
            self.support.add(&mut self.subject, &self.notation, &ops)?;
            self.ranking = Ranking::new(&self.notation, self.ops());
            let mut waiting = self.ranking.pairs();
            // A variant differs from its operator only within, so it holds one operator of each level.
            for op in self.ops().into_iter().filter(|&op| self.notation[op].is_variant) {
                waiting.extend(self.ranking.leaders.iter().map(|&leader| [op, leader]));
            }
            waiting.retain(|&pair| done.insert(pair));
            while !waiting.is_empty() && self.subject.time_left() > reserve {
                let met =
                    waiting.drain(..size.min(waiting.len())).flat_map(|pair| self.meetings(pair));
                let met: Vec<_> = met.collect();
                asked += met.iter().filter(|case| case.is_contest()).count();
                // Even without judging, no table reads an `and` in the first hole of `between`.
                let read = |case: Case| case.expecting(&self.notation, &mut self.reference);
                let mut slice: Vec<_> = met.into_iter().filter_map(read).collect();
                slice.iter_mut().for_each(|case| case.expected = case.expected.filter(|_| judges));
                self.settle(&mut slice)?;
                let is_late = self.subject.time_left().is_zero();
                let unfinished = slice.extract_if(.., |case| is_late && !case.is_decided());
                asked -= unfinished.filter(Case::is_contest).count();
                cases.append(&mut slice);
                size = (size * 4).min(2048);
            }
            self.cut_short |= !waiting.is_empty() || self.subject.time_left().is_zero();
        }
        let lacked: Vec<_> = self.support.missing.iter().map(|one| &one.operator).collect();
        let kept = first.ops.iter().filter(|&&op| !lacked.contains(&&self.notation[op].label()));
        let sides = [Notation::takes_right, Notation::takes_left];
        let counts =
            sides.map(|takes| kept.clone().filter(|&&op| takes(&self.notation, op)).count());
        self.unasked = (counts[0] * counts[1]).saturating_sub(asked);
        cases.sort_by_cached_key(|case| case.ops().collect::<Vec<_>>());
        Ok(cases)
    }

    fn settle(&mut self, cases: &mut [Case]) -> Result<()> {
        for round in 0..=ROUNDS.len() {
            let mut open: Vec<&mut Case> =
                cases.iter_mut().filter(|case| self.deserves(case, round)).collect();
            for case in &mut open {
                match round {
                    _ if self.subject.time_left().is_zero() => {}
                    0 => self.add_best_trials(case, DRAWS),
                    _ if has_missing_answers(case) => self.add_random_trials(case, 1),
                    _ => self.add_random_trials(case, ROUNDS[round - 1]),
                }
                case.drop_misread_trials(&self.notation, &mut self.reference);
            }
            self.ask(&mut open, |_, _| true)?;
        }
        cases.iter_mut().try_for_each(|case| self.confirm_mismatch(case))
    }

    fn meetings(&self, [first, second]: [Op; 2]) -> Vec<Case> {
        let notation = &self.notation;
        let is_open = |op| notation.takes_left(op) || notation.takes_right(op);
        let mut cases = Vec::new();

        let is_beside = is_open(first) && is_open(second) && !notation[first].is_variant;
        let side_by_side = self.case(vec![first.into(), second.into()]).filter(|_| is_beside);
        if let Some(case) = &side_by_side
            && notation.table.dialect().spacing
            && case.may_chain
            && first != second
        {
            cases.extend([first, second].map(|op| Case { unspaced: Some(op), ..case.clone() }));
        }
        cases.extend(side_by_side);
        let inside = |hole| self.case(vec![Step { op: first, inside: Some((hole, second)) }]);
        cases.extend(
            (0..notation.inner_holes(first)).filter(|_| is_open(second)).filter_map(inside),
        );
        cases
    }

    /// Whether more trials might change what is known.
    fn deserves(&self, case: &Case, round: usize) -> bool {
        let any_given = case.trials.iter().any(|trial| trial.bare.is_given());
        let is_understood = |op| self.support.present[&op].meaning.is_some();
        match case.seen() {
            _ if round == 0 => true,
            // Refusals can cost a run each, and hangs much more.
            _ if round > 1 && (!any_given || has_missing_answers(case)) => false,
            None => true,
            // A value can agree with a grouping by chance, above all a chain's.
            Some(Seen::Grouping(_)) => {
                case.mismatch().is_some()
                    || (case.may_chain && case.could_hide_chain && !case.ops().all(is_understood))
            }
            // One failure may be the operands' doing, and another trial may name the grouping.
            Some(Seen::Refusal | Seen::Crash) => case.trials.len() < 2 && case.expected.is_none(),
            Some(Seen::Other | Seen::Hang) => false,
        }
    }
}

fn has_missing_answers(case: &Case) -> bool {
    let mut answers =
        case.trials.iter().flat_map(|trial| trial.grouped.iter().chain([&trial.bare]));
    answers.any(|answer| matches!(answer, Answer::Hung | Answer::Flooded))
}
