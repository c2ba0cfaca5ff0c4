//! Errors as the command draws them on standard error.

use yardstick::Error;
use yardstick_print::text::printable;
use yardstick_print::{Diagnostics, Line};

use crate::output::{note, notes_have_colour};

pub fn style() -> Diagnostics<'static> {
    Diagnostics::new().colour(notes_have_colour())
}

/// The style for the errors of a parser with the limit `max_depth`.
pub fn syntax_style(max_depth: usize) -> Diagnostics<'static> {
    style().depth_limit(max_depth, "raise it with --max-depth")
}

/// Appends the diagnostic for `error`, which a parser with the limit `max_depth` found in `line`.
pub fn write_syntax_error(out: &mut String, error: &Error, line: Line, max_depth: usize) {
    syntax_style(max_depth).write(error, line, out);
}

/// Shows a warning that belongs to no one expression.
pub fn warn(text: &str) {
    let mut out = String::new();
    style().warning().write_title("", &[text], &mut out);
    note(&out);
}

/// An error that is drawn already.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Drawn(String);

/// An error that ends the program with this diagnostic.
pub fn drawn(diagnostic: String) -> anyhow::Error {
    Drawn(diagnostic).into()
}

/// What to print for an error that ends the program.
pub fn fatal(error: &anyhow::Error) -> String {
    if let Some(Drawn(text)) = error.downcast_ref() {
        return text.clone();
    }
    let message = format!("{error:#}");
    let mut lines = message.lines();
    let mut out = String::new();
    style().write_title("", &[lines.next().unwrap_or_default()], &mut out);
    for line in lines {
        out.extend([&printable(line), "\n"]);
    }
    out
}
