//! nom-language's `precedence`, with bytes and `()` for an error.

use std::cell::RefCell;

use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{char, digit1};
use nom::combinator::{fail, opt};
use nom::{IResult, Parser};
use nom_language::precedence::{Assoc, Operation, binary_op, precedence, unary_op};

use super::output::{Kind, Lexeme, Output};

type Input = &'static [u8];
type Parsed<T> = IResult<Input, T, ()>;

struct State<'a, const CALLS: bool, O> {
    line_len: usize,
    tree: RefCell<&'a mut O>,
}

pub fn parse<const CALLS: bool, O: Output>(line: &'static str, tree: &mut O) -> bool {
    let state = State::<CALLS, O> { line_len: line.len(), tree: RefCell::new(tree) };
    matches!((spaces, |input| state.expr(input)).parse(line.as_bytes()), Ok(([], _)))
}

#[inline(always)]
fn spaces(input: Input) -> Parsed<Input> {
    take_while(|b| b == b' ')(input)
}

impl<const CALLS: bool, O: Output> State<'_, CALLS, O> {
    /// Makes a lexeme of what `text` matches, and skips the spaces after it.
    #[inline(always)]
    fn token(
        &self,
        kind: Kind,
        mut text: impl Parser<Input, Error = ()>,
    ) -> impl FnMut(Input) -> Parsed<Lexeme> {
        move |input| {
            let (rest, _) = text.parse(input)?;
            let (start, end) = (self.line_len - input.len(), self.line_len - rest.len());
            Ok((spaces(rest)?.0, Lexeme::new(kind, start, end)))
        }
    }

    /// Gives the offset of `mark`, and skips the spaces after it.
    #[inline(always)]
    fn punctuation(&self, mark: char) -> impl FnMut(Input) -> Parsed<usize> {
        move |input| {
            let (rest, _) = char(mark).parse(input)?;
            Ok((spaces(rest)?.0, self.line_len - input.len()))
        }
    }

    fn expr(&self, input: Input) -> Parsed<O::Mark> {
        let symbol = |kind, symbol| self.token(kind, char(symbol));
        let pair = |kind, first| self.token(kind, (char(first), char('=')));
        let number = self.token(Kind::Number, (digit1, opt((char('.'), digit1))));
        // Tried after `number`, so it never starts at a digit.
        let name =
            self.token(Kind::Name, take_while1(|b: u8| b.is_ascii_alphanumeric() || b == b'_'));
        let group = (self.punctuation('('), |input| self.expr(input), self.punctuation(')'));
        let mut primary = alt((
            alt((number, name)).map(|atom| self.tree.borrow_mut().atom(atom)),
            group.map(|(open, inner, close)| self.tree.borrow_mut().group(open, inner, close)),
        ));
        precedence(
            unary_op(2, symbol(Kind::Neg, '-')),
            fail(),
            alt((
                binary_op(4, Assoc::Left, symbol(Kind::Add, '+')),
                binary_op(4, Assoc::Left, symbol(Kind::Sub, '-')),
                binary_op(3, Assoc::Left, symbol(Kind::Mul, '*')),
                binary_op(3, Assoc::Left, symbol(Kind::Div, '/')),
                binary_op(3, Assoc::Left, symbol(Kind::Rem, '%')),
                binary_op(1, Assoc::Right, symbol(Kind::Pow, '^')),
                binary_op(5, Assoc::Left, pair(Kind::Eq, '=')),
                binary_op(5, Assoc::Left, pair(Kind::Ne, '!')),
            )),
            #[inline(always)]
            |input| match primary.parse(input)? {
                (rest, callee) if CALLS => self.calls(callee, rest),
                operand => Ok(operand),
            },
            |operation: Operation<Lexeme, Lexeme, Lexeme, O::Mark>| match operation {
                Operation::Prefix(op, operand) => Ok(self.tree.borrow_mut().prefix(op, operand)),
                Operation::Binary(left, op, _) => Ok(self.tree.borrow_mut().infix(left, op)),
                Operation::Postfix(..) => Err(()),
            },
        )(input)
    }

    fn calls(&self, mut callee: O::Mark, mut input: Input) -> Parsed<O::Mark> {
        while let Ok((mut rest, open)) = self.punctuation('(')(input) {
            while !rest.starts_with(b")") {
                (rest, _) = self.expr(rest)?;
                match self.punctuation(',')(rest) {
                    Ok((after_comma, _)) => rest = after_comma,
                    Err(_) => break,
                }
            }
            let close;
            (input, close) = self.punctuation(')')(rest)?;
            callee = self.tree.borrow_mut().call(callee, open, close);
        }
        Ok((input, callee))
    }
}
