//! The patterns that share a first part, and are therefore read together.

use std::collections::HashMap;

use super::hole::{Admitted, class};
use super::operator::{Operator, OperatorId, Piece};
use super::position::kind_of;
use crate::dialect::{Associativity, Dialect};
use crate::scanner::Vocabulary;
use crate::token::TokenKind;

/// What is wrong, and with which pattern.
pub(super) type Fault = (OperatorId, String);

pub(super) struct Family<'a> {
    /// The token that begins it. `_ _` has none.
    pub(super) kind: Option<TokenKind>,
    pub(super) members: Vec<&'a Operator>,
}

impl<'a> Family<'a> {
    pub(super) fn head(&self) -> &'a Operator {
        self.members[0]
    }

    /// What its members are, as classes or as a clause.
    pub(super) fn admitted(&self) -> Admitted {
        self.members.iter().map(|it| it.member).fold(Admitted::default(), Admitted::union)
    }
}

pub(super) fn families<'a>(
    operators: &'a [Operator],
    vocabulary: &Vocabulary,
    dialect: &Dialect,
) -> Result<Vec<Family<'a>>, Fault> {
    let (may_share, spelled) = (dialect.format > 1, class::of_spellings(dialect.spellings.len()));
    let (mut families, mut places) = (Vec::new(), HashMap::new());
    for operator in operators {
        let kind = first_token(operator, vocabulary, spelled).map_err(|why| (operator.id, why))?;
        let key = (kind, operator.first_hole().is_some(), operator.member.clauses);
        let place = *places.entry(key).or_insert(families.len());
        if place == families.len() {
            families.push(Family { kind, members: Vec::new() });
        }
        // Patterns with levels come after the others, so each meets the one before it.
        if let Some(earlier) = families[place].members.last() {
            check_sharing(earlier, operator, may_share).map_err(|why| (operator.id, why))?;
        }
        families[place].members.push(operator);
    }
    Ok(families)
}

fn first_token(
    operator: &Operator,
    vocabulary: &Vocabulary,
    spelled: u64,
) -> Result<Option<TokenKind>, String> {
    if let [Piece::Part(part), ..] | [_, Piece::Part(part), ..] = &operator.pieces[..] {
        return Ok(Some(kind_of(part, vocabulary)));
    } else if operator.pattern == "_ _" {
        return Ok(None);
    }
    let hole = &operator.holes[1];
    // An atom of the table's own spelling is taken to be a literal.
    let kind = match hole.admitted.classes & !class::ANY {
        class::NAME => Some(TokenKind::NAME),
        only if only == class::of(TokenKind::NUMBER) => Some(TokenKind::NUMBER),
        some if some & !(class::of(TokenKind::STRING) | spelled) == 0 => Some(TokenKind::STRING),
        _ => None,
    };
    let atom = kind.filter(|_| hole.admitted.clauses == 0);
    let is_due = operator.pieces[1] == Piece::Hole && !hole.is_outer || hole.needs_item;
    atom.filter(|_| is_due).map(Some).ok_or_else(|| {
        let pattern = &operator.pattern;
        format!("`{pattern}`: a part, `<name>`, `<number>` or `<string>` must follow its left hole")
    })
}

fn check_sharing(earlier: &Operator, later: &Operator, may_share: bool) -> Result<(), String> {
    let (first, second) = (earlier.pattern(), later.pattern());
    let left = |it: &Operator| {
        it.first_hole().map(|hole| (hole.admitted, hole.kept, hole.holding, hole.twice))
    };
    let need = if first == second {
        return Err(format!("`{second}` is in the table twice"));
    } else if !may_share {
        let part = later.parts().next().unwrap_or_default();
        return Err(format!(
            "`{second}` cannot be told from `{first}`: both have `{part}` as their first part"
        ));
    } else if earlier.binding.is_some() && earlier.binding != later.binding {
        "they need the same level and associativity"
    } else if later.associativity() == Some(Associativity::Chain) {
        "they cannot chain"
    } else if left(earlier) != left(later) {
        "their left holes must admit and keep the same"
    } else {
        return Ok(());
    };
    Err(format!("`{second}` shares its first part with `{first}`, so {need}"))
}
