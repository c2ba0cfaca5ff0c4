//! The `parens` form, to the last space.

use yardstick::{DEFAULT_MAX_DEPTH, Dialect, Parser};

fn parser() -> Parser {
    let dialect = Dialect::new("spaces")
        .closed(["[ ... ]", "{ ... ; ... }", "| _ |"])
        .right(["fn ... => _", "_ ? _ : _"])
        .chain(["_ < _", "_ is not distinct from _"])
        .left(["_ || _", "_ + _"])
        .right(["- _", "-- _", "not _"])
        .left(["_ ( ... )", "_ ()", "_ !", "_ .", "_ is null"]);
    Parser::new(&dialect.compile().unwrap())
}

#[test]
fn a_space_stands_only_between_operands_and_where_tokens_would_join() {
    let mut parser = parser();
    for (text, form) in [
        ("f(a)", "(f(a))"),
        ("f( )", "(f( ))"),
        ("f(a,-b,)", "(f(a, (-b)))"),
        ("- -a", "(-(-a))"),
        ("| |a| |", "| |a| |"),
        ("1 .", "(1 .)"),
        ("not(a)is null", "(not (a is null))"),
        ("fn=>a", "(fn => a)"),
        ("fn a,b=>[]", "(fn a, b => [])"),
        ("{;}", "{ ; }"),
        ("{a;}", "{a ; }"),
        ("{;a,b}", "{ ; a, b}"),
        ("a?b:c!", "(a ? b : (c!))"),
        ("a<-b is not distinct from c<d", "(a < (-b) is not distinct from c < d)"),
    ] {
        assert_eq!(parser.parse(text).unwrap().to_string(), form);
    }
}

#[test]
fn names_and_runs_of_any_length_are_printed_whole() {
    let mut parser = parser();
    for length in (1..70).chain([300, 499]).filter(|length| 2 * length <= DEFAULT_MAX_DEPTH) {
        let name = "é".repeat(length / 2) + &"x".repeat(length % 2);
        let sum = format!("{}{name}{}", "(".repeat(length), " + b)".repeat(length));
        let signs = format!("{}{name}{}", "(-".repeat(length), ")".repeat(length));
        for form in [sum, signs] {
            assert_eq!(parser.parse(&form).unwrap().to_string(), form);
        }
    }
}
