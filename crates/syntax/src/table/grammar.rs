//! What each kind of token can do, as arrays indexed by its kind.

use super::{Fixity, Operator, OperatorId, Piece};
use crate::lexer::Vocabulary;
use crate::{Associativity, Dialect, TokenKind};

/// All that a parser needs to know about an operator, in one machine word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(8))]
pub(crate) struct Rule {
    pub(crate) id: OperatorId,
    /// 1 for the loosest level, and 0 with no level.
    pub(crate) rank: u16,
    /// The index of its first inner hole in [`Grammar::holes`], or 0 if it has none.
    pub(crate) first_hole: u16,
    pub(crate) associativity: Associativity,
    pub(crate) fixity: Fixity,
}

/// An inner hole of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(8))]
pub(crate) struct Hole {
    pub(crate) closer: TokenKind,
    /// The comma if this is a list, and else [`TokenKind::NOTHING`].
    pub(crate) separator: TokenKind,
    pub(crate) is_last: bool,
    /// Whether this is a list and the pattern has a later one, so that its end must be recorded.
    pub(crate) precedes_list: bool,
}

impl Hole {
    /// What is open outside all operators.
    pub(crate) const OUTSIDE: Hole = Hole {
        closer: TokenKind::NOTHING,
        separator: TokenKind::NOTHING,
        is_last: true,
        precedes_list: false,
    };
}

/// What one kind of token can begin.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Roles {
    /// The prefix, closed or group pattern that it begins where an operand is due.
    pub(crate) opener: Option<Rule>,
    /// The infix or postfix pattern that it begins after an operand.
    pub(crate) operator: Option<Rule>,
    /// Whether its role after an operand also depends on the open hole, its neighbours or spaces.
    pub(crate) needs_context: bool,
}

pub(crate) struct Grammar {
    pub(crate) roles: Vec<Roles>,
    pub(crate) holes: Vec<Hole>,
    pub(crate) juxtaposition: Option<Rule>,
    pub(crate) levels: u16,
    pub(crate) spacing: bool,
}

impl Grammar {
    pub(super) fn new(dialect: &Dialect) -> Grammar {
        Grammar {
            roles: vec![Roles::default(); TokenKind::FIRST_PART.into()],
            holes: vec![Hole::OUTSIDE],
            juxtaposition: None,
            levels: dialect.levels.len() as u16,
            spacing: dialect.spacing,
        }
    }

    /// Enters an operator, or names the earlier one that it cannot be told from.
    pub(super) fn add(
        &mut self,
        operator: &Operator,
        vocabulary: &mut Vocabulary,
    ) -> Result<(), OperatorId> {
        let first_part = operator.parts().next().map(|part| vocabulary.add(part));
        let rule = Rule {
            id: operator.id,
            rank: operator.level().map_or(0, |level| level as u16 + 1),
            first_hole: self.add_holes(operator.pieces(), vocabulary),
            associativity: operator.associativity().unwrap_or(Associativity::None),
            fixity: operator.fixity,
        };
        self.roles.resize(vocabulary.kinds(), Roles::default());
        let slot = match (first_part, operator.fixity) {
            (None, _) => &mut self.juxtaposition,
            (Some(kind), Fixity::Infix | Fixity::Postfix) => &mut self.roles[kind.index()].operator,
            (Some(kind), _) => &mut self.roles[kind.index()].opener,
        };
        slot.replace(rule).map_or(Ok(()), |rival| Err(rival.id))
    }

    fn add_holes(&mut self, pieces: &[Piece], vocabulary: &mut Vocabulary) -> u16 {
        let first = self.holes.len();
        for (at, three) in pieces.windows(3).enumerate() {
            let [Piece::Part(_), hole, Piece::Part(closer)] = three else {
                continue;
            };
            let later = &pieces[at + 3..];
            let is_list = *hole == Piece::List;
            self.holes.push(Hole {
                closer: vocabulary.add(closer),
                separator: if is_list {
                    vocabulary.add(",")
                } else {
                    TokenKind::NOTHING
                },
                // What is left is at most the outer hole.
                is_last: later.len() < 2,
                precedes_list: is_list && later.contains(&Piece::List),
            });
        }
        if self.holes.len() > first {
            first as u16
        } else {
            0
        }
    }

    /// Marks the tokens that one look-up cannot settle.
    pub(super) fn complete(&mut self) {
        let always = self.spacing || self.juxtaposition.is_some();
        for roles in &mut self.roles {
            roles.needs_context = always;
        }
        for kind in self
            .holes
            .iter()
            .flat_map(|hole| [hole.closer, hole.separator])
        {
            if let Some(roles) = self.roles.get_mut(kind.index()) {
                roles.needs_context |= roles.operator.is_some();
            }
        }
    }
}
