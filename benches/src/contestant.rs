//! Who is timed, and how each is set to work on a corpus.

use std::hint::black_box;
use std::ops::Range;
use std::thread;

use yardstick::{Algorithm, Error, Lexer, Node, Token, TokenKind, Tree};
use yardstick_baselines::Baseline;
use yardstick_reports::record::{Role, TEXTBOOK_YARD};

use crate::corpus::Corpus;
use crate::language_peers::LanguagePeer;
use crate::peers::Peer;
use crate::run::{self, Parse, Run, Setup, uncounted};
use crate::stack::ROOMY_STACK;
use crate::ways;

type TextbookYard = yardstick_syntax::Parser<yardstick_shunting_yard::Textbook>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contestant {
    Algorithm(Algorithm),
    TextbookYard,
    Baseline(Baseline),
    Peer(Peer),
    LanguagePeer(LanguagePeer),
}

impl Contestant {
    pub fn all() -> impl Iterator<Item = Contestant> {
        (Algorithm::ALL.into_iter().map(Contestant::Algorithm))
            .chain([Contestant::TextbookYard])
            .chain(Baseline::ALL.map(Contestant::Baseline))
            .chain(Peer::ALL.map(Contestant::Peer))
            .chain(LanguagePeer::ALL.map(Contestant::LanguagePeer))
    }

    pub fn name(self) -> &'static str {
        match self {
            Contestant::Algorithm(algorithm) => algorithm.name(),
            Contestant::Baseline(baseline) => baseline.name(),
            Contestant::Peer(peer) => peer.name(),
            Contestant::LanguagePeer(peer) => peer.name(),
            Contestant::TextbookYard => TEXTBOOK_YARD,
        }
    }

    /// The exact version that the manifest asks for, if it is a peer.
    pub fn version(self) -> Option<&'static str> {
        let package = self.name().trim_end_matches(" crate");
        let mut manifest = include_str!("../Cargo.toml").lines();
        let line = manifest.find_map(|line| line.strip_prefix(package)?.strip_prefix(" = "))?;
        line.split_once("\"=")?.1.split('"').next().filter(|_| self.role() == Role::Peer)
    }

    pub fn role(self) -> Role {
        match self {
            Contestant::Algorithm(_) => Role::Algorithm,
            Contestant::TextbookYard | Contestant::Baseline(_) => Role::Baseline,
            Contestant::Peer(_) | Contestant::LanguagePeer(_) => Role::Peer,
        }
    }

    /// Whether it can run in this way at all.
    pub fn supports(self, setup: Setup) -> bool {
        match self {
            Contestant::Algorithm(algorithm) => match setup {
                Setup::LeanNodes => false,
                Setup::Way(_) | Setup::Printing(_) => algorithm == Algorithm::default(),
                _ => true,
            },
            Contestant::TextbookYard | Contestant::Baseline(_) => {
                matches!(setup, Setup::Text | Setup::Tokens)
            }
            Contestant::LanguagePeer(_) => setup == Setup::Text,
            Contestant::Peer(peer) => peer.supports(setup),
        }
    }

    /// Whether it is meant for such input. Nobody misses a Python parser on arithmetic.
    pub fn is_invited_to(self, corpus: &Corpus) -> bool {
        match self {
            Contestant::Algorithm(_) => true,
            Contestant::TextbookYard => corpus.is_ordinary(),
            Contestant::Baseline(_) | Contestant::Peer(_) => !corpus.is_real(),
            Contestant::LanguagePeer(peer) => corpus.is_real() && peer.grammar() == corpus.grammar,
        }
    }

    /// Why it cannot parse by the table of `corpus`, if it cannot.
    pub fn lacks_grammar(self, corpus: &Corpus) -> Option<&'static str> {
        match self {
            Contestant::Algorithm(_) | Contestant::TextbookYard => None,
            Contestant::LanguagePeer(peer) => {
                peer.start().is_none().then_some("built without the feature `language-peers`")
            }
            Contestant::Baseline(baseline) => {
                let refusal = yardstick_baselines::Parser::new(baseline, &corpus.table).err();
                refusal.map(|_| "covers only prefix and plain infix operators")
            }
            Contestant::Peer(_) => {
                (!Peer::knows(corpus.grammar)).then_some("no grammar for this table was written")
            }
        }
    }

    /// Makes a new parser. It must support the setup and have the grammar.
    pub fn start(self, setup: Setup, corpus: &'static Corpus) -> Box<dyn Run> {
        match (self, setup) {
            (_, Setup::Threads(threads)) => Box::new(Threaded {
                contestant: self,
                corpus,
                threads,
                local: self.start(Setup::Text, corpus),
            }),
            (_, Setup::Way(way)) => ways::start(way, corpus),
            (_, Setup::Printing(format)) => ways::printing(format, corpus),
            (Contestant::TextbookYard, _) => start_ours(
                TextbookYard::new(&corpus.table).max_depth(corpus.max_depth),
                setup,
                corpus,
            ),
            (Contestant::Algorithm(algorithm), _) => {
                let mut parser = yardstick::Parser::new(&corpus.table).algorithm(algorithm);
                if let Setup::Lexer(path) = setup {
                    parser = parser.lexer_path(path);
                }
                start_ours(parser.max_depth(corpus.max_depth), setup, corpus)
            }
            (Contestant::Baseline(baseline), _) => {
                let parser = yardstick_baselines::Parser::new(baseline, &corpus.table)
                    .expect("only a contestant that has the grammar is started");
                start_ours(parser.max_depth(corpus.max_depth), setup, corpus)
            }
            (Contestant::Peer(peer), _) => peer.start(setup, corpus),
            (Contestant::LanguagePeer(peer), _) => {
                run::accepting(corpus, peer.start().expect("only a peer that was built is started"))
            }
        }
    }
}

