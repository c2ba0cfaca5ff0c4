//! One operator of a table, read from its pattern.

use crate::dialect::Associativity;

/// Names an operator within its [`Table`](crate::Table), which it indexes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct OperatorId(pub(crate) u16);

impl OperatorId {
    /// Its position in [`Table::operators`](crate::Table::operators).
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// Which outer holes a pattern has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fixity {
    /// Both: `_ + _`, `_ ? _ : _`, `_ _`.
    Infix,
    /// The right one: `- _`, `if _ then _ else _`.
    Prefix,
    /// The left one: `_ !`, `_ ( ... )`.
    Postfix,
    /// Neither: `[ ... ]`.
    Closed,
    /// Neither, and it leaves no node: `( _ )`.
    Group,
}

/// A hole or a part of a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Piece {
    /// `_`, a hole for one expression.
    Hole,
    /// `...`, a hole for a comma-separated list.
    List,
    /// What stands between holes and makes one token, such as `+` or `not in`.
    Part(String),
}

/// An operator or group of a [`Table`](crate::Table).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operator {
    pub(super) id: OperatorId,
    pub(super) pattern: String,
    pub(super) pieces: Vec<Piece>,
    pub(super) fixity: Fixity,
    pub(super) binding: Option<(usize, Associativity)>,
}

/// Where a dialect lists a pattern.
#[derive(Clone, Copy)]
pub(super) enum Listing {
    Group,
    Closed,
    Level(usize, Associativity),
}

impl Operator {
    /// Its name within the table.
    pub fn id(&self) -> OperatorId {
        self.id
    }

    /// Its pattern, with single spaces: `_ + _`.
    pub fn pattern(&self) -> &str {
        &self.pattern
    }

    /// Its holes and parts, in order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Its parts, in order. `_ _` has none.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Part(part) => Some(part.as_str()),
            _ => None,
        })
    }

    /// Which outer holes it has.
    pub fn fixity(&self) -> Fixity {
        self.fixity
    }

    /// Its level, counted from 0 for the loosest. Groups and closed operators have none.
    pub fn level(&self) -> Option<usize> {
        self.binding.map(|(level, _)| level)
    }

    /// Its associativity. Groups and closed operators have none.
    pub fn associativity(&self) -> Option<Associativity> {
        self.binding.map(|(_, associativity)| associativity)
    }

    /// Reads a pattern, or says what is wrong with it.
    pub(super) fn read(
        id: OperatorId,
        pattern: &str,
        listing: Listing,
    ) -> Result<Operator, String> {
        let pieces = split(pattern);
        let pattern = normalize(pattern);
        let fixity = fixity(&pieces, listing).map_err(|cause| format!("`{pattern}`: {cause}"))?;
        let binding = match listing {
            Listing::Level(level, associativity) => Some((level, associativity)),
            Listing::Group | Listing::Closed => None,
        };
        Ok(Operator { id, pattern, pieces, fixity, binding })
    }
}

pub(super) fn normalize(pattern: &str) -> String {
    pattern.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn split(pattern: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for word in pattern.split_whitespace() {
        let literal = if word == r"\..." { "..." } else { word };
        match (word, pieces.last_mut()) {
            ("_", _) => pieces.push(Piece::Hole),
            ("...", _) => pieces.push(Piece::List),
            (_, Some(Piece::Part(part))) => part.extend([" ", literal]),
            _ => pieces.push(Piece::Part(literal.into())),
        }
    }
    pieces
}

fn fixity(pieces: &[Piece], listing: Listing) -> Result<Fixity, &'static str> {
    use Piece::{Hole, List, Part};
    let adjacent = pieces.windows(2).any(|pair| matches!(pair, [Hole | List, Hole | List]));
    let fixity = match pieces {
        [] => return Err("a pattern cannot be empty"),
        [Hole] => return Err("a bare `_` is no operator"),
        [List, ..] | [.., List] => return Err("`...` cannot be an outer hole"),
        [Hole, Hole] => Fixity::Infix,
        _ if adjacent => return Err("two holes cannot be adjacent, except in `_ _`"),
        [Hole, .., Hole] => Fixity::Infix,
        [Hole, ..] => Fixity::Postfix,
        [.., Hole] => Fixity::Prefix,
        _ => Fixity::Closed,
    };
    match (listing, fixity, pieces) {
        (Listing::Group, _, [Part(_), Hole, Part(_)]) => Ok(Fixity::Group),
        (Listing::Group, Fixity::Closed, _) => {
            Err("a group must have exactly one `_` and no `...`")
        }
        (Listing::Group, ..) => Err("a group cannot have an outer hole"),
        (Listing::Closed, Fixity::Closed, _) => Ok(fixity),
        (Listing::Closed, ..) => Err("a closed operator cannot have an outer hole"),
        (Listing::Level(..), Fixity::Closed, _) => {
            Err("a level's pattern needs an outer hole, set off by a space as in `_ + _` or `- _`")
        }
        (Listing::Level(_, Associativity::Chain), _, [Hole, Part(_), Hole]) => Ok(fixity),
        (Listing::Level(_, Associativity::Chain), ..) => {
            Err("`chain` takes only plain infix patterns, such as `_ < _`")
        }
        (Listing::Level(..), ..) => Ok(fixity),
    }
}
