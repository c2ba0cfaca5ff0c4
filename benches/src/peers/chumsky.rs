//! chumsky's `pratt`, with bytes, the empty error and one operator parser for each level.

use chumsky::extra;
use chumsky::input::{Checkpoint, Cursor, MapExtra};
use chumsky::inspector::Inspector;
use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

use super::output::{Full, Kind, Lexeme, Mark, Output};

type Input = &'static [u8];
type Extra = extra::Full<EmptyErr, Full, ()>;
type Context<'a> = MapExtra<'static, 'a, Input, Extra>;

/// The tree is the parser's state. Nodes are abandoned only on an invalid line, so it never rewinds.
impl Inspector<'static, Input> for Full {
    type Checkpoint = ();

    #[inline(always)]
    fn on_token(&mut self, _: &u8) {}

    #[inline(always)]
    fn on_save(&self, _: &Cursor<'static, '_, Input>) {}

    #[inline(always)]
    fn on_rewind(&mut self, _: &Checkpoint<'static, '_, Input, ()>) {}
}

pub fn parser<const CALLS: bool>() -> impl FnMut(&'static str, &mut Full) -> bool {
    let expr = match CALLS {
        false => recursive(|expr| operators(primary(expr))),
        true => recursive(|expr| operators(calls(expr))),
    };
    let parser = spaces().ignore_then(expr);
    move |line, tree| parser.parse_with_state(line.as_bytes(), tree).has_output()
}

trait Reads<T>: Parser<'static, Input, T, Extra> + Clone + 'static {}

impl<T, P: Parser<'static, Input, T, Extra> + Clone + 'static> Reads<T> for P {}

fn spaces() -> impl Reads<()> {
    just(b' ').repeated()
}

fn token(kind: impl Reads<Kind>) -> impl Reads<Lexeme> {
    kind.map_with(|kind, context: &mut Context| {
        let span = context.span();
        Lexeme::new(kind, span.start, span.end)
    })
    .then_ignore(spaces())
}

/// Gives the offset of `mark`.
fn punctuation(mark: u8) -> impl Reads<usize> {
    just(mark).map_with(|_, context: &mut Context| context.span().start).then_ignore(spaces())
}

fn primary(expr: impl Reads<Mark>) -> impl Reads<Mark> {
    let digits = any().filter(u8::is_ascii_digit).repeated().at_least(1);
    let number = digits.then(just(b'.').then(digits).or_not());
    let name = any()
        .filter(|b: &u8| b.is_ascii_alphabetic() || *b == b'_')
        .then(any().filter(|b: &u8| b.is_ascii_alphanumeric() || *b == b'_').repeated());
    let atom = token(name.to(Kind::Name).or(number.to(Kind::Number)))
        .map_with(|atom, context: &mut Context| context.state().atom(atom));
    let group = (punctuation(b'(').then(expr).then(punctuation(b')'))).map_with(
        |((open, inner), close), context: &mut Context| context.state().group(open, inner, close),
    );
    atom.or(group)
}

fn calls(expr: impl Reads<Mark>) -> impl Reads<Mark> {
    // Collected, if only into nothing: chumsky skips the actions of a parser whose output is unused.
    let list = expr.clone().map(drop).separated_by(punctuation(b','));
    let list = list.allow_trailing().collect::<()>();
    let arguments = punctuation(b'(').then(list).then(punctuation(b')'));
    primary(expr).foldl_with(
        arguments.repeated(),
        |callee, ((open, ()), close), context: &mut Context| {
            context.state().call(callee, open, close)
        },
    )
}

fn operators(operand: impl Reads<Mark>) -> impl Reads<Mark> {
    let equality = select! { b'=' => Kind::Eq, b'!' => Kind::Ne }.then_ignore(just(b'='));
    let sum = select! { b'+' => Kind::Add, b'-' => Kind::Sub };
    let product = select! { b'*' => Kind::Mul, b'/' => Kind::Div, b'%' => Kind::Rem };
    let unary = |op, operand, context: &mut Context| context.state().prefix(op, operand);
    let binary = |left, op, _, context: &mut Context| context.state().infix(left, op);
    operand.pratt((
        infix(left(2), token(sum), binary),
        infix(left(3), token(product), binary),
        infix(left(1), token(equality), binary),
        infix(right(5), token(just(b'^').to(Kind::Pow)), binary),
        prefix(4, token(just(b'-').to(Kind::Neg)), unary),
    ))
}
