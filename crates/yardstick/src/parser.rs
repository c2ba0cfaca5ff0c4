//! The parser that programs use.

use std::fmt;

use yardstick_climbing::Climbing;
use yardstick_fortran::Fortran;
use yardstick_pratt::Pratt;
use yardstick_shunting_yard::ShuntingYard;
use yardstick_syntax::Parser as ParserOf;
use yardstick_syntax::engine::Method;

use crate::{
    Algorithm, Builder, Completion, Error, Host, LexerPath, Recovered, Table, Token, Tree,
};

/// Parses expressions by a [`Table`].
///
/// Keep it for the next expression: once its buffers are warm, it makes a tree without allocating.
/// Threads share a table, and have a parser each.
#[derive(Clone)]
pub struct Parser(Chosen);

/// Choosing outside the parse gives each algorithm its own machine code, from lexer to tree.
#[derive(Clone)]
enum Chosen {
    Climbing(ParserOf<Climbing>),
    ShuntingYard(ParserOf<ShuntingYard>),
    Pratt(ParserOf<Pratt>),
    Fortran(ParserOf<Fortran>),
}

/// Evaluates `$body` with the parser in `$chosen`, whichever type it has.
macro_rules! with {
    ($chosen:expr, |$parser:ident| $body:expr) => {
        match $chosen {
            Chosen::Climbing($parser) => $body,
            Chosen::ShuntingYard($parser) => $body,
            Chosen::Pratt($parser) => $body,
            Chosen::Fortran($parser) => $body,
        }
    };
}

fn choose<M: Method>(algorithm: Algorithm, parser: ParserOf<M>) -> Parser {
    Parser(match algorithm {
        Algorithm::Climbing => Chosen::Climbing(parser.method(Climbing::default())),
        Algorithm::ShuntingYard => Chosen::ShuntingYard(parser.method(ShuntingYard::default())),
        Algorithm::Pratt => Chosen::Pratt(parser.method(Pratt::default())),
        Algorithm::Fortran => Chosen::Fortran(parser.method(Fortran::default())),
    })
}

impl Parser {
    /// A parser with the default algorithm and [`DEFAULT_MAX_DEPTH`](crate::DEFAULT_MAX_DEPTH).
    pub fn new(table: &Table) -> Parser {
        choose(Algorithm::default(), ParserOf::<Climbing>::new(table))
    }

    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Parser {
        with!(self.0, |parser| choose(algorithm, parser))
    }

    /// Sets how many operators may be unfinished at once. No limit lets the stack overflow.
    ///
    /// On WebAssembly a limit above [`DEFAULT_MAX_DEPTH`](crate::DEFAULT_MAX_DEPTH) counts as that.
    pub fn max_depth(self, max_depth: usize) -> Parser {
        let algorithm = self.chosen();
        with!(self.0, |parser| choose(algorithm, parser.max_depth(max_depth)))
    }

