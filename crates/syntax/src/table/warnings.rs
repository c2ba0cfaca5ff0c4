//! Finds the patterns that compile, but cannot mean what was written.

use super::notation::{bracketed_name, is_named_hole};
use super::operator::{Operator, Piece};
use crate::dialect::{Associativity, Dialect};
use crate::scanner::{Batch, Scanner};
use crate::token::{Token, TokenKind};

/// What may come after a part. One that is read before none of them is taken to be hidden.
const SEQUELS: [&str; 5] = [" a", "a", " 1", "(a)", " (a)"];

/// What is doubtful about `operator`, if anything is.
pub(super) fn doubt(
    operator: &Operator,
    dialect: &Dialect,
    scanner: &Scanner,
    batch: &mut Batch,
) -> Option<String> {
    let cause = glued_hole(operator, dialect)
        .or_else(|| named_hole_in_format_1(operator, dialect))
        .or_else(|| hidden_part(operator, dialect, scanner, batch))?;
    Some(format!("`{}`{cause}", operator.pattern))
}

fn glued_hole(operator: &Operator, dialect: &Dialect) -> Option<String> {
    let words: Vec<_> = operator.pattern.split(' ').collect();
    let (mut spaced, mut culprit) = (Vec::new(), None);
    for (index, &word) in words.iter().enumerate() {
        let mut pieces = unglued(word, dialect);
        // A word may hold `_`, as `not_in` and `_Alignof` do. At the pattern's ends it is a hole.
        if let (&[word], Some(associativity)) = (&pieces[..], operator.associativity()) {
            let is_word = |rest: &&str| !rest.is_empty() && rest.chars().all(char::is_alphabetic);
            if let Some(rest) = word.strip_suffix('_').filter(is_word)
                && index + 1 == words.len()
            {
                pieces = vec![rest, "_"];
            } else if let Some(rest) = word.strip_prefix('_').filter(is_word)
                && (index == 0 && associativity != Associativity::Right)
            {
                pieces = vec!["_", rest];
            }
        }
        culprit = culprit.or((pieces.len() > 1).then_some(word));
        spaced.extend(pieces);
    }
    // Then the spelling with spaces would be no pattern, so `_ _|_ _` is meant as it stands.
    let has_adjacent_holes = spaced.windows(2).any(|pair| pair == ["_", "_"]);
    let culprit = culprit.filter(|_| !has_adjacent_holes)?;
    Some(format!(
        " matches `{culprit}` as text, since only spaces set off a hole; write `{}`",
        spaced.join(" ")
    ))
}

/// `word`, cut before and after each hole in it.
fn unglued<'a>(word: &'a str, dialect: &Dialect) -> Vec<&'a str> {
    let (mut pieces, mut start, mut at) = (Vec::new(), 0, 0);
    while let Some(next) = word[at..].chars().next() {
        let Some(length) = hole_length(&word[..at], &word[at..], dialect) else {
            at += next.len_utf8();
            continue;
        };
        pieces.extend([&word[start..at], &word[at..at + length]]);
        at += length;
        start = at;
    }
    pieces.push(&word[start..]);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// The length of the hole that `rest` begins with, after `before` in the same word.
fn hole_length(before: &str, rest: &str, dialect: &Dialect) -> Option<usize> {
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    if before.ends_with('\\') {
        None
    } else if let Some(after) = rest.strip_prefix('_') {
        (!before.ends_with(in_name) && !after.starts_with(in_name)).then_some(1)
    } else if let Some(after) = rest.strip_prefix("...") {
        (!before.ends_with('.') && !after.starts_with('.')).then_some(3)
    } else {
        // The bound keeps a word of many `<` linear.
        let end = rest.char_indices().nth(64).map_or(rest.len(), |(end, _)| end);
        let (name, after) = bracketed_name(&rest[..end]).filter(|_| dialect.format > 1)?;
        let mark = [",*", ",+", "?", "*", "+"].into_iter().find(|mark| after.starts_with(mark));
        Some(name.len() + "<>".len() + mark.map_or(0, str::len))
    }
}

fn named_hole_in_format_1(operator: &Operator, dialect: &Dialect) -> Option<String> {
    let word =
        operator.pattern.split(' ').find(|word| dialect.format == 1 && is_named_hole(word))?;
    Some(format!(" matches `{word}` as text; a named hole needs `format = 2` at the top"))
}

/// Asks the lexer, so that no rule of its is repeated here.
fn hidden_part(
    operator: &Operator,
    dialect: &Dialect,
    scanner: &Scanner,
    batch: &mut Batch,
) -> Option<String> {
    operator.pieces.iter().enumerate().find_map(|(index, piece)| {
        let Piece::Part(part) = piece else { return None };
        let follows_operand = index > 0 && operator.pieces[index - 1].is_hole();
        let mut first_token = |sequel: &str| {
            batch.begin(0);
            if follows_operand {
                batch.set(0, Token::new(TokenKind::NAME, 0..0));
            }
            batch.last = 0;
            scanner.peek(&[part, sequel].concat(), batch)
        };
        let kind = scanner.vocabulary().kind(part)?;
        let end = (index + 1 == operator.pieces.len()).then_some("");
        if SEQUELS.into_iter().chain(end).any(|sequel| first_token(sequel).kind == kind) {
            return None;
        }
        let token = first_token(SEQUELS[0]);
        let is_quote = dialect.tokens.quotes().any(|quote| part.starts_with(&quote.open));
        let rival = match token.kind {
            _ if token.span.start() > 0 => "begins a comment",
            TokenKind::UNCLOSED_COMMENT => "begins a comment",
            TokenKind::UNCLOSED_STRING => "opens a quote",
            kind if kind.is_atom() && is_quote => "opens a quote",
            kind if kind.is_atom() => "is read as an atom, or as the start of one",
            _ => "is read as other tokens",
        };
        Some(format!(" can never be read, because `{part}` {rival}"))
    })
}
