//! A tree and all the errors, for any text.
//!
//! The algorithms know nothing of this. Where one stops, the tokens are mended there and it runs
//! again. So all four recover alike, and the first error is the one that a plain parse gives.

mod completion;
mod damage;
mod mender;
mod recovered;
mod rehearsal;

pub use completion::Completion;
pub(crate) use completion::complete;
pub use recovered::{Recovered, RecoveringBuilder};

use crate::error::Error;
use crate::node::Node;
use crate::table::Table;
use crate::token::{Span, Token, TokenKind};
use mender::Mender;

/// The most errors that recovery reports. What follows the last becomes one error node.
pub const MAX_ERRORS: usize = 64;
/// The most repairs that it makes in a text: some errors take several repairs.
const MAX_ROUNDS: usize = 2 * MAX_ERRORS;
/// Rounds that are kept for winding up, after the rest of the text has been given up.
const LAST_ROUNDS: usize = 8;

/// Parses tokens among which are [`TokenKind::MISSING`] and [`TokenKind::GAP`].
pub type ParseRepaired<'p> = dyn FnMut(&[Token]) -> Result<Vec<Node>, Error> + 'p;

/// Mends `tokens`, which end with the end of `source`, until `parse` takes them.
pub fn recover(
    table: &Table,
    source: &str,
    tokens: Vec<Token>,
    parse: &mut ParseRepaired,
) -> (Vec<Node>, Vec<Error>) {
    let whole =
        Span::new(tokens[0].span.start(), source.trim_end().len().max(tokens[0].span.start()));
    let mut mender = Mender::new(table, source, tokens);
    let (nodes, errors) = mend(&mut mender, parse, |_| false);
    let nodes = nodes.map(|nodes| damage::mark(nodes, &mender.skipped, &mender.invented));
    (nodes.unwrap_or_else(|| vec![Node::error(whole, 1)]), errors)
}

/// Repairs one error after another, up to the first for which `is_enough`.
fn mend(
    mender: &mut Mender,
    parse: &mut ParseRepaired,
    is_enough: impl Fn(&Error) -> bool,
) -> (Option<Vec<Node>>, Vec<Error>) {
    let mut errors: Vec<Error> = Vec::new();
    let mut nodes = None;
    for round in 0..MAX_ROUNDS {
        let error = match parse(&mender.tokens) {
            Err(error) if !is_enough(&error) => error,
            outcome => {
                nodes = outcome.ok();
                break;
            }
        };
        // An operand is judged when it ends, so a later round can find what precedes the first error.
        let is_new = errors.first().is_none_or(|first| {
            error.span().start() > first.span().start()
                && !mender.follows_from_repair(&error)
                && errors.iter().all(|known| known.span() != error.span())
        });
        let is_reported = is_new && errors.len() < MAX_ERRORS;
        let is_last =
            errors.len() + usize::from(is_new) >= MAX_ERRORS || round >= MAX_ROUNDS - LAST_ROUNDS;
        mender.repair(&error, is_last, parse);
        errors.extend(is_reported.then_some(error));
    }
    errors.sort_by_key(|error| error.span().start());
    (nodes, errors)
}

/// Whether recovery made this token.
fn is_invented(token: &Token) -> bool {
    matches!(token.kind, TokenKind::MISSING | TokenKind::GAP)
        || token.kind != TokenKind::END && token.span.range().is_empty()
}
