//! WebAssembly's call stack cannot be grown, so deep input must be refused before it runs out.

#![cfg(all(target_family = "wasm", feature = "dialects", feature = "print"))]

use yardstick::print::{Format, Printer};
use yardstick::{
    Algorithm, Application, Atom, Builder, DEFAULT_MAX_DEPTH, Error, ErrorKind, Lexer, Operands,
    Parser, Table, dialects,
};

/// A dialect, and what opens and closes one more level in it. `math` has format 1, the others 2.
const NESTINGS: [(&str, &str, &str); 7] = [
    ("math", "(", ")"),
    ("math", "- ", ""),
    ("math", "a ^ ", ""),
    ("math", "f(", ")"),
    ("python", "[", "]"),
    ("python", "lambda: ", ""),
    ("postgres", "case when a then ", " end"),
];

fn nest(open: &str, close: &str, depth: usize) -> String {
    format!("{}a{}", open.repeat(depth), close.repeat(depth))
}

fn unlimited_parsers(table: &Table) -> [Parser; 4] {
    Algorithm::ALL.map(|algorithm| Parser::new(table).algorithm(algorithm).max_depth(usize::MAX))
}

/// Its values would swell any frame that held one.
struct Large;

impl Builder for Large {
    type Value = [u8; 4096];
    type Error = Error;

    fn atom(&mut self, _: Atom) -> Result<Self::Value, Error> {
        Ok([0; 4096])
    }

    fn apply(&mut self, _: Application, _: Operands<Self::Value>) -> Result<Self::Value, Error> {
        Ok([1; 4096])
    }
}

/// The first error of each way to parse.
fn errors(parser: &mut Parser, text: &str) -> [Option<Error>; 5] {
    let tokens: Vec<_> = Lexer::new(parser.table()).tokens(text).collect();
    [
        parser.parse(text).err(),
        parser.parse_from(text, 0).err(),
        parser.parse_tokens(text, tokens).err(),
        parser.build(text, &mut Large).err(),
        parser.recover(text).errors().first().cloned(),
    ]
}

#[test]
fn the_deepest_input_is_parsed_and_printed() {
    for (dialect, open, close) in NESTINGS {
        let (table, text) =
            (dialects::table(dialect).unwrap(), nest(open, close, DEFAULT_MAX_DEPTH));
        for parser in &mut unlimited_parsers(&table) {
            assert_eq!(errors(parser, &text), [const { None }; 5]);
            assert!(!parser.complete(&text, open.len() * DEFAULT_MAX_DEPTH).is_empty());
        }
        assert_prints(&table, &text, Format::ALL);
    }
}

#[test]
fn anything_deeper_gets_one_error_from_all_four_whatever_the_limit() {
    for (dialect, open, close) in NESTINGS {
        let (table, text) = (dialects::table(dialect).unwrap(), nest(open, close, 10_000));
        let expected = Parser::new(&table).parse(&text).unwrap_err();
        let level = expected.span().start() / open.len();
        assert_eq!((expected.kind(), level), (ErrorKind::TooDeep, DEFAULT_MAX_DEPTH));
        for parser in &mut unlimited_parsers(&table) {
            assert!(errors(parser, &text).iter().all(|error| error.as_ref() == Some(&expected)));
        }
    }
}

#[test]
fn a_tall_tree_is_printed() {
    // The drawing grows with the square of the height.
    let formats: Vec<_> = Format::ALL.iter().copied().filter(|&it| it != Format::Tree).collect();
    for dialect in ["math", "python"] {
        assert_prints(&dialects::table(dialect).unwrap(), &nest("a + ", "", 30_000), &formats);
    }
}

fn assert_prints(table: &Table, text: &str, formats: &[Format]) {
    let mut parser = Parser::new(table);
    let tree = parser.parse(text).unwrap();
    for &format in formats {
        let mut printed = String::new();
        Printer::new(format, table).write(tree, &mut printed);
        assert!(printed.len() >= tree.nodes().len());
    }
}

#[test]
fn strings_within_strings_are_refused() {
    let mut parser = Parser::new(&dialects::table("javascript").unwrap());
    assert!(parser.parse(&nest("`${", "}`", 30)).is_ok());
    assert!(parser.parse(&nest("`${", "}`", 30_000)).is_err());
}

#[test]
fn a_deep_dialect_file_is_refused() {
    let with_pattern = |depth| {
        let regex = nest("(", ")", depth);
        format!("format = 2\nname = ''\n[tokens]\npatterns = [{{ regex = '@{regex}' }}]")
    };
    assert!(Table::from_toml(&with_pattern(30)).is_ok());
    assert!(Table::from_toml(&with_pattern(400)).is_err());
    for (open, close) in [("[", "]"), ("{ a = ", " }")] {
        assert!(Table::from_toml(&format!("name = {}", nest(open, close, 30_000))).is_err());
    }
}
