//! `build` into a typed tree in an arena, with literals decoded, as the languages' own parsers do.

use std::hint::black_box;
use std::ops::Range;

use bumpalo::Bump;
use yardstick::{
    Application, Atom, Builder, Error, Node, NodeKind, Operands, OperatorId, Parser, Span,
    TokenKind,
};

use crate::corpus::Corpus;
use crate::run::Run;

pub fn start(corpus: &'static Corpus) -> Box<dyn Run> {
    Box::new(Building { corpus, parser: Parser::new(&corpus.table), arena: Bump::new() })
}

struct Expression<'a> {
    span: Span,
    kind: Kind<'a>,
}

#[expect(dead_code, reason = "the values are made to be timed, and nobody evaluates them")]
enum Kind<'a> {
    /// A name, or any other atom that needs no decoding.
    Word(TokenKind, &'a str),
    /// `None` where Rust does not read the language's notation, as in `10n`.
    Number(Option<f64>),
    String(&'a str),
    Unary(OperatorId, &'a Expression<'a>),
    Binary(OperatorId, &'a Expression<'a>, &'a Expression<'a>),
    Other(OperatorId, &'a [&'a Expression<'a>]),
}

struct Maker<'a> {
    arena: &'a Bump,
    line: &'a str,
}

impl<'a> Builder for Maker<'a> {
    type Value = &'a Expression<'a>;
    type Error = Error;

    fn atom(&mut self, Atom { kind, span, .. }: Atom) -> Result<Self::Value, Error> {
        let text = &self.line[span.range()];
        let kind = match kind {
            TokenKind::NUMBER => Kind::Number(number(text)),
            TokenKind::STRING => Kind::String(string(text, self.arena)),
            _ => Kind::Word(kind, text),
        };
        Ok(self.arena.alloc(Expression { span, kind }))
    }

    fn apply(
        &mut self,
        application: Application,
        operands: Operands<Self::Value>,
    ) -> Result<Self::Value, Error> {
        let id = application.operator().id();
        let kind = match *operands.as_slice() {
            [only] => Kind::Unary(id, only),
            [left, right] => Kind::Binary(id, left, right),
            ref all => Kind::Other(id, self.arena.alloc_slice_copy(all)),
        };
        Ok(self.arena.alloc(Expression { span: application.span(), kind }))
    }
}

fn number(text: &str) -> Option<f64> {
    let radix = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return text.parse().ok(),
    };
    u64::from_str_radix(&text[2..], radix).ok().map(|value| value as f64)
}

/// Drops the prefix and the quotes, and copies the rest only if it has an escape.
fn string<'a>(text: &'a str, arena: &'a Bump) -> &'a str {
    let unprefixed = text.trim_start_matches(|it: char| it.is_ascii_alphabetic());
    let inner = unprefixed.get(1..unprefixed.len().saturating_sub(1)).unwrap_or(text);
    if !inner.contains('\\') {
        return inner;
    }
    let mut decoded = bumpalo::collections::String::with_capacity_in(inner.len(), arena);
    let mut characters = inner.chars();
    while let Some(character) = characters.next() {
        decoded.push(match (character == '\\').then(|| characters.next()).flatten() {
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            escaped => escaped.unwrap_or(character),
        });
    }
    decoded.into_bump_str()
}

impl Expression<'_> {
    fn push_in_post_order(&self, all: &mut Vec<(NodeKind, Span)>) {
        let (kind, operands) = match self.kind {
            Kind::Number(_) => (NodeKind::Atom(TokenKind::NUMBER), &[][..]),
            Kind::String(_) => (NodeKind::Atom(TokenKind::STRING), &[][..]),
            Kind::Word(kind, _) => (NodeKind::Atom(kind), &[][..]),
            Kind::Unary(id, only) => (NodeKind::Operator(id), &[only][..]),
            Kind::Binary(id, left, right) => (NodeKind::Operator(id), &[left, right][..]),
            Kind::Other(id, operands) => (NodeKind::Operator(id), operands),
        };
        operands.iter().for_each(|operand| operand.push_in_post_order(all));
        all.push((kind, self.span));
    }
}

struct Building {
    corpus: &'static Corpus,
    parser: Parser,
    arena: Bump,
}

impl Building {
    #[inline]
    fn build(&mut self, line: usize) -> Result<&Expression<'_>, Error> {
        self.arena.reset();
        let line = self.corpus.lines[line];
        self.parser.build(line, &mut Maker { arena: &self.arena, line })
    }
}

impl Run for Building {
    fn parse(&mut self, lines: Range<usize>) {
        for line in lines {
            black_box(&self.build(line));
        }
    }

    fn gives(&mut self, line: usize, expected: Option<&[Node]>) -> bool {
        let built = self.build(line).ok().map(|root| {
            let mut all = Vec::new();
            root.push_in_post_order(&mut all);
            all
        });
        let value = |node: &Node| match node.kind() {
            kind @ (NodeKind::Atom(_) | NodeKind::Operator(_)) => Some((kind, node.span())),
            _ => None,
        };
        built == expected.map(|nodes| nodes.iter().filter_map(value).collect())
    }
}
