//! A parser that is ready to go through a corpus. Every contestant is timed by the same loop.

use std::hint::black_box;
use std::ops::Range;

use yardstick::print::Format;
use yardstick::{LexerPath, Node};
use yardstick_reports::record::Way;

use crate::corpus::Corpus;

/// A way to run a contestant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setup {
    /// Text to tree, as its users call it.
    Text,
    /// Tokens to tree: the lexing is done beforehand.
    Tokens,
    /// Text to tree, with the lexer held to these instructions.
    Lexer(LexerPath),
    /// Text to a tree of 8-byte nodes.
    LeanNodes,
    /// Text to tree on this many threads at once, each of which parses the whole corpus.
    Threads(usize),
    /// Another way to call the library.
    Way(Way),
    /// Text to tree, and that printed.
    Printing(Format),
}

/// A parser with its input. Lines are named by their index in the corpus.
pub trait Run {
    /// Parses `lines`. This is what is timed.
    fn parse(&mut self, lines: Range<usize>);

    /// Whether `line` gives these nodes, or is refused if there are none.
    fn gives(&mut self, line: usize, expected: Option<&[Node]>) -> bool;
}

/// Runs what is timed with the counting off, or it would slow just the contestants that allocate.
pub fn uncounted(work: impl FnOnce()) {
    allocation_counter::opt_out(work);
}

/// Something that makes a tree of one line's input.
pub trait Parse<Input> {
    type Node: PartialEq<Node>;

    /// Shows `inspect` the nodes, or `None` if the input is refused.
    fn parse(&mut self, input: Input, inspect: impl FnOnce(Option<&[Self::Node]>));
}

pub fn on_text(
    corpus: &'static Corpus,
    parser: impl Parse<&'static str> + 'static,
) -> Box<dyn Run> {
    Box::new(OnText { corpus, parser })
}

/// For a parser whose result is not the library's tree: only its verdict on a line is checked.
pub fn accepting(
    corpus: &'static Corpus,
    accepts: impl FnMut(&'static str) -> bool + 'static,
) -> Box<dyn Run> {
    Box::new(Accepting { corpus, accepts })
}

/// Lexes the whole corpus now, with `lex`, which appends one line's tokens.
pub fn on_tokens<T: 'static>(
    corpus: &'static Corpus,
    mut lex: impl FnMut(&'static str, &mut Vec<T>),
    parser: impl for<'a> Parse<(&'a str, &'a [T])> + 'static,
) -> Box<dyn Run> {
    let (mut tokens, mut bounds) = (Vec::new(), vec![0]);
    for line in &corpus.lines {
        lex(line, &mut tokens);
        bounds.push(tokens.len());
    }
    Box::new(OnTokens { corpus, tokens, bounds, parser })
}

struct OnText<P> {
    corpus: &'static Corpus,
    parser: P,
}

impl<P: Parse<&'static str>> Run for OnText<P> {
    fn parse(&mut self, lines: Range<usize>) {
        for line in &self.corpus.lines[lines] {
            self.parser.parse(line, keep);
        }
    }

    fn gives(&mut self, line: usize, expected: Option<&[Node]>) -> bool {
        gives(&mut self.parser, self.corpus.lines[line], expected)
    }
}

struct Accepting<F> {
    corpus: &'static Corpus,
    accepts: F,
}

impl<F: FnMut(&'static str) -> bool> Run for Accepting<F> {
    fn parse(&mut self, lines: Range<usize>) {
        for line in &self.corpus.lines[lines] {
            black_box((self.accepts)(line));
        }
    }

    fn gives(&mut self, line: usize, expected: Option<&[Node]>) -> bool {
        (self.accepts)(self.corpus.lines[line]) == expected.is_some()
    }
}

struct OnTokens<T, P> {
    corpus: &'static Corpus,
    tokens: Vec<T>,
    /// Where each line's tokens begin, and where the last line's end.
    bounds: Vec<usize>,
    parser: P,
}

impl<T, P> OnTokens<T, P> {
    #[inline(always)]
    fn split(&mut self, line: usize) -> (&mut P, (&str, &[T])) {
        let tokens = &self.tokens[self.bounds[line]..self.bounds[line + 1]];
        (&mut self.parser, (self.corpus.lines[line], tokens))
    }
}

impl<T, P: for<'a> Parse<(&'a str, &'a [T])>> Run for OnTokens<T, P> {
    fn parse(&mut self, lines: Range<usize>) {
        for line in lines {
            let (parser, input) = self.split(line);
            parser.parse(input, keep);
        }
    }

    fn gives(&mut self, line: usize, expected: Option<&[Node]>) -> bool {
        let (parser, input) = self.split(line);
        gives(parser, input, expected)
    }
}

/// Keeps the compiler from seeing that the tree is never read.
#[inline(always)]
fn keep<N>(nodes: Option<&[N]>) {
    black_box(nodes);
}

fn gives<I>(parser: &mut impl Parse<I>, input: I, expected: Option<&[Node]>) -> bool {
    let mut is_same = false;
    parser.parse(input, |nodes| {
        is_same = match (nodes, expected) {
            (Some(nodes), Some(expected)) => nodes == expected,
            (nodes, expected) => nodes.is_none() && expected.is_none(),
        }
    });
    is_same
}
