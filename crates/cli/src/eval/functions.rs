//! The constants and functions that `eval` knows.

use std::f64::consts::{E, PI, TAU};
use std::ops::RangeInclusive;

use Function::{Many, One, OneOrTwo, Two};

pub const CONSTANTS: &[(&str, f64)] = &[
    ("pi", PI),
    ("π", PI),
    ("tau", TAU),
    ("e", E),
    ("inf", f64::INFINITY),
    ("nan", f64::NAN),
    ("true", 1.0),
    ("True", 1.0),
    ("false", 0.0),
    ("False", 0.0),
];

#[derive(Clone, Copy)]
pub enum Function {
    One(fn(f64) -> f64),
    Two(fn(f64, f64) -> f64),
    OneOrTwo(fn(f64) -> f64, fn(f64, f64) -> f64),
    /// It takes one argument or more, and folds them.
    Many(fn(f64, f64) -> f64),
}

pub const FUNCTIONS: &[(&str, Function)] = &[
    ("abs", One(f64::abs)),
    ("sign", One(|x| if x == 0.0 { 0.0 } else { x.signum() })),
    ("floor", One(f64::floor)),
    ("ceil", One(f64::ceil)),
    ("trunc", One(f64::trunc)),
    ("round", OneOrTwo(f64::round, round_to)),
    ("sqrt", One(f64::sqrt)),
    ("cbrt", One(f64::cbrt)),
    ("pow", Two(f64::powf)),
    ("hypot", Two(f64::hypot)),
    ("exp", One(f64::exp)),
    ("ln", One(f64::ln)),
    ("log", OneOrTwo(f64::ln, logarithm)),
    ("log2", One(f64::log2)),
    ("log10", One(f64::log10)),
    ("sin", One(f64::sin)),
    ("cos", One(f64::cos)),
    ("tan", One(f64::tan)),
    ("asin", One(f64::asin)),
    ("acos", One(f64::acos)),
    ("atan", One(f64::atan)),
    ("atan2", Two(f64::atan2)),
    ("sinh", One(f64::sinh)),
    ("cosh", One(f64::cosh)),
    ("tanh", One(f64::tanh)),
    ("asinh", One(f64::asinh)),
    ("acosh", One(f64::acosh)),
    ("atanh", One(f64::atanh)),
    ("degrees", One(f64::to_degrees)),
    ("radians", One(f64::to_radians)),
    ("min", Many(|a, b| if a < b || a.is_nan() { a } else { b })),
    ("max", Many(|a, b| if a > b || a.is_nan() { a } else { b })),
];

impl Function {
    pub fn arity(self) -> RangeInclusive<usize> {
        match self {
            One(_) => 1..=1,
            Two(_) => 2..=2,
            OneOrTwo(..) => 1..=2,
            Many(_) => 1..=usize::MAX,
        }
    }

    /// Its [`arity`](Function::arity) in words.
    pub fn takes(self) -> &'static str {
        match self {
            One(_) => "1 argument",
            Two(_) => "2 arguments",
            OneOrTwo(..) => "1 or 2 arguments",
            Many(_) => "1 or more arguments",
        }
    }

    /// Applies it to as many arguments as it takes.
    pub fn apply<E>(
        self,
        first: f64,
        mut rest: impl ExactSizeIterator<Item = Result<f64, E>>,
    ) -> Result<f64, E> {
        match (self, rest.len()) {
            (One(function), _) | (OneOrTwo(function, _), 0) => Ok(function(first)),
            (Two(function) | OneOrTwo(_, function) | Many(function), _) => {
                rest.try_fold(first, |so_far, next| Ok(function(so_far, next?)))
            }
        }
    }
}

/// Rounds the digits that `x` is written with. The float nearest to 1.005 lies below that half.
fn round_to(x: f64, places: f64) -> f64 {
    if places.fract() != 0.0 {
        return f64::NAN;
    }
    let written = format!("{:e}", x.abs());
    let Some((mantissa, exponent)) = written.split_once('e') else { return x };
    let digits = mantissa.replace('.', "");
    let kept = exponent.parse().unwrap_or(0.0) + 1.0 + places;
    if kept >= digits.len() as f64 {
        return x;
    } else if kept < 0.0 {
        return x * 0.0;
    }
    let (kept, dropped) = digits.split_at(kept as usize);
    let whole = kept.parse().unwrap_or(0) + u64::from(dropped >= "5");
    format!("{whole}e{}", -places).parse().unwrap_or(f64::NAN).copysign(x)
}

/// A whole result is exact, so that `log(1000, 10)` is 3.
fn logarithm(x: f64, base: f64) -> f64 {
    let estimate = x.log(base);
    if base.powf(estimate.round()) == x { estimate.round() } else { estimate }
}
