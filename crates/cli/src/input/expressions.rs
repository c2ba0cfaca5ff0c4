//! A file of expressions: one a line, or one column of a spreadsheet.

use std::path::Path;

use encoding_rs::Encoding;
use yardstick::{Piece, Table};

use super::block::Block;
use super::column::{Column, ColumnReader};
use super::lines::LineReader;
use super::{cells, code_page};

/// How to read `--file`.
#[derive(Clone, Default, clap::Args)]
pub struct FileOptions {
    /// The file's code page, such as windows-1252; UTF-8 and UTF-16 are recognised without it
    #[arg(long, value_name = "NAME", value_parser = code_page::named)]
    encoding: Option<&'static Encoding>,
    /// Read only this column of a CSV or TSV file: its heading, or its number from 1
    #[arg(long, value_name = "NAME|N", requires = "file")]
    column: Option<Column>,
    /// With a column's number, skip the first row that has text in it
    #[arg(long, requires = "column")]
    header: bool,
    /// What parts the columns, such as ';' or tab [default: found from the file]
    #[arg(long, value_name = "CHAR", requires = "column", value_parser = cells::delimiter)]
    delimiter: Option<char>,
}

impl FileOptions {
    pub fn takes_column(&self) -> bool {
        self.column.is_some()
    }
}

pub struct ExpressionReader {
    lines: LineReader,
    column: Option<ColumnReader>,
    commented: Option<Table>,
}

impl ExpressionReader {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path, options: &FileOptions, table: &Table) -> anyhow::Result<Self> {
        let begins_with_equals = (table.operators().iter())
            .any(|it| matches!(&it.pieces()[0], Piece::Part(part) if part.starts_with('=')));
        Ok(ExpressionReader {
            lines: LineReader::open(path, options.encoding)?,
            column: options.column.clone().map(|column| {
                ColumnReader::new(column, options.header, options.delimiter, begins_with_equals)
            }),
            commented: (!table.dialect().tokens.comments.is_empty()).then(|| table.clone()),
        })
    }

    /// Fills `block` with what has arrived, waiting for one line at most. False at the end.
    pub fn read(&mut self, block: &mut Block) -> anyhow::Result<bool> {
        block.commented.clone_from(&self.commented);
        match &mut self.column {
            Some(column) => column.read(&mut self.lines, block),
            None => self.lines.read(block),
        }
    }
}
