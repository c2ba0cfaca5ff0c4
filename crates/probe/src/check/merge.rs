//! One misplaced operator spoils many pairs. This gathers them into one finding.

use std::collections::BTreeSet;

use super::claim::{Claim, Relation};
use crate::exam::Case;
use crate::notation::{Notation, Op};

type Claims<'a> = Vec<(Claim, &'a Case)>;

/// A sentence for each fault, with the cases that show it.
pub(super) fn merge<'a>(
    notation: &Notation,
    mut claims: Claims<'a>,
) -> Vec<(String, Vec<&'a Case>)> {
    let mut faults = Vec::new();
    while let Some(&(model, _)) = claims.first() {
        let is_alike =
            |claim: &Claim| claim.relation == model.relation && claim.instead == model.instead;
        let alike: BTreeSet<(Op, Op)> = claims
            .iter()
            .filter(|(claim, _)| is_alike(claim))
            .map(|(claim, _)| (claim.first, claim.second))
            .collect();
        let (firsts, seconds) = if model.relation == Relation::Unspaced {
            alike.iter().copied().unzip()
        } else if model.is_within_level() {
            let level = alike
                .iter()
                .filter(|pair| notation[pair.0].level() == notation[model.first].level());
            let ops: BTreeSet<Op> = level.flat_map(|&(first, second)| [first, second]).collect();
            (ops.clone(), ops)
        } else {
            largest_block(&alike, model.first, model.second)
        };
        let is_covered = |claim: &Claim| {
            is_alike(claim) && firsts.contains(&claim.first) && seconds.contains(&claim.second)
        };
        let covered: Claims = claims.extract_if(.., |(claim, _)| is_covered(claim)).collect();
        let names =
            |ops: &BTreeSet<Op>| ops.iter().map(|&op| notation.name(op)).collect::<Vec<_>>();
        let claim =
            Claim { is_one_sided: covered.iter().any(|(claim, _)| claim.is_one_sided), ..model };
        faults.push((
            claim.sentence(&names(&firsts), &names(&seconds)),
            covered.into_iter().map(|(_, case)| case).collect(),
        ));
    }
    faults
}

/// Many firsts and seconds, the given two among them, of which every combination is in `pairs`.
fn largest_block(
    pairs: &BTreeSet<(Op, Op)>,
    first: Op,
    second: Op,
) -> (BTreeSet<Op>, BTreeSet<Op>) {
    let firsts_of = |seconds: &BTreeSet<Op>| -> BTreeSet<Op> {
        let firsts: BTreeSet<Op> = pairs.iter().map(|pair| pair.0).collect();
        firsts
            .into_iter()
            .filter(|&first| seconds.iter().all(|&second| pairs.contains(&(first, second))))
            .collect()
    };
    let seconds_of = |firsts: &BTreeSet<Op>| -> BTreeSet<Op> {
        let seconds: BTreeSet<Op> = pairs.iter().map(|pair| pair.1).collect();
        seconds
            .into_iter()
            .filter(|&second| firsts.iter().all(|&first| pairs.contains(&(first, second))))
            .collect()
    };
    let (row, column) = (seconds_of(&[first].into()), firsts_of(&[second].into()));
    let (by_row, by_column) = ((firsts_of(&row), row), (column.clone(), seconds_of(&column)));
    std::cmp::max_by_key(by_column, by_row, |(firsts, seconds)| firsts.len() * seconds.len())
}
