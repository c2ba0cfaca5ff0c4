//! Chooses operands that are safe to compute and likely to tell groupings apart.

use std::cmp::Reverse;

use super::asking::Exam;
use super::case::{Case, Expected};
use crate::grouping::Grouping;

/// Drawn from in turn. Plain numbers come first; the narrow ranges serve logic and towers.
const RANGES: [[u32; 2]; 8] = [[2, 9], [2, 5], [2, 9], [0, 3], [1, 3], [0, 9], [1, 20], [1, 2]];

/// Whether these predictions for the groupings tell two of them apart.
fn separates(predictions: &[Option<f64>], (one, other): (usize, usize)) -> bool {
    predictions[one].zip(predictions[other]).is_some_and(|(a, b)| (a - b).abs() > 1e-6)
}

impl Exam<'_> {
    /// Adds the few trials that are most likely to decide the case, from `draws` candidates.
    pub fn add_best_trials(&mut self, case: &mut Case, draws: usize) {
        if case.has_names {
            let words = self.subject.words.iter().cycle().take(case.operands());
            let mut words: Vec<_> = words.cloned().collect();
            self.add_words(case, words.clone());
            // A lexer may take `-2` for one token.
            let [sign, next] = case.pair();
            let is_signed =
                self.notation[sign].pattern() == "- _" && self.notation.is_plain_infix(next);
            if is_signed && case.is_contest() && self.program.operands.is_empty() {
                words[0] = "2".to_owned();
                self.add_words(case, words);
            }
            return;
        }
        let chain = self.chain_to_exclude(case);
        let (count, expected) =
            (case.groupings.len() + chain.iter().len(), case.expected_grouping());
        let mut open: Vec<_> = (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
        let focus = expected.filter(|_| case.groupings.len() > 2);
        open.retain(|&(one, other)| focus.is_none_or(|at| at == one || at == other));
        let failures =
            |predictions: &[Option<f64>]| predictions.iter().filter(|one| one.is_none()).count();
        let mut candidates = Vec::new();
        for turn in 0..draws {
            let Some(values) = self.draw(case, turn) else { continue };
            let all = case.groupings.iter().chain(&chain);
            let all: Vec<_> = all.map(|grouping| self.support.predict(grouping, &values)).collect();
            let is_perfect = failures(&all) == 0 && open.iter().all(|&pair| separates(&all, pair));
            if case.steps.len() <= 2 || expected.is_none_or(|at| all[at].is_some()) {
                candidates.push((values, all));
            }
            if is_perfect {
                break;
            }
        }
        for round in 0..3 {
            let gain = |all: &[_]| open.iter().filter(|&&pair| separates(all, pair)).count();
            // An example is clearest if it also tells the first two groupings apart.
            let cost = |all| {
                (Reverse(gain(all)), failures(all), chain.is_some() && !separates(all, (0, 1)))
            };
            let best = candidates.iter().min_by_key(|(_, all)| cost(all));
            let Some((values, all)) = best.filter(|best| round == 0 || gain(&best.1) > 0) else {
                return;
            };
            open.retain(|&pair| !separates(all, pair));
            self.add_values(case, values);
        }
    }

    /// Adds trials by chance, for where the predictions are wrong or cannot be made.
    pub fn add_random_trials(&mut self, case: &mut Case, count: usize) {
        let wanted = case.trials.len() + count;
        let is_logic =
            case.ops().all(|op| self.notation.is_one_of(op, "and or && || == != ~= not"));
        for draw in 0..20 * count {
            let mut pool = self.subject.words.clone();
            // Where every number is true, numbers alone decide little.
            if let Some([no, yes]) = self.support.truths.filter(|_| is_logic && draw % 4 != 0) {
                pool = [no, no, yes, "2"].map(String::from).into();
            }
            // Other names would only give the same tree.
            if case.trials.len() == wanted || (case.has_names && self.subject.reader.shows_operands)
            {
                return;
            } else if !pool.is_empty() {
                let words = (0..case.operands()).filter_map(|_| self.random.choice(&pool).cloned());
                let words = words.collect();
                self.add_words(case, words);
            } else if let Some(values) = self.draw(case, draw + wanted) {
                let works = |grouping| self.support.predict(grouping, &values).is_some();
                let working = case.groupings.iter().filter(|&grouping| works(grouping)).count();
                if working == case.groupings.len() || (draw > 18 * count && working > 0) {
                    self.add_values(case, &values);
                }
            }
        }
    }

    /// The chain of a pair, if the answers might not tell it from a grouping by themselves.
    fn chain_to_exclude(&self, case: &Case) -> Option<Grouping> {
        let compares = |op| self.support.present[&op].meaning.is_some_and(|own| own.compares());
        let is_due = case.ops().all(compares) || case.expected == Some(Expected::Chain);
        let chain = || Grouping { ops: case.pair().into(), children: vec![Grouping::default(); 3] };
        (is_due && case.may_chain).then(chain)
    }

    /// Which operands must be `true` or `false`. That depends on the grouping, so each gets a turn.
    fn truth_places(&self, case: &Case) -> Vec<bool> {
        let turns = if case.steps.len() > 2 { 0 } else { case.trials.len() };
        let at = (case.expected_grouping().unwrap_or(0) + turns) % case.groupings.len();
        let leaves = case.groupings[at].holes().into_iter().filter(|hole| hole.2.is_none());
        let is_condition = |op, hole| hole == 0 || self.notation.holes(op) == 2;
        let is_truth = |op, hole| self.support.present[&op].takes_truths && is_condition(op, hole);
        leaves.map(|(op, hole, _)| is_truth(op, hole)).collect()
    }

    fn draw(&mut self, case: &Case, turn: usize) -> Option<Vec<f64>> {
        let ([least, most], places) = (RANGES[turn % RANGES.len()], self.truth_places(case));
        let range = least..=self.subject.largest_number.min(most);
        let draw = |is_truth| self.random.u32(if is_truth { 0..=1 } else { range.clone() });
        let values: Vec<f64> = places.into_iter().map(draw).map(f64::from).collect();
        self.support.is_safe(&self.notation, &case.phrase, &values).then_some(values)
    }

    fn add_values(&self, case: &mut Case, values: &[f64]) {
        let spell = |(&value, is_truth): (&f64, bool)| match self.support.truths {
            Some(truths) if is_truth => truths[usize::from(value != 0.0)].to_owned(),
            _ => value.to_string(),
        };
        let operands: Vec<String> = values.iter().zip(self.truth_places(case)).map(spell).collect();
        // The meanings were guessed from one kind of operand, and may not hold for a mixture.
        let is_known = case.ops().all(|op| self.support.present[&op].meaning.is_some())
            && operands.iter().all(|operand| operand.parse::<f64>().is_ok());
        let chain = self.chain_to_exclude(case).filter(|_| is_known);
        case.add_trial(operands, chain.and_then(|chain| self.support.predict(&chain, values)));
    }

    fn add_words(&self, case: &mut Case, words: Vec<String>) {
        let values: Vec<f64> = words.iter().map(|word| word.parse().unwrap_or(1.0)).collect();
        let has_numbers = values.iter().any(|&value| value != 1.0);
        if !has_numbers || self.support.is_safe(&self.notation, &case.phrase, &values) {
            case.add_trial(words, None);
        }
    }
}
