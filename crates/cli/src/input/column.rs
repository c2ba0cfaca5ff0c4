//! One column of a CSV or TSV file, as spreadsheets save them.

use std::str::FromStr;

use anyhow::{anyhow, bail};
use yardstick_print::text::clipped;

use super::block::Block;
use super::cells::{self, Broken, DELIMITERS, Row, UNDIVIDED};
use super::lines::LineReader;
use crate::diagnostic::warn;
use crate::spelling::nearest;

/// How many rows are searched for the heading, since a title and notes may stand above it.
const HEADING_ROWS: u64 = 100;
/// A quote that is open for this long is taken for a slip.
const OPEN_BYTES: usize = 4 << 20;

#[derive(Clone)]
pub enum Column {
    Heading(String),
    /// From 0.
    Index(usize),
}

impl FromStr for Column {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Column, Self::Err> {
        match text.parse::<usize>() {
            Ok(0) => Err("columns count from 1"),
            Ok(number) => Ok(Column::Index(number - 1)),
            Err(_) if text.trim().is_empty() => Err("give a heading or a number"),
            Err(_) => Ok(Column::Heading(text.into())),
        }
    }
}

pub struct ColumnReader {
    /// A heading gives way to its index once it is found.
    column: Column,
    skips_header: bool,
    delimiter: Option<char>,
    /// Whether an expression can begin with `=`. If not, that is the mark of a formula.
    keeps_equals: bool,
    /// The lines of a row that is not complete yet, and that row's number.
    pending: String,
    row: u64,
    /// The cells of the heading's row. Until it is found, those of the widest row.
    headings: Vec<String>,
    has_warned: bool,
    most_cells: usize,
    /// Held back until the rows before it have been handed out.
    fault: Option<anyhow::Error>,
}

impl ColumnReader {
    pub fn new(column: Column, header: bool, delimiter: Option<char>, keeps_equals: bool) -> Self {
        ColumnReader {
            skips_header: header && matches!(column, Column::Index(_)),
            column,
            delimiter,
            keeps_equals,
            pending: String::new(),
            row: 1,
            headings: Vec::new(),
            has_warned: false,
            most_cells: 0,
            fault: None,
        }
    }

    /// Fills `block` with the cells of the rows that have arrived. False at the end.
    pub fn read(&mut self, lines: &mut LineReader, block: &mut Block) -> anyhow::Result<bool> {
        if let Some(fault) = self.fault.take() {
            return Err(fault);
        } else if !lines.read(block)? {
            return self.end(&block.file).map(|()| false);
        }
        let is_still_open = !self.pending.is_empty() && !block.text.contains('"');
        let mut text = std::mem::take(&mut self.pending);
        text.extend([block.text.drain(..).as_str()]);
        block.cells.clear();
        let mut taken = 0;
        while taken < text.len() && !is_still_open {
            match self.take_row(&text[taken..], block) {
                Ok(Some(length)) => taken += length,
                Ok(None) => break,
                Err(fault) => {
                    self.fault = Some(fault);
                    return Ok(true);
                }
            }
        }
        text.drain(..taken);
        self.pending = text;
        if self.pending.len() > OPEN_BYTES {
            self.fault = self.end(&block.file).err();
        }
        Ok(true)
    }

    /// Takes the first row of `text` and returns its length, unless it is incomplete.
    fn take_row(&mut self, text: &str, block: &mut Block) -> anyhow::Result<Option<usize>> {
        if let (1, Some((named, length))) = (self.row, cells::announced_delimiter(text)) {
            // A spreadsheet does not show this line, so it has no number.
            self.delimiter.get_or_insert(named);
            return Ok(Some(length));
        }
        let length = match self.column.clone() {
            Column::Heading(name) => self.seek_heading(&name, text, &block.file)?,
            Column::Index(index) => self.take_cell(index, text, block)?,
        };
        self.row += u64::from(length.is_some());
        Ok(length)
    }

