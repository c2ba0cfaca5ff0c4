//! A point in one pattern, and what can be read from there.

use super::hole::{Admitted, Hole};
use super::operator::{Operator, OperatorId, Piece};
use crate::dialect::LastComma;
use crate::scanner::Vocabulary;
use crate::token::TokenKind;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Position {
    pub(super) operator: OperatorId,
    piece: u8,
    phase: Phase,
}

/// How far the piece has come, if it is a list.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Phase {
    Start,
    AfterItem,
    AfterSeparator,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// `ends_list` says that a `ListEnd` node is due.
    Part {
        kind: TokenKind,
        ends_list: bool,
        to: Position,
    },
    /// `precedes_part` says that it is a hole for one operand, with a part after it.
    Operand {
        admitted: Admitted,
        precedes_part: bool,
        to: Position,
    },
    RightHole,
    End,
}

impl Position {
    /// Just after the first part, or after the left hole if an operand takes that part's place.
    pub(super) fn start(operator: &Operator) -> Position {
        let after_part = operator.pieces.iter().take(2).position(|piece| !piece.is_hole());
        let piece = after_part.map_or(1, |at| at as u8 + 1);
        Position { operator: operator.id, piece, phase: Phase::Start }
    }

    fn next_piece(self) -> Position {
        Position { piece: self.piece + 1, phase: Phase::Start, ..self }
    }

    /// Appends the moves. A list's closer comes before its separators.
    pub(super) fn moves(self, operator: &Operator, vocabulary: &Vocabulary, moves: &mut Vec<Move>) {
        let at = usize::from(self.piece);
        match &operator.pieces[at.min(operator.pieces.len())..] {
            [] => moves.push(Move::End),
            [Piece::Part(part), ..] => {
                let ends_list = operator.pieces[at - 1] == Piece::List
                    && operator.pieces[at..].contains(&Piece::List);
                let kind = kind_of(part, vocabulary);
                moves.push(Move::Part { kind, ends_list, to: self.next_piece() });
            }
            [Piece::Hole] if operator.hole_at(at).is_outer => moves.push(Move::RightHole),
            [Piece::Hole, later @ ..] => moves.push(Move::Operand {
                admitted: operator.hole_at(at).admitted,
                precedes_part: later.first().is_some_and(|piece| !piece.is_hole()),
                to: self.next_piece(),
            }),
            [Piece::List, ..] => self.list_moves(operator, operator.hole_at(at), vocabulary, moves),
        }
    }

    fn list_moves(
        self,
        operator: &Operator,
        list: &Hole,
        vocabulary: &Vocabulary,
        moves: &mut Vec<Move>,
    ) {
        let first = moves.len();
        let may_end = match self.phase {
            Phase::Start => !list.needs_item,
            Phase::AfterItem => true,
            Phase::AfterSeparator => list.last_comma == LastComma::Dropped,
        };
        if may_end {
            self.next_piece().moves(operator, vocabulary, moves);
        }
        if self.phase != Phase::AfterItem || list.separators.is_empty() {
            let to = Position { phase: Phase::AfterItem, ..self };
            return moves.push(Move::Operand { admitted: list.admitted, precedes_part: false, to });
        }
        for kind in list.separators.iter().map(|separator| kind_of(separator, vocabulary)) {
            // A part that both closes the list and separates its items closes it.
            if !matches!(moves[first], Move::Part { kind: closer, .. } if closer == kind) {
                let to = Position { phase: Phase::AfterSeparator, ..self };
                moves.push(Move::Part { kind, ends_list: false, to });
            }
        }
    }
}

pub(super) fn kind_of(part: &str, vocabulary: &Vocabulary) -> TokenKind {
    vocabulary.kind(part).expect("the vocabulary has the table's parts")
}