type Lexed<'a> = (&'a str, &'a [Token]);

fn start_ours<P>(parser: P, setup: Setup, corpus: &'static Corpus) -> Box<dyn Run>
where
    P: Parse<&'static str> + for<'a> Parse<Lexed<'a>> + 'static,
{
    if setup != Setup::Tokens {
        return run::on_text(corpus, parser);
    }
    let mut lexer = Lexer::new(&corpus.table);
    let lex = |line, tokens: &mut Vec<Token>| {
        tokens.extend(lexer.tokens(line).filter(|it| it.kind != TokenKind::END));
    };
    run::on_tokens(corpus, lex, parser)
}

/// The error goes through `black_box`, so that the whole of it is made, as it is for a user.
#[inline(always)]
fn nodes<'a>(parsed: Result<Tree<'a>, Error>) -> Option<&'a [Node]> {
    parsed.map(Tree::nodes).map_err(black_box).ok()
}

/// These parsers have the same methods, and no trait in common.
macro_rules! parses {
    ($parser:ty) => {
        impl Parse<&'static str> for $parser {
            type Node = Node;

            #[inline]
            fn parse(&mut self, line: &str, inspect: impl FnOnce(Option<&[Node]>)) {
                inspect(nodes(<$parser>::parse(self, line)));
            }
        }

        impl Parse<Lexed<'_>> for $parser {
            type Node = Node;

            #[inline]
            fn parse(&mut self, (line, tokens): Lexed, inspect: impl FnOnce(Option<&[Node]>)) {
                inspect(nodes(self.parse_tokens(line, tokens.iter().copied())));
            }
        }
    };
}

parses!(yardstick::Parser);
parses!(yardstick_baselines::Parser);
parses!(TextbookYard);

/// Threads that share a table and have a parser each. Starting them is part of the time.
struct Threaded {
    contestant: Contestant,
    corpus: &'static Corpus,
    threads: usize,
    /// A parser like theirs, to be verified.
    local: Box<dyn Run>,
}

impl Run for Threaded {
    fn parse(&mut self, lines: Range<usize>) {
        let (contestant, corpus) = (self.contestant, self.corpus);
        let work = || uncounted(|| contestant.start(Setup::Text, corpus).parse(lines.clone()));
        thread::scope(|scope| {
            for _ in 0..self.threads {
                let thread = thread::Builder::new().stack_size(ROOMY_STACK);
                (thread.spawn_scoped(scope, work))
                    .expect("there is room for a thread on each core");
            }
        });
    }

    fn gives(&mut self, line: usize, expected: Option<&[Node]>) -> bool {
        self.local.gives(line, expected)
    }
}
