//! A table of text that can be shown in a terminal, in Markdown or in HTML.

use maud::{Markup, Render, html};

use crate::escape::{code, escape};
use crate::text::printable;

/// A title that begins with this marks a column of figures, which is aligned right.
const FIGURES: char = '>';

/// Columns with titles, and rows of cells.
pub struct Table {
    columns: Vec<Column>,
    rows: Vec<Vec<Cell>>,
}

struct Column {
    title: String,
    has_figures: bool,
}

/// Text with a style.
pub struct Cell {
    text: String,
    style: Style,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Plain,
    Strong,
    Alarm,
    Code,
}

impl Cell {
    fn styled(text: &str, style: Style) -> Self {
        let text = printable(text);
        Self { text, style }
    }

    /// A cell that stands out if it is the best of its kind.
    pub fn strong_if(is_best: bool, text: impl AsRef<str>) -> Self {
        let style = if is_best { Style::Strong } else { Style::Plain };
        Self::styled(text.as_ref(), style)
    }

    /// A cell that stands out if it is bad news.
    pub fn alarm_if(is_bad: bool, text: impl AsRef<str>) -> Self {
        let style = if is_bad { Style::Alarm } else { Style::Plain };
        Self::styled(text.as_ref(), style)
    }

    pub(crate) fn code(text: &str) -> Self {
        Self::styled(text, Style::Code)
    }

    /// A cell for a figure that may not have been measured.
    pub fn optional(text: Option<String>) -> Self {
        text.as_deref().unwrap_or("–").into()
    }

    fn markdown(&self) -> String {
        match self.style {
            _ if self.text.trim().is_empty() => String::new(),
            Style::Plain => escape(&self.text),
            Style::Strong | Style::Alarm => format!("**{}**", escape(&self.text)),
            Style::Code => code(&self.text).replace('|', "\\|"),
        }
    }
}

impl<T: AsRef<str>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::styled(text.as_ref(), Style::Plain)
    }
}

impl Table {
    /// A table with these columns. Write `>Speed` for a column of figures.
    pub fn new<T: AsRef<str>>(titles: impl IntoIterator<Item = T>) -> Self {
        let column = |title: T| {
            let figures = title.as_ref().strip_prefix(FIGURES);
            Column {
                title: printable(figures.unwrap_or(title.as_ref())),
                has_figures: figures.is_some(),
            }
        };
        Self { columns: titles.into_iter().map(column).collect(), rows: Vec::new() }
    }

    /// A table of figures with a name at the start of each row.
    pub fn grid(
        corner: &str,
        rows: &[&str],
        columns: &[&str],
        cell: impl Fn(&str, &str) -> Cell,
    ) -> Self {
        let titles = columns.iter().map(|title| format!("{FIGURES}{title}"));
        let mut table = Self::new([corner.to_owned()].into_iter().chain(titles));
        for row in rows {
            let cells = columns.iter().map(|column| cell(row, column));
            table.row([row.into()].into_iter().chain(cells));
        }
        table
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let cells: Vec<Cell> = cells.into_iter().collect();
        debug_assert_eq!(cells.len(), self.columns.len());
        self.rows.push(cells);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(crate) fn markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let title = |column: &Column| escape(&column.title);
        let rule = |column: &Column| if column.has_figures { "--:" } else { "---" }.to_owned();
        let mut text = line(self.columns.iter().map(title).collect());
        text += &line(self.columns.iter().map(rule).collect());
        for row in &self.rows {
            text += &line(row.iter().map(Cell::markdown).collect());
        }
        text
    }

    /// Aligned columns, for a terminal.
    pub fn plain(&self) -> String {
        let mut lines = vec![String::new(); self.rows.len() + 1];
        for (index, column) in self.columns.iter().enumerate() {
            let body = self.rows.iter().map(|row| &row[index].text);
            let texts = [&column.title].into_iter().chain(body);
            let widths = texts.clone().map(|text| text.chars().count());
            let width = widths.max().unwrap_or(0).min(200);
            for (line, text) in lines.iter_mut().zip(texts) {
                *line += &match column.has_figures {
                    true => format!("{text:>width$}  "),
                    false => format!("{text:<width$}  "),
                };
            }
        }
        let lines = lines.iter().map(|line| format!("{}\n", line.trim_end()));
        lines.collect()
    }
}

impl Render for Table {
    fn render(&self) -> Markup {
        html! {
            table {
                thead { tr {
                    @for column in &self.columns {
                        th scope="col" .figure[column.has_figures] { (column.title) }
                    }
                } }
                tbody { @for row in &self.rows { tr {
                    @for (cell, column) in row.iter().zip(&self.columns) {
                        td .figure[column.has_figures] { @match cell.style {
                            Style::Plain => (cell.text),
                            Style::Strong => strong { (cell.text) },
                            Style::Alarm => strong.bad { (cell.text) },
                            Style::Code => code { (cell.text) },
                        } }
                    }
                } } }
            }
        }
    }
}
