//! The words for a fault in a dialect file.

use yardstick_syntax::{DialectError, DialectWarning, Span};

use super::line::Line;
use super::lookalikes;
use super::report::{Diagnostics, Report};
use crate::text::clipped;

const LONGEST_CAUSE: usize = 400;

impl Diagnostics<'_> {
    /// Appends the drawing of `error`, which is in the whole `text` of the dialect `file`.
    pub fn write_dialect_error(
        self,
        error: &DialectError,
        file: &str,
        text: &str,
        out: &mut String,
    ) {
        let place = error.line().zip(error.span());
        if let Some((mut report, line)) = self.in_dialect(error.message(), place, file, text, out)
            && let Some(advice) = dialect_advice(line, error.message().trim_end())
        {
            report.help(&[&advice]);
        }
    }

    /// The same for a `warning`.
    pub fn write_dialect_warning(
        self,
        warning: &DialectWarning,
        file: &str,
        text: &str,
        out: &mut String,
    ) {
        let place = warning.line().zip(warning.span());
        self.warning().in_dialect(warning.message(), place, file, text, out);
    }

    /// Draws `cause`. If it has a `place`, gives the drawing and the text of that line.
    fn in_dialect<'a>(
        self,
        cause: &str,
        place: Option<(usize, Span)>,
        file: &'a str,
        text: &'a str,
        out: &'a mut String,
    ) -> Option<(Report<'a>, &'a str)> {
        let cause = clipped(cause.trim_end(), LONGEST_CAUSE);
        let Some((number, span)) = place else {
            self.write_title("", &[file, ": ", &cause], out);
            return None;
        };
        let at = Line::new(text).clamp(span.range()).start;
        let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let end = text[at..].find('\n').map_or(text.len(), |length| at + length);
        let line = Line::new(&text[start..end]).at(file, number as u64);
        let title = ["line ", &number.to_string(), " of the dialect: ", &cause];
        let report = self.report("", &title, line, at - start..span.end().max(at) - start, out);
        Some((report, line.text))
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
