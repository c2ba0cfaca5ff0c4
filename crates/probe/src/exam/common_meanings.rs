//! What operators commonly compute. A guess from this table chooses operands; it proves nothing.

use Growth::{Digits, Factorial, Power, Product, Shift, Sum, Truth};

/// The most that a result can grow from its operands.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Growth {
    #[default]
    Truth,
    Sum,
    Product,
    Digits,
    Shift,
    Power,
    Factorial,
    /// Unknown, and fast: it might raise either operand to the other.
    Wild,
}

impl Growth {
    /// Bounds the result by bounds of the operands, all at least 1. Infinite if it may be slow to compute.
    pub fn bound(self, operands: &[f64]) -> f64 {
        const LARGEST: f64 = 1e100;
        const LARGEST_EXPONENT: f64 = 400.0;
        let power =
            |base: f64, to: f64| if to > LARGEST_EXPONENT { f64::INFINITY } else { base.powf(to) };
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        let bound = match self {
            _ if operands.iter().any(|operand| operand.is_infinite()) => f64::INFINITY,
            Self::Truth => 1.0,
            Self::Sum => operands.iter().sum::<f64>() + f64::from(operands.len() == 1),
            Self::Product => operands.iter().product::<f64>().max(first * first).max(first + last),
            Self::Digits => 11.0 * first * last,
            Self::Shift => first * power(2.0, last),
            Self::Power => power(first, last),
            Self::Factorial if first <= 30.0 => factorial(first.ceil()).max(first),
            Self::Factorial => f64::INFINITY,
            Self::Wild => power(first, last).max(power(last, first)),
        };
        if bound > LARGEST { f64::INFINITY } else { bound }
    }
}

/// A name, the count of operands, the growth, and the result: NaN where programs fail or disagree.
pub(crate) struct Meaning(pub &'static str, usize, pub Growth, fn(f64, f64, f64) -> f64);

pub(super) const PRODUCT: &str = "product";
pub(super) const FIRST: &str = "first";
const COMPARISON: &str = "comparison";
const NAN: f64 = f64::NAN;

static MEANINGS: [Meaning; 32] = [
    Meaning("identity", 1, Sum, |a, _, _| a),
    Meaning("negation", 1, Sum, |a, _, _| -a),
    Meaning("complement", 1, Sum, |a, _, _| bits(a, 0.0, |a, _| !a)),
    Meaning("not", 1, Truth, |a, _, _| f64::from(a == 0.0)),
    Meaning("never", 1, Truth, |_, _, _| 0.0),
    Meaning("factorial", 1, Factorial, |a, _, _| factorial(a)),
    Meaning("sum", 2, Sum, |a, b, _| a + b),
    Meaning("difference", 2, Sum, |a, b, _| a - b),
    Meaning(PRODUCT, 2, Product, |a, b, _| a * b),
    Meaning("quotient", 2, Product, |a, b, _| a / b),
    Meaning("whole quotient", 2, Product, |a, b, _| (a / b).trunc()),
    Meaning("remainder", 2, Sum, |a, b, _| a % b),
    Meaning("power", 2, Power, |a, b, _| if b == b.abs().trunc() { a.powf(b) } else { NAN }),
    Meaning("left shift", 2, Shift, |a, b, _| shift(a, b, |a, b| a << b)),
    Meaning("right shift", 2, Sum, |a, b, _| shift(a, b, |a, b| a >> b)),
    Meaning("bitwise and", 2, Sum, |a, b, _| bits(a, b, |a, b| a & b)),
    Meaning("bitwise or", 2, Sum, |a, b, _| bits(a, b, |a, b| a | b)),
    Meaning("bitwise xor", 2, Sum, |a, b, _| bits(a, b, |a, b| a ^ b)),
    Meaning("concatenation", 2, Digits, |a, b, _| format!("{a}{b}").parse().unwrap_or(NAN)),
    Meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a < b)),
    Meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a <= b)),
    Meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a > b)),
    Meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a >= b)),
    Meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a == b)),
    Meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a != b)),
    Meaning("and", 2, Truth, |a, b, _| f64::from(a != 0.0 && b != 0.0)),
    Meaning("or", 2, Truth, |a, b, _| f64::from(a != 0.0 || b != 0.0)),
    Meaning("and, giving an operand", 2, Sum, |a, b, _| if a == 0.0 { a } else { b }),
    Meaning("or, giving an operand", 2, Sum, |a, b, _| if a == 0.0 { b } else { a }),
    Meaning(FIRST, 2, Sum, |a, _, _| a),
    Meaning("condition first", 3, Sum, |a, b, c| if a == 0.0 { c } else { b }),
    Meaning("condition second", 3, Sum, |a, b, c| if b == 0.0 { c } else { a }),
];

impl Meaning {
    /// The meaning that gives these results, if there are enough of them to tell.
    pub fn of(samples: &[(&[f64], f64)]) -> Option<&'static Self> {
        let explains = |meaning: &Self, &(operands, result): &(&[f64], f64)| {
            let is_near = |own: f64| (own - result).abs() < 1e-6;
            meaning.1 == operands.len() && meaning.apply(operands).is_some_and(is_near)
        };
        let fits = |meaning: &&Self| samples.iter().all(|sample| explains(meaning, sample));
        MEANINGS.iter().find(fits).filter(|_| samples.len() >= 3)
    }

    /// The result, unless programs are likely to fail or overflow on it.
    pub fn apply(&self, operands: &[f64]) -> Option<f64> {
        let operand = |index| operands.get(index).copied().unwrap_or_default();
        Some(self.3(operand(0), operand(1), operand(2)))
            .filter(|result| result.abs() < f64::from(i32::MAX))
    }

    pub fn compares(&self) -> bool {
        self.0 == COMPARISON
    }
}

/// Operands that tell the common meanings apart, and on which none of them fails.
pub(super) fn samples(holes: usize) -> Vec<Vec<f64>> {
    let rows: &[[u8; 3]] = match holes {
        1 => &[[3; 3], [0; 3], [4; 3], [1; 3]],
        2 => &[[7, 2, 0], [2, 5, 0], [3, 3, 0], [0, 3, 0], [6, 1, 0]],
        _ => &[[3, 2, 5], [0, 2, 3], [2, 0, 4], [1, 2, 3]],
    };
    let fill = |row: &[u8; 3]| (0..holes).map(|hole| f64::from(row[hole % 3])).collect();
    rows.iter().map(fill).collect()
}

fn bits(a: f64, b: f64, combine: fn(i64, i64) -> i64) -> f64 {
    if a.fract() == 0.0 && b.fract() == 0.0 { combine(a as i64, b as i64) as f64 } else { NAN }
}

fn shift(a: f64, b: f64, shift: fn(i64, i64) -> i64) -> f64 {
    if (0.0..31.0).contains(&b) { bits(a, b, shift) } else { NAN }
}

fn factorial(a: f64) -> f64 {
    let is_small = (0.0..=30.0).contains(&a) && a.fract() == 0.0;
    if is_small { (1..=a as u32).map(f64::from).product() } else { NAN }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_samples_tell_all_meanings_apart() {
        for meaning in &MEANINGS {
            let samples = samples(meaning.1);
            let results = samples.iter().map(|one| (&one[..], meaning.apply(one).unwrap()));
            let results: Vec<_> = results.collect();
            assert!(std::ptr::eq(Meaning::of(&results).unwrap(), meaning), "{}", meaning.0);
        }
    }
}
