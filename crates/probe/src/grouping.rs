//! The ways to group a phrase.

use crate::notation::{Notation, Op};
use crate::phrase::{Item, Phrase};

/// One way to group a phrase.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Grouping {
    Operand,
    /// An operator and what is in each of its holes.
    Apply(Op, Vec<Grouping>),
    Chain(Vec<Op>, Vec<Grouping>),
}

impl Grouping {
    /// Every grouping without a chain. Of two operators, the first takes the operand in the first.
    pub fn all(notation: &Notation, phrase: &[Item]) -> Vec<Self> {
        if phrase == [Item::Operand] {
            return vec![Self::Operand];
        }
        let mut found = Vec::new();
        for (at, item) in phrase.iter().enumerate().rev() {
            let Item::Operator(op, inner) = item else {
                continue;
            };
            let (left, right) = (&phrase[..at], &phrase[at + 1..]);
            if left.is_empty() == notation.takes_left(*op)
                || right.is_empty() == notation.takes_right(*op)
            {
                continue;
            }
            let holes = [left].into_iter().chain(inner.iter().map(Vec::as_slice)).chain([right]);
            let mut fillings = vec![Vec::new()];
            for hole in holes.filter(|hole| !hole.is_empty()) {
                let choices = Self::all(notation, hole);
                let extend = |so_far: &Vec<Self>| -> Vec<_> {
                    choices
                        .iter()
                        .map(|choice| [so_far.as_slice(), std::slice::from_ref(choice)].concat())
                        .collect()
                };
                fillings = fillings.iter().flat_map(extend).collect();
            }
            found.extend(fillings.into_iter().map(|holes| Self::Apply(*op, holes)));
        }
        found
    }

    /// Its phrase, with groups that leave no doubt if `grouped`.
    pub fn phrase(&self, notation: &Notation, grouped: bool) -> Phrase {
        let operand = |child: &Self| {
            let is_open =
                child.ops().iter().any(|&op| notation.takes_left(op) || notation.takes_right(op));
            let phrase = child.phrase(notation, grouped);
            if grouped && is_open { vec![Item::Group(phrase)] } else { phrase }
        };
        match self {
            Self::Operand => vec![Item::Operand],
            Self::Apply(op, holes) => {
                let mut holes = holes.iter().map(operand);
                let mut phrase =
                    notation.takes_left(*op).then(|| holes.next()).flatten().unwrap_or_default();
                let right = notation.takes_right(*op).then(|| holes.next_back()).flatten();
                phrase.push(Item::Operator(*op, holes.collect()));
                phrase.extend(right.into_iter().flatten());
                phrase
            }
            Self::Chain(ops, operands) => {
                let links =
                    ops.iter().map(|&op| Some(Item::Operator(op, Vec::new()))).chain([None]);
                operands
                    .iter()
                    .zip(links)
                    .flat_map(|(child, link)| operand(child).into_iter().chain(link))
                    .collect()
            }
        }
    }

    /// The operators at the root.
    pub fn ops(&self) -> &[Op] {
        match self {
            Self::Operand => &[],
            Self::Apply(op, _) => std::slice::from_ref(op),
            Self::Chain(ops, _) => ops,
        }
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Operand => &[],
            Self::Apply(_, children) | Self::Chain(_, children) => children,
        }
    }

    /// Each hole in the order of the text: its operator, its index there, and the operator in it.
    pub fn holes(&self) -> Vec<(Op, usize, Option<Op>)> {
        let mut holes = Vec::new();
        for (index, child) in self.children().iter().enumerate() {
            holes.push((self.ops()[0], index, child.ops().first().copied()));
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
        let write = |grouping: &Grouping| {
            assert_eq!(grouping.phrase(&notation, false), phrase);
            notation.write_letters(&grouping.phrase(&notation, true))
        };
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
