//! What Yardstick's four parsing algorithms share: tokens, the operator table, the lexer, the tree
//! and the errors. This crate knows no algorithm, and never decides who takes an operand.
//!
//! Data goes one way. A [`Dialect`] is compiled into a [`Table`]. The [`Lexer`] cuts text into
//! [`Token`]s. An algorithm, which is an [`engine::Method`], turns those into [`Node`]s in
//! post-order. They make a [`Tree`], or go straight to a [`Builder`] of the caller's.
//!
//! Most programs want the `yardstick` crate, which has all of this and the four algorithms.

mod builder;
mod dialect;
#[cfg(feature = "toml")]
mod dialect_file;
pub mod engine;
mod error;
mod folder;
mod given_tokens;
mod height;
mod host;
mod lexer;
mod lexicon;
mod node;
mod parser;
mod recovery;
mod scanner;
mod table;
mod token;
mod tree;

pub use builder::{Application, Atom, Builder, Operands};
pub use dialect::{
    Associativity, Dialect, DialectError, DialectWarning, HolePlace, HoleRule, LastComma, Level,
};
pub use engine::DEFAULT_MAX_DEPTH;
pub use error::{Error, ErrorKind, Expected};
pub use host::Host;
pub use lexer::Lexer;
pub use lexicon::{AtomKind, AtomPattern, Comment, Lexicon, Numbers, OperatorRuns, Quote};
pub use node::{Link, Node, NodeKind};
pub use parser::Parser;
pub use recovery::{Completion, MAX_ERRORS, Recovered, RecoveringBuilder};
/// For the harness, whose referee parses the mended tokens by itself.
#[doc(hidden)]
pub use recovery::{ParseRepaired, recover as recover_with};
pub use scanner::LexerPath;
#[doc(hidden)]
pub use table::foresight;
pub use table::{
    AtomClass, Fixity, Hole, MAX_LEVELS, MAX_OPERATORS, Operator, OperatorId, Piece, Table,
};
pub use token::{MAX_TEXT_BYTES, Span, Token, TokenKind};
pub use tree::{Event, OwnedTree, Tree, Walk};
