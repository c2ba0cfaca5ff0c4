//! What the fuzz targets require of any table and any text.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use yardstick::{DEFAULT_MAX_DEPTH, Event, Lexer, LexerPath, Parser, Table, Tree, dialects};
use yardstick_harness::{Harness, MinimalPrinter};

/// Mostly the default, and otherwise low enough for a short text to reach.
pub fn max_depth(byte: u8) -> usize {
    if byte < 8 { byte.into() } else { DEFAULT_MAX_DEPTH }
}

/// Panics unless the lexers, the parsers and the printers all get `text` right.
pub fn check(table: &Table, max_depth: usize, text: &str) {
    check_lexers(table, text);
    // The minimal printer and completion do not foresee all that an odd table of format 2 does.
    let dialect = table.dialect();
    let is_built_in = dialects::table(&dialect.name).is_some_and(|it| it.dialect() == dialect);
    let is_odd = dialect.format > 1 && !is_built_in;
    check_parsers(table, max_depth, text, is_odd);
    check_printers(table, text, is_odd);
}

/// Every path that this processor has gives the tokens of the scalar one.
fn check_lexers(table: &Table, text: &str) {
    let tokens = |path| Lexer::with_path(table, path).tokens(text).collect::<Vec<_>>();
    let expected = tokens(LexerPath::Scalar);
    for path in LexerPath::available().filter(|&path| path != LexerPath::Scalar) {
        assert_eq!(tokens(path), expected, "{path:?} on {text:?}");
    }
}

fn check_parsers(table: &Table, max_depth: usize, text: &str, is_odd: bool) {
    static HARNESS: LazyLock<Harness> = LazyLock::new(Harness::new);
    let harness = HARNESS.clone().max_depth(max_depth);
    // Case 1 gets every check, and case 32 all but that of completion.
    let number = if is_odd { 32 } else { 1 };
    if let Some(failure) = harness.failures(&harness.check(table, &[(number, text)])).next() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/failures");
        panic!("{failure}\nSaved: {:?}", failure.save(&folder));
    }
}

fn check_printers(table: &Table, text: &str, is_odd: bool) {
    let mut parser = Parser::new(table).max_depth(usize::MAX);
    let Ok(tree) = parser.parse(text) else { return };
    check_parens(table, tree);
    if is_odd {
        return;
    }
    let (tree, mut printed) = (tree.into_owned(), String::new());
    MinimalPrinter::new(table).write(tree.as_tree(), &mut printed);
    assert_eq!(parser.parse(&printed), Ok(tree.as_tree()), "{text:?} printed as {printed:?}");
}

/// Apart from spaces, the `parens` form is what a walk meets. It may also have a separator after an
/// empty operand, since only that shows the last item of `[a, ,]`.
fn check_parens(table: &Table, tree: Tree) {
    let is_wrapped = |tree: Tree| tree.operator().is_some_and(|it| it.level().is_some());
    let printed = tree.to_string().replace(' ', "");
    let mut rests = BTreeSet::from([printed.as_str()]);
    for event in tree.walk() {
        let text = match event {
            Event::Atom(atom) if atom.text().is_empty() => {
                let after_part = |rest: &&str| {
                    let is_part = |end| rest.get(..end).and_then(|it| table.part(it)).is_some();
                    (1..16)
                        .filter(|&end| is_part(end))
                        .map(|end| rest.len() - end)
                        .collect::<Vec<_>>()
                };
                let lengths: Vec<_> = rests.iter().flat_map(after_part).collect();
                rests.extend(lengths.iter().map(|length| &printed[printed.len() - length..]));
                continue;
            }
            Event::Atom(atom) => atom.text(),
            Event::Part(part) => part,
            Event::Comma => ",",
            Event::Enter(tree) if is_wrapped(tree) => "(",
            Event::Leave(tree) if is_wrapped(tree) => ")",
            _ => "",
        };
        let text = text.replace(' ', "");
        rests = rests.iter().filter_map(|rest| rest.strip_prefix(&text)).collect();
    }
    assert!(rests.contains(""), "a walk does not meet {printed:?}");
}
