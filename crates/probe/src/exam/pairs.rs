//! Every way for two operators to meet: side by side, or one in an inner hole of the other.

use super::asking::Exam;
use super::case::Case;
use super::grouping_answers::Seen;
use crate::error::Result;
use crate::phrase::Step;
use crate::program::Answer;
use crate::reference::Reference;

/// How many operands are weighed for a pair's first trials.
const DRAWS: usize = 400;
/// How many trials each later round adds to the pairs that are still open.
const ROUNDS: [usize; 2] = [3, 10];

impl Exam<'_> {
    /// Examines all pairs, against a dialect if there is one.
    pub fn pairs(&mut self, mut reference: Option<&mut Reference>) -> Result<Vec<Case>> {
        let mut cases = self.all_pairs();
        if let Some(reference) = reference.as_deref_mut() {
            let judge = |case: Case| case.expecting(&self.notation, reference);
            cases = cases.into_iter().filter_map(judge).collect();
        } else {
            // Whatever its levels, no table reads an `and` in the first hole of `between`.
            let mut any_table = Reference::new(&self.notation.table, &self.notation);
            cases.retain(|case| case.clone().expecting(&self.notation, &mut any_table).is_some());
        }
        for round in 0..=ROUNDS.len() {
            let mut open: Vec<&mut Case> =
                cases.iter_mut().filter(|case| self.deserves(case, round)).collect();
            // In slices, so that the time limit also bounds the choosing of operands.
            for slice in open.chunks_mut(2000) {
                if self.subject.is_out_of_time() {
                    *self.subject.cut_short() = true;
                    return Ok(cases);
                }
                for case in slice.iter_mut() {
                    match round {
                        0 => self.add_best_trials(case, DRAWS),
                        _ if has_missing_answers(case) => self.add_random_trials(case, 1),
                        _ => self.add_random_trials(case, ROUNDS[round - 1]),
                    }
                    if let Some(reference) = reference.as_deref_mut() {
                        self.drop_misread_trials(case, reference);
                    }
                }
                self.ask(slice, |_, _| true)?;
            }
        }
        Ok(cases)
    }

    fn all_pairs(&self) -> Vec<Case> {
        let (notation, ops) = (&self.notation, self.ops());
        let is_open = |op| notation.takes_left(op) || notation.takes_right(op);
        let mut cases = Vec::new();
        for (&first, &second) in
            ops.iter().flat_map(|first| ops.iter().map(move |second| (first, second)))
        {
            if !is_open(second) {
                continue;
            }
            let side_by_side =
                self.case(vec![first.into(), second.into()]).filter(|_| is_open(first));
            if let Some(case) = &side_by_side
                && notation.table.dialect().spacing
                && case.may_chain
                && first != second
            {
                cases.extend([first, second].map(|op| Case { unspaced: Some(op), ..case.clone() }));
            }
            cases.extend(side_by_side);
            let holes = 0..notation.inner_holes(first);
            cases.extend(holes.filter_map(|hole| {
                self.case(vec![Step { op: first, inside: Some((hole, second)) }])
            }));
        }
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
            // Not understood, comparisons get many chances to show that they are a chain.
            Some(Seen::Grouping(_)) => {
                case.may_chain && case.could_hide_chain && !case.ops().all(is_understood)
            }
            // One failure may be the operands' doing, and another trial may name the grouping.
            Some(Seen::Refusal | Seen::Crash) => case.trials.len() < 2 && case.expected.is_none(),
            Some(Seen::Other | Seen::Hang) => false,
        }
    }

    /// Operands can change what a dialect reads: `a (b)` may be a call where `2 (3)` is a product.
    pub(super) fn drop_misread_trials(&self, case: &mut Case, reference: &mut Reference) {
        let Some(expected) = case.expected_grouping() else {
            return;
        };
        let mut trials = std::mem::take(&mut case.trials);
        trials.retain(|trial| {
            let mut is_read = |form| {
                reference.read(&case.text(&self.notation, trial, form)).as_ref()
                    == Ok(&case.groupings[expected])
            };
            let has_foreign_operands =
                trial.operands.iter().any(|operand| !operand.chars().all(char::is_alphanumeric));
            has_foreign_operands || (is_read(None) && is_read(Some(expected)))
        });
        case.trials = trials;
    }
}

fn has_missing_answers(case: &Case) -> bool {
    let answers = case.trials.iter().flat_map(|trial| trial.grouped.iter().chain([&trial.bare]));
    answers.into_iter().any(|answer| matches!(answer, Answer::Hung | Answer::Flooded))
}
