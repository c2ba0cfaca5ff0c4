//! One misplaced operator spoils many pairs. This gathers them by the operator at fault: of the
//! two in a pair, the one whose level goes wrong in that way with more other levels.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::claim::{claim, sentence};
use crate::commonness::rarity;
use crate::exam::{Case, Fault, Seen};
use crate::notation::{Notation, Op};

/// A sentence, and the cases that show it, the commonest first.
pub(super) type Cause<'a> = (String, Vec<&'a Case>);

pub(super) fn causes<'a>(
    notation: &Notation,
    pairs: &[Case],
    faulty: &[&'a Case],
) -> Vec<Cause<'a>> {
    let contests = pairs.iter().filter(|case| case.is_contest());
    let contests = contests.filter_map(|case| Some((case.pair(), case.seen()?))).collect();
    let class = |op: Op| (notation[op].level(), notation.takes_left(op));
    let (mut members, mut rivals) = (Vec::new(), HashMap::<_, HashSet<_>>::new());
    for (&case, (_, seen)) in faulty.iter().filter_map(|case| Some((case, case.mismatch()?))) {
        let (claim, fault) = (claim(notation, case, seen, &contests), case.fault());
        let suspects = [0, 1].map(|at| match (seen, class(case.pair()[at])) {
            _ if case.unspaced.is_some() => (fault, "ignores spaces", (None, false)),
            (_, class) if at == 0 && case.steps.len() == 1 => (fault, "holds", class),
            (_, class) if fault != Some(Fault::Grouping) => (fault, "fails", class),
            (_, class) if claim.1.starts_with("{all}") => (fault, "associates", class),
            (Seen::Grouping(taker), class) if taker == at => (fault, "is too tight", class),
            (_, class) => (fault, "is too loose", class),
        });
        for at in [0, 1] {
            rivals.entry(suspects[at]).or_default().insert(suspects[1 - at]);
        }
        members.push((case, seen, claim, suspects));
    }
    let mut causes: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (case, seen, claim, suspects) in &members {
        let [first, second] = suspects.map(|suspect @ (_, way, _)| {
            let count = rivals[&suspect].len();
            // A hole that goes wrong with two levels is at fault itself.
            (way == "holds" && count > 1, count, way == "is too tight", suspect)
        });
        let culprit = first.max(second).3;
        let [left, right] = case.pair().map(|op| rarity(notation, op));
        let is_late =
            if first == second { left < right && !case.legal.is_empty() } else { second > first };
        let is_vague = case.mismatch().is_some_and(|(at, _)| case.trials[at].vagueness() > 1);
        let order = (*seen == Seen::Other, is_vague, left + right, is_late);
        causes.entry(culprit).or_default().push((order, claim, *case));
    }
    let mut found = Vec::new();
    for mut members in causes.into_values() {
        members.sort_by_key(|member| member.0);
        let (claims, cases): (Vec<_>, _) = members.iter().map(|one| (one.1, one.2)).unzip();
        found.push((sentence(notation, &claims), cases));
    }
    found
}
