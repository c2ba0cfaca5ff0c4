//! What each kind of token can do, as arrays indexed by its kind.

use super::{Operator, OperatorId, Piece, Rule};
use crate::dialect::Dialect;
use crate::scanner::Vocabulary;
use crate::token::TokenKind;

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

pub(crate) struct Grammar {
    /// The prefix, closed or group pattern that each kind begins where an operand is due.
    pub(crate) openers: Vec<Rule>,
    /// The infix or postfix pattern that each kind begins after an operand.
    pub(crate) operators: Vec<Rule>,
    pub(crate) holes: Vec<Hole>,
    pub(crate) juxtaposition: Rule,
    pub(crate) levels: u32,
    pub(crate) spacing: bool,
}

impl Grammar {
    pub(super) fn new(dialect: &Dialect) -> Grammar {
        Grammar {
            openers: vec![Rule::NONE; TokenKind::FIRST_PART.into()],
            operators: vec![Rule::NONE; TokenKind::FIRST_PART.into()],
            holes: vec![Hole::OUTSIDE],
            juxtaposition: Rule::NONE,
            levels: dialect.levels.len() as u32,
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
        let rule = Rule::new(operator, self.add_holes(operator.pieces(), vocabulary));
        self.openers.resize(vocabulary.kinds(), Rule::NONE);
        self.operators.resize(vocabulary.kinds(), Rule::NONE);
        let slot = match first_part {
            None => &mut self.juxtaposition,
            Some(kind) if rule.has_left_hole() => &mut self.operators[kind.index()],
            Some(kind) => &mut self.openers[kind.index()],
        };
        match std::mem::replace(slot, rule) {
            Rule::NONE => Ok(()),
            rival => Err(rival.id()),
        }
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
                separator: if is_list { vocabulary.add(",") } else { TokenKind::NOTHING },
                // What is left is at most the outer hole.
                is_last: later.len() < 2,
                precedes_list: is_list && later.contains(&Piece::List),
            });
        }
        if self.holes.len() > first { first as u16 } else { 0 }
    }

    /// Marks the tokens that one look-up cannot settle.
    pub(super) fn complete(&mut self) {
        for kind in self.holes.iter().flat_map(|hole| [hole.closer, hole.separator]) {
            if let Some(rule) = self.operators.get_mut(kind.index()) {
                *rule = rule.with_context(*rule != Rule::NONE);
            }
        }
        for rule in self.openers.iter_mut().filter(|rule| rule.has_right_hole()) {
            *rule = rule.with_context(self.spacing);
        }
        if self.spacing || self.juxtaposition != Rule::NONE {
            self.operators.iter_mut().for_each(|rule| *rule = rule.with_context(true));
        }
    }
}
