//! Which operators people write most.

use std::collections::HashSet;

use crate::notation::{Notation, Op};

/// Across languages, the commonest first.
const COMMON: &str = "+ - * / ^ ** < == = and || && or not ! ?? ~ % ? if & | << > <= >= != <> ( [ . \
    in like between :: // .. >> ===";

/// With more rare operators than this, they meet only the leaders and themselves.
const MOST_RARE: usize = 64;

/// The least rarity of an operator that is not among the common ones.
pub(crate) const RARE: usize = 100;

/// Lower for what is written more often. Of the rare, the short come first.
pub(crate) fn rarity(notation: &Notation, op: Op) -> usize {
    let (form, spelling) = (&notation[op], notation.spelling(op).to_lowercase());
    let listed = COMMON.split(' ').position(|common| common == spelling);
    let oddity = if form.is_variant { 200 } else { 30 * usize::from(form.pattern() == "+ _") };
    listed.unwrap_or(RARE + spelling.len()) + form.pieces.len().saturating_sub(5) + oddity
}

/// Operators in the order in which to try them.
pub(crate) struct Ranking {
    pub ops: Vec<Op>,
    /// So many at the front are common, or leaders.
    pub common: usize,
    /// The commonest of each level, associativity and shape.
    pub leaders: Vec<Op>,
}

impl Ranking {
    pub fn new(notation: &Notation, mut ops: Vec<Op>) -> Self {
        ops.retain(|&op| !notation[op].is_variant);
        ops.sort_by_key(|&op| rarity(notation, op));
        let mut classes = HashSet::new();
        let mut leaders = ops.clone();
        leaders.retain(|&op| {
            let form = &notation[op];
            let class =
                (form.level(), form.associativity().map(|kind| kind.name()), notation.shape(op));
            form.level().is_some() && classes.insert(class)
        });
        let is_common = |op: &Op| rarity(notation, *op) < RARE || leaders.contains(op);
        ops.sort_by_key(|op| !is_common(op));
        Self { common: ops.iter().filter(|op| is_common(op)).count(), ops, leaders }
    }

    /// The ordered pairs to try: the commonest first, and last those that leaders can stand for.
    pub fn pairs(&self) -> Vec<[Op; 2]> {
        let leads: Vec<bool> = self.ops.iter().map(|op| self.leaders.contains(op)).collect();
        let is_vital =
            |&[a, b]: &[usize; 2]| a == b || a.max(b) < self.common || leads[a] || leads[b];
        let ranks = (0..leads.len()).flat_map(|a| (0..=a).flat_map(move |b| [[b, a], [a, b]]));
        let has_room = leads.len() - self.common <= MOST_RARE;
        let mut pairs: Vec<_> = ranks.filter(|pair| has_room || is_vital(pair)).collect();
        pairs.dedup();
        pairs.sort_by_key(|pair| !is_vital(pair));
        pairs.into_iter().map(|pair| pair.map(|at| self.ops[at])).collect()
    }
}
