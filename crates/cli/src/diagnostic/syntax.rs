//! The words for each kind of syntax error.

use yardstick::{Error, ErrorKind, Span};

use super::{Report, lookalikes};
use crate::input::Line;
use crate::text::clipped;

/// How much of a token is quoted in a message.
const QUOTED_CHARACTERS: usize = 24;

/// Appends the diagnostic for `error`, which a parser with the limit `max_depth` found in `line`.
pub fn write_syntax_error(out: &mut String, error: &Error, line: Line, max_depth: usize) {
    let text = |span: Span| line.text.get(span.range()).unwrap_or_default();
    let token = clipped(text(error.span()), QUOTED_CHARACTERS);
    let other = clipped(error.related().map_or("", text), QUOTED_CHARACTERS);
    let (number, message);
    let title: &[&str] = match (error.kind(), error.awaited()) {
        (ErrorKind::ExpectedOperand, _) if token.is_empty() => {
            &["expected an operand, found the end"]
        }
        (ErrorKind::ExpectedOperand, _) => &["expected an operand, found `", &token, "`"],
        (ErrorKind::ExpectedOperator, None) => {
            &["expected an operator or the end, found `", &token, "`"]
        }
        (ErrorKind::ExpectedOperator, Some(part)) => {
            &["expected an operator or `", part, "`, found `", &token, "`"]
        }
        (ErrorKind::Unclosed, Some(part)) => &["expected `", part, "`, found the end"],
        (ErrorKind::Ambiguous, _) => {
            &["`", &other, "` and `", &token, "` both claim the operand between them"]
        }
        (ErrorKind::BadCharacter, _) if token.is_ascii() => {
            &["no token of this dialect starts with `", &token, "`"]
        }
        (ErrorKind::BadCharacter, _) => {
            number = text(error.span()).chars().next().map(lookalikes::code_point);
            let number = number.as_deref().unwrap_or_default();
            &["no token of this dialect starts with `", &token, "` (", number, ")"]
        }
        (ErrorKind::TooDeep, _) => {
            message = max_depth.to_string();
            &["the nesting is deeper than the limit of ", &message]
        }
        _ => {
            message = error.message();
            &[&message]
        }
    };
    let [start, end] =
        [error.span().start(), error.span().end()].map(|at| line.text.floor_char_boundary(at));
    let mut report = Report::new(out, line, error.kind().name(), title, start..end, &[]);
    match (error.kind(), error.related()) {
        (ErrorKind::Ambiguous, Some(rival)) => {
            report.also(rival.range(), &["of the same level"]);
            report.help(&["add parentheses to say which comes first"]);
        }
        (_, Some(opener)) => report.also(opener.range(), &["this `", &other, "` is still open"]),
        (ErrorKind::TooDeep, _) => report.help(&["raise it with --max-depth"]),
        _ => {}
    }
    let culprit = match error.kind() {
        ErrorKind::UnclosedString => line.text[start..].chars().rfind(|&c| lookalikes::is_quote(c)),
        _ => line.text[start..].chars().next(),
    };
    if let Some(advice) = culprit.and_then(lookalikes::advice) {
        report.help(&[&advice]);
    }
}
