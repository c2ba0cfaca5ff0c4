//! A dialect compiled into dense look-ups.

mod grammar;
mod operator;
mod rule;
mod stencils;

use std::fmt;
use std::ops::Index;
use std::sync::{Arc, OnceLock};

pub(crate) use grammar::{Grammar, Hole};
use operator::Listing;
pub use operator::{Fixity, Operator, OperatorId, Piece};
pub(crate) use rule::Rule;
pub(crate) use stencils::{MOVED, PUSHED, Stamp, Stencils};

use crate::dialect::{Associativity, Dialect, DialectError, Place};
use crate::scanner::{Scanner, Vocabulary};
use crate::token::TokenKind;

/// The most levels that a table may have.
pub const MAX_LEVELS: usize = 4096;
/// The most operators that a table may have, groups included.
pub const MAX_OPERATORS: usize = 4096;
/// The most holes and parts in one pattern. With [`MAX_OPERATORS`], it keeps ids within 16 bits.
const MAX_PIECES: usize = 30;

/// A checked and compiled [`Dialect`]. It is `Send + Sync`, and a clone shares the look-ups.
#[derive(Clone)]
pub struct Table(Arc<Compiled>);

struct Compiled {
    dialect: Dialect,
    operators: Vec<Operator>,
    grammar: Grammar,
    scanner: Scanner,
    /// Only printing needs them.
    stencils: OnceLock<Stencils>,
}

impl Dialect {
    /// Checks the patterns, and builds the look-ups that parsers use.
    pub fn compile(&self) -> Result<Table, DialectError> {
        Table::compile(self)
    }
}

impl Table {
    fn compile(dialect: &Dialect) -> Result<Table, DialectError> {
        if dialect.levels.len() > MAX_LEVELS {
            let message = format!("a table may have at most {MAX_LEVELS} levels");
            return Err(DialectError::new(Place::Level(MAX_LEVELS), message));
        }
        dialect.tokens.validate().map_err(|(key, entry, message)| {
            DialectError::new(Place::Tokens(key, entry), message)
        })?;
        let mut operators = Vec::new();
        let mut vocabulary = Vocabulary::new(dialect.ignore_case);
        let mut grammar = Grammar::new(dialect);
        for (pattern, listing, place) in patterns(dialect) {
            let refuse = |message| DialectError::new(place, message);
            if operators.len() == MAX_OPERATORS {
                return Err(refuse(format!("a table may have at most {MAX_OPERATORS} operators")));
            }
            let id = OperatorId(operators.len() as u16);
            let operator = Operator::read(id, pattern, listing).map_err(refuse)?;
            if operator.pieces.len() > MAX_PIECES {
                return Err(refuse(format!(
                    "a pattern may have at most {MAX_PIECES} holes and parts"
                )));
            }
            (grammar.add(&operator, &mut vocabulary))
                .map_err(|rival| refuse(clash(&operators[rival.index()], &operator)))?;
            operators.push(operator);
        }
        grammar.complete();
        let operand_ends: Vec<_> = (operators.iter())
            .filter(|operator| !matches!(operator.fixity(), Fixity::Infix | Fixity::Prefix))
            .filter_map(|operator| vocabulary.kind(operator.parts().next_back()?))
            .collect();
        let scanner = Scanner::new(vocabulary, &dialect.tokens, &operand_ends)?;
        let (dialect, stencils) = (dialect.clone(), OnceLock::new());
        Ok(Table(Arc::new(Compiled { dialect, operators, grammar, scanner, stencils })))
    }

    /// What it was compiled from. Clone and change that to derive another table.
    pub fn dialect(&self) -> &Dialect {
        &self.0.dialect
    }

    /// The groups, the closed operators, and then each level's operators, loosest first.
    pub fn operators(&self) -> &[Operator] {
        &self.0.operators
    }

    /// The operator with this pattern, such as `_ + _`.
    pub fn operator_id(&self, pattern: &str) -> Option<OperatorId> {
        let pattern = operator::normalize(pattern);
        self.operators().iter().find(|operator| operator.pattern == pattern).map(Operator::id)
    }

    /// The kind of token that stands for a part such as `+`, `)` or `not in`, for another lexer.
    pub fn part(&self, spelling: &str) -> Option<TokenKind> {
        self.0.scanner.vocabulary().kind(spelling)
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

fn patterns(dialect: &Dialect) -> impl Iterator<Item = (&String, Listing, Place)> {
    let groups = (dialect.groups.iter().enumerate())
        .map(|(index, pattern)| (pattern, Listing::Group, Place::Group(index)));
    let closed = (dialect.closed.iter().enumerate())
        .map(|(index, pattern)| (pattern, Listing::Closed, Place::Closed(index)));
    let ranked = dialect.levels.iter().enumerate().flat_map(|(level, lists)| {
        Associativity::ALL.into_iter().flat_map(move |associativity| {
            lists.patterns(associativity).iter().enumerate().map(move |(index, pattern)| {
                let place = Place::Pattern { level, associativity, index };
                (pattern, Listing::Level(level, associativity), place)
            })
        })
    });
    groups.chain(closed).chain(ranked)
}

fn clash(earlier: &Operator, later: &Operator) -> String {
    let (first, second) = (earlier.pattern(), later.pattern());
    match later.parts().next() {
        Some(part) if first != second => {
            format!(
                "`{second}` cannot be told from `{first}`: both have `{part}` as their first part"
            )
        }
        _ => format!("`{second}` is in the table twice"),
    }
}
