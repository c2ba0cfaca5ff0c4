//! The other ways to call the library, each timed beside its plain `parse`.

mod arena;
mod long_text;

use std::hint::black_box;

use yardstick::print::{Format, Printer};
use yardstick::{Lexer, Node, Parser};
use yardstick_reports::record::Way;

use crate::corpus::Corpus;
use crate::run::{self, Parse, Run};

/// They all use the default algorithm.
pub fn start(way: Way, corpus: &'static Corpus) -> Box<dyn Run> {
    match way {
        Way::Arena => arena::start(corpus),
        Way::NewParser => run::on_text(corpus, NewParser(corpus)),
        Way::ParseFrom => long_text::parse_from(corpus),
        Way::Hosted => long_text::hosted(corpus),
        Way::LexerAlone => {
            let mut lexer = Lexer::new(&corpus.table);
            run::accepting(corpus, move |line| lexer.tokens(line).map(black_box).count() > 1)
        }
    }
}

/// Text to tree to text, into a buffer that is reused.
pub fn printing(format: Format, corpus: &'static Corpus) -> Box<dyn Run> {
    let (mut parser, mut printer) =
        (Parser::new(&corpus.table), Printer::new(format, &corpus.table));
    let mut out = String::new();
    run::accepting(corpus, move |line| {
        out.clear();
        if let Ok(tree) = parser.parse(line) {
            printer.write(tree, &mut out);
        }
        !black_box(&out).is_empty()
    })
}

struct NewParser(&'static Corpus);

impl Parse<&'static str> for NewParser {
    type Node = Node;

    #[inline]
    fn parse(&mut self, line: &str, inspect: impl FnOnce(Option<&[Node]>)) {
        let owned = Parser::new(&self.0.table).parse(line).map(|tree| tree.into_owned());
        inspect(black_box(&owned).as_ref().ok().map(|tree| tree.as_tree().nodes()));
    }
}