    /// The delimiter is the one that makes `name` a cell.
    fn seek_heading(
        &mut self,
        name: &str,
        text: &str,
        file: &str,
    ) -> anyhow::Result<Option<usize>> {
        let delimiters = self.delimiter.map_or(DELIMITERS.into(), |named| vec![named]);
        let mut rows = Vec::new();
        for delimiter in delimiters {
            match cells::split(text, delimiter) {
                Ok(row) => rows.push((places(name, &row), row, delimiter)),
                Err(Broken::Open) => return Ok(None),
                Err(Broken::Stray) => {}
            }
        }
        let best = rows.into_iter().max_by_key(|(at, row, _)| (!at.is_empty(), row.cells.len()));
        let (places, row, delimiter) = best.ok_or_else(|| self.stray_quote(file))?;
        let filled = row.cells.iter().filter(|cell| !cell.trim().is_empty());
        if !places.is_empty() {
            self.headings = row.cells.iter().map(|cell| cell.to_string()).collect();
        } else if filled.clone().count() > self.headings.len() {
            self.headings = filled.map(|cell| cell.trim().into()).collect();
        }
        match places[..] {
            [] if self.row == HEADING_ROWS => self.end(file)?,
            [] => {}
            [index] => {
                self.column = Column::Index(index);
                self.delimiter.get_or_insert(if row.cells.len() > 1 {
                    delimiter
                } else {
                    UNDIVIDED
                });
                self.most_cells = row.cells.len();
            }
            [first, second, ..] => bail!(
                "{file}, row {}: columns {} and {} are both headed `{name}`; give --column a number",
                self.row,
                first + 1,
                second + 1
            ),
        }
        Ok(Some(row.length))
    }

    fn take_cell(
        &mut self,
        index: usize,
        text: &str,
        block: &mut Block,
    ) -> anyhow::Result<Option<usize>> {
        let (file, number) = (&block.file, self.row);
        let delimiter = match self.delimiter {
            None => cells::guess_delimiter(text).map_err(|()| {
                anyhow!("{file}, row {number}: `;` or `,` may part the columns; say which with --delimiter")
            })?,
            known => known,
        };
        let Row { cells, length } = match cells::split(text, delimiter.unwrap_or(UNDIVIDED)) {
            Ok(row) => row,
            Err(Broken::Open) => return Ok(None),
            Err(Broken::Stray) => return Err(self.stray_quote(file)),
        };
        (self.delimiter, self.most_cells) = (delimiter, self.most_cells.max(cells.len()));
        let surplus = cells.iter().skip(self.headings.len());
        if !self.has_warned
            && !self.headings.is_empty()
            && surplus.clone().any(|it| !it.trim().is_empty())
        {
            self.has_warned = true;
            warn(&format!(
                "{file}, row {number}: it has more cells than there are headings, as later rows may; \
                 a cell with `{}` in it needs quotes",
                delimiter.unwrap_or(UNDIVIDED)
            ));
        }
        // Files that were joined repeat their headings.
        let cell = cells.get(index).filter(|it| !it.trim().is_empty() && cells != self.headings);
        if let Some(cell) = cell
            && !std::mem::take(&mut self.skips_header)
        {
            // With a space in its place, offsets still count from the start of the cell.
            match cell.strip_prefix('=').filter(|it| !self.keeps_equals && !it.trim().is_empty()) {
                Some(formula) => block.text.extend([" ", formula]),
                None => block.text.push_str(cell),
            }
            block.cells.push((block.text.len(), number));
            block.text.push('\n');
        }
        Ok(Some(length))
    }

    fn stray_quote(&self, file: &str) -> anyhow::Error {
        anyhow!(
            "{file}, row {}: a cell goes on after its closing quote; within quotes, write `\"\"` for `\"`",
            self.row
        )
    }

    /// Why the file cannot end here, if it cannot.
    fn end(&self, file: &str) -> anyhow::Result<()> {
        if !self.pending.is_empty() {
            bail!("{file}, row {}: a cell opens with a quote that is not closed", self.row);
        }
        match &self.column {
            Column::Heading(name) => {
                let headings = self.headings.iter().map(String::as_str);
                let guess = nearest(name, headings).map(|it| format!("; did you mean `{it}`?"));
                let seen = match self.headings.join("`, `") {
                    none if none.is_empty() => "The file is empty.".into(),
                    all => format!("Its fullest row has `{}`.", clipped(&all, 300)),
                };
                bail!("{file} has no column headed `{name}`{}\n{seen}", guess.unwrap_or_default())
            }
            Column::Index(index) if (1..=*index).contains(&self.most_cells) => bail!(
                "{file} has no column {}, but only {}; if they are parted otherwise, give --delimiter",
                index + 1,
                self.most_cells
            ),
            Column::Index(_) => Ok(()),
        }
    }
}

/// Where `name` stands in `row`: as it is spelt, or else in any case and with any spaces.
fn places(name: &str, row: &Row) -> Vec<usize> {
    let folded = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    let find = |is_it: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..row.cells.len()).filter(|&at| is_it(&row.cells[at])).collect()
    };
    let exact = find(&|cell| cell.trim() == name);
    if exact.is_empty() { find(&|cell| folded(cell) == folded(name)) } else { exact }
}
