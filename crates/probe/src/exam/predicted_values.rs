//! Predicts what the program will compute, from the meanings that were guessed.

use super::supported_operators::Support;
use crate::grouping::Grouping;
use crate::notation::{Notation, Op};
use crate::phrase::Item;

type Operands<'a> = &'a mut dyn Iterator<Item = f64>;

impl Support {
    /// The likely value, or `None` for a likely failure.
    pub(super) fn predict(&self, grouping: &Grouping, operands: &[f64]) -> Option<f64> {
        self.value(grouping, &mut operands.iter().copied())
    }

    fn value(&self, grouping: &Grouping, operands: Operands) -> Option<f64> {
        let values = grouping.children.iter().map(|child| self.value(child, operands));
        let values = values.collect::<Option<Vec<_>>>()?;
        let holds = |(&op, pair)| Some(f64::from(self.apply(op, pair)? != 0.0));
        match grouping.ops[..] {
            [] => operands.next(),
            [op] => self.apply(op, &values),
            _ => grouping.ops.iter().zip(values.windows(2)).map(holds).product(),
        }
    }

    fn apply(&self, op: Op, operands: &[f64]) -> Option<f64> {
        // For want of better, an unknown operator gives a small number that depends on all it is given.
        let mix = |sum: f64, operand: &f64| (sum * 3.0 + operand.abs()).round() % 7.0;
        let scrambled = Some(operands.iter().fold(op as f64, mix) + 1.0);
        self.present[&op].meaning.map_or(scrambled, |meaning| meaning.apply(operands))
    }

    /// Whether the phrase is quick to compute however the program groups it.
    pub(super) fn is_safe(&self, notation: &Notation, phrase: &[Item], operands: &[f64]) -> bool {
        self.bound(notation, phrase, &mut operands.iter().copied()).is_finite()
    }

    /// The largest magnitude over all groupings, found for each stretch from the shorter ones in it.
    fn bound(&self, notation: &Notation, phrase: &[Item], operands: Operands) -> f64 {
        let mut own = |item: &Item| match item {
            Item::Operator(_, all) => {
                all.iter().map(|one| self.bound(notation, one, operands)).collect()
            }
            _ => vec![operands.next().unwrap_or_default().abs().max(1.0)],
        };
        let own: Vec<Vec<f64>> = phrase.iter().map(&mut own).collect();
        let length = phrase.len();
        // `bounds[start][end]` is `None` where the stretch is no expression.
        let mut bounds = vec![vec![None; length + 1]; length + 1];
        for (start, end) in (1..=length).flat_map(|end| (0..end).rev().map(move |at| (at, end))) {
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
                Some(
                    self.present[&op]
                        .growth
                        .bound(&[left.as_slice(), &own[at], right.as_slice()].concat()),
                )
            };
            bounds[start][end] = (start..end).filter_map(with_root).reduce(f64::max);
        }
        bounds[0][length].unwrap_or(f64::INFINITY)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exam::common_meanings::Growth::{Factorial, Power, Product, Sum};

    use crate::phrase::tests::{op, phrase_of, sample};

    #[test]
    fn a_tower_in_any_grouping_is_unsafe() {
        let notation = sample();
        let growths = [("_ ^ _", Power), ("_ * _", Product), ("- _", Sum), ("_ !", Factorial)];
        let mut support = Support::default();
        for (pattern, growth) in growths {
            support.present.entry(op(&notation, pattern)).or_default().growth = growth;
        }
        let is_safe = |ops, values| support.is_safe(&notation, &phrase_of(&notation, ops), values);
        assert!(is_safe(&["_ ^ _", "_ ^ _"], &[2.0, 3.0, 2.0]));
        assert!(!is_safe(&["_ ^ _", "_ ^ _"], &[9.0, 9.0, 9.0]));
        assert!(!is_safe(&["_ ^ _", "- _", "_ ^ _"], &[1.0, 9.0, 9.0]));
        assert!(!is_safe(&["_ * _", "_ !"], &[9.0, 9.0]));
        assert!(is_safe(&["_ !", "_ !"], &[3.0]));
        assert!(!is_safe(&["_ !", "_ !"], &[9.0]));
    }
}
