//! Prints a tree with the fewest parentheses that keep it.
//!
//! It works from the table alone and never asks a parser. `grouping` chooses the groups. `stamper` writes
//! the text of a usual tree. Any other goes to `writer`, and `repair` parts the tokens that ran together.

mod edges;
mod form;
mod fronts;
mod grouping;
mod joints;
mod judging;
mod keywords;
mod parts;
mod phrases;
mod progress;
mod reading;
mod repair;
mod roles;
mod seams;
mod stamper;
mod steps;
mod tails;
mod writer;

use std::fmt;

use yardstick_syntax::{Lexer, Table, Tree};

use form::Job;
pub use form::Wish;
use grouping::Grouping;
use keywords::Keywords;
use repair::Expected;
use roles::Roles;
use stamper::Stamper;
pub use writer::Word;
use writer::{Desk, Writer};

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
    keywords: Keywords,
    grouping: Grouping,
    stamper: Stamper,
    desk: Desk,
    lexer: Lexer,
    wishes: Vec<Wish>,
    expected: Vec<Expected>,
    /// What `print` returned last.
    printed: (String, Vec<Word>),
}

impl MinimalPrinter {
    /// A printer for trees that were parsed with `table`.
    pub fn new(table: &Table) -> MinimalPrinter {
        let roles = Roles::new(table);
        MinimalPrinter {
            keywords: Keywords::new(table),
            grouping: Grouping::default(),
            stamper: Stamper::new(&roles),
            desk: Desk::default(),
            lexer: Lexer::new(table),
            wishes: Vec::new(),
            expected: Vec::new(),
            printed: Default::default(),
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
        self.wishes.clear();
        let start = out.len();
        if self.choose(tree).and_then(|()| self.write_by_steps(tree, out)).is_none() {
            out.replace_range(start.., tree.text());
        }
    }

    /// The text and its tokens, with a `wish` for each node. None if no text was found to have this tree.
    #[doc(hidden)]
    pub fn print(&mut self, tree: Tree, wish: impl FnMut() -> Wish) -> Option<(&str, &[Word])> {
        self.wishes.clear();
        self.wishes.resize_with(tree.nodes().len(), wish);
        let (mut text, mut words) = std::mem::take(&mut self.printed);
        text.clear();
        words.clear();
        self.choose(tree)?;
        self.write_and_repair(tree, &mut text)?;
        text.clear();
        self.write_chosen(tree, &mut text, |word| words.push(word));
        self.printed = (text, words);
        Some((&self.printed.0, &self.printed.1))
    }

    fn choose(&mut self, tree: Tree) -> Option<()> {
        self.grouping.choose(&self.roles, &mut self.keywords, Job { tree, wishes: &self.wishes })
    }

    fn write_by_steps(&mut self, tree: Tree, out: &mut String) -> Option<()> {
        match self.stamper.stamp(&self.roles, &self.grouping, &mut self.lexer, tree) {
            Some(text) => out.push_str(text),
            None => self.write_and_repair(tree, out)?,
        }
        Some(())
    }

    fn write_and_repair(&mut self, tree: Tree, out: &mut String) -> Option<()> {
        /// After so many repairs, each of which mends all that it sees, spaces go everywhere.
        const PATIENCE: usize = 6;

        let start = out.len();
        for round in 0..2 * PATIENCE {
            if round == PATIENCE {
                self.wishes.iter_mut().for_each(|wish| wish.is_roomy = true);
            }
            if round > 0 {
                self.choose(tree)?;
            }
            self.grouping.settle(tree.nodes());
            let mut expected = std::mem::take(&mut self.expected);
            expected.clear();
            self.write_chosen(tree, out, |word| expected.push(Expected::new(word)));
            let faults = repair::faults(&expected, self.lexer.tokens(&out[start..]));
            self.expected = expected;
            if faults.is_empty() {
                return Some(());
            }
            // The gaps of all words would take much room, so those of the suspects are gathered anew.
            out.truncate(start);
            let mut suspects = repair::Suspects::new(faults);
            self.write_chosen(tree, out, |word| suspects.note(word));
            out.truncate(start);
            self.wishes.resize(tree.nodes().len(), Wish::default());
            suspects.mend(tree, &mut self.wishes, self.roles.is_plain)?;
        }
        None
    }

    fn write_chosen(&mut self, tree: Tree, out: &mut String, note: impl FnMut(Word)) {
        let MinimalPrinter { roles, keywords, grouping, desk, wishes, .. } = self;
        Writer { roles, job: Job { tree, wishes }, grouping, keywords, desk, out, note }.write();
    }
}

impl fmt::Debug for MinimalPrinter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let dialect = &self.roles.table.dialect().name;
        f.debug_struct("MinimalPrinter").field("dialect", dialect).finish_non_exhaustive()
    }
}
