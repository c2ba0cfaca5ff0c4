//! Tables that cannot be read with one token of look-ahead, or that name what is not there.

use yardstick::{Dialect, MAX_OPERATORS, Parser, Table};

#[test]
fn a_refusal_has_the_line_and_the_cause() {
    let cases = [
        (
            "closed = ['[ ... ]', '[ _ ]']",
            "`[ _ ]` cannot be told from `[ ... ]`: `[ a ]` fits both",
        ),
        (
            "closed = ['do <a>? <b>? end', 'do <b> end']\nclauses = { a = ['x'], b = ['y', 'x _'] }",
            "`do x` fits both",
        ),
        ("closed = ['[ ... ; ... ]', '[ _ ; <name> ! ]']", "`[ a ;` fits both"),
        (
            "level = [{ left = ['_ if _'] }, { left = ['_ if _ else _'] }]",
            "the same level and associativity",
        ),
        ("level = [{ left = ['_ to _', '_ to ... end'] }]", "`a to a` fits both"),
        ("closed = ['( <item> )']", "`<item>` is no clause, set, spelling or kind of atom"),
        ("sets = { a = ['<b>'], b = ['<a>'] }", "holds itself"),
        ("sets = { name = [] }", "`<name>` has a meaning already"),
        ("hole = [{ of = ['_ + _'] }]", "`_ + _` is not a pattern of this table"),
        ("hole = [{ of = ['( _ )'], at = 'left' }]", "no pattern under `of` has such a hole"),
        ("closed = ['[ <expression>* <name>* ]']", "must be followed by a part"),
        ("closed = ['[ <skipped>* ]']", "cannot be empty or skipped"),
        ("clauses = { a = ['_ <name>'] }", "a clause must begin with a part"),
        ("level = [{ left = ['_ <expression>'] }]", "must follow its left hole"),
        (
            "closed = ['[ <name> ]']\nhole = [{ of = ['[ <name> ]'], except = ['<name>'] }]",
            "a hole must admit something",
        ),
        ("soft = ['year']", "`year` is no part of one word"),
        ("spacing = true", "`spacing` cannot be used with `format = 2`"),
    ];
    for (keys, cause) in cases {
        let error = Table::from_toml(&format!("format = 2\n{keys}")).unwrap_err();
        assert!(error.message().contains(cause) && error.line() >= Some(2), "{keys}: {error}");
    }
}

#[test]
fn newer_keys_and_formats_are_named() {
    let cause = |text| Table::from_toml(text).unwrap_err().to_string();
    assert_eq!(
        cause("\nstrict = true"),
        "line 2: `strict` needs `format = 2` at the top of the dialect"
    );
    assert_eq!(cause("format = 3"), "line 1: this version reads formats 1 and 2, not 3");
}

#[test]
fn an_automaton_that_would_explode_is_refused() {
    // Each pattern has a part at another distance from its list, so every subset is a state.
    let pattern = |length| format!("[ <expression>+ <number> {}] ", "<expression> ".repeat(length));
    let error = Dialect::new("").format_2().closed([pattern(24)]).compile().unwrap_err();
    assert!(error.message().contains("passes its limit in size"), "{error}");
}

#[test]
fn the_largest_family_compiles() {
    let patterns =
        (1..MAX_OPERATORS).map(|n| format!("_ @ <name> a{n} _ b{n} _ c{n} <name>? d{n}"));
    let table = Dialect::new("").format_2().left(patterns).compile().unwrap();
    let mut parser = Parser::new(&table);
    assert_eq!(parser.parse("x @ y a7 1 b7 2 c7 d7").unwrap().operands().len(), 5);
}
