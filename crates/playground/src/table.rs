//! A dialect file as the page shows it: its levels, or what is wrong with it.

use serde::Serialize;
use yardstick::{Associativity, Level, Table};
use yardstick_print::text::clipped;

use crate::message::Message;

const FILE: &str = "the table";

/// A dialect file and what has become of it.
pub struct Compiled {
    pub source: String,
    pub table: Option<Table>,
    pub view: TableView,
}

#[derive(Clone, Default, Serialize)]
pub struct TableView {
    description: String,
    /// Loosest first.
    levels: Vec<Vec<Side>>,
    error: Option<Remark>,
    warnings: Vec<Remark>,
}

/// The patterns of one level that have one associativity.
#[derive(Clone, Serialize)]
struct Side {
    associativity: &'static str,
    patterns: Vec<String>,
}

#[derive(Clone, Serialize)]
struct Remark {
    line: Option<usize>,
    message: Message,
}

impl Compiled {
    pub fn new(source: String) -> Compiled {
        // TOML takes no other space than the plain one, and text from a web page is full of others.
        let text = source.replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ");
        match Table::from_toml(&text) {
            Ok(table) => Compiled { source, view: view(&table, &text), table: Some(table) },
            Err(error) => {
                let message = Message::drawn_by(|style, out| {
                    style.write_dialect_error(&error, FILE, &text, out);
                });
                let error = Some(Remark { line: error.line(), message });
                Compiled { source, table: None, view: TableView { error, ..TableView::default() } }
            }
        }
    }
}

fn view(table: &Table, text: &str) -> TableView {
    const WARNINGS_SHOWN: usize = 3;
    let warnings = table.warnings().into_iter().take(WARNINGS_SHOWN).map(|warning| Remark {
        line: warning.line(),
        message: Message::drawn_by(|it, out| it.write_dialect_warning(&warning, FILE, text, out)),
    });
    TableView {
        description: clipped(&table.dialect().description, 120).into(),
        levels: table.dialect().levels.iter().map(sides).collect(),
        error: None,
        warnings: warnings.collect(),
    }
}

fn sides(level: &Level) -> Vec<Side> {
    let side =
        |it: Associativity| Side { associativity: it.name(), patterns: level.patterns(it).into() };
    Associativity::ALL.into_iter().map(side).filter(|side| !side.patterns.is_empty()).collect()
}
