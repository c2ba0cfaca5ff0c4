//! The words for each kind of syntax error.

use yardstick_syntax::{Error, ErrorKind, Span};

use super::line::Line;
use super::lookalikes;
use super::report::Diagnostics;
use crate::text::clipped;

/// How much of a token is quoted in a message.
const QUOTED_CHARACTERS: usize = 24;

impl Diagnostics {
    /// Appends the drawing of `error`, which a parser found in `line`.
    pub fn write(self, error: &Error, line: Line, out: &mut String) {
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
            _ => {
                message = match self.depth_limit.filter(|_| error.kind() == ErrorKind::TooDeep) {
                    Some((limit, _)) => format!("{} of {limit}", error.message()),
                    None => error.message(),
                };
                &[&message]
            }
        };
        let mut report = self.report(error.kind().name(), title, line, error.span().range(), out);
        match (error.kind(), error.related()) {
            (ErrorKind::Ambiguous, Some(rival)) => {
                report.also(rival.range(), &["of the same level"]);
                report.help(&["add parentheses to say which comes first"]);
            }
            (_, Some(opener)) => {
                report.also(opener.range(), &["this `", &other, "` is still open"])
            }
            (ErrorKind::TooDeep, _) => {
                self.depth_limit.iter().for_each(|(_, it)| report.help(&[it]))
            }
            _ => {}
        }
        let rest = &line.text[line.clamp(error.span().range()).start..];
        let culprit = match error.kind() {
            ErrorKind::UnclosedString => rest.chars().rfind(|&c| lookalikes::is_quote(c)),
            _ => rest.chars().next(),
        };
        if let Some(advice) = culprit.and_then(lookalikes::advice) {
            report.help(&[&advice]);
        }
    }
}
