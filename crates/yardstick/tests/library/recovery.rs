//! Text that is wrong or half typed.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use yardstick::{
    Algorithm, Application, Atom, Builder, Dialect, Error, ErrorKind, Expected, MAX_ERRORS,
    NodeKind, Operands, Parser, RecoveringBuilder, Span, Table,
};

use crate::{parsers, shapes};

fn filters() -> Table {
    Dialect::new("filters")
        .left(["_ and _"])
        .right(["not _"])
        .none([
            "_ = _",
            "_ is null",
            "_ is not null",
            "_ in ( ... )",
            "_ like _",
            "_ like _ escape _",
        ])
        .left(["_ . <name>"])
        .format_2()
        .compile()
        .unwrap()
}

#[test]
fn one_slip_gives_one_error_and_the_rest_keeps_its_shape() {
    let cases = [
        ("", "<missing>"),
        ("a + ", "(a + <missing>)"),
        ("a + ^ b", "(a + (<missing> ^ b))"),
        ("a + b c - d", "<error (a + b) <missing> (c - d)>"),
        ("f(a b) + c", "((f(<error a <missing>>, b)) + c)"),
        ("f(a + [b, c) - d", "((f(<error (a + [b, c]) <missing>>)) - d)"),
        ("a + b) - c", "(<error (a + b) <error: )>> - c)"),
        ("a + $ ^ b", "(a + (<error: $> ^ b))"),
        ("a $$$ + b", "(<error a <error: $$$>> + b)"),
        ("f((a + (b", "<error (f((a + b))) <missing>>"),
        ("a ? b", "<error (a ? b : <missing>) <missing>>"),
        ("f a, b) + c", "((<error f <missing>>(a, b)) + c)"),
        ("a == b == c", "<error (a == b) <missing> (<missing> == c)>"),
    ];
    for mut parser in parsers(&shapes()) {
        for (text, expected) in cases {
            let first = parser.parse(text).unwrap_err();
            let recovered = parser.recover(text);
            assert_eq!(recovered.to_string().replace(' ', ""), expected.replace(' ', ""), "{text}");
            assert_eq!(recovered.errors(), [first], "{text}");
        }
    }
}

#[test]
fn a_repair_heeds_what_a_hole_refuses() {
    let cases = [
        ("f(a, . 2)", "(f(a, <error <error: .> 2>))"),
        ("a. 1 b", "(a . <error <error: 1> b>)"),
        ("a. (b, c=1)", "((a . <missing>)(b, c = 1))"),
        ("(a=1, b=2)", "(<missing>(a = 1, b = 2))"),
        ("a, , b", "(a, <missing>, b)"),
    ];
    for mut parser in parsers(&yardstick::dialects::table("python").unwrap()) {
        for (text, expected) in cases {
            let recovered = parser.recover(text);
            assert_eq!(recovered.to_string().replace(' ', ""), expected.replace(' ', ""), "{text}");
            assert_eq!(recovered.errors().len(), 1, "{text}");
        }
    }
}

/// Asserts that operands are in order and within their node.
struct Spans;

fn nested(span: Span, operands: Operands<Span>) -> Result<Span, Error> {
    let inner = operands.flat_map(|it| [it.start(), it.end()]);
    let offsets: Vec<_> = [span.start()].into_iter().chain(inner).chain([span.end()]).collect();
    assert!(offsets.is_sorted(), "{offsets:?}");
    Ok(span)
}

impl Builder for Spans {
    type Value = Span;
    type Error = Error;

    fn atom(&mut self, atom: Atom) -> Result<Span, Error> {
        Ok(atom.span)
    }

    fn apply(&mut self, it: Application, operands: Operands<Span>) -> Result<Span, Error> {
        nested(it.span(), operands)
    }
}

impl RecoveringBuilder for Spans {
    fn missing(&mut self, span: Span) -> Result<Span, Error> {
        Ok(span)
    }

    fn error(&mut self, span: Span, operands: Operands<Span>) -> Result<Span, Error> {
        nested(span, operands)
    }
}

#[test]
fn spans_are_nested_and_in_order_after_any_repairs() {
    const TOKENS: [&str; 8] = ["a ", "( ", ") ", "[ ", "] ", ", ", ". ", "$ "];
    let closers = ")".repeat(200);
    for dialect in ["python", "postgres"] {
        let mut parser = Parser::new(&yardstick::dialects::table(dialect).unwrap());
        let soups = (0..8usize.pow(5)).step_by(67).map(|number| {
            (0..5).map(|place| TOKENS[number / 8usize.pow(place) % 8]).collect::<String>()
        });
        for text in soups.chain(["( `", "1 's' : $", "end )", "[ $ ]", &closers].map(String::from))
        {
            assert!(parser.recover(&text).build(&mut Spans).is_ok(), "{text}");
        }
    }
}

#[test]
fn separate_slips_give_separate_errors_up_to_the_cap() {
    let mut parser = Parser::new(&shapes());
    let recovered = parser.recover("f(a +, b c) + ^ d]");
    assert!(recovered.errors().iter().map(|error| error.span().start()).eq([5, 9, 14, 17]));

    let text = "a + ^ b + ".repeat(3 * MAX_ERRORS);
    let recovered = parser.recover(&text);
    assert_eq!(recovered.errors().len(), MAX_ERRORS);
    assert_eq!(recovered.nodes().last().unwrap().span().range(), 0..text.len() - 1);
}

