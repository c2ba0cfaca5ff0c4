//! The pratt crate, fed by logos.
//!
//! The crate knows nothing of parentheses, and its documentation builds a token tree first.
//! Overriding `nud` instead lets it read straight from the lexer, without allocating.

use std::iter::Peekable;

use pratt::{Affix, Associativity, NoError, PrattError, PrattParser, Precedence};

use super::logos::{Spanned, Token};
use super::output::{Full, Kind, Lexeme, Mark, Output};

type Parsed<T> = Result<T, PrattError<Spanned, NoError>>;

/// Just under level 4, on the crate's inner scale of ten to a level.
const NEGATION: Precedence = Precedence(39);

struct Builder<'a, const CALLS: bool>(&'a mut Full);

pub fn parse<const CALLS: bool>(tokens: impl Iterator<Item = Spanned>, tree: &mut Full) -> bool {
    let mut tokens = tokens.peekable();
    Builder::<CALLS>(tree).parse_peekable(&mut tokens).is_ok() && tokens.next().is_none()
}

#[inline(always)]
fn lexeme(kind: Kind, (_, start, end): Spanned) -> Lexeme {
    Lexeme::new(kind, start as usize, end as usize)
}

/// Takes the next token if it is `wanted`, and gives its offset.
#[inline(always)]
fn take(tail: &mut Peekable<impl Iterator<Item = Spanned>>, wanted: Token) -> Option<usize> {
    let (_, start, _) = tail.next_if(|token| token.0 == Some(wanted))?;
    Some(start as usize)
}

#[inline(always)]
fn close(tail: &mut Peekable<impl Iterator<Item = Spanned>>) -> Parsed<usize> {
    match tail.next() {
        Some((Some(Token::Close), start, _)) => Ok(start as usize),
        _ => Err(PrattError::UserError(NoError)),
    }
}

impl<const CALLS: bool> Builder<'_, CALLS> {
    /// Reads through the closing parenthesis, and gives its offset.
    fn arguments(&mut self, tail: &mut Peekable<impl Iterator<Item = Spanned>>) -> Parsed<usize> {
        loop {
            if let Some(close) = take(tail, Token::Close) {
                return Ok(close);
            }
            self.parse_peekable(tail)?;
            if take(tail, Token::Comma).is_none() {
                return close(tail);
            }
        }
    }
}

impl<const CALLS: bool, I: Iterator<Item = Spanned>> PrattParser<I> for Builder<'_, CALLS> {
    type Error = NoError;
    type Input = Spanned;
    type Output = Mark;

    fn query(&mut self, token: &Spanned) -> pratt::Result<Affix> {
        let left = |level| Affix::Infix(Precedence(level), Associativity::Left);
        Ok(match token.0.ok_or(NoError)? {
            Token::Eq | Token::Ne => left(1),
            Token::Plus | Token::Minus => left(2),
            Token::Star | Token::Slash | Token::Percent => left(3),
            Token::Caret => Affix::Infix(Precedence(5), Associativity::Right),
            Token::Name | Token::Number | Token::Open | Token::Close | Token::Comma => {
                Affix::Nilfix
            }
        })
    }

    fn nbp(&mut self, _: Affix) -> Precedence {
        // Only non-associative operators need a bound, and the default would misread prefix `-`.
        Precedence(u32::MAX)
    }

    fn nud(&mut self, head: Spanned, tail: &mut Peekable<I>, _: Affix) -> Parsed<Mark> {
        let mut mark = match head.0 {
            Some(Token::Name) => self.0.atom(lexeme(Kind::Name, head)),
            Some(Token::Number) => self.0.atom(lexeme(Kind::Number, head)),
            Some(Token::Minus) => {
                let operand = self.parse_input(tail, NEGATION)?;
                return Ok(self.0.prefix(lexeme(Kind::Neg, head), operand));
            }
            Some(Token::Open) => {
                let inner = self.parse_peekable(tail)?;
                self.0.group(head.1 as usize, inner, close(tail)?)
            }
            _ => return Err(PrattError::UserError(NoError)),
        };
        while CALLS && let Some(open) = take(tail, Token::Open) {
            let close = self.arguments(tail)?;
            mark = self.0.call(mark, open, close);
        }
        Ok(mark)
    }

    fn infix(&mut self, left: Mark, op: Spanned, _: Mark) -> pratt::Result<Mark> {
        let kind = match op.0 {
            Some(Token::Eq) => Kind::Eq,
            Some(Token::Ne) => Kind::Ne,
            Some(Token::Plus) => Kind::Add,
            Some(Token::Minus) => Kind::Sub,
            Some(Token::Star) => Kind::Mul,
            Some(Token::Slash) => Kind::Div,
            Some(Token::Percent) => Kind::Rem,
            Some(Token::Caret) => Kind::Pow,
            _ => return Err(NoError),
        };
        Ok(self.0.infix(left, lexeme(kind, op)))
    }

    // Only the default `nud` calls these two, and `query` names no postfix operator.

    fn primary(&mut self, _: Spanned) -> pratt::Result<Mark> {
        Err(NoError)
    }

    fn prefix(&mut self, _: Spanned, _: Mark) -> pratt::Result<Mark> {
        Err(NoError)
    }

    fn postfix(&mut self, _: Mark, _: Spanned) -> pratt::Result<Mark> {
        Err(NoError)
    }
}
