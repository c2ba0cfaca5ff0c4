//! Errors for people: the cause, the line, and marks under the place.
//!
//! They are drawn straight into a buffer, since a file may have millions of them.

mod excerpt;
mod lookalikes;
mod report;
mod syntax;

use std::fmt;

pub use report::Report;
pub use syntax::write_syntax_error;
use yardstick::DialectError;

use crate::input::{Line, Place};
use crate::text::{clipped, printable};

/// An error that is drawn already.
#[derive(Debug)]
struct Drawn(String);

impl fmt::Display for Drawn {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Drawn {}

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
    report::write_title(&mut out, "", &[lines.next().unwrap_or_default()]);
    for line in lines {
        out.extend([&printable(line), "\n"]);
    }
    out
}

/// The error for a dialect `file` whose `text` is at fault.
pub fn bad_dialect(error: &DialectError, file: &str, text: &str) -> anyhow::Error {
    const LONGEST_CAUSE: usize = 400;
    let cause = clipped(error.message().trim_end(), LONGEST_CAUSE);
    let (Some(number), Some(span)) = (error.line(), error.span()) else {
        return anyhow::anyhow!("{file}: {cause}");
    };
    let at = text.floor_char_boundary(span.start());
    let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let end = text[at..].find('\n').map_or(text.len(), |length| at + length);
    let place = Some(Place { file, line: number as u64 });
    let line = Line { text: &text[start..end], place };
    let marked = at - start..text.ceil_char_boundary(span.end().clamp(at, end)) - start;

    let mut out = String::new();
    let title = ["line ", &number.to_string(), " of the dialect: ", &cause];
    let mut report = Report::new(&mut out, line, "", &title, marked, &[]);
    if let Some(advice) = dialect_advice(line.text, &cause) {
        report.help(&[&advice]);
    }
    drawn(out)
}

/// What to do about the usual slips in a `line` of TOML.
fn dialect_advice(line: &str, cause: &str) -> Option<String> {
    let advice = match line.trim_start() {
        line if line.starts_with("```") => "this is the fence of a Markdown code block; delete it",
        line if line.starts_with("[level]") => "each level is headed `[[level]]`",
        _ if cause.ends_with("expected a sequence") => "a list goes in brackets, even of one item",
        line => return line.chars().find_map(lookalikes::advice),
    };
    Some(advice.into())
}
