//! Finds levels and associativities that account for who took each operand.
//!
//! An operator that takes an operand is at least as tight as its rival. Operators that are each at
//! least as tight as the other share a level, and there their meetings fix their associativity.

use std::collections::{BTreeMap, BTreeSet};

use yardstick::{Associativity, Dialect, Fixity, Level};

use crate::notation::{Notation, Op};

/// What became of an operand between two operators.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    FirstTakes,
    SecondTakes,
    Chained,
    Refused,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Fact {
    pub first: Op,
    pub second: Op,
    pub outcome: Outcome,
}

/// The operators of one level, each with the associativity that the facts force on it, if any.
type Row = BTreeMap<Op, Option<Associativity>>;

pub(super) struct Solver<'a> {
    pub notation: &'a Notation,
    pub ops: Vec<Op>,
}

impl Solver<'_> {
    pub fn fits(&self, facts: &[Fact]) -> bool {
        self.misfit(facts) == 0
    }

    /// How many operators are on levels that their facts contradict.
    pub fn misfit(&self, facts: &[Fact]) -> usize {
        let levels = self.forced_levels(&self.order(facts));
        levels.iter().filter(|level| associate(level, facts).is_none()).map(BTreeSet::len).sum()
    }

    /// A table that fits, with few levels. Where it is free to, it makes prefix operators tight.
    pub fn solve(&self, facts: &[Fact]) -> Option<Dialect> {
        let order = self.order(facts);
        let mut waiting = self.forced_levels(&order);
        waiting.sort_by_key(|level| self.sort_of(level));
        let mut rows = Vec::new();
        // Tightest first: a level is due when no other that waits must be as tight.
        let is_due = |waiting: &[BTreeSet<Op>], at: usize| {
            let outranks = |other: &BTreeSet<Op>| {
                other.iter().any(|&a| waiting[at].iter().any(|&b| order[a][b]))
            };
            waiting.iter().enumerate().all(|(index, other)| index == at || !outranks(other))
        };
        while let Some(at) = (0..waiting.len()).find(|&at| is_due(&waiting, at)) {
            let mut level = waiting.remove(at);
            while let Some(at) = (0..waiting.len())
                .find(|&at| is_due(&waiting, at) && self.may_join(&level, &waiting[at], facts))
            {
                level.extend(waiting.remove(at));
            }
            rows.push(associate(&level, facts)?);
        }
        Some(
            rows.iter()
                .rev()
                .fold(Dialect::new("inferred"), |dialect, row| dialect.level(self.write(row))),
        )
    }

    /// Indices of facts that no table fits, none of which can be spared.
    pub fn conflict(&self, facts: &[Fact]) -> Vec<usize> {
        let mut needed: Vec<usize> = (0..facts.len()).collect();
        for spare in (0..facts.len()).rev() {
            let rest: Vec<Fact> =
                needed.iter().filter(|&&index| index != spare).map(|&index| facts[index]).collect();
            if !self.fits(&rest) {
                needed.retain(|&index| index != spare);
            }
        }
        needed
    }

    /// `order[a][b]` if `a` must be at least as tight as `b`.
    fn order(&self, facts: &[Fact]) -> Vec<Vec<bool>> {
        let size = self.ops.iter().max().map_or(0, |last| last + 1);
        let mut order = vec![vec![false; size]; size];
        for fact in facts {
            order[fact.first][fact.second] |= fact.outcome != Outcome::SecondTakes;
            order[fact.second][fact.first] |= fact.outcome != Outcome::FirstTakes;
        }
        for &via in &self.ops {
            order[via][via] = true;
            let below = order[via].clone();
            for row in order.iter_mut().filter(|row| row[via]) {
                row.iter_mut().zip(&below).for_each(|(cell, is_below)| *cell |= is_below);
            }
        }
        order
    }

    fn forced_levels(&self, order: &[Vec<bool>]) -> Vec<BTreeSet<Op>> {
        let level_of = |&op: &Op| {
            self.ops.iter().copied().filter(|&other| order[op][other] && order[other][op]).collect()
        };
        self.ops.iter().map(level_of).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// 0 for a level of postfix operators, 1 for prefix, 2 for any other.
    fn sort_of(&self, level: &BTreeSet<Op>) -> usize {
        let is_all = |fixity| level.iter().all(|&op| self.notation[op].fixity() == fixity);
        [Fixity::Postfix, Fixity::Prefix].into_iter().position(is_all).unwrap_or(2)
    }

    /// Whether two levels make an ordinary one, as `+` and `-` do.
    fn may_join(&self, one: &BTreeSet<Op>, other: &BTreeSet<Op>, facts: &[Fact]) -> bool {
        let forced = |level: &BTreeSet<Op>| {
            Some(associate(level, facts)?.into_values().flatten().collect::<Vec<_>>())
        };
        let (Some(together), Some(one_has), Some(other_has)) =
            (forced(&(one | other)), forced(one), forced(other))
        else {
            return false;
        };
        let usual = one_has.first().or(other_has.first()).unwrap_or(&Associativity::Left);
        let is_plain = |op: &Op| self.notation.is_plain_infix(*op);
        self.sort_of(one) == self.sort_of(other)
            && together.iter().all(|kind| kind == usual)
            && (matches!(usual, Associativity::Left | Associativity::Right)
                || (together.len() == one.len() + other.len()
                    && (one | other).iter().all(is_plain)))
    }

    fn write(&self, row: &Row) -> Level {
        let shared = row
            .values()
            .flatten()
            .find(|kind| matches!(kind, Associativity::Left | Associativity::Right));
        row.iter().fold(Level::new(), |level, (&op, forced)| {
            let usual = if self.notation.takes_left(op) {
                Associativity::Left
            } else {
                Associativity::Right
            };
            level.with(forced.or(shared.copied()).unwrap_or(usual), [self.notation[op].pattern()])
        })
    }
}

/// The associativities that the meetings within one level force, unless they contradict each other.
fn associate(level: &BTreeSet<Op>, facts: &[Fact]) -> Option<Row> {
    let within =
        || facts.iter().filter(|fact| level.contains(&fact.first) && level.contains(&fact.second));
    let mut row: Row = level.iter().map(|&op| (op, None)).collect();
    for fact in within() {
        let kind = match fact.outcome {
            Outcome::FirstTakes => Associativity::Left,
            Outcome::SecondTakes => Associativity::Right,
            Outcome::Chained => Associativity::Chain,
            Outcome::Refused => continue,
        };
        for op in [fact.first, fact.second] {
            if *row.get_mut(&op)?.get_or_insert(kind) != kind {
                return None;
            }
        }
    }
    for fact in within().filter(|fact| fact.outcome == Outcome::Refused) {
        let [first, second] = [fact.first, fact.second]
            .map(|op| *row.entry(op).or_default().get_or_insert(Associativity::None));
        if first == second && first != Associativity::None {
            return None;
        }
    }
    Some(row)
}
