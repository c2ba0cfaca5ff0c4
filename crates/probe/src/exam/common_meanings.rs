//! What operators commonly compute. A guess from this table chooses operands; it proves nothing.

use Growth::{Digits, Factorial, Power, Product, Shift, Sum, Truth};

/// The most that a result can grow from its operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Growth {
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
        let power = |base: f64, exponent: f64| {
            if exponent > LARGEST_EXPONENT { f64::INFINITY } else { base.powf(exponent) }
        };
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

#[derive(Debug)]
pub(crate) struct Meaning {
    pub name: &'static str,
    arity: usize,
    pub growth: Growth,
    /// NaN where many programs fail or disagree.
    compute: fn(f64, f64, f64) -> f64,
}

pub(super) const PRODUCT: &str = "product";
pub(super) const FIRST: &str = "first";
const COMPARISON: &str = "comparison";

const fn meaning(
    name: &'static str,
    arity: usize,
    growth: Growth,
    compute: fn(f64, f64, f64) -> f64,
) -> Meaning {
    Meaning { name, arity, growth, compute }
}

static MEANINGS: [Meaning; 32] = [
    meaning("identity", 1, Sum, |a, _, _| a),
    meaning("negation", 1, Sum, |a, _, _| -a),
    meaning("complement", 1, Sum, |a, _, _| bits(a, 0.0, |a, _| !a)),
    meaning("not", 1, Truth, |a, _, _| f64::from(a == 0.0)),
    meaning("never", 1, Truth, |_, _, _| 0.0),
    meaning("factorial", 1, Factorial, |a, _, _| factorial(a)),
    meaning("sum", 2, Sum, |a, b, _| a + b),
    meaning("difference", 2, Sum, |a, b, _| a - b),
    meaning(PRODUCT, 2, Product, |a, b, _| a * b),
    meaning("quotient", 2, Product, |a, b, _| a / b),
    meaning("whole quotient", 2, Product, |a, b, _| (a / b).trunc()),
    meaning("remainder", 2, Sum, |a, b, _| a % b),
    meaning(
        "power",
        2,
        Power,
        |a, b, _| {
            if b < 0.0 || b.fract() != 0.0 { f64::NAN } else { a.powf(b) }
        },
    ),
    meaning("left shift", 2, Shift, |a, b, _| shift(a, b, |a, b| a << b)),
    meaning("right shift", 2, Sum, |a, b, _| shift(a, b, |a, b| a >> b)),
    meaning("bitwise and", 2, Sum, |a, b, _| bits(a, b, |a, b| a & b)),
    meaning("bitwise or", 2, Sum, |a, b, _| bits(a, b, |a, b| a | b)),
    meaning("bitwise xor", 2, Sum, |a, b, _| bits(a, b, |a, b| a ^ b)),
    meaning("concatenation", 2, Digits, |a, b, _| format!("{a}{b}").parse().unwrap_or(f64::NAN)),
    meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a < b)),
    meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a <= b)),
    meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a > b)),
    meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a >= b)),
    meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a == b)),
    meaning(COMPARISON, 2, Truth, |a, b, _| f64::from(a != b)),
    meaning("and", 2, Truth, |a, b, _| f64::from(a != 0.0 && b != 0.0)),
    meaning("or", 2, Truth, |a, b, _| f64::from(a != 0.0 || b != 0.0)),
    meaning("and, giving an operand", 2, Sum, |a, b, _| if a == 0.0 { a } else { b }),
    meaning("or, giving an operand", 2, Sum, |a, b, _| if a == 0.0 { b } else { a }),
    meaning(FIRST, 2, Sum, |a, _, _| a),
    meaning("condition first", 3, Sum, |a, b, c| if a == 0.0 { c } else { b }),
    meaning("condition second", 3, Sum, |a, b, c| if b == 0.0 { c } else { a }),
];

impl Meaning {
    /// The meaning that gives these results, if there are enough of them to tell.
    pub fn of(samples: &[(&[f64], f64)]) -> Option<&'static Self> {
        let explains = |meaning: &Self, (operands, result): (&[f64], f64)| {
            meaning.arity == operands.len()
                && meaning.apply(operands).is_some_and(|own| (own - result).abs() < 1e-6)
        };
        MEANINGS.iter().find(|meaning| {
            samples.len() >= 3 && samples.iter().all(|&sample| explains(meaning, sample))
        })
    }

    /// The result, unless programs are likely to fail or overflow on it.
    pub fn apply(&self, operands: &[f64]) -> Option<f64> {
        let operand = |index| operands.get(index).copied().unwrap_or_default();
        Some((self.compute)(operand(0), operand(1), operand(2)))
            .filter(|result| result.abs() < f64::from(i32::MAX))
    }

    pub fn compares(&self) -> bool {
        self.name == COMPARISON
    }
}

/// Operands that tell the common meanings apart, and on which none of them fails.
pub(super) fn samples(holes: usize) -> Vec<Vec<f64>> {
    let rows: &[[u8; 3]] = match holes {
        1 => &[[3; 3], [0; 3], [4; 3], [1; 3]],
        2 => &[[7, 2, 0], [2, 5, 0], [3, 3, 0], [0, 3, 0], [6, 1, 0]],
        _ => &[[3, 2, 5], [0, 2, 3], [2, 0, 4], [1, 2, 3]],
    };
    rows.iter()
        .map(|row| row.iter().cycle().take(holes).map(|&value| f64::from(value)).collect())
        .collect()
}

fn bits(a: f64, b: f64, combine: fn(i64, i64) -> i64) -> f64 {
    if a.fract() == 0.0 && b.fract() == 0.0 { combine(a as i64, b as i64) as f64 } else { f64::NAN }
}

fn shift(a: f64, b: f64, shift: fn(i64, i64) -> i64) -> f64 {
    if (0.0..31.0).contains(&b) { bits(a, b, shift) } else { f64::NAN }
}

fn factorial(a: f64) -> f64 {
    if (0.0..=30.0).contains(&a) && a.fract() == 0.0 {
        (1..=a as u32).map(f64::from).product()
    } else {
        f64::NAN
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_samples_tell_all_meanings_apart() {
        for meaning in &MEANINGS {
            let samples = samples(meaning.arity);
            let results: Vec<_> = samples
                .iter()
                .map(|sample| (&sample[..], meaning.apply(sample).unwrap()))
                .collect();
            assert!(std::ptr::eq(Meaning::of(&results).unwrap(), meaning), "{}", meaning.name);
        }
    }
}
