//! A dialect compiled into dense look-ups.

mod admission;
mod automaton;
mod classes;
mod endings;
mod expectation;
mod family;
#[doc(hidden)]
#[allow(missing_docs, missing_debug_implementations)]
pub mod foresight;
mod grammar;
mod hole;
mod keywords;
mod listing;
mod lookahead;
mod members;
mod notation;
mod operator;
mod phrases;
mod position;
mod role;
mod rule;
mod spellings;
mod state;
mod stencils;
mod warnings;
mod witness;

use std::fmt;
use std::ops::Index;
use std::sync::{Arc, OnceLock};

pub(crate) use grammar::Grammar;
pub(crate) use hole::class;
pub use hole::{AtomClass, Hole};
pub use listing::{MAX_LEVELS, MAX_OPERATORS};
pub use operator::{Fixity, Operator, OperatorId, Piece};
pub(crate) use role::{Guard, Role};
pub(crate) use rule::Rule;
pub(crate) use state::{Action, State};
pub(crate) use stencils::{CLOSERS, MOVED, OPENERS, PUSHED, Stamp, Stencils};

use crate::dialect::{Dialect, DialectError, DialectWarning, Place};
use crate::error::Expects;
use crate::scanner::{LazyBatch, Scanner};
use crate::token::TokenKind;

/// A checked and compiled [`Dialect`]. It is `Send + Sync`, and a clone shares the look-ups.
#[derive(Clone)]
pub struct Table(Arc<Compiled>);

struct Compiled {
    dialect: Dialect,
    operators: Vec<Operator>,
    input: Hole,
    grammar: Grammar,
    scanner: Scanner,
    /// Only printing needs them.
    stencils: OnceLock<Stencils>,
    /// The file that it was read from, for the lines of its warnings.
    file: OnceLock<(Box<str>, Locate)>,
}

/// Gives a fault its line in a file.
type Locate = fn(DialectError, &str) -> DialectError;

impl Dialect {
    /// Checks the patterns, and builds the look-ups that parsers use.
    pub fn compile(&self) -> Result<Table, DialectError> {
        Table::compile(self)
    }
}

impl Table {
    fn compile(dialect: &Dialect) -> Result<Table, DialectError> {
        dialect.tokens.validate().map_err(|(key, entry, message)| {
            DialectError::new(Place::Tokens(key, entry), message)
        })?;
        let (mut operators, places) = listing::operators(dialect)?;
        let input = match dialect.format {
            1 => Hole::plain(),
            _ => admission::settle(dialect, &mut operators, &places)?,
        };
        let mut vocabulary = listing::vocabulary(dialect, &mut operators, &places)?;
        let roles = keywords::roles(dialect, &operators, &mut vocabulary)?;
        let grammar = Grammar::new(dialect, &operators, &input, &vocabulary, roles)
            .map_err(|(id, message)| DialectError::new(places[id.index()], message))?;
        let operand_ends = keywords::operand_ends(dialect, &operators, &vocabulary);
        let scanner = Scanner::new(vocabulary, dialect, &operand_ends)?;
        let (dialect, stencils, file) = (dialect.clone(), OnceLock::new(), OnceLock::new());
        Ok(Table(Arc::new(Compiled {
            dialect,
            operators,
            input,
            grammar,
            scanner,
            stencils,
            file,
        })))
    }

    /// The first 20 patterns that cannot mean what was written, such as `_ +_`, or `_ / _` where `/`
    /// opens a string. Each call works them out anew.
    pub fn warnings(&self) -> Vec<DialectWarning> {
        let (dialect, mut batch) = (self.dialect(), LazyBatch::default());
        let places = listing::patterns(dialect).map(|(.., place)| place);
        let doubts = self.operators().iter().zip(places).filter_map(|(operator, place)| {
            let message = warnings::doubt(operator, dialect, self.scanner(), batch.get())?;
            Some(DialectError::new(place, message))
        });
        let located = |doubt| match self.0.file.get() {
            Some((text, locate)) => locate(doubt, text),
            None => doubt,
        };
        doubts.take(20).map(located).map(DialectWarning).collect()
    }

    #[cfg(feature = "toml")]
    pub(crate) fn read_from(self, text: &str, locate: Locate) -> Table {
        self.0.file.get_or_init(|| (text.into(), locate));
        self
    }

    /// What it was compiled from. Clone and change that to derive another table.
    pub fn dialect(&self) -> &Dialect {
        &self.0.dialect
    }

    /// The groups, the closed operators, each level's operators, loosest first, and the clauses.
    pub fn operators(&self) -> &[Operator] {
        &self.0.operators
    }

    /// What may stand in the whole expression, outside all inner holes.
    pub fn input(&self) -> &Hole {
        &self.0.input
    }

    /// What holes take the atom `text` for: its kind, unless the table lists it under `spellings`.
    #[inline]
    pub fn atom_class(&self, kind: TokenKind, text: &str) -> AtomClass {
        let spellings = self.grammar().spellings.as_ref().filter(|_| kind.is_atom());
        let own = spellings.and_then(|it| it.class(text.as_bytes(), 0, text.len()));
        own.map_or(kind.into(), AtomClass)
    }

    /// The operator with this pattern, such as `_ + _`.
    pub fn operator_id(&self, pattern: &str) -> Option<OperatorId> {
        let pattern = notation::normalize(pattern);
        self.operators().iter().find(|operator| operator.pattern == pattern).map(Operator::id)
    }

    /// The kind of token that stands for a part such as `+`, `)` or `not in`, for another lexer.
    pub fn part(&self, spelling: &str) -> Option<TokenKind> {
        self.0.scanner.vocabulary().kind(spelling)
    }

    pub(crate) fn for_errors(&self) -> Arc<dyn Expects> {
        self.0.clone()
    }

    pub(crate) fn is_same(&self, other: &Table) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    #[inline]
    pub(crate) fn grammar(&self) -> &Grammar {
        &self.0.grammar
    }

    #[inline]
    pub(crate) fn scanner(&self) -> &Scanner {
        &self.0.scanner
    }

    #[inline]
    pub(crate) fn stencils(&self) -> &Stencils {
        self.0
            .stencils
            .get_or_init(|| Stencils::new(self.operators(), self.scanner().fusing_pairs()))
    }
}

impl Index<OperatorId> for Table {
    type Output = Operator;

    #[inline]
    fn index(&self, id: OperatorId) -> &Operator {
        &self.0.operators[id.index()]
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Table").field(self.dialect()).finish()
    }
}
