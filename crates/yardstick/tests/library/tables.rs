//! Tables that are refused, and dialects as files.

use yardstick::{Dialect, MAX_LEVELS, MAX_OPERATORS, Parser, Table, dialects};

#[test]
fn a_bad_file_is_refused_with_the_line_and_the_cause() {
    let level = |keys: &str| format!("[[level]]\nleft = ['_ + _', '- _']\n[[level]]\n{keys}");
    for (file, line, cause) in [
        (level("right = ['_ +']"), 4, "cannot be told from `_ + _`"),
        (level("right = [\n'~ _',\n'- _ : _']"), 6, "cannot be told from `- _`"),
        (level("right = ['( _']"), 4, "cannot be told from `( _ )`"),
        (level("none = ['_  +  _']"), 4, "in the table twice"),
        (level("left = ['_ _', '_ _']"), 4, "in the table twice"),
        (level("left = ['_ _ !']"), 4, "two holes cannot be adjacent"),
        (level("left = ['... * _']"), 4, "`...` cannot be an outer hole"),
        (level("chain = ['_ ? _ : _']"), 4, "only plain infix"),
        (level("chain = ['_ _']"), 4, "only plain infix"),
        (level("left = ['_*_']"), 4, "needs an outer hole"),
        (level("left = ['_']"), 4, "a bare `_`"),
        (level("left = ['']"), 4, "cannot be empty"),
        (level("rigth = []"), 4, "did you mean `right`?"),
        (level("left = '_ * _'"), 4, "expected a sequence"),
        ("\ngroups = ['( _']".into(), 2, "cannot have an outer hole"),
        ("\ngroups = ['( ... )']".into(), 2, "exactly one `_`"),
        ("\nclosed = ['_ [ _ ]']".into(), 2, "cannot have an outer hole"),
        ("name = 'a'\nignorecase = true".into(), 2, "did you mean `ignore_case`?"),
        ("ignore_case = true\n[[level]]\nleft = ['_ or _', '_ OR _']".into(), 3, "cannot be told"),
    ] {
        let error = Table::from_toml(&file).unwrap_err();
        assert_eq!(error.line(), Some(line), "{file}");
        assert!(error.message().contains(cause), "{file}: {error}");
    }
}

#[test]
fn a_bad_table_in_code_names_its_level() {
    let error = Dialect::new("").left(["_ + _"]).chain(["- _"]).compile().unwrap_err();
    assert!(error.to_string().starts_with("level 2: `- _`"), "{error}");
}

#[test]
fn the_largest_table_works_and_a_larger_one_is_refused() {
    let of_levels = |count: usize| {
        (0..count).fold(Dialect::new(""), |dialect, n| dialect.left([format!("_ op{n} _")]))
    };
    // The group is an operator too.
    let table = of_levels(MAX_OPERATORS - 1).compile().unwrap();
    for parser in &mut crate::parsers(&table) {
        let tree = parser.parse("a op4093 b op4094 c op0 d").unwrap();
        assert_eq!(tree.to_string(), "((a op4093 (b op4094 c)) op0 d)");
    }
    let message = |count| of_levels(count).compile().unwrap_err().message().to_owned();
    assert_eq!(message(MAX_OPERATORS), "a table may have at most 4096 operators");
    assert_eq!(message(MAX_LEVELS + 1), "a table may have at most 4096 levels");
}

#[test]
fn a_dialect_survives_being_written() {
    for name in dialects::names() {
        let table = dialects::table(name).unwrap();
        let written = Table::from_toml(&table.dialect().to_toml()).unwrap();
        assert_eq!(written.dialect(), table.dialect());
    }
}

#[test]
fn a_built_in_dialect_can_be_extended() {
    let mut dialect = dialects::table("math").unwrap().dialect().clone();
    dialect.levels[1].left.push("_ xor _".into());
    let mut parser = Parser::new(&dialect.compile().unwrap());
    assert_eq!(parser.parse("a xor b and c").unwrap().to_string(), "(a xor (b and c))");
}

#[test]
fn the_public_types_have_the_usual_traits() {
    use std::{fmt::Debug, hash::Hash};
    use yardstick::*;

    fn is_data<T: Clone + Debug + Eq + Hash + Send + Sync>() {}
    fn is_tool<T: Clone + Debug + Send + Sync>() {}
    macro_rules! each { ($check:ident: $($type:ty),*) => { $($check::<$type>();)* } }
    each!(is_data: Dialect, Level, Lexicon, Quote, Comment, Numbers, OperatorRuns, HoleRule, DialectError, Operator, Hole);
    each!(is_data: Tree, OwnedTree, Event, Atom, Link, Error, Expected, Completion, LexerPath, UnknownAlgorithm);
    each!(is_tool: Table, Parser, Lexer, Walk, Recovered, yardstick_syntax::Parser<yardstick_pratt::Pratt>);
    assert_eq!(std::ops::Range::from(Span::new(1, 2)), 1..2);
}
