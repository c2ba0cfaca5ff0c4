//! Prints a tree with the fewest parentheses that keep it.
//!
//! It works from the table alone and never asks a parser. `grouping` chooses the groups, `writer` writes
//! the text, and `repair` has the lexer confirm that no two tokens ran together.

mod edges;
mod form;
mod grouping;
mod reading;
mod repair;
mod roles;
mod slots;
mod spaces;
mod tails;
mod writer;

use std::fmt;

use yardstick_syntax::{Lexer, Table, Tree};

pub use form::Wish;
use grouping::{Job, Ways};
use roles::Roles;
use slots::Slots;
pub use writer::Word;
use writer::Writer;

/// Prints trees with the fewest groups that keep them. Keep it for the next tree.
///
/// In a dialect that goes by spacing, it leaves out spaces where that saves a group. Time and memory
/// are linear in the tree, however deep.
///
/// ```
/// use yardstick::print::MinimalPrinter;
/// use yardstick::{Parser, dialects};
///
/// let table = dialects::table("math").expect("it is built in");
/// let mut text = String::new();
/// MinimalPrinter::new(&table).write(Parser::new(&table).parse("((-a)^(2))+(b*c)")?, &mut text);
/// assert_eq!(text, "(-a) ^ 2 + b * c");
/// # Ok::<(), yardstick::Error>(())
/// ```
pub struct MinimalPrinter {
    roles: Roles,
    slots: Slots,
    ways: Ways,
    writer: Writer,
    lexer: Lexer,
    wishes: Vec<Wish>,
}

impl MinimalPrinter {
    /// A printer for trees that were parsed with `table`.
    pub fn new(table: &Table) -> MinimalPrinter {
        MinimalPrinter {
            slots: Slots::default(),
            ways: Ways::default(),
            writer: Writer::new(table),
            lexer: Lexer::new(table),
            wishes: Vec::new(),
            roles: Roles::new(table),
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
    #[doc(hidden)]
    pub fn print(&mut self, tree: Tree, wish: impl FnMut() -> Wish) -> Option<(&str, &[Word])> {
        /// After so many repairs, each of which mends all that it sees, spaces go everywhere.
        const PATIENCE: usize = 6;

        self.wishes.clear();
        self.wishes.resize_with(tree.nodes().len(), wish);
        for round in 0..2 * PATIENCE {
            if round == PATIENCE {
                self.wishes.iter_mut().for_each(|wish| wish.is_roomy = true);
            }
            let job = Job { roles: &self.roles, tree, wishes: &self.wishes };
            let forms = self.ways.choose(job, &mut self.slots, &mut self.lexer)?;
            self.writer.write(job, &mut self.slots, &mut self.lexer, forms);
            let tokens = self.lexer.tokens(&self.writer.text);
            if repair::is_sound(&self.writer.words, tokens, &mut self.wishes, self.roles.is_plain)?
            {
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
