//! What operators compute, found from their patterns.

use yardstick::{Associativity, Operator, Table};

#[derive(Clone, Copy)]
pub enum Meaning {
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    Power,
    /// `%`, which a calculator would take for a percentage.
    Remainder,
    Factorial,
    /// One link of a chain, which may be the only one.
    Comparison(fn(&f64, &f64) -> bool),
    Between {
        is_negated: bool,
    },
    /// `and` is settled by a false left operand, and `or` by a true one.
    Logic {
        settled_by: bool,
    },
    /// Where the condition and the two results stand among the operands.
    Choice([usize; 3]),
    Call,
    Juxtaposition,
}

/// What `operator` computes, if its spelling leaves no doubt.
pub fn of(operator: &Operator, table: &Table) -> Option<Meaning> {
    use Meaning::*;
    let level = |pattern: &str| table.operator_id(pattern).and_then(|id| table[id].level());
    // In C `=` and `/=` assign and `^` is a loose bit operator. In SQL `||` joins strings.
    let assigns = operator.associativity() == Some(Associativity::Right);
    let has_bits = level("_ & _").is_some() && operator.level() < level("_ + _");
    Some(match operator.pattern().to_lowercase().as_str() {
        "+ _" => Unary(|a| a),
        "- _" | "− _" => Unary(|a| -a),
        "not _" | "! _" | "¬ _" => Unary(|a| truth(a).map_or(a, |is_true| (!is_true).into())),
        "~ _" if level("_ & _").is_some() => Unary(|a| bits(a, 0.0, |a, _| Some(!a))),
        "√ _" => Unary(f64::sqrt),
        "| _ |" => Unary(f64::abs),
        "_ !" => Factorial,
        "_ + _" => Binary(|a, b| a + b),
        "_ - _" | "_ − _" => Binary(|a, b| a - b),
        "_ * _" | "_ × _" | "_ · _" => Binary(|a, b| a * b),
        "_ / _" | "_ ÷ _" => Binary(|a, b| a / b),
        "_ // _" | "_ div _" | "_ `div` _" => Binary(quotient),
        "_ % _" => Remainder,
        "_ mod _" | "_ `mod` _" => Binary(modulo),
        "_ ^ _" if has_bits => Binary(|a, b| bits(a, b, |a, b| Some(a ^ b))),
        "_ ^ _" | "_ ** _" | "_ ^^ _" => Power,
        "_ & _" => Binary(|a, b| bits(a, b, |a, b| Some(a & b))),
        "_ | _" => Binary(|a, b| bits(a, b, |a, b| Some(a | b))),
        "_ << _" => Binary(|a, b| bits(a, b, shift_left)),
        "_ >> _" => Binary(|a, b| bits(a, b, |a, b| a.checked_shr(b.try_into().ok()?))),
        "_ = _" | "_ /= _" if assigns => return None,
        "_ == _" | "_ === _" | "_ = _" => Comparison(f64::eq),
        "_ != _" | "_ !== _" | "_ <> _" | "_ ~= _" | "_ /= _" | "_ ≠ _" => Comparison(f64::ne),
        "_ < _" => Comparison(f64::lt),
        "_ <= _" | "_ ≤ _" => Comparison(f64::le),
        "_ > _" => Comparison(f64::gt),
        "_ >= _" | "_ ≥ _" => Comparison(f64::ge),
        "_ between _ and _" => Between { is_negated: false },
        "_ not between _ and _" => Between { is_negated: true },
        "_ || _" | "_ && _"
            if level("_ or _").is_some_and(|or| operator.level() > Some(or + 1)) =>
        {
            return None;
        }
        "_ and _" | "_ && _" | "_ ∧ _" => Logic { settled_by: false },
        "_ or _" | "_ || _" | "_ ∨ _" => Logic { settled_by: true },
        "_ ? _ : _" | "if _ then _ else _" | "case when _ then _ else _ end" => Choice([0, 1, 2]),
        "_ if _ else _" => Choice([1, 0, 2]),
        "_ ( ... )" | "_ ( _ )" | "_ ()" => Call,
        "_ _" => Juxtaposition,
        _ => return None,
    })
}

/// Whether `value` counts as true. What is not a number is neither true nor false.
pub fn truth(value: f64) -> Option<bool> {
    (!value.is_nan()).then_some(value != 0.0)
}

/// The remainder with the sign of the divisor.
pub fn modulo(a: f64, b: f64) -> f64 {
    let remainder = a % b;
    if remainder != 0.0 && (remainder < 0.0) != (b < 0.0) { remainder + b } else { remainder }
}

/// The whole quotient that goes with [`modulo`].
fn quotient(a: f64, b: f64) -> f64 {
    let exact = a / b;
    if exact.is_finite() && b.is_finite() {
        ((a - modulo(a, b)) / b).round()
    } else {
        exact.floor()
    }
}

pub fn factorial(n: f64) -> f64 {
    const LAST_FINITE: f64 = 170.0;
    if n > LAST_FINITE && n.floor() == n {
        return f64::INFINITY;
    }
    if n < 0.0 || n.fract() != 0.0 {
        return f64::NAN;
    }
    // What each product loses to rounding is carried along, so that the last digit is right too.
    let (rounded, lost) =
        (2..=n as u8).map(f64::from).fold((1.0_f64, 0.0), |(product, lost), k| {
            (product * k, product.mul_add(k, -(product * k)) + lost * k)
        });
    rounded + lost
}

fn bits(a: f64, b: f64, operation: fn(i64, i64) -> Option<i64>) -> f64 {
    let whole = |x: f64| (x.fract() == 0.0 && x.abs() < i64::MAX as f64).then_some(x as i64);
    whole(a).zip(whole(b)).and_then(|(a, b)| operation(a, b)).map_or(f64::NAN, |bits| bits as f64)
}

fn shift_left(a: i64, b: i64) -> Option<i64> {
    a.checked_mul(2_i64.checked_pow(b.try_into().ok()?)?)
}
