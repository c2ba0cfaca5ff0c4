//! The pratt crate, over logos' tokens.
//!
//! Its trait has no notion of brackets, and its example nests the tokens beforehand, which allocates.
//! Here `nud` is replaced, and reads groups, signs and calls from the flat stream.

use std::iter::Peekable;

use pratt::{Affix, Associativity, NoError, PrattError, PrattParser, Precedence};

use super::bench_dialect::{Kind, Level};
use super::logos::{Located, Token};
use super::tree::Output;

type Step<T> = Result<T, PrattError<Located, NoError>>;

const REFUSED: PrattError<Located, NoError> = PrattError::UserError(NoError);
/// The crate multiplies levels by ten, and gives a prefix operator's operand one less.
const UNDER_A_SIGN: Precedence = Precedence(10 * Level::Negation as u32 - 1);

pub fn parse<const CALLS: bool>(
    tokens: impl Iterator<Item = Located>,
    tree: &mut impl Output,
) -> bool {
    let rest = &mut tokens.peekable();
    Actions::<CALLS, _> { tree }.parse_peekable(rest).is_ok() && rest.peek().is_none()
}

struct Actions<'a, const CALLS: bool, O> {
    tree: &'a mut O,
}

impl<const CALLS: bool, O: Output, I: Iterator<Item = Located>> PrattParser<I>
    for Actions<'_, CALLS, O>
{
    type Input = Located;
    type Output = O::Mark;
    type Error = NoError;

    fn query(&mut self, next: &Located) -> pratt::Result<Affix> {
        let (level, grouping) = match next.token {
            Token::Equality(_) => (Level::Equality, Associativity::Left),
            Token::Plus(_) | Token::Minus(_) => (Level::Sum, Associativity::Left),
            Token::Product(_) => (Level::Product, Associativity::Left),
            Token::Power(_) => (Level::Power, Associativity::Right),
            _ => return Ok(Affix::Nilfix),
        };
        Ok(Affix::Infix(Precedence(level as u32), grouping))
    }

    fn nud(&mut self, first: Located, rest: &mut Peekable<I>, _: Affix) -> Step<O::Mark> {
        let mut mark = match first.token {
            Token::Atom(kind) => self.tree.atom(first.as_kind(kind)),
            Token::Open => {
                let inner = self.parse_peekable(rest)?;
                self.tree.group(first.start as usize, inner, close(rest)?)
            }
            Token::Minus(_) => {
                let operand = self.parse_input(rest, UNDER_A_SIGN)?;
                return Ok(self.tree.prefix(first.as_kind(Kind::Neg), operand));
            }
            _ => return Err(REFUSED),
        };
        while CALLS && let Some(open) = take(rest, Token::Open) {
            let close = self.arguments(rest)?;
            mark = self.tree.call(mark, open, close);
        }
        Ok(mark)
    }

    fn infix(&mut self, left: O::Mark, operator: Located, _: O::Mark) -> pratt::Result<O::Mark> {
        use Token::{Equality, Minus, Plus, Power, Product};
        match operator.token {
            Equality(kind) | Plus(kind) | Minus(kind) | Product(kind) | Power(kind) => {
                Ok(self.tree.infix(left, operator.as_kind(kind)))
            }
            _ => Err(NoError),
        }
    }

    /// No ceiling on what may follow. The default would take a leading `-` for a subtraction's.
    fn nbp(&mut self, _: Affix) -> Precedence {
        Precedence(u32::MAX)
    }

    // The trait requires the other three, but with this `nud` and `query` nothing reaches them.

    fn primary(&mut self, _: Located) -> pratt::Result<O::Mark> {
        Err(NoError)
    }

    fn prefix(&mut self, _: Located, _: O::Mark) -> pratt::Result<O::Mark> {
        Err(NoError)
    }

    fn postfix(&mut self, _: O::Mark, _: Located) -> pratt::Result<O::Mark> {
        Err(NoError)
    }
}

impl<const CALLS: bool, O: Output> Actions<'_, CALLS, O> {
    /// Reads through the closing parenthesis, and gives its offset.
    fn arguments(&mut self, rest: &mut Peekable<impl Iterator<Item = Located>>) -> Step<usize> {
        loop {
            if let Some(close) = take(rest, Token::Close) {
                return Ok(close);
            }
            self.parse_peekable(rest)?;
            if take(rest, Token::Comma).is_none() {
                return close(rest);
            }
        }
    }
}

/// Takes the next token if it is `wanted`, and gives its offset.
#[inline(always)]
fn take(rest: &mut Peekable<impl Iterator<Item = Located>>, wanted: Token) -> Option<usize> {
    rest.next_if(|next| next.token == wanted).map(|taken| taken.start as usize)
}

#[inline(always)]
fn close(rest: &mut Peekable<impl Iterator<Item = Located>>) -> Step<usize> {
    match rest.next() {
        Some(Located { token: Token::Close, start, .. }) => Ok(start as usize),
        _ => Err(REFUSED),
    }
}
