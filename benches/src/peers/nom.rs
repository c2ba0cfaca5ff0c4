//! nom: `precedence` from nom-language over a byte slice, failing with `()`.

use std::cell::RefCell;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, digit1};
use nom::combinator::{fail, opt};
use nom::{IResult, Parser};
use nom_language::precedence::{Assoc, Operation, binary_op, precedence, unary_op};

use super::bench_dialect::{Kind, Level, continues_name};
use super::tree::{Lexeme, Output};

type Bytes = &'static [u8];
type Step<T> = IResult<Bytes, T, ()>;

pub fn parse<const CALLS: bool, O: Output>(line: &'static str, tree: &mut O) -> bool {
    let reader = Reader::<CALLS, O> { length: line.len(), tree: RefCell::new(tree) };
    let parsed = blanks(line.as_bytes()).and_then(|(rest, _)| reader.whole(rest));
    parsed.is_ok_and(|(rest, _)| rest.is_empty())
}

struct Reader<'a, const CALLS: bool, O> {
    length: usize,
    /// Shared between the operand parser and the fold.
    tree: RefCell<&'a mut O>,
}

/// nom counts the other way: a lower number binds tighter.
const fn rank(level: Level) -> u8 {
    Level::Power as u8 - level as u8
}

impl<const CALLS: bool, O: Output> Reader<'_, CALLS, O> {
    fn whole(&self, bytes: Bytes) -> Step<O::Mark> {
        let single = |level, grouping, symbol: u8| {
            binary_op(rank(level), grouping, self.lexeme(Kind::infix(symbol), char(symbol.into())))
        };
        let double = |kind, symbol: &'static str| {
            binary_op(rank(Level::Equality), Assoc::Left, self.lexeme(kind, tag(symbol)))
        };
        let sign = unary_op(rank(Level::Negation), self.lexeme(Kind::Neg, char('-')));
        // The commonest come first.
        let operator = alt((
            single(Level::Sum, Assoc::Left, b'+'),
            single(Level::Sum, Assoc::Left, b'-'),
            single(Level::Product, Assoc::Left, b'*'),
            single(Level::Product, Assoc::Left, b'/'),
            single(Level::Product, Assoc::Left, b'%'),
            single(Level::Power, Assoc::Right, b'^'),
            double(Kind::Eq, "=="),
            double(Kind::Ne, "!="),
        ));
        let fold = |operation| self.fold(operation);
        precedence(sign, fail(), operator, |bytes| self.primary(bytes), fold).parse(bytes)
    }

    #[inline(always)]
    fn fold(&self, operation: Operation<Lexeme, Lexeme, Lexeme, O::Mark>) -> Result<O::Mark, ()> {
        let mut tree = self.tree.borrow_mut();
        match operation {
            Operation::Binary(left, operator, _) => Ok(tree.infix(left, operator)),
            Operation::Prefix(sign, operand) => Ok(tree.prefix(sign, operand)),
            Operation::Postfix(..) => Err(()),
        }
    }

    #[inline(always)]
    fn primary(&self, bytes: Bytes) -> Step<O::Mark> {
        // `number` takes whatever starts with a digit, so `name` need not tell its first byte apart.
        let number = self.lexeme(Kind::Number, (digit1, opt((char('.'), digit1))));
        let name = self.lexeme(Kind::Name, take_while1(continues_name));
        let atom = number.or(name).map(|atom| self.tree.borrow_mut().atom(atom));
        let group = (self.punctuation('('), |bytes| self.whole(bytes), self.punctuation(')'))
            .map(|(open, inner, close)| self.tree.borrow_mut().group(open, inner, close));
        let (rest, mark) = atom.or(group).parse(bytes)?;
        if CALLS { self.calls(mark, rest) } else { Ok((rest, mark)) }
    }

    fn calls(&self, mut callee: O::Mark, mut bytes: Bytes) -> Step<O::Mark> {
        while let Ok((mut rest, open)) = self.punctuation('(')(bytes) {
            while !rest.starts_with(b")") {
                (rest, _) = self.whole(rest)?;
                match self.punctuation(',')(rest) {
                    Ok((after_comma, _)) => rest = after_comma,
                    Err(_) => break,
                }
            }
            let close;
            (bytes, close) = self.punctuation(')')(rest)?;
            callee = self.tree.borrow_mut().call(callee, open, close);
        }
        Ok((bytes, callee))
    }

    #[inline(always)]
    fn lexeme(
        &self,
        kind: Kind,
        mut spelling: impl Parser<Bytes, Error = ()>,
    ) -> impl FnMut(Bytes) -> Step<Lexeme> {
        move |before| {
            let (after, _) = spelling.parse(before)?;
            let lexeme = Lexeme::new(kind, self.position(before), self.position(after));
            blanks(after).map(|(rest, _)| (rest, lexeme))
        }
    }

    /// Gives the position of `mark`.
    #[inline(always)]
    fn punctuation(&self, mark: char) -> impl FnMut(Bytes) -> Step<usize> {
        move |before| {
            let (after, _) = char(mark).parse(before)?;
            blanks(after).map(|(rest, _)| (rest, self.position(before)))
        }
    }

    #[inline(always)]
    fn position(&self, rest: Bytes) -> usize {
        self.length - rest.len()
    }
}

#[inline(always)]
fn blanks(bytes: Bytes) -> Step<Bytes> {
    take_while(|byte| byte == b' ').parse(bytes)
}
