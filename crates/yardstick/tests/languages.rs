//! The regression cases of the built-in dialects, in `languages/NAME.tsv`.
//!
//! A case is an input, a tab, and the parens form or `error: KIND at OFFSET`. Spaces in the answer
//! do not count. After a further tab may stand the minimal form, exactly. `⏎` is a line break.
//! A line with no tab is a heading.

#![cfg(feature = "dialects")]

use yardstick::{Algorithm, Parser, Table, dialects};
use yardstick_print::{Format, Printer};

fn check(name: &str, file: &str) {
    let table = dialects::table(name).expect("the dialect is built in");
    let cases: Vec<_> = file.lines().filter_map(|line| line.split_once('\t')).collect();
    assert!(!cases.is_empty());

    let mut printer = Printer::new(Format::Minimal, &table);
    let mut failures = Vec::new();
    for algorithm in Algorithm::ALL {
        let mut parser = Parser::new(&table).algorithm(algorithm);
        for (input, expected) in &cases {
            let (expected, minimal) = expected.split_once('\t').unwrap_or((expected, ""));
            let mut printed = String::new();
            let answer = match parser.parse(&input.replace('⏎', "\n")) {
                Ok(tree) => {
                    printer.write(tree, &mut printed);
                    tree.to_string().replace('\n', "⏎")
                }
                Err(error) => format!("error: {} at {}", error.kind(), error.span().start()),
            };
            if answer.replace(' ', "") != expected.replace(' ', "") {
                failures
                    .push(format!("{algorithm:?}: {input}\n  want {expected}\n  got  {answer}"));
            } else if !minimal.is_empty() && printed.replace('\n', "⏎") != minimal {
                failures.push(format!("minimal: {input}\n  want {minimal}\n  got  {printed}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

macro_rules! dialects {
    ($($name:ident),*) => {
        $(#[test]
        fn $name() {
            check(stringify!($name), include_str!(concat!("languages/", stringify!($name), ".tsv")));
        })*
    };
}

dialects!(python, c, javascript, lua, sqlite, postgres, excel, cel, haskell, algebra, spaced);

#[test]
fn algebra_and_spaced_keep_the_table_of_math() {
    let levels = |name| dialects::table(name).unwrap().dialect().levels.clone();
    let mut algebra = levels("algebra");
    algebra.retain(|level| level.left != ["_ _"]);
    assert_eq!(algebra, levels("math"));
    assert_eq!(levels("spaced"), levels("math"));
}

#[test]
fn each_dialect_survives_being_written_out() {
    for name in dialects::names() {
        let table = dialects::table(name).unwrap();
        let copy = Table::from_toml(&table.dialect().to_toml()).unwrap();
        assert_eq!(copy.dialect(), table.dialect());
        assert_eq!(copy.dialect().name, name);
    }
}
