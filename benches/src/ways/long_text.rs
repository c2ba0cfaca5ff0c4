//! The corpus as one long text of statements, from which expressions are parsed one by one.

use std::hint::black_box;
use std::iter::Peekable;
use std::ops::Range;

use yardstick::{
    Application, Atom, Builder, Error, Host, Lexer, Node, NodeKind, Operands, Parser, Token,
};

use crate::corpus::Corpus;
use crate::run::Run;

pub fn parse_from(corpus: &'static Corpus) -> Box<dyn Run> {
    Box::new(FromOffsets { text: Statements::of(corpus), parser: Parser::new(&corpus.table) })
}

pub fn hosted(corpus: &'static Corpus) -> Box<dyn Run> {
    let (lexer, parser) = (Lexer::new(&corpus.table), Parser::new(&corpus.table));
    Box::new(Hosted { text: Statements::of(corpus), lexer, parser })
}

struct Statements {
    /// The corpus with a `;` for each line break.
    text: String,
    /// Where each statement begins, and where the last one ends.
    starts: Vec<usize>,
}

impl Statements {
    fn of(corpus: &Corpus) -> Statements {
        let (mut text, mut starts) = (String::new(), vec![0]);
        for line in &corpus.lines {
            text.extend([line, ";"]);
            starts.push(text.len());
        }
        Statements { text, starts }
    }
}

struct FromOffsets {
    text: Statements,
    parser: Parser,
}

impl Run for FromOffsets {
    fn parse(&mut self, lines: Range<usize>) {
        for &start in &self.text.starts[lines] {
            black_box(&self.parser.parse_from(&self.text.text, start));
        }
    }

    fn gives(&mut self, line: usize, expected: Option<&[Node]>) -> bool {
        let shape = |nodes: &[Node], offset: usize| -> Vec<_> {
            nodes.iter().map(|it| (it.kind(), it.size(), it.span().end() - offset)).collect()
        };
        let (start, end) = (self.text.starts[line], self.text.starts[line + 1]);
        let parsed = self.parser.parse_from(&self.text.text, start).ok();
        let whole = parsed.filter(|(_, next)| next.span.end() == end);
        whole.map(|(tree, _)| shape(tree.nodes(), start)) == expected.map(|nodes| shape(nodes, 0))
    }
}

/// A host that lexes as it goes. Its values are as cheap as any: the number of nodes in a tree.
struct Counting<T: Iterator>(Peekable<T>);

impl<T: Iterator<Item = Token>> Host for Counting<T> {
    fn peek(&mut self) -> Token {
        *self.0.peek().expect("the end is never read")
    }

    fn advance(&mut self) {
        self.0.next();
    }
}

impl<T: Iterator> Builder for Counting<T> {
    type Value = usize;
    type Error = Error;

    fn atom(&mut self, _: Atom) -> Result<usize, Error> {
        Ok(1)
    }

    fn apply(&mut self, _: Application, operands: Operands<usize>) -> Result<usize, Error> {
        Ok(1 + operands.sum::<usize>())
    }
}

struct Hosted {
    text: Statements,
    lexer: Lexer,
    parser: Parser,
}

impl Hosted {
    /// The nodes in all of `lines`, if each is an expression that ends at its `;`.
    fn count(&mut self, lines: Range<usize>) -> Option<usize> {
        let text = &self.text.text[self.text.starts[lines.start]..];
        let mut host = Counting(self.lexer.tokens(text).peekable());
        let statement = |_| {
            let nodes = self.parser.parse_hosted(text, &mut host).ok()?;
            host.0.next().filter(|next| &text[next.span.range()] == ";").map(|_| nodes)
        };
        lines.map(statement).sum()
    }
}

impl Run for Hosted {
    fn parse(&mut self, lines: Range<usize>) {
        self.count(lines).expect("every statement was verified");
    }

    fn gives(&mut self, line: usize, expected: Option<&[Node]>) -> bool {
        let is_value = |it: &&Node| matches!(it.kind(), NodeKind::Atom(_) | NodeKind::Operator(_));
        self.count(line..line + 1) == expected.map(|nodes| nodes.iter().filter(is_value).count())
    }
}
