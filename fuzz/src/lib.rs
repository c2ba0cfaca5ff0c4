//! What the fuzz targets require of any table and any text.

use std::path::Path;
use std::sync::LazyLock;

use yardstick::{DEFAULT_MAX_DEPTH, Lexer, LexerPath, Parser, Table};
use yardstick_harness::{Harness, MinimalPrinter};

/// Mostly the default, and otherwise low enough for a short text to reach.
pub fn max_depth(byte: u8) -> usize {
    if byte < 8 { byte.into() } else { DEFAULT_MAX_DEPTH }
}

/// Panics unless the lexers, the parsers and the minimal printer all get `text` right.
pub fn check(table: &Table, max_depth: usize, text: &str) {
    check_lexers(table, text);
    check_parsers(table, max_depth, text);
    check_printer(table, text);
}

/// Every path that this processor has gives the tokens of the scalar one.
fn check_lexers(table: &Table, text: &str) {
    let tokens = |path| Lexer::with_path(table, path).tokens(text).collect::<Vec<_>>();
    let expected = tokens(LexerPath::Scalar);
    for path in LexerPath::available().filter(|&path| path != LexerPath::Scalar) {
        assert_eq!(tokens(path), expected, "{path:?} on {text:?}");
    }
}

fn check_parsers(table: &Table, max_depth: usize, text: &str) {
    static HARNESS: LazyLock<Harness> = LazyLock::new(Harness::new);
    let harness = HARNESS.clone().max_depth(max_depth);
    if let Some(failure) = harness.failures(&harness.check(table, &[(1, text)])).next() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/failures");
        panic!("{failure}\nSaved: {:?}", failure.save(&folder));
    }
}

fn check_printer(table: &Table, text: &str) {
    let mut parser = Parser::new(table).max_depth(usize::MAX);
    let Ok(tree) = parser.parse(text) else { return };
    let (tree, mut printed) = (tree.into_owned(), String::new());
    MinimalPrinter::new(table).write(tree.as_tree(), &mut printed);
    assert_eq!(parser.parse(&printed), Ok(tree.as_tree()), "{text:?} printed as {printed:?}");
}
