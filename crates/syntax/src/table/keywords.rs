//! What tokens do apart from the patterns: which can be names, are brackets, or end an operand.

use std::collections::{HashMap, HashSet};

use super::hole::class;
use super::operator::{Fixity, Operator, Piece};
use super::role::Role;
use crate::dialect::{Dialect, DialectError, Place};
use crate::scanner::Vocabulary;
use crate::token::TokenKind;

const USUAL_BRACKETS: [&str; 3] = ["( )", "[ ]", "{ }"];

/// A role for each kind of token. If the table skips anything, its brackets become parts.
pub(super) fn roles(
    dialect: &Dialect,
    operators: &[Operator],
    vocabulary: &mut Vocabulary,
) -> Result<Vec<Role>, DialectError> {
    let mut holes = operators.iter().flat_map(Operator::holes);
    let skips = holes.any(|hole| hole.admits_atom(TokenKind::SKIPPED));
    let opens = if skips { brackets(dialect, vocabulary)? } else { HashMap::new() };
    let mut roles = vec![Role::NONE; vocabulary.kinds()];
    roles[TokenKind::MISSING.index()].begins |= class::ANY;
    roles[TokenKind::OTHER.index()].begins |= class::WORD;
    for (index, role) in roles.iter_mut().enumerate().filter(|_| dialect.format > 1) {
        let Some(spelling) = vocabulary.spelling(TokenKind(index as u16)) else { continue };
        if spelling.chars().all(unicode_ident::is_xid_continue) {
            role.begins |= class::WORD;
        }
        for word in spelling.split_whitespace().filter(|_| skips) {
            match vocabulary.kind(word).and_then(|kind| opens.get(&kind)) {
                Some(true) => role.open_brackets = role.open_brackets.saturating_add(1),
                Some(false) if role.open_brackets > 0 => role.open_brackets -= 1,
                Some(false) => role.closed_brackets = role.closed_brackets.saturating_add(1),
                None => {}
            }
        }
    }
    for (index, word) in dialect.soft.iter().enumerate() {
        let role = vocabulary.kind(word).map(|kind| &mut roles[kind.index()]);
        let role = role.filter(|role| role.begins & class::WORD != 0).ok_or_else(|| {
            let message = format!("`{word}` is no part of one word in any pattern");
            DialectError::new(Place::Key("soft", Some(index)), message)
        })?;
        role.is_soft = true;
        role.begins |= class::NAME;
    }
    Ok(roles)
}

/// The parts that can be the last token of an operand. One that is also a prefix operator, as a
/// bare `yield` is, counts as that.
pub(super) fn operand_ends(
    dialect: &Dialect,
    operators: &[Operator],
    vocabulary: &Vocabulary,
) -> Vec<TokenKind> {
    let prefixes = operators.iter().filter(|operator| operator.fixity == Fixity::Prefix);
    let prefixes: HashSet<_> = prefixes.map(|it| &it.pieces[..it.pieces.len() - 1]).collect();
    let complete = operators
        .iter()
        .filter(|it| it.right_hole().is_none() && !prefixes.contains(&it.pieces[..]));
    let last_parts = complete.filter_map(|operator| {
        operator.pieces.iter().enumerate().rev().find_map(|(at, piece)| match piece {
            Piece::Part(part) => Some(Some(part)),
            Piece::List if !operator.hole_at(at).needs_item => None,
            _ => (!operator.hole_at(at).may_be_empty()).then_some(None),
        })?
    });
    last_parts.chain(&dialect.soft).filter_map(|part| vocabulary.kind(part)).collect()
}

/// For each bracket, whether it opens.
fn brackets(
    dialect: &Dialect,
    vocabulary: &mut Vocabulary,
) -> Result<HashMap<TokenKind, bool>, DialectError> {
    let own = dialect.brackets.iter().map(String::as_str);
    let pairs = own.chain(USUAL_BRACKETS.into_iter().filter(|_| dialect.brackets.is_empty()));
    let mut opens = HashMap::new();
    for (index, pair) in pairs.enumerate() {
        let words: Vec<_> = pair.split_whitespace().collect();
        let mut enter =
            |word, is_opener| *opens.entry(vocabulary.add(word)).or_insert(is_opener) == is_opener;
        if !matches!(words[..], [open, close] if enter(open, true) && enter(close, false)) {
            let message =
                format!("`{pair}` needs a word that only opens, and one that only closes");
            return Err(DialectError::new(Place::Key("brackets", Some(index)), message));
        }
    }
    // A reserved phrase is a token of no particular kind, so its brackets could not be counted.
    let is_bracket =
        |word: &str| vocabulary.kind(word).is_some_and(|kind| opens.contains_key(&kind));
    let hides_bracket = |phrase: &String| phrase.contains(' ') && phrase.split(' ').any(is_bracket);
    match dialect.tokens.reserved.iter().position(hides_bracket) {
        Some(index) => {
            let message = "a reserved phrase cannot hold a bracket that `<skipped>` counts";
            Err(DialectError::new(Place::Tokens("reserved", Some(index)), message))
        }
        None => Ok(opens),
    }
}
