//! One file for each library. Each skips spaces after a token and pushes nodes from its actions.
//!
//! Each grammar is compiled twice, with calls and without, so that no input pays for syntax that
//! its table lacks.

mod bench_dialect;
mod chumsky;
mod lalrpop;
mod logos;
mod nom;
mod peg;
mod pest;
mod pratt;
mod tree;
mod winnow;

use yardstick_harness::workloads::Grammar;

use self::logos::Located;
use self::tree::{Full, Lean, Output};
use crate::corpus::Corpus;
use crate::run::{self, Parse, Run, Setup};

/// Someone else's library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    Winnow,
    Nom,
    Chumsky,
    Peg,
    Pest,
    Lalrpop,
    Pratt,
}

impl Peer {
    pub const ALL: [Peer; 7] =
        [Peer::Winnow, Peer::Nom, Peer::Chumsky, Peer::Peg, Peer::Pest, Peer::Lalrpop, Peer::Pratt];

    pub fn name(self) -> &'static str {
        match self {
            Peer::Winnow => "winnow",
            Peer::Nom => "nom",
            Peer::Chumsky => "chumsky",
            Peer::Peg => "peg",
            Peer::Pest => "pest",
            Peer::Lalrpop => "lalrpop",
            Peer::Pratt => "pratt crate",
        }
    }

    /// Whether it can run in this way. Only two read tokens, and the three fastest have a lean twin.
    pub fn supports(self, setup: Setup) -> bool {
        match setup {
            Setup::Text => true,
            Setup::Tokens => matches!(self, Peer::Lalrpop | Peer::Pratt),
            Setup::LeanNodes => matches!(self, Peer::Winnow | Peer::Nom | Peer::Pratt),
            _ => false,
        }
    }

    /// Whether a grammar of this kind was written for the peers.
    pub fn knows(grammar: Grammar) -> bool {
        matches!(grammar, Grammar::Bench | Grammar::Calls)
    }

    pub fn start(self, setup: Setup, corpus: &'static Corpus) -> Box<dyn Run> {
        match (self, setup, corpus.grammar) {
            (Peer::Winnow, Setup::LeanNodes, _) => text(corpus, winnow::parser::<false, Lean>()),
            (Peer::Nom, Setup::LeanNodes, _) => text(corpus, nom::parse::<false, Lean>),
            (Peer::Pratt, Setup::LeanNodes, _) => text(corpus, |line, tree: &mut Lean| {
                pratt::parse::<false>(logos::tokens(line), tree)
            }),
            (_, _, Grammar::Calls) => self.start_full::<true>(setup, corpus),
            _ => self.start_full::<false>(setup, corpus),
        }
    }

    fn start_full<const CALLS: bool>(self, setup: Setup, corpus: &'static Corpus) -> Box<dyn Run> {
        match (self, setup) {
            (Peer::Winnow, _) => text(corpus, winnow::parser::<CALLS, Full>()),
            (Peer::Nom, _) => text(corpus, nom::parse::<CALLS, Full>),
            (Peer::Chumsky, _) => text(corpus, chumsky::parser::<CALLS>()),
            (Peer::Peg, _) => text(corpus, peg::parse::<CALLS>),
            (Peer::Pest, _) => text(corpus, pest::parser::<CALLS>()),
            (Peer::Lalrpop, Setup::Tokens) => {
                tokens(corpus, |line, tree| lalrpop::parse::<CALLS>(line.iter().copied(), tree))
            }
            (Peer::Lalrpop, _) => {
                text(corpus, |line, tree| lalrpop::parse::<CALLS>(logos::tokens(line), tree))
            }
            (Peer::Pratt, Setup::Tokens) => {
                tokens(corpus, |line, tree| pratt::parse::<CALLS>(line.iter().copied(), tree))
            }
            (Peer::Pratt, _) => text(corpus, |line, tree: &mut Full| {
                pratt::parse::<CALLS>(logos::tokens(line), tree)
            }),
        }
    }
}

fn text<O: Output>(
    corpus: &'static Corpus,
    parse: impl FnMut(&'static str, &mut O) -> bool + 'static,
) -> Box<dyn Run> {
    let tree = O::new(&corpus.table);
    run::on_text(corpus, Building { tree, parse })
}

fn tokens(
    corpus: &'static Corpus,
    mut parse: impl FnMut(&[Located], &mut Full) -> bool + 'static,
) -> Box<dyn Run> {
    let tree = Full::new(&corpus.table);
    let parse = move |(_, line): (&str, &[Located]), tree: &mut Full| parse(line, tree);
    let lex = |line, tokens: &mut Vec<Located>| tokens.extend(logos::tokens(line));
    run::on_tokens(corpus, lex, Building { tree, parse })
}

/// A peer's grammar, and the buffer that it reuses from line to line, as the four do theirs.
struct Building<O, F> {
    tree: O,
    parse: F,
}

impl<I, O: Output, F: FnMut(I, &mut O) -> bool> Parse<I> for Building<O, F> {
    type Node = O::Node;

    #[inline]
    fn parse(&mut self, input: I, inspect: impl FnOnce(Option<&[O::Node]>)) {
        self.tree.clear();
        let is_valid = (self.parse)(input, &mut self.tree);
        inspect(is_valid.then(|| self.tree.nodes()));
    }
}
