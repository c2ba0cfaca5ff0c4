//! winnow's `expression`, with bytes, `dispatch!` and the empty error.

use winnow::combinator::{Infix, Prefix, dispatch, expression, fail, opt, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stateful;
use winnow::token::{any, take_while};

use super::output::{Kind, Lexeme, Output};

#[derive(Debug)]
struct State<'a, O> {
    line_len: usize,
    tree: &'a mut O,
    /// Offsets of the open prefix operators: a fold is a plain `fn`, so it cannot capture one.
    prefixes: &'a mut Vec<usize>,
}

type Input<'a, O> = Stateful<&'a [u8], State<'a, O>>;
type Parsed<T> = winnow::Result<T, EmptyError>;
/// An expression, and the offset of the token after it, which locates an infix operator.
type Operand<O> = (<O as Output>::Mark, usize);

pub fn parser<const CALLS: bool, O: Output>() -> impl FnMut(&'static str, &mut O) -> bool {
    let mut prefixes = Vec::new();
    move |line, tree| {
        prefixes.clear();
        let state = State { line_len: line.len(), tree, prefixes: &mut prefixes };
        let input = &mut Input { input: line.as_bytes(), state };
        spaces(input).and_then(|_| expr::<CALLS, O>(input)).is_ok() && input.is_empty()
    }
}

#[inline(always)]
fn offset<O>(input: &Input<O>) -> usize {
    input.state.line_len - input.len()
}

#[inline(always)]
fn spaces<O: Output>(input: &mut Input<O>) -> Parsed<usize> {
    // Measured faster than `take_while`, which does not get inlined.
    while opt(b' ').parse_next(input)?.is_some() {}
    Ok(offset(input))
}

fn expr<const CALLS: bool, O: Output>(input: &mut Input<O>) -> Parsed<Operand<O>> {
    let prefix = |input: &mut Input<O>| {
        let start = offset(input);
        b'-'.parse_next(input)?;
        input.state.prefixes.push(start);
        spaces(input)?;
        Ok(())
    };
    macro_rules! fold {
        ($kind:ident, $len:literal) => {
            |input: &mut Input<O>, (left, at): Operand<O>, (_, next): Operand<O>| {
                let operator = Lexeme::new(Kind::$kind, at, at + $len);
                Ok((input.state.tree.infix(left, operator), next))
            }
        };
    }
    let infix = dispatch! {any;
        b'=' => b'='.value(Infix::Left(10, fold!(Eq, 2))),
        b'!' => b'='.value(Infix::Left(10, fold!(Ne, 2))),
        b'+' => Infix::Left(20, fold!(Add, 1)),
        b'-' => Infix::Left(20, fold!(Sub, 1)),
        b'*' => Infix::Left(30, fold!(Mul, 1)),
        b'/' => Infix::Left(30, fold!(Div, 1)),
        b'%' => Infix::Left(30, fold!(Rem, 1)),
        b'^' => Infix::Right(50, fold!(Pow, 1)),
        _ => fail,
    };
    expression(operand::<CALLS, O>)
        .prefix(prefix.value(Prefix(40, negate)))
        .infix(terminated(infix, spaces))
        .parse_next(input)
}

fn negate<O: Output>(input: &mut Input<O>, (operand, next): Operand<O>) -> Parsed<Operand<O>> {
    let at = input.state.prefixes.pop().ok_or(EmptyError)?;
    let minus = Lexeme::new(Kind::Neg, at, at + 1);
    Ok((input.state.tree.prefix(minus, operand), next))
}

#[inline(always)]
fn operand<const CALLS: bool, O: Output>(input: &mut Input<O>) -> Parsed<Operand<O>> {
    let start = offset(input);
    let atom = |kind, input: &mut Input<O>| {
        let end = offset(input);
        input.state.tree.atom(Lexeme::new(kind, start, end))
    };
    let mut mark = match any.parse_next(input)? {
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
            take_while(0.., |b: u8| b.is_ascii_alphanumeric() || b == b'_').parse_next(input)?;
            atom(Kind::Name, input)
        }
        b'0'..=b'9' => {
            take_while(0.., |b: u8| b.is_ascii_digit()).parse_next(input)?;
            opt((b'.', take_while(1.., |b: u8| b.is_ascii_digit()))).parse_next(input)?;
            atom(Kind::Number, input)
        }
        b'(' => {
            let (_, (inner, close), _) = (spaces, expr::<CALLS, O>, b')').parse_next(input)?;
            input.state.tree.group(start, inner, close)
        }
        _ => return Err(EmptyError),
    };
    let mut next = spaces(input)?;
    while CALLS && opt(b'(').parse_next(input)?.is_some() {
        let close = arguments(input)?;
        mark = input.state.tree.call(mark, next, close);
        next = spaces(input)?;
    }
    Ok((mark, next))
}

/// Reads through the closing parenthesis, and gives its offset.
fn arguments<O: Output>(input: &mut Input<O>) -> Parsed<usize> {
    loop {
        let here = spaces(input)?;
        if opt(b')').parse_next(input)?.is_some() {
            return Ok(here);
        }
        let (_, next) = expr::<true, O>(input)?;
        if opt(b',').parse_next(input)?.is_none() {
            return b')'.value(next).parse_next(input);
        }
    }
}
