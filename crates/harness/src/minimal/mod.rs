//! Prints a tree with the fewest parentheses that keep it.
//!
//! It works from the table alone and never asks a parser. `ways` chooses the groups, `words` writes
//! the text, and `repair` has the lexer confirm that no two tokens ran together.

mod edges;
mod repair;
mod ways;
mod words;

use std::fmt;

use yardstick::{Lexer, Table, Tree};

use crate::layout::Layout;
use crate::roles::Roles;
use ways::Ways;
pub(crate) use words::Word;
use words::Writer;

/// Prints trees with the fewest groups that keep them. Keep it for the next tree.
///
/// In a dialect that goes by spacing, it leaves out spaces where that saves a group. Time and memory
/// are linear in the tree, however deep.
///
/// ```
/// use yardstick::{Parser, dialects};
/// use yardstick_harness::MinimalPrinter;
///
/// let table = dialects::table("math").expect("it is built in");
/// let mut text = String::new();
/// MinimalPrinter::new(&table).write(Parser::new(&table).parse("((-a)^(2))+(b*c)")?, &mut text);
/// assert_eq!(text, "(-a) ^ 2 + b * c");
/// # Ok::<(), yardstick::Error>(())
/// ```
pub struct MinimalPrinter {
    roles: Roles,
    layout: Layout,
    ways: Ways,
    writer: Writer,
    lexer: Lexer,
    wishes: Vec<Wish>,
}

/// How one node is to be written, beyond what the tree demands.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wish {
    /// In a group, needed or not.
    pub(crate) is_grouped: bool,
    /// With spaces around all its parts.
    pub(crate) is_roomy: bool,
    /// Where spacing counts and leaves a choice: `a+b` and `- a`, for the usual `a + b` and `-a`.
    pub(crate) is_contrary: bool,
    /// Which of the table's groups it prefers.
    pub(crate) group: u8,
}

impl MinimalPrinter {
    /// A printer for trees that were parsed with `table`.
    pub fn new(table: &Table) -> MinimalPrinter {
        let roles = Roles::new(table);
        MinimalPrinter {
            layout: Layout::default(),
            ways: Ways::new(&roles),
            writer: Writer::new(table),
            lexer: Lexer::new(table),
            wishes: Vec::new(),
            roles,
        }
    }

    /// Appends `tree` to `out`. Parsing that text gives the same tree.
    ///
    /// A few tables leave no way to write a tree but a peculiar one, such as `2e` with no space, or one
    /// group right inside another. Then this appends the text that the tree was parsed from.
    pub fn write(&mut self, tree: Tree, out: &mut String) {
        if !std::ptr::eq(tree.table().dialect(), self.roles.table.dialect()) {
            *self = MinimalPrinter::new(tree.table());
        }
        out.push_str(self.print(tree, Wish::default).map_or(tree.text(), |(text, _)| text));
    }

    /// The text and its tokens, with a `wish` for each node. None if no text was found to have this tree.
    pub(crate) fn print(
        &mut self,
        tree: Tree,
        wish: impl FnMut() -> Wish,
    ) -> Option<(&str, &[Word])> {
        /// After so many repairs, each of which mends all that it sees, spaces go everywhere.
        const PATIENCE: usize = 6;

        self.layout.read(&self.roles, tree.nodes());
        self.wishes.clear();
        self.wishes.resize_with(tree.nodes().len(), wish);
        for round in 0..2 * PATIENCE {
            if round == PATIENCE {
                self.wishes.iter_mut().for_each(|wish| wish.is_roomy = true);
            }
            let forms = self.ways.choose(&self.roles, &self.layout, tree.nodes(), &self.wishes)?;
            self.writer.write(&self.roles, &self.layout, tree, forms, &self.wishes);
            let tokens = self.lexer.tokens(&self.writer.text);
            if repair::is_sound(&self.writer.words, tokens, &mut self.wishes)? {
                return Some((&self.writer.text, &self.writer.words));
            }
        }
        None
    }
}

impl fmt::Debug for MinimalPrinter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let dialect = &self.roles.table.dialect().name;
        f.debug_struct("MinimalPrinter").field("dialect", dialect).finish_non_exhaustive()
    }
}
