//! What `complete` promises in valid text: it offers the token that really comes next.

use xxhash_rust::xxh3::xxh3_64;
use yardstick::{
    Algorithm, Completion, ErrorKind, Expected, Node, NodeKind, Parser, Token, TokenKind,
};

use super::{Checked, Truth, require};

/// Asks about at most `count` tokens in a row, from one that depends on the text alone.
pub(super) fn check(truth: &Truth, nodes: &[Node], count: usize) -> Checked {
    let choices = truth.tokens.len().saturating_sub(count) + 1;
    let first = xxh3_64(truth.text.as_bytes()) % choices as u64;
    let mut tokens = truth.tokens[first as usize..].iter().take(count);
    let mut parser = truth.parser(Algorithm::ALL[truth.text.len() % Algorithm::ALL.len()]);
    tokens.try_for_each(|&token| {
        let around = |node: &&Node| node.span().range().contains(&token.span.start());
        match nodes.iter().find(around).map(|node| node.kind()) {
            Some(NodeKind::Atom(TokenKind::SKIPPED)) => Ok(()),
            // Offers name only kinds of atom, and a hole may admit a spelling but not its kind.
            Some(NodeKind::Atom(kind)) if is_spelled(truth, token, kind) => Ok(()),
            // A keyword may have been read as a name.
            Some(NodeKind::Atom(kind)) => check_token(truth, &mut parser, token, kind),
            _ => check_token(truth, &mut parser, token, token.kind),
        }
    })
}

fn is_spelled(truth: &Truth, atom: Token, kind: TokenKind) -> bool {
    truth.roles.table.atom_class(kind, &truth.text[atom.span.range()]) != kind.into()
}

fn check_token(truth: &Truth, parser: &mut Parser, token: Token, read_as: TokenKind) -> Checked {
    let (start, spelling) = (token.span.start(), &truth.text[token.span.range()]);
    // A hole may refuse an operand as far as it is typed, and admit it once more has followed.
    let is_refused_early = |end| {
        let error = parser.parse(&truth.text[..end]).err();
        error.is_some_and(|it| it.kind() == ErrorKind::Misplaced && it.span().start() < end)
    };
    if [start, token.span.end()].into_iter().any(is_refused_early) {
        return Ok(());
    }
    let is_offer = |Completion { expected, typed, .. }: &Completion| {
        let kind = match expected {
            Expected::Name => Some(TokenKind::NAME),
            Expected::Number => Some(TokenKind::NUMBER),
            Expected::Literal => Some(TokenKind::STRING),
            Expected::End => Some(TokenKind::END),
            part => part.text().and_then(|text| truth.roles.table.part(text)),
        };
        typed.start() == start && kind == Some(read_as)
    };
    // At the end of a word the offers are for that word, and for what cannot run into it.
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    if !(truth.text[..start].ends_with(is_word)
        && (read_as.is_atom() || spelling.starts_with(is_word)))
    {
        let offers = parser.complete(truth.text, start);
        require(offers.iter().any(is_offer), "`complete` does not offer the next token")?;
    }
    let second = spelling.char_indices().nth(1).filter(|_| !read_as.is_atom());
    let is_offered = |(at, _)| parser.complete(truth.text, start + at).iter().any(is_offer);
    require(second.is_none_or(is_offered), "`complete` does not offer the rest of a part")
}
