//! The words for a fault in a dialect file.

use yardstick_syntax::DialectError;

use super::line::Line;
use super::lookalikes;
use super::report::Diagnostics;
use crate::text::clipped;

const LONGEST_CAUSE: usize = 400;

impl Diagnostics {
    /// Appends the drawing of `error`, which is in the whole `text` of the dialect `file`.
    pub fn write_dialect_error(
        self,
        error: &DialectError,
        file: &str,
        text: &str,
        out: &mut String,
    ) {
        let cause = clipped(error.message().trim_end(), LONGEST_CAUSE);
        let (Some(number), Some(span)) = (error.line(), error.span()) else {
            return self.write_title("", &[file, ": ", &cause], out);
        };
        let at = Line::new(text).clamp(span.range()).start;
        let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let end = text[at..].find('\n').map_or(text.len(), |length| at + length);
        let line = Line::new(&text[start..end]).at(file, number as u64);
        let title = ["line ", &number.to_string(), " of the dialect: ", &cause];
        let mut report = self.report("", &title, line, at - start..span.end().max(at) - start, out);
        if let Some(advice) = dialect_advice(line.text, &cause) {
            report.help(&[&advice]);
        }
    }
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
