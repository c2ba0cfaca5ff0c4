//! Errors as the command draws them on standard error.

use yardstick::Error;
use yardstick_print::text::printable;
use yardstick_print::{Diagnostics, Line};

use crate::output::notes_have_colour;

pub fn style() -> Diagnostics {
    Diagnostics::new().colour(notes_have_colour())
}

/// Appends the diagnostic for `error`, which a parser with the limit `max_depth` found in `line`.
pub fn write_syntax_error(out: &mut String, error: &Error, line: Line, max_depth: usize) {
    style().depth_limit(max_depth, "raise it with --max-depth").write(error, line, out);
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
