//! Dialects of format 2. `holes.toml` has every form, and `holes.tsv` their trees and errors.

#![cfg(feature = "toml")]

mod refused;

#[allow(dead_code)]
#[path = "../../examples/filter.rs"]
mod filter;

use yardstick::{
    Algorithm, Application, Atom, Builder, Dialect, Error, HolePlace, HoleRule, Operands, Parser,
    Table, TokenKind,
};

fn table() -> Table {
    Table::from_toml(include_str!("holes.toml")).unwrap()
}

#[test]
fn each_form_has_its_tree_or_its_error() {
    let table = table();
    for algorithm in Algorithm::ALL {
        let mut parser = Parser::new(&table).algorithm(algorithm);
        for (text, expected) in
            include_str!("holes.tsv").lines().filter_map(|it| it.split_once('\t'))
        {
            let answer = match parser.parse(text) {
                Ok(tree) => tree.to_string(),
                Err(error) => format!("error: {} at {}", error.kind(), error.span().start()),
            };
            assert_eq!(answer.replace(' ', ""), expected.replace(' ', ""), "{algorithm}: {text}");
        }
    }
}

#[test]
fn a_dialect_survives_being_written_out() {
    let dialect = table().dialect().clone();
    assert_eq!(Table::from_toml(&dialect.to_toml()).unwrap().dialect(), &dialect);
}

/// Names each node by its pattern, as someone who builds an AST would see it.
struct Patterns;

impl Builder for Patterns {
    type Value = String;
    type Error = Error;

    fn atom(&mut self, atom: Atom) -> Result<String, Error> {
        Ok(if atom.kind == TokenKind::EMPTY { "∅".into() } else { atom.text.into() })
    }

    fn apply(&mut self, it: Application, operands: Operands<String>) -> Result<String, Error> {
        Ok(format!("[{}|{}]", it.pattern(), operands.collect::<Vec<_>>().join("|")))
    }
}

#[test]
fn a_builder_sees_which_branch_was_taken_and_which_hole_was_empty() {
    let table = Dialect::new("in code")
        .closed(["case <expression>? <when>+ <else>? end"])
        .left(["_ ( ... )"])
        .clause("when", ["when _ then _"])
        .clause("else", ["else _"])
        .clause("keyword", ["<name> = _"])
        .hole(HoleRule::of(["_ ( ... )"]).at(HolePlace::Inner).also(["<keyword>"]))
        .compile()
        .unwrap();
    for algorithm in Algorithm::ALL {
        let built = Parser::new(&table)
            .algorithm(algorithm)
            .build("f(k = case when a then b end)", &mut Patterns);
        let case = "[case <expression>? <when>+ <else>? end|∅|[when _ then _|a|b]|∅]";
        assert_eq!(built.unwrap(), format!("[_ ( ... )|f|[<name> = _|k|{case}]]"));
    }
}

#[test]
fn without_format_2_the_new_notation_is_plain_parts() {
    let table = Dialect::new("").left(["_ <name> _", "_ <x>*"]).compile().unwrap();
    assert_eq!(Parser::new(&table).parse("a <name> b <x>*").unwrap().operands().len(), 1);
    assert!(Dialect::new("").left(["_ like _", "_ like _ escape _"]).compile().is_err());
}

#[test]
fn the_filter_example_has_its_atoms() {
    let filter = filter::parse(filter::TEXT).unwrap();
    let flat =
        format!("{filter:?}").replace("Apply", "").replace("Atom", "").replace(['"', '\\'], "");
    for piece in [
        "(_ > _, [(_ / _, [(took), (2)]), (1h30m)])",
        "(_ between _ and _, [(ts), (2024-01-01), (_ ( ... ), [(now)])])",
        "(_ =~ _, [(msg), (/time.?out/)])",
        "(_ like _ escape _, [(path), (a!%), (!)])",
    ] {
        assert!(flat.contains(piece), "{piece} is not in {flat}");
    }
    assert!(include_str!("../../examples/filter.rs").lines().count() <= 60);
}
