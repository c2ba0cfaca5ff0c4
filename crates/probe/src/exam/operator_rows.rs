//! The rows of operators that the search tries.

use std::ops::RangeInclusive;

use super::asking::Exam;
use crate::notation::Op;
use crate::phrase::Step;

const RANDOM_LENGTHS: RangeInclusive<usize> = 4..=12;

impl Exam<'_> {
    /// All triples. Those of one operator from each level come first, in case time runs out.
    pub(super) fn triples(&mut self, ops: &[Op]) -> impl Iterator<Item = [Op; 3]> + use<> {
        let leaders = self.ranking.leaders.clone();
        let (first, all) = (scattered_triples(leaders.clone()), scattered_triples(ops.to_vec()));
        first.chain(all.filter(move |row| !row.iter().all(|op| leaders.contains(op))))
    }

    pub fn random_row(&mut self, ops: &[Op], is_faulty: impl Fn(&[Op]) -> bool) -> Vec<Step> {
        let length = self.random.usize(RANDOM_LENGTHS);
        // Few operators, so that they meet themselves.
        let variety = self.random.usize(1..=length);
        let pool: Vec<Op> = (0..variety).filter_map(|_| self.random.choice(ops).copied()).collect();
        let mut row: Vec<Step> = Vec::new();
        for _ in 0..4 * length {
            let [op, inner] = [(); 2].map(|()| pool[self.random.usize(..variety)]);
            let holes = self.notation.inner_holes(op);
            let inside =
                (holes > 0 && self.random.bool()).then(|| (self.random.usize(..holes), inner));
            let may_follow = self.notation.takes_left(op)
                || row.last().is_none_or(|last| self.notation.takes_right(last.op));
            let is_fresh = row.iter().all(|step| !is_faulty(&[step.op, op]));
            if row.len() < length && may_follow && is_fresh {
                row.push(Step { op, inside });
            }
        }
        row
    }
}

/// Every triple once, in an order of which any start is a fair sample.
fn scattered_triples(ops: Vec<Op>) -> impl Iterator<Item = [Op; 3]> {
    /// A prime above any count of operators, so that its multiples reach every index.
    const STRIDE: u128 = 2_654_435_761;
    let count = ops.len() as u128;
    (0..count.pow(3)).map(move |turn| {
        let index = turn * STRIDE % count.pow(3);
        [index / count / count, index / count % count, index % count].map(|at| ops[at as usize])
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn each_triple_comes_once() {
        for count in 0..8 {
            let triples: HashSet<_> = scattered_triples((0..count).collect()).collect();
            assert_eq!(triples.len(), count.pow(3));
        }
    }
}
