//! Sorts the operators into the classes that no hole tells apart.

use super::hole::{Admitted, class};
use super::members::Members;
use super::operator::Operator;

const MAX_CLASSES: usize = (u64::BITS - class::FIRST_OF_OPERATORS) as usize;

/// Each operator's class, counted from 0. Clauses have none.
pub(super) struct Classes {
    of: Vec<u8>,
    /// How many there is room for, beside those of the spellings.
    most: usize,
}

impl Classes {
    pub(super) fn new(operators: &[Operator], spellings: usize) -> Classes {
        let count = operators.iter().filter(|operator| operator.clause.is_none()).count();
        Classes { of: vec![0; count], most: MAX_CLASSES - spellings }
    }

    /// Splits each class that has operators on both sides of `test`.
    pub(super) fn split(
        &mut self,
        operators: &[Operator],
        test: impl Fn(&Operator) -> bool,
    ) -> Result<(), String> {
        let (mut numbers, mut count) = ([[None; 2]; MAX_CLASSES], 0);
        for (class, operator) in self.of.iter_mut().zip(operators) {
            *class = *numbers[usize::from(*class)][usize::from(test(operator))].get_or_insert_with(
                || {
                    count += 1;
                    count - 1
                },
            );
            if usize::from(count) > self.most {
                return Err(format!("the holes tell over {MAX_CLASSES} classes apart"));
            }
        }
        Ok(())
    }

    pub(super) fn assign(self, operators: &mut [Operator]) {
        for (class, operator) in self.of.into_iter().zip(operators) {
            operator.member.classes = 1 << (class::FIRST_OF_OPERATORS + u32::from(class));
        }
    }
}

/// The classes and clauses of the operators that pass `test`.
pub(super) fn passing(operators: &[Operator], test: impl Fn(&Operator) -> bool) -> Admitted {
    let members = operators.iter().filter(|it| test(it)).map(|operator| operator.member);
    members.fold(Admitted::default(), Admitted::union)
}

pub(super) fn admitted(operators: &[Operator], members: &Members) -> Admitted {
    let atoms = Admitted { classes: members.atoms, clauses: 0 };
    atoms.union(passing(operators, |operator| members.contains(operator)))
}
