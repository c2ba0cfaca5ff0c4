//! Turns a dialect's patterns into operators, and their parts into kinds of token.

use super::hole::class::MAX_SPELLINGS;
use super::notation::{self, Listing};
use super::operator::{Operator, OperatorId, Piece};
use crate::dialect::{Associativity, Dialect, DialectError, Place};
use crate::scanner::Vocabulary;

/// The most levels that a table may have.
pub const MAX_LEVELS: usize = 4096;
/// The most operators that a table may have, groups and the patterns of clauses included.
pub const MAX_OPERATORS: usize = 4096;
/// The most holes and parts in one pattern.
const MAX_PIECES: usize = 30;
/// A kind of token has 16 bits, and the highest stands for none.
const MAX_KINDS: usize = 65_000;
/// The most words that are looked up as one part, when a later part is cut into tokens.
const MAX_PHRASE: usize = 8;

/// The operators in the order of their ids, and where the dialect lists each.
pub(super) fn operators(dialect: &Dialect) -> Result<(Vec<Operator>, Vec<Place>), DialectError> {
    check_keys(dialect)?;
    let (mut operators, mut places) = (Vec::new(), Vec::new());
    for (pattern, listing, place) in patterns(dialect) {
        let refuse = |message| DialectError::new(place, message);
        if operators.len() == MAX_OPERATORS {
            return Err(refuse(format!("a table may have at most {MAX_OPERATORS} operators")));
        }
        let id = OperatorId(operators.len() as u16);
        let operator = notation::read(id, pattern, listing, dialect.format > 1).map_err(refuse)?;
        check_length(&operator.pieces, place)?;
        operators.push(operator);
        places.push(place);
    }
    Ok((operators, places))
}

/// Gives each part a kind. In a pattern of the newer sort, it first cuts the later parts into words.
pub(super) fn vocabulary(
    dialect: &Dialect,
    operators: &mut [Operator],
    places: &[Place],
) -> Result<Vocabulary, DialectError> {
    let mut vocabulary = Vocabulary::new(dialect.ignore_case);
    let is_cut = |operator: &Operator| {
        operator.clause.is_some() || operator.holes.iter().any(|hole| hole.name.is_some())
    };
    for (operator, &place) in operators.iter().zip(places) {
        let whole = if is_cut(operator) { first_part_end(operator) } else { operator.pieces.len() };
        add_parts(&mut vocabulary, operator, whole, place)?;
    }
    for (operator, &place) in operators.iter_mut().zip(places).filter(|(it, _)| is_cut(it)) {
        for piece in operator.pieces.split_off(first_part_end(operator)) {
            match piece {
                Piece::Part(part) => cut(&part, &vocabulary, &mut operator.pieces),
                hole => operator.pieces.push(hole),
            }
        }
        check_length(&operator.pieces, place)?;
        add_parts(&mut vocabulary, operator, operator.pieces.len(), place)?;
    }
    Ok(vocabulary)
}

fn first_part_end(operator: &Operator) -> usize {
    operator.pieces.iter().take(2).position(|piece| !piece.is_hole()).map_or(0, |at| at + 1)
}

/// Adds the parts among the first `count` pieces. A list's separators follow its closer.
fn add_parts(
    vocabulary: &mut Vocabulary,
    operator: &Operator,
    count: usize,
    place: Place,
) -> Result<(), DialectError> {
    let (mut holes, mut separators) = (operator.holes.iter(), Vec::new());
    for piece in &operator.pieces[..count] {
        match piece {
            Piece::Part(part) => {
                vocabulary.add(part);
                separators.drain(..).for_each(|it: &String| _ = vocabulary.add(it));
            }
            _ => separators.extend(holes.next().into_iter().flat_map(|hole| &hole.separators)),
        }
    }
    separators.into_iter().for_each(|separator| _ = vocabulary.add(separator));
    match vocabulary.kinds() {
        ..=MAX_KINDS => Ok(()),
        _ => Err(DialectError::new(place, format!("a table may have at most {MAX_KINDS} parts"))),
    }
}

/// Cuts `part` into the longest parts that the table has already, and single words.
fn cut(part: &str, vocabulary: &Vocabulary, pieces: &mut Vec<Piece>) {
    let words: Vec<_> = part.split(' ').collect();
    let mut rest = &words[..];
    while !rest.is_empty() && pieces.len() <= MAX_PIECES {
        let is_known = |&length: &usize| vocabulary.kind(&rest[..length].join(" ")).is_some();
        let length = (2..=rest.len().min(MAX_PHRASE)).rev().find(is_known).unwrap_or(1);
        pieces.push(Piece::Part(rest[..length].join(" ")));
        rest = &rest[length..];
    }
}

fn check_length(pieces: &[Piece], place: Place) -> Result<(), DialectError> {
    let message = || format!("a pattern may have at most {MAX_PIECES} holes and parts");
    if pieces.len() > MAX_PIECES { Err(DialectError::new(place, message())) } else { Ok(()) }
}

fn check_keys(dialect: &Dialect) -> Result<(), DialectError> {
    let refuse = |key, message: String| Err(DialectError::new(Place::Key(key, None), message));
    if dialect.levels.len() > MAX_LEVELS {
        let message = format!("a table may have at most {MAX_LEVELS} levels");
        return Err(DialectError::new(Place::Level(MAX_LEVELS), message));
    }
    match (dialect.format, dialect.spacing) {
        (1, _) | (2, false) => {}
        (2, true) => return refuse("spacing", "`spacing` cannot be used with `format = 2`".into()),
        (other, _) => {
            return refuse("format", format!("this version reads formats 1 and 2, not {other}"));
        }
    }
    for (key, count, most) in [
        ("strict", usize::from(dialect.strict), 1),
        ("touching", usize::from(dialect.touching), 1),
        ("spellings", dialect.spellings.len(), MAX_SPELLINGS),
        ("spellings", dialect.spellings.values().map(Vec::len).sum(), 256),
        ("local", dialect.local.len(), MAX_OPERATORS),
        ("soft", dialect.soft.len(), MAX_OPERATORS),
        ("brackets", dialect.brackets.len(), 64),
        ("clauses", dialect.clauses.len(), u128::BITS as usize),
        ("sets", dialect.sets.len(), 256),
        ("hole", dialect.holes.len(), 256),
    ] {
        if count > 0 && dialect.format == 1 {
            return refuse(key, format!("`{key}` needs `format = 2` at the top of the dialect"));
        } else if count > most {
            return refuse(key, format!("`{key}` may have at most {most} entries"));
        }
    }
    Ok(())
}

pub(super) fn patterns(dialect: &Dialect) -> impl Iterator<Item = (&String, Listing<'_>, Place)> {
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
    let clauses = dialect.clauses.iter().enumerate().flat_map(|(number, (name, patterns))| {
        patterns.iter().enumerate().map(move |(index, pattern)| {
            (pattern, Listing::Clause(number, name), Place::Named("clauses", number, Some(index)))
        })
    });
    groups.chain(closed).chain(ranked).chain(clauses)
}