    /// Refuses a tree of more than `max_height` levels, where an atom has one, as `too-tall`.
    ///
    /// **Set this if the text comes from strangers.** Yardstick itself is safe from any input without
    /// it. But a sum of 50,000 terms is a tree of that height, and dropping or walking a boxed AST
    /// of it overflows the stack. A few hundred levels suit any thread.
    ///
    /// ```
    /// # use yardstick::{Dialect, ErrorKind, Parser};
    /// let mut parser = Parser::new(&Dialect::new("sums").left(["_ + _"]).compile()?).max_height(3);
    /// assert!(parser.parse("a + b + c").is_ok());
    /// assert_eq!(parser.parse("a + b + c + d").unwrap_err().kind(), ErrorKind::TooTall);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn max_height(self, max_height: usize) -> Parser {
        let algorithm = self.chosen();
        with!(self.0, |parser| choose(algorithm, parser.max_height(max_height)))
    }

    /// Makes the lexer take `path`, to measure or test it. A processor that lacks it takes the portable one.
    pub fn lexer_path(self, path: LexerPath) -> Parser {
        let algorithm = self.chosen();
        with!(self.0, |parser| choose(algorithm, parser.lexer_path(path)))
    }

    /// The table in use.
    pub fn table(&self) -> &Table {
        with!(&self.0, |parser| parser.table())
    }

    /// Changes the table for the parses to come, as when a program declares an operator.
    ///
    /// A part's kind belongs to its table. So from now on, a given token whose text is a part is
    /// taken for that part, and tokens that were lexed before the change keep their meaning.
    pub fn set_table(&mut self, table: &Table) {
        with!(&mut self.0, |parser| parser.set_table(table));
    }

    /// Parses all of `text` as one expression.
    ///
    /// The tree lives in the parser's buffer until the next parse. [`Tree::into_owned`] keeps it.
    #[inline]
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, Error> {
        with!(&mut self.0, |parser| parser.parse(text))
    }

    /// Parses all of `text` as one expression, and goes on past errors.
    ///
    /// Valid text gives the tree of [`parse`](Parser::parse). Else there are at most
    /// [`MAX_ERRORS`](crate::MAX_ERRORS) errors, of which the first is that of `parse`, and the tree has
    /// missing and error nodes.
    ///
    /// ```
    /// # use yardstick::{Dialect, Parser};
    /// let mut parser = Parser::new(&Dialect::new("sums").left(["_ + _"]).left(["_ * _"]).compile()?);
    /// let recovered = parser.recover("a + * b + c $");
    /// assert_eq!(recovered.to_string(), "<error ((a + (<missing> * b)) + c) <error: $>>");
    /// assert_eq!(recovered.errors().len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn recover<'a>(&'a mut self, text: &'a str) -> Recovered<'a> {
        with!(&mut self.0, |parser| parser.recover(text))
    }

    /// What may be typed at byte `offset` of `text`, judged by what precedes it.
    ///
    /// Earlier errors are passed over as [`recover`](Parser::recover) does. An offset past the end
    /// or within a character counts as the nearest one before it.
    ///
    /// ```
    /// # use yardstick::{Dialect, Parser};
    /// let table = Dialect::new("tests").left(["_ is null", "_ is not null", "_ in _"]).compile()?;
    /// let completions = Parser::new(&table).complete("a is n", 6);
    /// assert!(completions.iter().filter_map(|it| it.expected.text()).eq(["is null", "is not null"]));
    /// assert_eq!(completions[0].typed.range(), 2..6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn complete(&mut self, text: &str, offset: usize) -> Vec<Completion> {
        with!(&mut self.0, |parser| parser.complete(text, offset))
    }

    /// Parses the expression that begins at byte `offset` of `text`, as far as it goes.
    ///
    /// Returns it with the first token that is not part of it. That may be the end, or a bad
    /// character such as the `;` of a surrounding language.
    ///
    /// ```
    /// # use yardstick::{Dialect, Parser};
    /// let mut parser = Parser::new(&Dialect::new("sums").left(["_ + _"]).compile()?);
    /// let text = "let x = a + b; print x";
    /// let (tree, next) = parser.parse_from(text, 7)?;
    /// assert_eq!((tree.text(), &text[next.span.range()]), ("a + b", ";"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_from<'a>(
        &'a mut self,
        text: &'a str,
        offset: usize,
    ) -> Result<(Tree<'a>, Token), Error> {
        with!(&mut self.0, |parser| parser.parse_from(text, offset))
    }

    /// Parses tokens from another lexer, whose spans refer to `text`, as one expression.
    ///
    /// [`Table::part`] gives the kinds of operators and brackets. The end needs no token.
    pub fn parse_tokens<'a>(
        &'a mut self,
        text: &'a str,
        tokens: impl IntoIterator<Item = Token>,
    ) -> Result<Tree<'a>, Error> {
        with!(&mut self.0, |parser| parser.parse_tokens(text, tokens))
    }

    /// Parses all of `text` straight into `builder`'s values, with no tree between.
    ///
    /// The builder's error must be able to hold a syntax error, as `Box<dyn std::error::Error>` can.
    pub fn build<B: Builder<Error: From<Error>>>(
        &mut self,
        text: &str,
        builder: &mut B,
    ) -> Result<B::Value, B::Error> {
        with!(&mut self.0, |parser| parser.build(text, builder))
    }

    /// Parses one expression from `host`'s tokens, whose spans refer to `text`, into its values.
    ///
    /// The first token that cannot continue the expression is left unread, for the host to go on.
    /// To parse an expression within an operand of its own, a host makes another parser, which is
    /// cheap. That recursion is the host's, and so is limiting its depth.
    pub fn parse_hosted<H: Host<Error: From<Error>>>(
        &mut self,
        text: &str,
        host: &mut H,
    ) -> Result<H::Value, H::Error> {
        with!(&mut self.0, |parser| parser.parse_hosted(text, host))
    }

    fn chosen(&self) -> Algorithm {
        match self.0 {
            Chosen::Climbing(_) => Algorithm::Climbing,
            Chosen::ShuntingYard(_) => Algorithm::ShuntingYard,
            Chosen::Pratt(_) => Algorithm::Pratt,
            Chosen::Fortran(_) => Algorithm::Fortran,
        }
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Parser")
            .field("dialect", &self.table().dialect().name)
            .field("algorithm", &self.chosen())
            .finish_non_exhaustive()
    }
}
