//! chumsky: `pratt` over a byte slice, failing with `EmptyErr`. A level's operators share a parser.

use chumsky::extra;
use chumsky::input::{Checkpoint, Cursor, MapExtra};
use chumsky::inspector::Inspector;
use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

use super::bench_dialect::{Kind, Level, begins_name, continues_name};
use super::tree::{Full, Lexeme, Mark, Output};

type Bytes = &'static [u8];
type Extra = extra::Full<EmptyErr, Full, ()>;
type Site<'a> = MapExtra<'static, 'a, Bytes, Extra>;

/// The tree is the parser's state. Nodes are abandoned only on an invalid line, so it never rewinds.
impl Inspector<'static, Bytes> for Full {
    type Checkpoint = ();

    #[inline(always)]
    fn on_token(&mut self, _: &u8) {}

    #[inline(always)]
    fn on_save(&self, _: &Cursor<'static, '_, Bytes>) {}

    #[inline(always)]
    fn on_rewind(&mut self, _: &Checkpoint<'static, '_, Bytes, ()>) {}
}

pub fn parser<const CALLS: bool>() -> impl FnMut(&'static str, &mut Full) -> bool {
    let whole = match CALLS {
        false => recursive(|whole| operators(primary(whole))),
        true => recursive(|whole| operators(calls(whole))),
    };
    let line = blanks().ignore_then(whole);
    move |text, tree| line.parse_with_state(text.as_bytes(), tree).has_output()
}

trait Reads<T>: Parser<'static, Bytes, T, Extra> + Clone + 'static {}

impl<T, P: Parser<'static, Bytes, T, Extra> + Clone + 'static> Reads<T> for P {}

fn operators(operand: impl Reads<Mark>) -> impl Reads<Mark> {
    let join = |left, operator, _, site: &mut Site| site.state().infix(left, operator);
    let negate = |sign, operand, site: &mut Site| site.state().prefix(sign, operand);
    let sum = byte(|it| matches!(it, b'+' | b'-')).map(Kind::infix);
    let product = byte(|it| matches!(it, b'*' | b'/' | b'%')).map(Kind::infix);
    let equality = byte(|it| matches!(it, b'=' | b'!')).then_ignore(just(b'=')).map(Kind::infix);
    // They are tried in this order, the commonest first.
    operand.pratt((
        infix(left(Level::Sum as u16), lexeme(sum), join),
        infix(left(Level::Product as u16), lexeme(product), join),
        infix(left(Level::Equality as u16), lexeme(equality), join),
        infix(right(Level::Power as u16), lexeme(just(b'^').to(Kind::Pow)), join),
        prefix(Level::Negation as u16, lexeme(just(b'-').to(Kind::Neg)), negate),
    ))
}

fn primary(whole: impl Reads<Mark>) -> impl Reads<Mark> {
    let name = byte(begins_name).then(byte(continues_name).repeated()).to(Kind::Name);
    let integer = byte(|it| it.is_ascii_digit()).repeated().at_least(1);
    let number = integer.clone().then(just(b'.').then(integer).or_not()).to(Kind::Number);
    let atom = lexeme(name.or(number)).map_with(|atom, site: &mut Site| site.state().atom(atom));
    let group = (punctuation(b'(').then(whole).then(punctuation(b')')))
        .map_with(|((open, inner), close), site: &mut Site| site.state().group(open, inner, close));
    atom.or(group)
}

fn calls(whole: impl Reads<Mark>) -> impl Reads<Mark> {
    // Collected, if only into nothing: chumsky skips the actions of a parser whose output is unused.
    let list = whole.clone().map(drop).separated_by(punctuation(b','));
    let list = list.allow_trailing().collect::<()>();
    let arguments = punctuation(b'(').then(list).then(punctuation(b')'));
    primary(whole)
        .foldl_with(arguments.repeated(), |callee, ((open, ()), close), site: &mut Site| {
            site.state().call(callee, open, close)
        })
}

fn lexeme(spelling: impl Reads<Kind>) -> impl Reads<Lexeme> {
    let locate = |kind, site: &mut Site| Lexeme::new(kind, site.span().start, site.span().end);
    spelling.map_with(locate).then_ignore(blanks())
}

/// Gives the position of `mark`.
fn punctuation(mark: u8) -> impl Reads<usize> {
    just(mark).map_with(|_, site: &mut Site| site.span().start).then_ignore(blanks())
}

fn byte(is_wanted: impl Fn(u8) -> bool + Clone + 'static) -> impl Reads<u8> {
    any().filter(move |&it| is_wanted(it))
}

fn blanks() -> impl Reads<()> {
    just(b' ').repeated()
}
