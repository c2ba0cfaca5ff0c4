//! Puts a mismatch of two operators into words.

use std::collections::HashMap;

use yardstick::Associativity;

use crate::exam::{Case, Expected, Seen};
use crate::notation::{Notation, Op};

/// What the program does with two operators.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Relation {
    /// The first binds tighter than the second.
    Tighter,
    /// They are on one level, which groups so.
    Level(Associativity),
    /// It fails, or gives an unaccountable answer, where the second follows the first.
    After(Seen),
    /// The same where the second is in an inner hole of the first.
    Inside(Seen),
    /// It differs where one of the two is written without spaces.
    Unspaced,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Claim {
    pub first: Op,
    pub second: Op,
    pub relation: Relation,
    /// What the dialect says instead.
    pub instead: &'static str,
    /// The other order of the two was not decided, so they might be on one level.
    pub is_one_sided: bool,
}

impl Claim {
    /// `contests` has what was seen of each decided pair, for this pair's other order.
    pub fn of_pair(
        notation: &Notation,
        case: &Case,
        seen: Seen,
        contests: &HashMap<(Op, Op), Seen>,
    ) -> Self {
        let ops: Vec<Op> = case.ops().collect();
        let (first, second) = (ops[0], ops[1]);
        let is_one_level = notation[first].level() == notation[second].level();
        let rule = match case.expected {
            Some(Expected::Refusal) => "refuses that as ambiguous",
            Some(Expected::Chain) => "says one chain",
            Some(Expected::Grouping(0)) => "says from the left",
            _ => "says from the right",
        };
        let claim = |first, second, relation, instead| Self {
            first,
            second,
            relation,
            instead,
            is_one_sided: false,
        };
        let level = |associativity| match case.expected {
            _ if is_one_level => claim(first, second, Relation::Level(associativity), rule),
            Some(Expected::Grouping(0)) => {
                claim(first, second, Relation::Level(associativity), "says tighter")
            }
            _ => claim(second, first, Relation::Level(associativity), "says tighter"),
        };
        match seen {
            _ if case.unspaced.is_some() => {
                claim(first, second, Relation::Unspaced, "says it does")
            }
            _ if case.steps.len() == 1 => {
                claim(first, second, Relation::Inside(seen), "takes any expression there")
            }
            Seen::Other if case.may_chain && (case.could_hide_chain || !case.computes) => {
                level(Associativity::Chain)
            }
            Seen::Refusal if case.is_contest() && is_one_level && case.seen() == Some(seen) => {
                level(Associativity::None)
            }
            Seen::Grouping(taker) if case.is_contest() => {
                let other_order = contests.get(&(second, first));
                let is_usual = |op| contests.get(&(op, op)) == Some(&seen);
                if other_order == Some(&seen)
                    || first == second
                    || (other_order.is_none()
                        && is_one_level
                        && (is_usual(first) || is_usual(second)))
                {
                    return level([Associativity::Left, Associativity::Right][taker]);
                }
                let instead = match case.expected {
                    _ if !is_one_level => "says looser",
                    Some(Expected::Refusal) => "refuses the two together as ambiguous",
                    _ => "says equally tight",
                };
                let has_other_order = notation.takes_right(second) && notation.takes_left(first);
                let is_one_sided =
                    has_other_order && !matches!(other_order, Some(Seen::Grouping(_)));
                Self {
                    is_one_sided,
                    ..claim(ops[taker], ops[1 - taker], Relation::Tighter, instead)
                }
            }
            _ if case.expected == Some(Expected::Refusal) => {
                claim(first, second, Relation::After(seen), rule)
            }
            _ => claim(first, second, Relation::After(seen), "accepts it"),
        }
    }

    /// Whether it is about the operators of one level among themselves.
    pub fn is_within_level(&self) -> bool {
        matches!(self.relation, Relation::Level(_)) && self.instead != "says tighter"
    }

    /// The claim made of all `firsts` with all `seconds`.
    pub fn sentence(&self, firsts: &[String], seconds: &[String]) -> String {
        let verb = |one, many| if firsts.len() == 1 { one } else { many };
        let (subject, object) = (crate::wording::list(firsts), crate::wording::list(seconds));
        let seen = match self.relation {
            Relation::Tighter if self.is_one_sided => {
                format!("{subject} {} at least as tightly as {object}", verb("binds", "bind"))
            }
            Relation::Tighter => {
                format!("{subject} {} tighter than {object}", verb("binds", "bind"))
            }
            Relation::Level(associativity) if self.is_within_level() => {
                let does = match associativity {
                    Associativity::Left => verb("groups from the left", "group from the left"),
                    Associativity::Right => verb("groups from the right", "group from the right"),
                    Associativity::Chain => verb("forms one chain", "form one chain"),
                    _ => verb("is refused twice in a row", "are refused after one another"),
                };
                format!("{subject} {does}")
            }
            Relation::Level(_) => {
                format!("{subject} {} on one level with {object}", verb("is", "are"))
            }
            Relation::After(seen) => {
                format!("the program {} {object} after {subject}", reaction(seen))
            }
            Relation::Inside(seen) => {
                format!("the program {} {object} inside {subject}", reaction(seen))
            }
            Relation::Unspaced => {
                "an operator without spaces does not rank above those with spaces".to_owned()
            }
        };
        format!("{seen}; the dialect {}", self.instead)
    }
}

pub(super) fn reaction(seen: Seen) -> &'static str {
    match seen {
        Seen::Refusal => "refuses",
        Seen::Crash => "crashes on",
        Seen::Hang => "hangs on",
        Seen::Grouping(_) | Seen::Other => "gives an answer that fits no grouping for",
    }
}
