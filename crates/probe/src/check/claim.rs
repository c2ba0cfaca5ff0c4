//! Puts a mismatch into words.

use std::collections::{BTreeSet, HashMap};

use yardstick::Associativity;

use crate::commonness::rarity;
use crate::exam::{Case, Expected, Seen};
use crate::notation::{Notation, Op};
use crate::wording::list;

/// Two operators, and a sentence with `{0}` and `{1}` for them, or `{all}` for both. `{s}` and
/// `{is}` agree with the subject.
pub(super) type Claim = ([Op; 2], String);

const UNSPACED: &str = "an operator without spaces does not rank above those with spaces";

/// `contests` has what was seen of each decided pair.
pub(super) fn claim(
    notation: &Notation,
    case: &Case,
    seen: Seen,
    contests: &HashMap<[Op; 2], Seen>,
) -> Claim {
    let ops @ [first, second] = case.pair();
    let is_one_level = case.is_contest() && notation[first].level() == notation[second].level();
    let is_none = |op: Op| notation[op].associativity() == Some(Associativity::None);
    let place = if case.steps.len() == 1 { "inside" } else { "after" };
    let fails = |how: &str| format!("the program {how} {{1}} {place} {{0}}");
    let rule = match case.expected {
        Some(Expected::Refusal) => "refuses that as ambiguous",
        Some(Expected::Chain) => "says one chain",
        Some(Expected::Grouping(0)) => "says from the left",
        _ => "says from the right",
    };
    let level = |does: &str| match (is_one_level, case.expected_grouping()) {
        (true, _) => (ops, format!("{{all}} {does}"), rule),
        (false, at) => {
            let ops = if at == Some(0) { ops } else { [second, first] };
            (ops, "{0} {is} on one level with {1}".into(), "says tighter")
        }
    };
    let (ops, does, instead) = match seen {
        _ if case.unspaced.is_some() => (ops, UNSPACED.into(), "says it does"),
        _ if case.expected == Some(Expected::Refusal)
            && !(is_one_level && ops.into_iter().all(is_none)) =>
        {
            (ops, fails("accepts"), "refuses that without parentheses")
        }
        Seen::Other if case.looks_like_chain() && case.seen() == Some(seen) => {
            level("form{s} one chain")
        }
        Seen::Refusal if is_one_level && case.seen() == Some(seen) => {
            level("{is} refused twice in a row")
        }
        Seen::Grouping(taker) if case.is_contest() => {
            // A level groups the same way whichever of its operators meet.
            let meetings = [[second, first], [first, first], [second, second]];
            let others = meetings.iter().filter_map(|pair| contests.get(pair));
            let is_level = (is_one_level && others.clone().next().is_some())
                || contests.get(&meetings[0]) == Some(&seen);
            let is_both_ways = contests.get(&meetings[0]) == Some(&Seen::Grouping(1 - taker))
                || !(notation.takes_right(second) && notation.takes_left(first));
            let side = if is_both_ways { "" } else { ["a following ", "a preceding "][taker] };
            if is_level && others.into_iter().all(|other| *other == seen) {
                level(["group{s} from the left", "group{s} from the right"][taker])
            } else {
                let instead = if is_one_level { "puts them on one level" } else { "says looser" };
                (
                    [ops[taker], ops[1 - taker]],
                    format!("{{0}} bind{{s}} tighter than {side}{{1}}"),
                    instead,
                )
            }
        }
        _ if case.expected == Some(Expected::Refusal) => (ops, fails("accepts"), rule),
        _ => (ops, fails(reaction(seen)), "accepts it"),
    };
    (ops, format!("{does}; the dialect {instead}"))
}

/// The first claim, said of as many operators as it holds for in every combination.
pub(super) fn sentence(notation: &Notation, claims: &[&Claim]) -> String {
    let (model, text) = claims[0];
    let alike = claims.iter().filter(|claim| claim.1 == *text);
    let pairs: BTreeSet<[Op; 2]> = alike.map(|claim| claim.0).collect();
    // The operators on `side` that pair with all the `others`.
    let partners = |side: usize, others: &BTreeSet<Op>| -> BTreeSet<Op> {
        let is_pair = |own, other| pairs.contains(&[[own, other], [other, own]][side]);
        let fits = |own: &Op| others.iter().all(|other| is_pair(*own, *other));
        pairs.iter().map(|pair| pair[side]).filter(fits).collect()
    };
    let (row, column) = (partners(1, &[model[0]].into()), partners(0, &[model[1]].into()));
    let blocks = [[column.clone(), partners(1, &column)], [partners(0, &row), row]];
    let [mut firsts, seconds] =
        std::cmp::max_by_key(&blocks[0], &blocks[1], |[a, b]| a.len() * b.len()).clone();
    if text.starts_with("{all}") {
        firsts = pairs.iter().flatten().copied().collect();
    }
    let names = |ops: &BTreeSet<Op>| {
        let mut named = Vec::from_iter(ops.iter().copied());
        if ops.len() > 4 {
            named.sort_by_key(|&op| rarity(notation, op));
            named.truncate(3);
        }
        let more = (ops.len() > 4).then(|| format!("{} more", ops.len() - 3));
        list(&named.iter().map(|&op| notation.name(op)).chain(more).collect::<Vec<_>>())
    };
    let [s, is] = if firsts.len() == 1 { ["s", "is"] } else { ["", "are"] };
    let text = text.replace("{s}", s).replace("{is}", is).replace("{all}", "{0}");
    text.replace("{0}", &names(&firsts)).replace("{1}", &names(&seconds))
}

/// For three operators or more.
pub(super) fn of_longer(notation: &Notation, case: &Case) -> String {
    let write = |phrase: &[_]| notation.write_letters(phrase, None);
    let grouped = |at: usize| write(&case.groupings[at].phrase(notation));
    let dialect = match case.expected {
        Some(Expected::Grouping(at)) => format!("says `{}`", grouped(at)),
        Some(Expected::Chain) => "says one chain".to_owned(),
        _ => "refuses that without parentheses".to_owned(),
    };
    match case.mismatch().map_or(Seen::Other, |(_, seen)| seen) {
        Seen::Grouping(at) => format!("the program reads `{}`; the dialect {dialect}", grouped(at)),
        seen => format!(
            "the program {} `{}`; the dialect {dialect}",
            reaction(seen),
            write(&case.phrase)
        ),
    }
}

fn reaction(seen: Seen) -> &'static str {
    match seen {
        Seen::Refusal => "refuses",
        Seen::Crash => "crashes on",
        Seen::Hang => "hangs on",
        Seen::Grouping(_) | Seen::Other => "gives an answer that fits no grouping for",
    }
}
