//! Puts a mismatch of three or more operators into words.

use std::ops::Range;

use super::claim::reaction;
use crate::exam::{Case, Expected, Seen};
use crate::grouping::Grouping;
use crate::notation::{Notation, Op};

pub(super) fn describe(notation: &Notation, case: &Case) -> String {
    let row = format!("`{}`", notation.write_letters(&case.phrase));
    let otherwise = || format!("the program groups {row} otherwise than the dialect");
    match (case.expected, case.mismatch().map(|(_, seen)| seen)) {
        (Some(Expected::Refusal), _) => {
            format!("the program accepts {row}; the dialect refuses it as ambiguous")
        }
        (Some(Expected::Chain), Some(Seen::Grouping(_))) => {
            format!("the program splits {row}; the dialect says one chain")
        }
        (Some(Expected::Grouping(expected)), Some(Seen::Grouping(seen))) => {
            let [expected, seen] =
                [expected, seen].map(|at| reaches(notation, &case.groupings[at]));
            inversion(&expected, &seen).map_or_else(otherwise, |pair| {
                let [tight, loose] = pair.map(|at| name(notation, &seen, at));
                format!("in {row}, {tight} binds tighter than {loose}; the dialect says looser")
            })
        }
        (_, Some(Seen::Grouping(_) | Seen::Other) | None) => otherwise(),
        (_, Some(seen)) => format!("the program {} {row}; the dialect accepts it", reaction(seen)),
    }
}

/// An operator, and the positions of the operators that its node spans.
type Reach = (Op, Range<usize>);

/// The reach of each operator, in the order of the text.
fn reaches(notation: &Notation, grouping: &Grouping) -> Vec<Reach> {
    fn walk(notation: &Notation, node: &Grouping, reaches: &mut Vec<Reach>) {
        let start = reaches.len();
        let mut children = node.children().iter();
        let mut own = Vec::new();
        for &op in node.ops() {
            if let Some(left) = notation.takes_left(op).then(|| children.next()).flatten() {
                walk(notation, left, reaches);
            }
            own.push(reaches.len());
            reaches.push((op, 0..0));
        }
        children.for_each(|child| walk(notation, child, reaches));
        for at in own {
            reaches[at].1 = start..reaches.len();
        }
    }
    let mut reaches = Vec::new();
    walk(notation, grouping, &mut reaches);
    reaches
}

/// The nearest two positions of which the first is seen below the second, but expected above it.
fn inversion(expected: &[Reach], seen: &[Reach]) -> Option<[usize; 2]> {
    let pairs = (0..seen.len()).flat_map(|loose| seen[loose].1.clone().map(move |at| [at, loose]));
    pairs
        .filter(|&[tight, loose]| tight != loose && expected[tight].1.contains(&loose))
        .min_by_key(|&[tight, loose]| tight.abs_diff(loose))
}

fn name(notation: &Notation, row: &[Reach], at: usize) -> String {
    let op = row[at].0;
    let count = |row: &[Reach]| row.iter().filter(|reach| reach.0 == op).count();
    let ordinal = match count(&row[..at]) {
        _ if count(row) == 1 => return notation.name(op),
        earlier @ 0..5 => {
            ["the first", "the second", "the third", "the fourth", "the fifth"][earlier]
        }
        _ => "a later",
    };
    format!("{ordinal} {}", notation.name(op))
}
