//! The steps that each algorithm reports. They do not show in its tree.

use yardstick_syntax::Associativity::{Chain, Left, Right};
use yardstick_syntax::engine::{Method, Op};
use yardstick_syntax::{Dialect, Level, Parser};

/// The steps on `text` that `show` has words for.
fn steps<M: Method>(text: &str, show: impl Fn(M::Step) -> Option<String>) -> String {
    let levels =
        [(Chain, "_ < _"), (Left, "_ + _"), (Right, "- _"), (Right, "_ ^ _"), (Left, "_ !")];
    let mut dialect = Dialect::new("steps");
    dialect.levels = levels.map(|(kind, pattern)| Level::new().with(kind, [pattern])).into();
    let mut steps = Vec::new();
    Parser::<M>::new(&dialect.compile().unwrap()).parse_traced(text, &mut steps).unwrap();
    steps.into_iter().filter_map(show).collect::<Vec<_>>().join(", ")
}

fn spelling(text: &str, op: Op) -> &str {
    &text[op.span().range()]
}

#[test]
fn climbing() {
    use yardstick_climbing::{Climbing, Step};
    let text = "a ^ b + c";
    let shown = steps::<Climbing>(text, |step| match step {
        Step::Call { min_precedence, .. } => Some(format!("call {min_precedence}")),
        Step::Compare { op, precedence, .. } => {
            Some(format!("{} has {precedence}", spelling(text, op)))
        }
        Step::Return { span } => Some(format!("return {}", &text[span.range()])),
        _ => None,
    });
    let expected =
        "call 1, ^ has 9, call 9, + has 4, return b, + has 4, call 6, return c, return a ^ b + c";
    assert_eq!(shown, expected);
}

#[test]
fn pratt() {
    use yardstick_pratt::{Pratt, Step};
    let text = "a ^ b + c < d < e";
    let shown = steps::<Pratt>(text, |step| match step {
        Step::Compare { op, rbp, lbp } => Some(format!("{rbp} {lbp}{}", spelling(text, op))),
        Step::Link(_) => Some("link".into()),
        _ => None,
    });
    assert_eq!(shown, "0 41^, 40 20+, 0 20+, 21 10<, 0 10<, 10 10<, link");
}

#[test]
fn shunting_yard() {
    use yardstick_shunting_yard::{ShuntingYard, Step};
    let text = "-a ^ b ^ (c) + d";
    let shown = steps::<ShuntingYard>(text, |step| match step {
        Step::Output(token) | Step::Close(token) => Some(text[token.span.range()].into()),
        Step::Push(op) => Some(format!("push {}", spelling(text, op))),
        Step::Pop(op) => Some(format!("pop {}", spelling(text, op))),
        _ => None,
    });
    let expected =
        "push -, a, push ^, b, push ^, push (, c, ), pop (, pop ^, pop ^, pop -, push +, d, pop +";
    assert_eq!(shown, expected);
}

#[test]
fn fortran() {
    use yardstick_fortran::{Fortran, Step, Symbol};
    let text = "-a ^ b! + (c)";
    let shown = steps::<Fortran>(text, |step| {
        let Step::Read { item, depth } = step else { return None };
        let symbol = match item.symbol {
            Symbol::Atom(token) => &text[token.span.range()],
            Symbol::Opener(op) | Symbol::Operator(op) => spelling(text, op),
            Symbol::End => "end",
            _ => return None,
        };
        Some(format!("{symbol} {depth}"))
    });
    assert_eq!(shown, "- 7, a 10, ^ 8, b 11, ! 10, + 2, ( 6, c 12, end 6, end 0");
}

#[test]
fn the_method_of_1957() {
    use yardstick_fortran::historical::expand;
    for (text, expansion) in [
        ("a * b + c ^ d / e", "((((a))*((b)))+(((c)^(d))/((e))))"),
        ("- a ^ 2", "((((-a)^(2))))"),
        ("+a - -b", "((((+a)))-(((-b))))"),
        ("(-a) + b", "((((((((-a)))))))+(((b))))"),
    ] {
        assert_eq!(expand(text).unwrap(), expansion);
    }
    assert!(expand("a +").is_err());
}
