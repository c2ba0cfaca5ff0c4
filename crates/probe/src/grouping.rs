//! The ways to group a phrase.

use crate::notation::{Notation, Op};
use crate::phrase::{Item, Phrase};

/// One way to group a phrase: an operand, an operator, or the several operators of a chain.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Grouping {
    pub ops: Vec<Op>,
    /// What is in each hole.
    pub children: Vec<Grouping>,
}

impl Grouping {
    /// Every grouping without a chain. Of two operators, the first takes the operand in the first.
    pub fn all(notation: &Notation, phrase: &[Item]) -> Vec<Self> {
        let mut found = Vec::from_iter((phrase == [Item::Operand]).then(Self::default));
        for (at, item) in phrase.iter().enumerate().rev() {
            let &Item::Operator(op, ref inner) = item else { continue };
            let (left, right) = (&phrase[..at], &phrase[at + 1..]);
            if notation.shape(op) != (!left.is_empty(), inner.len(), !right.is_empty()) {
                continue;
            }
            let holes = [left].into_iter().chain(inner.iter().map(Vec::as_slice)).chain([right]);
            let mut fillings = vec![Vec::new()];
            for hole in holes.filter(|hole| !hole.is_empty()) {
                let choices = Self::all(notation, hole);
                let both =
                    fillings.iter().flat_map(|old| choices.chunks(1).map(move |new| [old, new]));
                fillings = both.map(|both| both.concat()).collect();
            }
            found.extend(fillings.into_iter().map(|children| Self { ops: vec![op], children }));
        }
        found
    }

    /// Its phrase, with groups that leave no doubt.
    pub fn phrase(&self, notation: &Notation) -> Phrase {
        let is_open = |&op: &Op| notation.takes_left(op) || notation.takes_right(op);
        let mut holes = self.children.iter().map(|child| match child.ops.iter().any(is_open) {
            true => vec![Item::Group(child.phrase(notation))],
            false => child.phrase(notation),
        });
        let Some(&first) = self.ops.first() else { return vec![Item::Operand] };
        let mut phrase =
            holes.by_ref().take(notation.takes_left(first).into()).collect::<Vec<_>>().concat();
        for &op in &self.ops {
            phrase
                .push(Item::Operator(op, holes.by_ref().take(notation.inner_holes(op)).collect()));
            phrase.extend(holes.next().into_iter().flatten());
        }
        phrase
    }

    /// Each hole in the order of the text: its operator, its index there, and the operator in it.
    pub fn holes(&self) -> Vec<(Op, usize, Option<Op>)> {
        let mut holes = Vec::new();
        for (index, child) in self.children.iter().enumerate() {
            holes.push((self.ops[0], index, child.ops.first().copied()));
            holes.extend(child.holes());
        }
        holes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::phrase::tests::{phrase_of, sample};

    fn groupings(patterns: &[&str]) -> Vec<String> {
        let notation = sample();
        let phrase = phrase_of(&notation, patterns);
        let write = |one: &Grouping| notation.write_letters(&one.phrase(&notation), None);
        Grouping::all(&notation, &phrase).iter().map(write).collect()
    }

    #[test]
    fn every_grouping_is_listed_once() {
        assert_eq!(groupings(&["_ - _", "_ ^ _"]), ["(a - b) ^ c", "a - (b ^ c)"]);
        assert_eq!(groupings(&["- _", "_ !"]), ["(-a)!", "-(a!)"]);
        assert_eq!(groupings(&["_ ^ _", "- _"]), ["a ^ (-b)"]);
        assert_eq!(groupings(&["_ ? _ : _", "_ ( ... )"]), ["(a ? b : c)(d)", "a ? b : (c(d))"]);
        assert_eq!(groupings(&["_ - _"; 4]).len(), 14);
    }
}
