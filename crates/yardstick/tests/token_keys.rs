//! The `[tokens]` section as it is written in a file.

#![cfg(feature = "toml")]

use yardstick::{Parser, Table};

#[test]
fn the_keys_of_the_first_release_keep_their_meaning() {
    let table = Table::from_toml(include_str!("fixtures/tokens-0.1.toml")).unwrap();
    let mut parser = Parser::new(&table);
    let mut answer = |text: &str| match parser.parse(text) {
        Ok(tree) => tree.to_string(),
        Err(error) => format!("{} at {}", error.kind(), error.span().start()),
    };
    for atom in [
        "@a!",
        "A:B:c",
        "?",
        "X'a''b' 'c'",
        r#""\"${"+"}""#,
        "[=[]]]=]",
        "$a$ $$ $a$",
        "`+`",
        "1_0u",
        "1.",
        "0x1.8p-1",
    ] {
        assert_eq!(answer(&format!("{atom}+b")), format!("({atom} + b)"));
    }
    for (text, expected) in [
        ("a not /* /* */ */ in {#| |} |#} b -- c", "(a not in b)"),
        ("a ... b.for", "(a ... (b . for))"),
        ("a+-b", "(a + (-b))"),
        ("a+|-b", "expected-operator at 1"),
        ("a + for", "expected-operand at 4"),
        ("bad a.b + c", "expected-operand at 0"),
        (".5", "bad-character at 0"),
        ("f'{' + a", "unclosed-string at 0"),
        ("a:b", "bad-character at 1"),
        ("@ + a", "bad-character at 0"),
    ] {
        assert_eq!(answer(text).replace(' ', ""), expected.replace(' ', ""), "{text}");
    }
}

#[test]
fn an_unusable_key_is_refused_with_its_line_and_cause() {
    let many = format!("strings = [{}]", "{ open = 'a' },".repeat(65));
    let long = format!("atoms = ['{}']", "a".repeat(257));
    for (line, cause) in [
        ("name_start = '1'", "digits"),
        ("qualifier = 'a'", "cannot be a letter"),
        ("members = ['.']", "not a part"),
        ("atoms = ['a b']", "whitespace"),
        ("reserved = ['_ a']", "begin with `_`"),
        ("reserved = [' ']", "empty"),
        ("strings = [{ close = 'a' }]", "`open` cannot be empty"),
        ("strings = [{ open = '|', close = '' }]", "`close` cannot be empty"),
        ("strings = [{ open = '|', prefixes = [''] }]", "prefix"),
        ("strings = [{ open = '|', escape = '|' }]", "doubled"),
        ("strings = [{ open = '|', embed = ['{', ''] }]", "`embed`"),
        ("strings = [{ opne = '|' }]", "did you mean `open`"),
        ("quoted_names = [{ open = '|', tag = '=' }]", "needs a `_`"),
        ("quoted_names = [{ open = '_|', tag = '=' }]", "begin with its tag"),
        ("comments = [{ open = '|_|', tag = 'word' }]", "one character"),
        ("comments = [{ open = '#', nested = true }]", "needs a `close`"),
        ("numbers = { radixes = { 0x = 37 } }", "2 to 36"),
        ("numbers = { suffixes = ['%'] }", "suffix"),
        ("numbers = { separator = '.' }", "decimal point"),
        ("operator_runs = { characters = 'a' }", "ASCII symbols"),
        ("operator_runs = { characters = '+', signs = '-' }", "`signs`"),
        (&many, "at most 64"),
        (&long, "at most 256"),
    ] {
        let error = Table::from_toml(&format!("[tokens]\n{line}\n")).unwrap_err();
        assert!(error.message().contains(cause), "{line}: {error}");
        assert_eq!(error.line(), Some(2), "{line}");
    }
}

const PATTERNS: &str = r#"
[[level]]
left = ["_ + _", "_ / _", "_ [ _ ]", "_ !", "- _"]

[tokens]
line_continuation = '\'
quoted_names = [{ open = "'", doubled = true }]
patterns = [
    { regex = '-\d+', kind = "number" },
    { regex = '/[^/]+/[a-z]*', after_operand = false },
    { regex = "[a-z]+\\[\\d\\]|'[a-z]+'!", kind = "name" },
]
"#;

#[test]
fn printing_keeps_apart_what_a_pattern_would_join_and_nothing_else() {
    let table = Table::from_toml(PATTERNS).unwrap();
    assert_eq!(Table::from_toml(&table.dialect().to_toml()).unwrap().dialect(), table.dialect());
    let mut parser = Parser::new(&table);
    for (text, expected) in [
        ("- 1+-1", "((- 1) + -1)"),
        ("a [1] + a[1]", "((a [1]) + a[1])"),
        ("'a' ! + 'b'", "(('a' !) + 'b')"),
        ("-a\\\n/b", "((-a) / b)"),
    ] {
        assert_eq!(parser.parse(text).unwrap().to_string(), expected);
    }
}

#[test]
fn a_faulty_pattern_is_refused_with_its_own_line() {
    for (right, wrong, cause) in [("[^/]+", "[^/", "unclosed"), ("after_operand", "after", "key")] {
        let error =
            Table::from_toml(&PATTERNS.replace(right, wrong).replace("/[a-z]*", "")).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(error.line(), Some(10), "{error}");
    }
}
