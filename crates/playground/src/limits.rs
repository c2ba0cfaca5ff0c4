//! How much the playground takes on. These keep the drawing small; the page itself bounds the time.

use yardstick::{Parser, Table, Tree};
use yardstick_print::text::clipped;

/// The longest expression and the longest table, in UTF-16 units.
pub const EXPRESSION: usize = 2_000;
pub const TABLE: usize = 50_000;
/// How many operators may be unfinished at once.
pub const DEPTH: usize = 100;
/// Fortran's expansion grows with the length of the expression times the number of its levels.
pub const EXPANSION: usize = 50_000;

/// How many characters of a tree in parentheses are sent.
const PARENS: usize = 400;

/// Why a request gets no answer, as a sentence for the reader.
pub struct Refusal(pub String);

impl Refusal {
    pub fn beyond(excess: &str) -> Refusal {
        Refusal(format!("{excess} The yardstick command takes far more."))
    }
}

pub fn check_length(what: &str, text: &str, limit: usize) -> Result<(), Refusal> {
    match text.encode_utf16().count() {
        length if length <= limit => Ok(()),
        length => Err(Refusal::beyond(&format!(
            "{what} is too long: it has {length} characters, and the playground takes {limit}."
        ))),
    }
}

pub fn parser(table: &Table) -> Parser {
    Parser::new(table).max_depth(DEPTH)
}

/// The tree with every operator in parentheses, or the start of that.
pub fn parens(tree: Tree) -> String {
    clipped(&tree.to_string(), PARENS).into()
}
