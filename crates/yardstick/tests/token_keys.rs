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
