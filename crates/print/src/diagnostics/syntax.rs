//! The words for each kind of syntax error.

use yardstick_syntax::{Error, ErrorKind, Expected, Span};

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
        let expected = (error.kind() == ErrorKind::Misplaced).then(|| error.expected());
        let is_bare_refusal = expected.as_ref().is_some_and(Vec::is_empty);
        // Where no operand is open, there is none to put in parentheses.
        let needs_group = (is_bare_refusal
            || expected.is_some_and(|it| it.contains(&Expected::AnyOperator)))
            && !token.is_empty()
            && self.table.is_some_and(group_mends);
        let (number, message);
        let title: &[&str] = match error.kind() {
            ErrorKind::Ambiguous => {
                &["`", &other, "` and `", &token, "` both claim the operand between them"]
            }
            ErrorKind::Misplaced if is_bare_refusal && token.is_empty() => {
                &["an operand is missing here"]
            }
            ErrorKind::Misplaced if needs_group => {
                &["`", &other, "` takes `", &token, "` here only in parentheses"]
            }
            ErrorKind::Misplaced if is_bare_refusal && other.is_empty() => {
                &["`", &token, "` cannot stand here"]
            }
            ErrorKind::Misplaced if is_bare_refusal => {
                &["`", &other, "` does not take `", &token, "` here"]
            }
            ErrorKind::BadCharacter if token.is_ascii() => {
                &["no token of this dialect starts with `", &token, "`"]
            }
            ErrorKind::BadCharacter => {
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
        let at = line.clamp(error.span().range()).start;
        let rest = &line.text[at..];
        // The marks take in what spoils a part of several words.
        let end = match error.begun().and_then(|begun| rest.strip_prefix(begun)) {
            Some(after) if after.trim_start().is_empty() => line.text.len() - after.len(),
            Some(after) => line.text.len() - after.trim_start().len() + error.found().len(),
            None => error.span().end(),
        };
        let mut report = self.report(error.kind().name(), title, line, at..end, out);
        match (error.kind(), error.related()) {
            (ErrorKind::Ambiguous, Some(rival)) => {
                report.also(rival.range(), &["of the same level"]);
                report.help(&["add parentheses to say which comes first"]);
            }
            (ErrorKind::Misplaced, Some(by)) if is_bare_refusal || needs_group => {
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
