//! What may be typed at the end of a text.

use super::mender::Mender;
use super::rehearsal::{Edit, Rehearsal};
use super::{ParseRepaired, mend};
use crate::error::ErrorKind;
use crate::error::Expected;
use crate::table::{Rule, Table};
use crate::token::{Span, Token, TokenKind};

/// How many tokens may turn out to be the beginning of one part, as `is not` is of `is not null`.
const LONGEST_PART: usize = 8;
/// Precedence is asked about each choice only in a text of at most so many tokens.
const LONGEST_ASKED: usize = 4096;

/// One thing that may be typed at an offset.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Completion {
    /// What it is.
    pub expected: Expected,
    /// What has been typed of it, and is to be replaced. It ends at the offset, and may be empty.
    pub typed: Span,
}

/// `tokens` are those of `source`, which ends at the cursor.
pub(crate) fn complete(
    table: &Table,
    source: &str,
    tokens: &[Token],
    parse: &mut ParseRepaired,
) -> Vec<Completion> {
    let end = tokens.len() - 1;
    let in_word = source.ends_with(|c: char| c.is_alphanumeric() || c == '_');
    let mut completions = Vec::new();
    for first in end.saturating_sub(LONGEST_PART)..=end {
        let typed = Span::new(tokens[first].span.start(), source.len());
        let text = &source[typed.range()];
        let is_begun = |spelling: &str| match text {
            "" => !(in_word && spelling.starts_with(char::is_alphanumeric)),
            _ => table.begins_part(text, spelling),
        };
        let mut kinds: Vec<_> =
            table.parts().filter(|(_, it)| is_begun(it)).map(|(kind, _)| kind).collect();
        match (end - first, tokens[first].kind) {
            (0, _) if in_word => kinds.push(TokenKind::END),
            (0, _) => kinds.extend([
                TokenKind::NAME,
                TokenKind::NUMBER,
                TokenKind::STRING,
                TokenKind::END,
            ]),
            (1, TokenKind::UNCLOSED_STRING) => kinds.push(TokenKind::STRING),
            (1, TokenKind::NUMBER) if in_word => kinds.push(TokenKind::NUMBER),
            // A keyword may be the beginning of a name.
            (1, _) if in_word && !text.contains(char::is_whitespace) => kinds.push(TokenKind::NAME),
            _ => {}
        }
        if kinds.is_empty() {
            continue;
        }
        let mut mender =
            Mender::new(table, source, [&tokens[..first], &[Token::end(typed.start())]].concat());
        let (_, errors) = mend(&mut mender, parse, |error| error.span().start() >= typed.start());
        // What follows the beginning of a longer part is no fresh start.
        let earliest = completions.first().map_or(usize::MAX, |it: &Completion| it.typed.start());
        let is_unclosed =
            |kind| matches!(kind, ErrorKind::UnclosedString | ErrorKind::UnclosedComment);
        if errors.iter().all(|it| it.span().start() < earliest && !is_unclosed(it.kind())) {
            let choices = choices(table, source, &mender.tokens, kinds, parse);
            completions.extend(choices.into_iter().map(|expected| Completion { expected, typed }));
        }
    }
    completions
}

/// Those of `kinds` that can follow `tokens`.
fn choices(
    table: &Table,
    source: &str,
    tokens: &[Token],
    kinds: Vec<TokenKind>,
    parse: &mut ParseRepaired,
) -> Vec<Expected> {
    let end = tokens.len() - 1;
    let cursor = tokens[end].span.start();
    // A token after the choice lets it be told from one that was merely not reached.
    let mut tokens =
        [&tokens[..end], &[Token::new(TokenKind::MISSING, tokens[end].span), tokens[end]]].concat();
    let mut rehearsal = Rehearsal::new(table, source, &tokens, end);
    let mut reaches = |kind| rehearsal.reach(&Edit::new(end..end + 1, &[kind])).is_some();
    let is_operand_due = reaches(TokenKind::MISSING);
    let fitting: Vec<_> =
        kinds.into_iter().filter(|&it| it == TokenKind::END || reaches(it)).collect();
    // It ends past the text, where nothing gives it a spelling of the table's own.
    let [close, spaced] = [cursor, source.len() + 1].map(|at| Span::new(at, source.len() + 2));
    let spans = if table.dialect().spacing { &[close, spaced][..] } else { &[close] };
    let mut choices = Vec::new();
    for kind in fitting {
        let is_possible = spans.iter().any(|&span| {
            tokens.truncate(end);
            tokens.extend((kind != TokenKind::END).then_some(Token::new(kind, span)));
            tokens.push(Token::end(span.end() + 1));
            match kind {
                TokenKind::END => parse(&tokens).is_ok(),
                _ => {
                    end > LONGEST_ASKED
                        || passes_precedence(table, source, &mut tokens, span, parse)
                }
            }
        });
        choices.extend(is_possible.then(|| describe(table, kind, is_operand_due)).flatten());
    }
    choices
}

/// Whether the shortest ending makes an expression with no fault that involves the token at `span`.
fn passes_precedence(
    table: &Table,
    source: &str,
    tokens: &mut Vec<Token>,
    span: Span,
    parse: &mut ParseRepaired,
) -> bool {
    let end = tokens.len() - 1;
    let ending = Rehearsal::new(table, source, tokens, end).endings(usize::MAX);
    tokens
        .splice(end..end, ending.into_iter().map(|kind| Token::new(kind, span.end()..span.end())));
    let is_involved = |at| at == span;
    !parse(tokens).is_err_and(|error| match (error.kind(), error.related()) {
        (ErrorKind::Misplaced, Some(by)) => is_involved(error.span()) || is_involved(by),
        // The ending has chosen, among patterns with this first part, one that the hole refuses.
        (ErrorKind::Misplaced, None) => false,
        _ => is_involved(error.span()),
    })
}

fn describe(table: &Table, kind: TokenKind, is_operand_due: bool) -> Option<Expected> {
    let role = table.grammar().role(kind);
    let text = || table.shared_spelling(kind);
    Some(match kind {
        TokenKind::NAME => Expected::Name,
        TokenKind::NUMBER => Expected::Number,
        TokenKind::STRING => Expected::Literal,
        TokenKind::END => Expected::End,
        _ if is_operand_due && role.opener != Rule::NONE => Expected::Opener(text()?),
        _ if !is_operand_due && role.follows != 0 => Expected::Operator(text()?),
        _ => Expected::Part(text()?),
    })
}
