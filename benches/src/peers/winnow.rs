//! winnow: the `expression` combinator over a byte slice, failing with `EmptyError`.
//!
//! winnow folds through function pointers, which carry no data, so a fold has to be told in another
//! way where its operator stood. An infix one is the left operand's `follower`; a sign is on a stack.

use winnow::combinator::{Infix, Prefix, expression, opt, preceded};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stateful;
use winnow::token::{any, take_while};

use super::bench_dialect::{Kind, Level, begins_name, continues_name};
use super::tree::{Lexeme, Output};

type Stream<'a, O> = Stateful<&'a [u8], Desk<'a, O>>;
type Step<T> = Result<T, EmptyError>;

#[derive(Debug)]
struct Desk<'a, O> {
    length: usize,
    tree: &'a mut O,
    signs: &'a mut Vec<usize>,
}

struct Operand<O: Output> {
    mark: O::Mark,
    /// Where the next token starts.
    follower: usize,
}

pub fn parser<const CALLS: bool, O: Output>() -> impl FnMut(&'static str, &mut O) -> bool {
    let mut signs = Vec::new();
    move |line, tree| {
        signs.clear();
        let desk = Desk { length: line.len(), tree, signs: &mut signs };
        let mut stream = Stream { input: line.as_bytes(), state: desk };
        let parsed = preceded(blanks, whole::<CALLS, O>).parse_next(&mut stream);
        parsed.is_ok() && stream.input.is_empty()
    }
}

fn whole<const CALLS: bool, O: Output>(stream: &mut Stream<O>) -> Step<Operand<O>> {
    expression(primary::<CALLS, O>).prefix(sign).infix(operator).parse_next(stream)
}

/// Apart by ten, since winnow adds or subtracts one for associativity.
const fn power(level: Level) -> i64 {
    10 * level as i64
}

#[inline(always)]
fn sign<'a, O: Output>(
    stream: &mut Stream<'a, O>,
) -> Step<Prefix<Stream<'a, O>, Operand<O>, EmptyError>> {
    b'-'.parse_next(stream)?;
    let place = position(stream) - 1;
    stream.state.signs.push(place);
    blanks(stream)?;
    Ok(Prefix(power(Level::Negation), |stream, operand| {
        let sign = Lexeme::operator(Kind::Neg, stream.state.signs.pop().ok_or(EmptyError)?);
        Ok(Operand { mark: stream.state.tree.prefix(sign, operand.mark), ..operand })
    }))
}

#[inline(always)]
fn operator<'a, O: Output>(
    stream: &mut Stream<'a, O>,
) -> Step<Infix<Stream<'a, O>, Operand<O>, EmptyError>> {
    let equals = |stream: &mut Stream<O>| -> Step<u8> { b'='.parse_next(stream) };
    let infix = match any.parse_next(stream)? {
        b'+' => Infix::Left(power(Level::Sum), join::<b'+', O>),
        b'-' => Infix::Left(power(Level::Sum), join::<b'-', O>),
        b'*' => Infix::Left(power(Level::Product), join::<b'*', O>),
        b'/' => Infix::Left(power(Level::Product), join::<b'/', O>),
        b'%' => Infix::Left(power(Level::Product), join::<b'%', O>),
        b'^' => Infix::Right(power(Level::Power), join::<b'^', O>),
        b'=' => equals(stream).and(Ok(Infix::Left(power(Level::Equality), join::<b'=', O>)))?,
        b'!' => equals(stream).and(Ok(Infix::Left(power(Level::Equality), join::<b'!', O>)))?,
        _ => return Err(EmptyError),
    };
    blanks(stream)?;
    Ok(infix)
}

fn join<const FIRST: u8, O: Output>(
    stream: &mut Stream<O>,
    left: Operand<O>,
    right: Operand<O>,
) -> Step<Operand<O>> {
    let operator = Lexeme::operator(const { Kind::infix(FIRST) }, left.follower);
    Ok(Operand { mark: stream.state.tree.infix(left.mark, operator), ..right })
}

#[inline(always)]
#[expect(clippy::redundant_closure, reason = "a `take_while` of its own gets inlined")]
fn primary<const CALLS: bool, O: Output>(stream: &mut Stream<O>) -> Step<Operand<O>> {
    let start = position(stream);
    let first: u8 = any.parse_next(stream)?;
    let mut mark = if begins_name(first) {
        take_while(0.., |byte| continues_name(byte)).parse_next(stream)?;
        atom(Kind::Name, start, stream)
    } else if first.is_ascii_digit() {
        let fraction = (b'.', take_while(1.., |byte: u8| byte.is_ascii_digit()));
        (take_while(0.., |byte: u8| byte.is_ascii_digit()), opt(fraction)).parse_next(stream)?;
        atom(Kind::Number, start, stream)
    } else if first == b'(' {
        let inner = preceded(blanks, whole::<CALLS, O>).parse_next(stream)?;
        b')'.parse_next(stream)?;
        stream.state.tree.group(start, inner.mark, inner.follower)
    } else {
        return Err(EmptyError);
    };
    let mut follower = blanks(stream)?;
    while CALLS && opt(b'(').parse_next(stream)?.is_some() {
        let close = arguments(stream)?;
        mark = stream.state.tree.call(mark, follower, close);
        follower = blanks(stream)?;
    }
    Ok(Operand { mark, follower })
}

#[inline(always)]
fn atom<O: Output>(kind: Kind, start: usize, stream: &mut Stream<O>) -> O::Mark {
    let lexeme = Lexeme::new(kind, start, position(stream));
    stream.state.tree.atom(lexeme)
}

/// Reads through the closing parenthesis, and gives its offset.
fn arguments<O: Output>(stream: &mut Stream<O>) -> Step<usize> {
    loop {
        let here = blanks(stream)?;
        if opt(b')').parse_next(stream)?.is_some() {
            return Ok(here);
        }
        let argument = whole::<true, O>(stream)?;
        if opt(b',').parse_next(stream)?.is_none() {
            return b')'.value(argument.follower).parse_next(stream);
        }
    }
}

/// Gives the position after them.
#[inline(always)]
fn blanks<O: Output>(stream: &mut Stream<O>) -> Step<usize> {
    while let [b' ', rest @ ..] = stream.input {
        stream.input = rest;
    }
    Ok(position(stream))
}

#[inline(always)]
fn position<O>(stream: &Stream<O>) -> usize {
    stream.state.length - stream.input.len()
}
