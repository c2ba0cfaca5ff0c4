//! Three further classic ways to parse operators, to check and time beside the four algorithms.
//!
//! They use the same lexer and make the same tree, or the same error. They cover prefix and plain
//! infix operators with groups, in a table of format 1, and refuse any other.
//!
//! ```
//! use yardstick_baselines::{Baseline, Parser};
//! use yardstick_syntax::Dialect;
//!
//! let table = Dialect::new("small").left(["_ - _"]).right(["_ ^ _"]).compile()?;
//! for baseline in Baseline::ALL {
//!     let mut parser = Parser::new(baseline, &table)?;
//!     assert_eq!(parser.parse("a - b ^ c - d")?.to_string(), "((a - (b ^ c)) - d)");
//! }
//!
//! let calls = Dialect::new("calls").left(["_ ( ... )"]).compile()?;
//! assert!(Parser::new(Baseline::PriorityList, &calls).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod descent;
mod priority;
mod rewriting;
mod row;

use yardstick_syntax::engine::{Method, Parse, Parsed, Sink, Tokens, Trace};
use yardstick_syntax::{Error, Fixity, Operator, Piece, Table, Token, Tree};

/// One of the three methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Baseline {
    /// Recursive descent, with one call for each level.
    RecursiveDescent,
    /// Builds a tree that leans to the right, and rotates it into shape.
    TreeRewriting,
    /// Sorts the operators by priority, and applies each to its neighbours.
    PriorityList,
}

impl Baseline {
    /// The three methods.
    pub const ALL: [Baseline; 3] =
        [Baseline::RecursiveDescent, Baseline::TreeRewriting, Baseline::PriorityList];

    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Baseline::RecursiveDescent => "recursive-descent",
            Baseline::TreeRewriting => "tree-rewriting",
            Baseline::PriorityList => "priority-list",
        }
    }
}

/// A parser that uses a [`Baseline`].
pub struct Parser(yardstick_syntax::Parser<Chosen>);

impl Parser {
    /// A parser for `table`, if the baselines cover all its operators.
    pub fn new(baseline: Baseline, table: &Table) -> Result<Parser, Unsupported> {
        if let Some(operator) = table.operators().iter().find(|it| !is_covered(table, it)) {
            return Err(Unsupported { pattern: operator.pattern().into() });
        }
        let method = match baseline {
            Baseline::RecursiveDescent => Chosen::Descent,
            Baseline::TreeRewriting => Chosen::Rewriting(Default::default()),
            Baseline::PriorityList => Chosen::Priority(Default::default()),
        };
        Ok(Parser(yardstick_syntax::Parser::<Chosen>::new(table).method(method)))
    }

    /// Sets how many operators may be unfinished at once.
    pub fn max_depth(self, max_depth: usize) -> Parser {
        Parser(self.0.max_depth(max_depth))
    }

    /// Parses all of `text` as one expression.
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, Error> {
        self.0.parse(text)
    }

    /// Parses tokens that were cut out of `text` beforehand.
    pub fn parse_tokens<'a>(
        &'a mut self,
        text: &'a str,
        tokens: impl IntoIterator<Item = Token>,
    ) -> Result<Tree<'a>, Error> {
        self.0.parse_tokens(text, tokens)
    }
}

/// In format 2 an operand is judged as it ends, and the baselines end them in an order of their own.
fn is_covered(table: &Table, operator: &Operator) -> bool {
    use Piece::{Hole, Part};
    let is_plain = matches!(operator.pieces(), [Part(_), Hole] | [Hole, Part(_), Hole]);
    table.dialect().format == 1 && (is_plain || operator.fixity() == Fixity::Group)
}

/// A table has an operator that the baselines do not cover.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the baselines cover only prefix and plain infix operators of format 1, not `{pattern}`")]
pub struct Unsupported {
    pattern: String,
}

#[derive(Default)]
enum Chosen {
    #[default]
    Descent,
    Rewriting(rewriting::Rewriting),
    Priority(priority::PriorityList),
}

impl Method for Chosen {
    type Step = ();

    #[inline]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        _: &mut impl Trace<()>,
    ) -> Parsed {
        match self {
            Chosen::Descent => descent::expression(parse),
            Chosen::Rewriting(method) => method.expression(parse),
            Chosen::Priority(method) => method.expression(parse),
        }
    }
}
