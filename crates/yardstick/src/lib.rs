//! A fast parser for operator expressions, whose operators are a table given at run time.
//!
//! ```
//! use yardstick::{Dialect, Parser};
//!
//! let table = Dialect::new("filter")
//!     .left(["_ or _"]) // loosest first
//!     .left(["_ and _"])
//!     .none(["_ = _", "_ < _", "_ between _ and _"])
//!     .left(["_ + _", "_ - _"])
//!     .compile()?;
//! let mut parser = Parser::new(&table);
//! let tree = parser.parse("age between 18 and limit - 1 and score < 5")?;
//! assert_eq!(tree.to_string(), "((age between 18 and (limit - 1)) and (score < 5))");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | describe the operators | [`Dialect`], and [`Lexicon`] for strings and comments |
//! | get a tree | [`Parser::parse`], then [`Tree::operands`], [`Tree::walk`] or [`Tree::fold_with`] |
//! | get your own AST or value | [`Parser::build`] with a [`Builder`] |
//! | print JSON, the fewest parentheses or a drawn error | the `print` module |
//! | take text that may be wrong or half typed | [`Parser::recover`], [`Parser::complete`], [`Parser::max_height`] |
//! | bring your own tokens | [`Parser::parse_tokens`] |
//! | parse within a larger language | [`Parser::parse_from`], or [`Parser::parse_hosted`] with a [`Host`] |
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `dialects` (default) | the `dialects` module: Python, C, SQL and others; implies `toml` |
//! | `print` (default) | the `print` module: trees and errors in every format |
//! | `diagnostics` | `print::Diagnostics`, which draws an error under its line; implies `print` |
//! | `toml` | `Table::from_toml` and `Dialect::to_toml`; implies `serde` |
//! | `patterns` | atoms whose form is a regular expression; `toml` implies it |
//! | `serde` | `Serialize` and `Deserialize` for [`Dialect`] |

#![forbid(unsafe_code)]

mod algorithm;
#[cfg(feature = "dialects")]
pub mod dialects;
mod parser;

pub use algorithm::{Algorithm, UnknownAlgorithm};
pub use parser::Parser;
#[cfg(feature = "print")]
#[doc(inline)]
pub use yardstick_print as print;
pub use yardstick_syntax::{
    Application, Associativity, Atom, AtomClass, AtomKind, AtomPattern, Builder, Comment,
    Completion, DEFAULT_MAX_DEPTH, Dialect, DialectError, DialectWarning, Error, ErrorKind, Event,
    Expected, Fixity, Hole, HolePlace, HoleRule, Host, LastComma, Level, Lexer, LexerPath, Lexicon,
    Link, MAX_ERRORS, MAX_LEVELS, MAX_OPERATORS, MAX_TEXT_BYTES, Node, NodeKind, Numbers, Operands,
    Operator, OperatorId, OperatorRuns, OwnedTree, Piece, Quote, Recovered, RecoveringBuilder,
    Span, Table, Token, TokenKind, Tree, Walk,
};

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct PackageReadme;

#[cfg(doctest)]
#[doc = include_str!("../overview.md")]
struct Readme;

#[cfg(all(doctest, feature = "dialects", feature = "print"))]
#[doc = include_str!("../guide.md")]
struct Guide;
