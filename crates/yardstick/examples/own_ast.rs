//! Builds the program's own syntax tree, with none of Yardstick's between.

use std::error::Error;

use yardstick::{Algorithm, Application, Atom, Builder, Dialect, Operands, Parser, TokenKind};

#[derive(Debug, PartialEq)]
enum Formula {
    Number(f64),
    Name(String),
    Sum(Box<[Formula; 2]>),
    Product(Box<[Formula; 2]>),
    If(Box<[Formula; 3]>),
    Call { function: String, arguments: Vec<Formula> },
}

struct Formulas;

impl Builder for Formulas {
    type Value = Formula;
    type Error = Box<dyn Error>;

    fn atom(&mut self, atom: Atom) -> Result<Formula, Self::Error> {
        Ok(match atom.kind {
            TokenKind::NUMBER => Formula::Number(atom.text.parse()?),
            _ => Formula::Name(atom.text.to_owned()),
        })
    }

    fn apply(
        &mut self,
        application: Application,
        mut operands: Operands<Formula>,
    ) -> Result<Formula, Self::Error> {
        Ok(match application.pattern() {
            "_ + _" => Formula::Sum(boxed(operands)),
            "_ _" => Formula::Product(boxed(operands)),
            "_ ? _ : _" => Formula::If(boxed(operands)),
            _ => match operands.next() {
                Some(Formula::Name(function)) => {
                    Formula::Call { function, arguments: operands.collect() }
                }
                _ => return Err(format!("no function at {:?}", application.span()).into()),
            },
        })
    }
}

fn boxed<const N: usize>(operands: Operands<Formula>) -> Box<[Formula; N]> {
    Box::new(operands.into_array().expect("the pattern has N holes"))
}

fn parse(algorithm: Algorithm, text: &str) -> Result<Formula, Box<dyn Error>> {
    let table = Dialect::new("formulas")
        .right(["_ ? _ : _"])
        .left(["_ + _"])
        .left(["_ _"])
        .left(["_ [ ... ]"])
        .compile()?;
    // Dropping a `Formula` recurses, so its height needs a limit.
    Parser::new(&table).algorithm(algorithm).max_height(200).build(text, &mut Formulas)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{:?}", parse(Algorithm::default(), "on ? 2x + max[a, b] : 0")?);
    Ok(())
}

#[test]
fn every_algorithm_builds_the_formula() -> Result<(), Box<dyn Error>> {
    use Formula::{Call, If, Number, Product, Sum};
    let name = |text: &str| Formula::Name(text.to_owned());
    let call = Call { function: "max".into(), arguments: vec![name("a"), name("b")] };
    let sum = Sum(Box::new([Product(Box::new([Number(2.0), name("x")])), call]));
    let expected = If(Box::new([name("on"), sum, Number(0.0)]));
    for algorithm in Algorithm::ALL {
        assert_eq!(parse(algorithm, "on ? 2x + max[a, b] : 0")?, expected);
        assert_eq!(parse(algorithm, "1 + 2[x]").unwrap_err().to_string(), "no function at 4..8");
    }
    Ok(())
}

#[test]
fn a_long_sum_is_refused_before_it_can_overflow_the_stack() {
    let error = parse(Algorithm::default(), &"a + ".repeat(50_000)).unwrap_err();
    assert_eq!(error.to_string(), "the tree is taller than the limit at byte 798");
}
