//! Reads a pattern, and checks its shape.

use super::hole::{Admitted, Hole, class};
use super::operator::{Fixity, Operator, OperatorId, Piece};
use crate::dialect::Associativity;

/// Where a dialect lists a pattern.
#[derive(Clone, Copy)]
pub(super) enum Listing<'a> {
    Group,
    Closed,
    Level(usize, Associativity),
    /// With the clause's number and name.
    Clause(usize, &'a str),
}

/// Reads a pattern, or says what is wrong with it.
pub(super) fn read(
    id: OperatorId,
    pattern: &str,
    listing: Listing,
    has_named_holes: bool,
) -> Result<Operator, String> {
    let (pieces, mut holes) = split(pattern, has_named_holes);
    let pattern = normalize(pattern);
    let fixity = fixity(&pieces, &holes, listing).map_err(|why| format!("`{pattern}`: {why}"))?;
    if let (Fixity::Infix | Fixity::Postfix, [first, ..]) = (fixity, &mut holes[..]) {
        first.is_outer = true;
    }
    if let (Fixity::Infix | Fixity::Prefix, [.., last]) = (fixity, &mut holes[..]) {
        last.is_outer = true;
    }
    let any = Admitted { classes: class::ANY, clauses: 0 };
    let (binding, clause, member) = match listing {
        Listing::Level(level, associativity) => (Some((level, associativity)), None, any),
        Listing::Group | Listing::Closed => (None, None, any),
        Listing::Clause(number, name) => {
            (None, Some(name.into()), Admitted { classes: 0, clauses: 1 << number })
        }
    };
    Ok(Operator { id, pattern, pieces, fixity, binding, holes, clause, member })
}

pub(super) fn normalize(pattern: &str) -> String {
    pattern.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-')
}

/// The name in `<name>`, and what follows the bracket.
pub(super) fn bracketed_name(word: &str) -> Option<(&str, &str)> {
    word.strip_prefix('<')?.split_once('>').filter(|(name, _)| is_name(name))
}

fn split(pattern: &str, has_named_holes: bool) -> (Vec<Piece>, Vec<Hole>) {
    let (mut pieces, mut holes) = (Vec::new(), Vec::new());
    let hole_of = |word| match word {
        "_" => Some((Piece::Hole, Hole::plain())),
        "..." => Some((Piece::List, Hole { separators: vec![",".into()], ..Hole::plain() })),
        _ => named_hole(word).filter(|_| has_named_holes),
    };
    for word in pattern.split_whitespace() {
        let escaped = word.strip_prefix('\\').filter(|&rest| rest != "_");
        let literal = escaped.filter(|&rest| hole_of(rest).is_some()).unwrap_or(word);
        match (hole_of(word), pieces.last_mut()) {
            (Some((piece, hole)), _) => {
                pieces.push(piece);
                holes.push(hole);
            }
            (None, Some(Piece::Part(part))) => part.extend([" ", literal]),
            (None, _) => pieces.push(Piece::Part(literal.into())),
        }
    }
    (pieces, holes)
}

pub(super) fn is_named_hole(word: &str) -> bool {
    named_hole(word).is_some()
}

/// What its name admits is added later, once all patterns are known.
fn named_hole(word: &str) -> Option<(Piece, Hole)> {
    let (name, mark) = bracketed_name(word)?;
    let (piece, classes) = match mark {
        "" => (Piece::Hole, class::ANY),
        "?" => (Piece::Hole, class::ANY | class::EMPTY),
        "*" | "+" | ",*" | ",+" => (Piece::List, class::ANY),
        _ => return None,
    };
    let hole = Hole {
        name: Some(name.into()),
        admitted: Admitted { classes, clauses: 0 },
        separators: mark.starts_with(',').then(|| ",".into()).into_iter().collect(),
        needs_item: mark.ends_with('+'),
        ..Hole::plain()
    };
    Some((piece, hole))
}

fn fixity(pieces: &[Piece], holes: &[Hole], listing: Listing) -> Result<Fixity, &'static str> {
    use Piece::{Hole, List, Part};
    let mut holes = holes.iter();
    let is_plain: Vec<bool> = (pieces.iter())
        .map(|piece| piece.is_hole() && holes.next().is_some_and(|hole| hole.name.is_none()))
        .collect();
    let is_clause = matches!(listing, Listing::Clause(..));
    let ends_plain = is_plain.last() == Some(&true);
    let last_list = pieces.iter().rposition(|piece| *piece == List).unwrap_or(0);
    let fixity = match pieces {
        [] => return Err("a pattern cannot be empty"),
        [Hole] if ends_plain => return Err("a bare `_` is no operator"),
        [Hole] => return Err("a hole alone is no operator: name what it admits under `sets`"),
        [List, ..] if !is_plain[0] => return Err("a pattern cannot begin with a list"),
        [List, ..] => return Err("`...` cannot be an outer hole"),
        [.., List] if ends_plain && !is_clause => return Err("`...` cannot be an outer hole"),
        [Hole, Hole | List, ..] if is_clause => {
            return Err("a clause must begin with a part, or with one hole and a part");
        }
        [Hole, Hole] if is_plain == [true; 2] => Fixity::Infix,
        _ if is_plain.windows(2).any(|pair| pair == [true; 2]) => {
            return Err("two holes cannot be adjacent, except in `_ _`");
        }
        _ if pieces[..=last_list].windows(2).any(|pair| matches!(pair, [List, Hole | List])) => {
            return Err("a list that has a later list must be followed by a part");
        }
        [Hole, .., Hole] if ends_plain => Fixity::Infix,
        [Hole, ..] => Fixity::Postfix,
        [.., Hole] if ends_plain => Fixity::Prefix,
        _ => Fixity::Closed,
    };
    match (listing, fixity, pieces) {
        (Listing::Clause(..), ..) => Ok(Fixity::Clause),
        (Listing::Group, _, [Part(_), Hole, Part(_)]) if is_plain[1] => Ok(Fixity::Group),
        (Listing::Group, Fixity::Closed, _) => {
            Err("a group must have exactly one `_` and no `...`")
        }
        (Listing::Group, ..) => Err("a group cannot have an outer hole"),
        (Listing::Closed, Fixity::Closed, _) => Ok(fixity),
        (Listing::Closed, ..) => Err("a closed operator cannot have an outer hole"),
        (Listing::Level(..), Fixity::Closed, _) => {
            Err("a level's pattern needs an outer hole, set off by a space as in `_ + _` or `- _`")
        }
        (Listing::Level(_, Associativity::Chain), Fixity::Infix, [Hole, Part(_), Hole]) => {
            Ok(fixity)
        }
        (Listing::Level(_, Associativity::Chain), ..) => {
            Err("`chain` takes only plain infix patterns, such as `_ < _`")
        }
        (Listing::Level(..), ..) => Ok(fixity),
    }
}
