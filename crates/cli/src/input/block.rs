//! The expressions that have been read from a file at one go.

use yardstick::{Lexer, Table, TokenKind};
use yardstick_print::Line;

/// Whole lines of a file, or the cells of a column.
#[derive(Default)]
pub struct Block {
    pub(super) file: String,
    /// Each line or cell, with `\n` after it.
    pub(super) text: String,
    pub(super) first_line: u64,
    /// Where each cell ends, and its row. Without any, the text is lines.
    pub(super) cells: Vec<(usize, u64)>,
    /// The table, if it has comments.
    pub(super) commented: Option<Table>,
}

impl Block {
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// The lines or cells that hold more than whitespace and comments.
    pub fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        let (mut start, mut lexer, are_cells) = (0, None, !self.cells.is_empty());
        let lines = if are_cells { "" } else { &self.text };
        let ends = memchr::memchr_iter(b'\n', lines.as_bytes()).zip(self.first_line..);
        ends.chain(self.cells.iter().copied()).filter_map(move |(end, number)| {
            let line = Line::new(&self.text[std::mem::replace(&mut start, end + 1)..end]);
            let first = *line.text.trim_start().as_bytes().first()?;
            if let Some(table) = self.commented.as_ref().filter(|it| opens_comment(it, first))
                && let mut tokens = lexer.get_or_insert_with(|| Lexer::new(table)).tokens(line.text)
                && tokens.next()?.kind == TokenKind::END
            {
                return None;
            }
            Some(if are_cells {
                line.in_row(&self.file, number)
            } else {
                line.at(&self.file, number)
            })
        })
    }
}

/// Whether a comment can begin with the byte `first`. It spares most lines a second lexing.
fn opens_comment(table: &Table, first: u8) -> bool {
    let mut comments = table.dialect().tokens.comments.iter();
    comments.any(|it| it.open.bytes().next().is_some_and(|open| open.eq_ignore_ascii_case(&first)))
}
