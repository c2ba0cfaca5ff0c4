//! Remembers how each state is reached, to show an input that two patterns both fit.

use super::family::Fault;
use super::hole::{Admitted, class};
use super::operator::{Operator, OperatorId, Piece};
use crate::scanner::Vocabulary;
use crate::token::TokenKind;

/// One step of an input.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    Nothing,
    Part(TokenKind),
    Operand(Admitted),
}

impl Reading {
    pub(super) const ANY_OPERAND: Reading = Reading::Operand(Admitted::ALL);
}

#[derive(Clone, Copy)]
struct Arrival {
    pattern: OperatorId,
    /// The state before, unless this is the first of its family.
    from: Option<u32>,
    by: Reading,
}

pub(super) struct Trail<'a> {
    operators: &'a [Operator],
    vocabulary: &'a Vocabulary,
    arrivals: Vec<Arrival>,
}

const UNREACHED: Arrival = Arrival { pattern: OperatorId(0), from: None, by: Reading::Nothing };

impl<'a> Trail<'a> {
    pub(super) fn new(
        operators: &'a [Operator],
        vocabulary: &'a Vocabulary,
        states: usize,
    ) -> Self {
        Trail { operators, vocabulary, arrivals: vec![UNREACHED; states] }
    }

    pub(super) fn begin(&mut self, state: u32, pattern: OperatorId) {
        self.arrivals[state as usize].pattern = pattern;
    }

    pub(super) fn reach(&mut self, state: u32, pattern: OperatorId, from: u32, by: Reading) {
        self.arrivals.resize(self.arrivals.len().max(state as usize + 1), UNREACHED);
        self.arrivals[state as usize] = Arrival { pattern, from: Some(from), by };
    }

    /// One of the patterns that are in `state`.
    pub(super) fn pattern(&self, state: u32) -> OperatorId {
        self.arrivals[state as usize].pattern
    }

    pub(super) fn follows_operand(&self, state: u32) -> bool {
        matches!(self.arrivals[state as usize].by, Reading::Operand(_))
    }

    /// Says that `one` and `other` both read `next` in `state`, each in its own way.
    pub(super) fn clash(
        &self,
        state: u32,
        one: OperatorId,
        other: OperatorId,
        next: &[Reading],
    ) -> Fault {
        let (mut readings, mut arrival) =
            (Vec::from_iter(next.iter().rev().copied()), self.arrivals[state as usize]);
        while let Some(from) = arrival.from {
            readings.push(arrival.by);
            arrival = self.arrivals[from as usize];
        }
        let head = &self.operators[arrival.pattern.index()];
        let mut words =
            Vec::from_iter(head.first_hole().map(|hole| self.operand(hole.admitted, 0)));
        words.extend(head.pieces.iter().take(2).find_map(|piece| match piece {
            Piece::Part(part) => Some(part.clone()),
            _ => None,
        }));
        words.extend(readings.into_iter().rev().map(|reading| self.spell(reading)));
        words.retain(|word| !word.is_empty());
        let (input, later) = (words.join(" "), one.max(other));
        let [first, second] = [one, other].map(|id| self.operators[id.index()].pattern());
        let message = match one == other {
            true => format!("`{first}` can read `{input}` in two ways"),
            false => format!("`{second}` cannot be told from `{first}`: `{input}` fits both"),
        };
        (later, message)
    }

    fn spell(&self, reading: Reading) -> String {
        match reading {
            Reading::Nothing => String::new(),
            Reading::Part(kind) => self.vocabulary.spelling(kind).map_or("", |it| it).into(),
            Reading::Operand(admitted) => self.operand(admitted, 0),
        }
    }

    /// A short text that a hole admits.
    fn operand(&self, admitted: Admitted, depth: usize) -> String {
        let atoms = [
            (class::NAME | class::SKIPPED, "a"),
            (class::of(TokenKind::NUMBER), "1"),
            (class::of(TokenKind::STRING), "'a'"),
            (class::EMPTY, ""),
        ];
        if let Some((_, text)) = atoms.iter().find(|(class, _)| admitted.classes & class != 0) {
            return (*text).into();
        }
        let candidates = self.operators.iter().filter(|it| admitted.meets(it.member) && depth < 2);
        let Some(operator) = candidates.min_by_key(|it| it.holes.len()) else {
            return "…".into();
        };
        let words = operator.pieces.iter().enumerate().map(|(at, piece)| match piece {
            Piece::Part(part) => part.clone(),
            _ => self.operand(operator.hole_at(at).admitted, depth + 1),
        });
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }
}
