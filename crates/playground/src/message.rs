//! The words of the command's diagnostics. The page marks the place by itself.

use serde::Serialize;
use yardstick::{Error, Table};
use yardstick_print::text::clipped;
use yardstick_print::{Diagnostics, Line};

/// A message may quote the table, whose parts can be of any length.
const LONGEST: usize = 400;

#[derive(Clone, Serialize)]
pub struct Message {
    title: String,
    help: Vec<String>,
}

impl Message {
    /// The title and the advice of the diagnostic that `draw` writes.
    pub fn drawn_by(draw: impl FnOnce(Diagnostics, &mut String)) -> Message {
        let mut drawing = String::new();
        draw(Diagnostics::new(), &mut drawing);
        let mut lines = drawing.lines();
        let title = lines.next().and_then(|line| line.split_once(": ")).unwrap_or_default().1;
        let help = lines.filter_map(|line| line.trim_start().strip_prefix("= help: "));
        let short = |text| clipped(text, LONGEST).into_owned();
        Message { title: short(title), help: help.map(short).collect() }
    }

    pub fn of(error: &Error, text: &str, table: &Table) -> Message {
        Message::drawn_by(|style, out| style.table(table).write(error, Line::new(text), out))
    }
}