#[test]
fn what_passes_a_limit_is_skipped() {
    let (deep, tall) = ("(".repeat(100_000), "a + ".repeat(100_000));
    for parser in parsers(&shapes()) {
        let mut parser = parser.max_height(50);
        for (text, kind) in [(&deep, ErrorKind::TooDeep), (&tall, ErrorKind::TooTall)] {
            let recovered = parser.recover(text);
            assert!(recovered.errors().iter().map(Error::kind).eq([kind]));
            assert!(recovered.nodes().len() < 200);
        }
    }
}

struct Words;

impl Builder for Words {
    type Value = String;
    type Error = Error;

    fn atom(&mut self, atom: Atom) -> Result<String, Error> {
        Ok(atom.text.into())
    }

    fn apply(&mut self, it: Application, operands: Operands<String>) -> Result<String, Error> {
        Ok(format!("{}[{}]", it.pattern(), operands.collect::<Vec<_>>().join(";")))
    }
}

impl RecoveringBuilder for Words {
    fn missing(&mut self, span: Span) -> Result<String, Error> {
        Ok(format!("missing {span:?}"))
    }

    fn error(&mut self, span: Span, operands: Operands<String>) -> Result<String, Error> {
        Ok(format!("error {span:?}[{}]", operands.collect::<Vec<_>>().join(";")))
    }
}

#[test]
fn a_recovering_builder_gets_the_damage() {
    let mut parser = Parser::new(&shapes());
    let recovered = parser.recover("f(a $, -)");
    let built = recovered.build(&mut Words).unwrap();
    assert_eq!(built, "_ ( ... )[f;error 2..5[a;error 4..5[]];- _[missing 8..8]]");
    assert_eq!(recovered.sound_tree(), None);
}

#[test]
fn an_error_says_what_was_found_and_what_could_have_stood_there() {
    let cases = [
        ("a is nul", "expected `is null` or `is not null`, found `is` and then `nul`"),
        ("a is not", "expected `is not null`, found only `is not`"),
        ("a in 1", "expected `in (`, found `in` and then `1`"),
        ("a in (1 2)", "expected an operator, `,` or `)`, found `2`"),
        ("a in (1, =", "expected an operand or `)`, found `=`"),
        ("a in (not )", "expected an operand, found `)`"),
        ("a in (1", "expected `,` or `)` before the end"),
        ("a . (b)", "expected a name, found `(`"),
    ];
    for mut parser in parsers(&filters()) {
        for (text, message) in cases {
            assert_eq!(parser.parse(text).unwrap_err().message(), message, "{text}");
        }
    }
    let mut plain = Parser::new(&shapes());
    assert_eq!(
        plain.parse("f(a, ?").unwrap_err().message(),
        "expected an operand or `)`, found `?`"
    );
    assert_eq!(plain.parse("f(a + )").unwrap_err().expected(), [Expected::AnyOperand]);
}

#[test]
fn completion_offers_what_may_be_typed() {
    let cases = [
        ("", "a name, a number, a literal, `(`, `not`"),
        ("a ", "the end, `and`, `=`, `is null`, `is not null`, `in (`, `like`, `.`"),
        ("a = b ", "the end, `and`, `.`"),
        ("a like b ", "the end, `and`, `escape`, `.`"),
        ("a is not ", "`is not null`"),
        ("a . ", "a name"),
        ("a = = b and (c = d ", "`)`, `and`, `.`"),
        ("a in (b, ", "a name, a number, a literal, `(`, `)`, `not`"),
        ("a an", "`and`"),
        ("a and no", "a name, `not`, the end, `=`, `.`"),
    ];
    for mut parser in parsers(&filters()) {
        for (text, expected) in cases {
            let completions = parser.complete(text, text.len());
            let mut offered: Vec<_> =
                completions.iter().map(|it| it.expected.to_string()).collect();
            let mut expected: Vec<_> = expected.split(", ").collect();
            offered.sort();
            expected.sort();
            assert_eq!(offered, expected, "{text}");
        }
        assert_eq!(parser.complete("a is n and b", 6)[0].typed.range(), 2..6);
        assert!(!parser.complete("é", 1).is_empty() && !parser.complete("a ", 99).is_empty());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_one_tree_from_all_four(text in "([a1(),;?:!^<{}$\\[\\]-]|==|fn|=>| ){0,14}") {
        let table = shapes();
        let first = Parser::new(&table).parse(&text).err();
        let mut reference = Parser::new(&table);
        let reference = reference.recover(&text);
        prop_assert_eq!(reference.errors().first(), first.as_ref());
        let is_damaged = reference.nodes().iter().any(|it| matches!(it.kind(), NodeKind::Missing | NodeKind::Error));
        prop_assert_eq!(is_damaged, first.is_some());
        prop_assert!(reference.build(&mut Words).is_ok());
        for algorithm in Algorithm::ALL {
            let mut parser = Parser::new(&table).algorithm(algorithm);
            let recovered = parser.recover(&text);
            prop_assert_eq!((recovered.nodes(), recovered.errors()), (reference.nodes(), reference.errors()));
        }
    }
}
