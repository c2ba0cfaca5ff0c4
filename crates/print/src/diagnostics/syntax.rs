//! The words for each kind of syntax error.

use yardstick_syntax::{Error, ErrorKind, Span};

use super::line::Line;
use super::report::Diagnostics;
use super::{lookalikes, misplaced, slips};
use crate::text::clipped;

/// How much of a token is quoted in a message.
const QUOTED_CHARACTERS: usize = 24;

impl Diagnostics<'_> {
    /// Appends the drawing of `error`, which a parser found in `line`.
    pub fn write(self, error: &Error, line: Line, out: &mut String) {
        let text = |span: Span| line.text.get(span.range()).unwrap_or_default();
        let token = clipped(text(error.span()), QUOTED_CHARACTERS);
        let other = clipped(error.related().map_or("", text), QUOTED_CHARACTERS);
        let group_mends = |table| {
            let Some(by) = error.related() else { return false };
            let is_on_left = error.span().start() < by.start();
            misplaced::group_mends(table, text(error.span()), text(by), is_on_left)
        };
        let needs_group = error.kind() == ErrorKind::Misplaced
            && !token.is_empty()
            && self.table.is_some_and(group_mends);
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
            (ErrorKind::Misplaced, _) if token.is_empty() => &["an operand is missing here"],
            (ErrorKind::Misplaced, _) if needs_group => {
                &["`", &other, "` takes `", &token, "` here only in parentheses"]
            }
            (ErrorKind::Misplaced, _) if other.is_empty() => &["`", &token, "` cannot stand here"],
            (ErrorKind::Misplaced, _) => &["`", &other, "` does not take `", &token, "` here"],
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
            (ErrorKind::Misplaced, Some(by)) => {
                report.also(by.range(), &["refused by this"]);
                if needs_group {
                    report.help(&["put parentheses around the operand that has `", &token, "`"]);
                }
            }
            (_, Some(opener)) => {
                report.also(opener.range(), &["this `", &other, "` is still open"])
            }
            (ErrorKind::TooDeep, _) => {
                self.depth_limit.iter().for_each(|(_, it)| report.help(&[it]))
            }
            _ => {}
        }
        let at = line.clamp(error.span().range()).start;
        let rest = &line.text[at..];
        let culprit = match error.kind() {
            ErrorKind::UnclosedString => rest.chars().rfind(|&c| lookalikes::is_quote(c)),
            _ => rest.chars().next(),
        };
        let slip = || slips::advice(error, line.text, at, self.table?);
        if let Some(advice) = culprit.and_then(lookalikes::advice).or_else(slip) {
            report.help(&[&advice]);
        }
    }
}
