//! Chooses operands that are safe to compute and likely to tell groupings apart.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use super::asking::Exam;
use super::case::{Case, Expected};
use super::grouping_answers::Trial;
use super::lone_operator::Kind;
use crate::grouping::Grouping;
use crate::program::Answer;

/// Drawn from in turn. Plain numbers come first; the narrow ranges serve logic and towers.
const RANGES: [RangeInclusive<u32>; 8] = [2..=9, 2..=5, 2..=9, 0..=3, 1..=3, 0..=9, 1..=20, 1..=2];

/// Operands, and which groupings they are predicted to tell apart.
struct Candidate {
    values: Vec<f64>,
    predictions: Vec<Option<f64>>,
}

impl Candidate {
    fn separates(&self, (one, other): (usize, usize)) -> bool {
        matches!((self.predictions[one], self.predictions[other]), (Some(a), Some(b)) if (a - b).abs() > 1e-6)
    }

    fn failures(&self) -> usize {
        self.predictions.iter().filter(|prediction| prediction.is_none()).count()
    }
}

impl Exam<'_> {
    /// Adds the few trials that are most likely to decide the case, from `draws` candidates.
    pub fn add_best_trials(&mut self, case: &mut Case, draws: usize) {
        if self.all_take(case, Kind::Words) {
            let words = self.subject.words.iter().cycle().take(case.operands()).cloned().collect();
            self.add_words(case, words);
        }
        // With letters too, numbers are tried: a lexer may take `-2` for one token.
        if !self.takes_values(case) || (case.steps.len() > 2 && !case.trials.is_empty()) {
            return;
        }
        let chain = self.chain_to_exclude(case);
        let groupings: Vec<&Grouping> = case.groupings.iter().chain(&chain).collect();
        let focus = case.expected_grouping().filter(|_| groupings.len() > 2 + chain.iter().len());
        let all_pairs =
            (0..groupings.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
        let mut open: Vec<_> = all_pairs
            .filter(|&(one, other)| focus.is_none_or(|at| at == one || at == other))
            .collect();

        let mut candidates = Vec::new();
        for draw in 0..draws {
            let Some(values) = self.draw(case, draw) else {
                continue;
            };
            let predict =
                |grouping: &&Grouping| self.support.predict(grouping, &mut values.iter().copied());
            let candidate =
                Candidate { predictions: groupings.iter().map(predict).collect(), values };
            let is_perfect =
                candidate.failures() == 0 && open.iter().all(|&pair| candidate.separates(pair));
            if case.steps.len() <= 2
                || case.expected_grouping().is_none_or(|at| candidate.predictions[at].is_some())
            {
                candidates.push(candidate);
            }
            if is_perfect {
                break;
            }
        }
        for round in 0..3 {
            let gain = |candidate: &Candidate| {
                open.iter().filter(|&&pair| candidate.separates(pair)).count()
            };
            // An example is clearest if it also tells the first two groupings apart.
            let is_vague = |candidate: &Candidate| chain.is_some() && !candidate.separates((0, 1));
            let best = candidates.iter().min_by_key(|candidate| {
                (Reverse(gain(candidate)), candidate.failures(), is_vague(candidate))
            });
            let Some(best) = best.filter(|best| round == 0 || gain(best) > 0) else {
                return;
            };
            open.retain(|&pair| !best.separates(pair));
            self.add_values(case, &best.values);
        }
    }

    /// Adds trials by chance, for where the predictions are wrong or cannot be made.
    pub fn add_random_trials(&mut self, case: &mut Case, count: usize) {
        let wanted = case.trials.len() + count;
        for draw in 0..20 * count {
            if case.trials.len() == wanted {
                return;
            }
            if !self.takes_values(case) {
                if self.all_take(case, Kind::Words) {
                    let words = (0..case.operands())
                        .filter_map(|_| self.random.choice(&self.subject.words).cloned());
                    let words = words.collect();
                    self.add_words(case, words);
                }
            } else if let Some([no, yes]) = self.support.values.truths
                && draw % 4 != 0
                && case.ops().all(|op| self.notation.takes_truths(op))
            {
                // Where every number is true, numbers alone decide little.
                let pick = |_| [no, no, yes, "2"][self.random.usize(..4)].to_owned();
                let operands = (0..case.operands()).map(pick).collect();
                add(case, operands, None);
            } else if let Some(values) = self.draw(case, draw + wanted) {
                let works = |grouping| {
                    self.support.predict(grouping, &mut values.iter().copied()).is_some()
                };
                if case.groupings.iter().all(works)
                    || (draw > 18 * count && case.groupings.iter().any(works))
                {
                    self.add_values(case, &values);
                }
            }
        }
    }

    fn all_take(&self, case: &Case, kind: Kind) -> bool {
        case.ops().all(|op| self.support.present[&op].takes.contains(&kind))
    }

    fn takes_values(&self, case: &Case) -> bool {
        case.ops().all(|op| self.support.present[&op].takes != [Kind::Words])
    }

    /// The chain of a pair, if the answers might not tell it from a grouping by themselves.
    fn chain_to_exclude(&self, case: &Case) -> Option<Grouping> {
        let compares =
            |op| self.support.present[&op].meaning.is_some_and(|meaning| meaning.compares());
        let is_due = case.ops().all(compares) || case.expected == Some(Expected::Chain);
        (is_due && case.may_chain)
            .then(|| Grouping::Chain(case.ops().collect(), vec![Grouping::Operand; 3]))
    }

    /// Which operands must be `true` or `false`. That depends on the grouping, so each gets a turn.
    fn truth_places(&self, case: &Case) -> Vec<bool> {
        let turn = case.expected_grouping().unwrap_or_default() + case.trials.len();
        let grouping = &case.groupings[if case.steps.len() > 2 {
            turn - case.trials.len()
        } else {
            turn % case.groupings.len()
        }];
        let leaves = grouping.holes().into_iter().filter(|(_, _, child)| child.is_none());
        let is_truth = |op, hole| {
            self.support.present[&op].takes == [Kind::Truths]
                && (hole == 0 || self.notation.holes(op) == 2)
        };
        leaves.map(|(op, hole, _)| is_truth(op, hole)).collect()
    }

    fn draw(&mut self, case: &Case, turn: usize) -> Option<Vec<f64>> {
        let range = &RANGES[turn % RANGES.len()];
        let range = *range.start()..=self.subject.largest_number?.min(*range.end());
        let places = self.truth_places(case);
        let draw =
            |is_truth| f64::from(self.random.u32(if is_truth { 0..=1 } else { range.clone() }));
        let values: Vec<f64> = places.into_iter().map(draw).collect();
        self.support.is_safe(&self.notation, &case.phrase, &values).then_some(values)
    }

    fn add_values(&self, case: &mut Case, values: &[f64]) {
        let spell = |(&value, is_truth): (&f64, bool)| match self.support.values.truths {
            Some(truths) if is_truth => truths[usize::from(value != 0.0)].to_owned(),
            _ => value.to_string(),
        };
        let operands: Vec<String> = values.iter().zip(self.truth_places(case)).map(spell).collect();
        // The meanings were guessed from one kind of operand, and may not hold for a mixture.
        let is_known = case.ops().all(|op| self.support.present[&op].meaning.is_some())
            && operands.iter().all(|operand| operand.parse::<f64>().is_ok());
        let chain = self.chain_to_exclude(case).filter(|_| is_known);
        let as_chain =
            chain.and_then(|chain| self.support.predict(&chain, &mut values.iter().copied()));
        add(case, operands, as_chain);
    }

    fn add_words(&self, case: &mut Case, words: Vec<String>) {
        let values: Vec<f64> = words.iter().map(|word| word.parse().unwrap_or(1.0)).collect();
        if values.iter().all(|&value| value == 1.0)
            || self.support.is_safe(&self.notation, &case.phrase, &values)
        {
            add(case, words, None);
        }
    }
}

fn add(case: &mut Case, operands: Vec<String>, as_chain: Option<f64>) {
    if case.trials.iter().all(|trial| trial.operands != operands) {
        let grouped = vec![Answer::Unasked; case.groupings.len()];
        case.trials.push(Trial { operands, as_chain, grouped, ..Trial::default() });
    }
}
