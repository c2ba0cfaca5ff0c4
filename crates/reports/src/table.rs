//! A table of text that can be shown in a terminal, in Markdown or in HTML.

use itertools::Itertools;
use maud::{Markup, Render, html};

use crate::escape::{code, escape};
use crate::text::printable;

/// Rows of cells under the same titles.
pub struct Table(Vec<Row>);

/// A row as it is filled. Each cell comes with its column, so the two cannot get out of step.
#[derive(Default)]
pub(crate) struct Row(Vec<(Column, Cell)>);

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
    /// A cell that stands out if it is the best of its kind.
    pub fn strong_if(is_best: bool, text: impl AsRef<str>) -> Self {
        Self { style: if is_best { Style::Strong } else { Style::Plain }, ..text.into() }
    }

    /// A cell that stands out if it is bad news.
    pub fn alarm_if(is_bad: bool, text: impl AsRef<str>) -> Self {
        Self { style: if is_bad { Style::Alarm } else { Style::Plain }, ..text.into() }
    }

    pub(crate) fn code(text: &str) -> Self {
        Self { style: Style::Code, ..text.into() }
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
        Self { text: printable(text.as_ref()), style: Style::Plain }
    }
}

impl Row {
    pub fn text(&mut self, title: &str, cell: impl Into<Cell>) {
        self.0.push((Column { title: printable(title), has_figures: false }, cell.into()));
    }

    /// Adds a cell that is aligned right.
    pub fn figure(&mut self, title: &str, cell: impl Into<Cell>) {
        self.0.push((Column { title: printable(title), has_figures: true }, cell.into()));
    }
}

impl Table {
    /// A row for each of `items`.
    pub(crate) fn of<T>(items: impl IntoIterator<Item = T>, fill: impl Fn(&mut Row, T)) -> Self {
        let row = |item| {
            let mut row = Row::default();
            fill(&mut row, item);
            row
        };
        Self(items.into_iter().map(row).collect())
    }

    /// A table of figures with a name at the start of each row.
    pub fn grid(
        corner: &str,
        rows: &[&str],
        columns: &[&str],
        cell: impl Fn(&str, &str) -> Cell,
    ) -> Self {
        Self::of(rows, |row, name| {
            row.text(corner, name);
            columns.iter().for_each(|column| row.figure(column, cell(name, column)));
        })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn columns(&self) -> impl Iterator<Item = &Column> {
        self.0.iter().take(1).flat_map(|row| &row.0).map(|(column, _)| column)
    }

    pub(crate) fn markdown(&self) -> String {
        let titles = self.columns().map(|it| escape(&it.title)).join(" | ");
        let rules = self.columns().map(|it| if it.has_figures { "--:" } else { "---" }).join(" | ");
        let rows = self.0.iter().map(|row| row.0.iter().map(|it| it.1.markdown()).join(" | "));
        [titles, rules].into_iter().chain(rows).map(|line| format!("| {line} |\n")).collect()
    }

    /// Aligned columns, for a terminal.
    pub fn plain(&self) -> String {
        let mut lines = vec![String::new(); self.0.len() + 1];
        for (index, column) in self.columns().enumerate() {
            let body = self.0.iter().map(|row| &row.0[index].1.text);
            let texts = [&column.title].into_iter().chain(body);
            let width = texts.clone().map(|text| text.chars().count()).max().unwrap_or(0).min(200);
            for (line, text) in lines.iter_mut().zip(texts) {
                *line += &match column.has_figures {
                    true => format!("{text:>width$}  "),
                    false => format!("{text:<width$}  "),
                };
            }
        }
        lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
    }
}

impl Render for Table {
    fn render(&self) -> Markup {
        html! {
            table {
                thead { tr {
                    @for column in self.columns() {
                        th scope="col" .figure[column.has_figures] { (column.title) }
                    }
                } }
                tbody { @for row in &self.0 { tr {
                    @for (column, cell) in &row.0 {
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
