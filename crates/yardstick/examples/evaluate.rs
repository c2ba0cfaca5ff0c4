//! Evaluates while it parses, and fails with an error of its own.

use yardstick::{Algorithm, Application, Atom, Builder, Dialect, Operands, Parser, Span};

#[derive(Debug, PartialEq)]
enum Fault {
    Syntax(yardstick::Error),
    NotAnInteger(Span),
    Undefined(Span),
}

impl From<yardstick::Error> for Fault {
    fn from(error: yardstick::Error) -> Fault {
        Fault::Syntax(error)
    }
}

struct Integers;

impl Builder for Integers {
    type Value = i64;
    type Error = Fault;

    fn atom(&mut self, atom: Atom) -> Result<i64, Fault> {
        atom.text.parse().map_err(|_| Fault::NotAnInteger(atom.span))
    }

    fn apply(&mut self, application: Application, operands: Operands<i64>) -> Result<i64, Fault> {
        let value = match (application.pattern(), operands.as_slice()) {
            ("_ + _", &[a, b]) => a.checked_add(b),
            ("_ - _", &[a, b]) => a.checked_sub(b),
            ("_ * _", &[a, b]) => a.checked_mul(b),
            ("_ / _", &[a, b]) => a.checked_div(b),
            ("- _", &[a]) => a.checked_neg(),
            _ => None,
        };
        value.ok_or(Fault::Undefined(application.span()))
    }
}

fn calculator(algorithm: Algorithm) -> Parser {
    let dialect =
        Dialect::new("integers").left(["_ + _", "_ - _"]).left(["_ * _", "_ / _"]).right(["- _"]);
    Parser::new(&dialect.compile().expect("the patterns are valid")).algorithm(algorithm)
}

fn main() {
    let mut parser = calculator(Algorithm::default());
    for text in ["2 + 3 * -4", "1 + 6 / (2 - 2)", "1 +"] {
        println!("{text}: {:?}", parser.build(text, &mut Integers));
    }
}

#[test]
fn every_algorithm_gives_the_value_or_the_fault() {
    use yardstick::{Error, ErrorKind};
    for algorithm in Algorithm::ALL {
        let mut parser = calculator(algorithm);
        let mut evaluate = |text| parser.build(text, &mut Integers);
        assert_eq!(evaluate("2 + 3 * -4"), Ok(-10));
        assert_eq!(evaluate("1 + 6 / (2 - 2)"), Err(Fault::Undefined(Span::new(4, 15))));
        assert_eq!(evaluate("1.5 +"), Err(Fault::NotAnInteger(Span::new(0, 3))));
        assert_eq!(evaluate("1 +"), Err(Error::new(ErrorKind::ExpectedOperand, 3..3).into()));
    }
}
