//! Predicts what the program will compute, from the meanings that were guessed.

use super::common_meanings::Growth;
use super::supported_operators::Support;
use crate::grouping::Grouping;
use crate::notation::{Notation, Op};
use crate::phrase::Item;

impl Support {
    /// The likely value, or `None` for a likely failure.
    pub(super) fn predict(
        &self,
        grouping: &Grouping,
        operands: &mut dyn Iterator<Item = f64>,
    ) -> Option<f64> {
        let values = grouping
            .children()
            .iter()
            .map(|child| self.predict(child, operands))
            .collect::<Option<Vec<_>>>()?;
        match grouping {
            Grouping::Operand => operands.next(),
            Grouping::Apply(op, _) => self.apply(*op, &values),
            Grouping::Chain(ops, _) => {
                let mut links = ops.iter().zip(values.windows(2));
                links.try_fold(1.0, |all, (&op, pair)| {
                    Some(all * f64::from(self.apply(op, pair)? != 0.0))
                })
            }
        }
    }

    fn apply(&self, op: Op, operands: &[f64]) -> Option<f64> {
        // For want of better, an unknown operator gives a small number that depends on all it is given.
        let scramble = || {
            operands
                .iter()
                .fold(op as f64, |sum, operand| (sum * 3.0 + operand.abs()).round() % 7.0)
                + 1.0
        };
        self.present[&op]
            .meaning
            .map_or_else(|| Some(scramble()), |meaning| meaning.apply(operands))
    }

    /// Whether the phrase is quick to compute however the program groups it.
    pub(super) fn is_safe(&self, notation: &Notation, phrase: &[Item], operands: &[f64]) -> bool {
        self.bound(notation, phrase, &mut operands.iter().copied()).is_finite()
    }

    /// The largest magnitude over all groupings, found for each stretch from the shorter ones in it.
    fn bound(
        &self,
        notation: &Notation,
        phrase: &[Item],
        operands: &mut dyn Iterator<Item = f64>,
    ) -> f64 {
        let own: Vec<Vec<f64>> = (phrase.iter())
            .map(|item| match item {
                Item::Operand => vec![operands.next().unwrap_or_default().abs().max(1.0)],
                Item::Operator(_, inner) => {
                    inner.iter().map(|hole| self.bound(notation, hole, operands)).collect()
                }
                Item::Group(inner) => vec![self.bound(notation, inner, operands)],
            })
            .collect();
        let length = phrase.len();
        // `bounds[start][end]` is `None` where the stretch is no expression.
        let mut bounds = vec![vec![None; length + 1]; length + 1];
        for (start, end) in (1..=length)
            .flat_map(|width| (0..=length - width).map(move |start| (start, start + width)))
        {
            let with_root = |at: usize| {
                let Item::Operator(op, _) = phrase[at] else {
                    return (end - start == 1).then(|| own[at][0]);
                };
                let side = |is_taken: bool, from: usize, to: usize| match is_taken {
                    true => bounds[from][to].map(Some),
                    false => (from == to).then_some(None),
                };
                let left = side(notation.takes_left(op), start, at)?;
                let right = side(notation.takes_right(op), at + 1, end)?;
                let holes: Vec<f64> =
                    left.into_iter().chain(own[at].iter().copied()).chain(right).collect();
                Some(if holes.is_empty() {
                    1.0
                } else {
                    Growth::bound(self.present[&op].growth, &holes)
                })
            };
            bounds[start][end] = (start..end).filter_map(with_root).reduce(f64::max);
        }
        bounds[0][length].unwrap_or(f64::INFINITY)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exam::supported_operators::Behaviour;
    use crate::phrase::tests::{op, phrase_of, sample};

    #[test]
    fn a_tower_in_any_grouping_is_unsafe() {
        let notation = sample();
        let growths = [
            ("_ ^ _", Growth::Power),
            ("_ * _", Growth::Product),
            ("- _", Growth::Sum),
            ("_ !", Growth::Factorial),
        ];
        let behaviour =
            |growth| Behaviour { takes: Vec::new(), meaning: None, growth, is_two_valued: false };
        let present =
            growths.map(|(pattern, growth)| (op(&notation, pattern), behaviour(growth))).into();
        let support = Support { present, ..Support::default() };
        let is_safe = |patterns, operands| {
            support.is_safe(&notation, &phrase_of(&notation, patterns), operands)
        };
        assert!(is_safe(&["_ ^ _", "_ ^ _"], &[2.0, 3.0, 2.0]));
        assert!(!is_safe(&["_ ^ _", "_ ^ _"], &[9.0, 9.0, 9.0]));
        assert!(!is_safe(&["_ ^ _", "- _", "_ ^ _"], &[1.0, 9.0, 9.0]));
        assert!(!is_safe(&["_ * _", "_ !"], &[9.0, 9.0]));
        assert!(is_safe(&["_ !", "_ !"], &[3.0]));
        assert!(!is_safe(&["_ !", "_ !"], &[9.0]));
    }
}
