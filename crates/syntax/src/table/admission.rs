//! Works out what each hole of a format 2 dialect admits.

use std::collections::{BTreeMap, BTreeSet};

use super::classes::{Classes, admitted, passing};
use super::hole::{Admitted, Hole, class};
use super::members::{EXPRESSION, INPUT, Members, Names};
use super::operator::{Fixity, Operator, Piece};
use crate::dialect::{Associativity, Dialect, DialectError, HolePlace, HoleRule, Place};

/// A [`HoleRule`] with its lists looked up.
struct Resolved<'a> {
    rule: &'a HoleRule,
    of: Members,
    is_of_input: bool,
    /// The level of `from`.
    loosest: usize,
    /// `only`, `except`, `also`, `keep`, `holding` and `twice`.
    lists: [Members; 6],
}

/// Gives the operators their classes and settles their holes. Returns the whole input's.
pub(super) fn settle(
    dialect: &Dialect,
    operators: &mut [Operator],
    places: &[Place],
) -> Result<Hole, DialectError> {
    let at_rule = |index| move |why| DialectError::new(Place::Key("hole", Some(index)), why);
    let names = Names::new(dialect, operators)?;
    for (operator, &place) in operators.iter().zip(places) {
        for name in operator.holes.iter().filter_map(|hole| hole.name.as_deref()) {
            names.get(name).map_err(|why| DialectError::new(place, why))?;
        }
    }
    let rules = (dialect.holes.iter().enumerate())
        .map(|(index, rule)| Resolved::new(rule, &names).map_err(at_rule(index)))
        .collect::<Result<Vec<_>, _>>()?;
    let named: BTreeMap<String, Members> =
        names.named.into_iter().map(|(name, members)| (name.into(), members)).collect();
    for (index, rule) in rules.iter().enumerate().filter(|(_, it)| it.rule.enclosed) {
        rule.enclose(operators).map_err(at_rule(index))?;
    }
    classify(operators, dialect, &named, &rules)
        .map_err(|why| DialectError::new(Place::Key("format", None), why))?;

    let named = named.iter().map(|(name, members)| (name.as_str(), admitted(operators, members)));
    let mut input = apply_defaults(&named.collect(), dialect.strict, operators);
    for (index, rule) in rules.iter().enumerate() {
        rule.apply(operators, &mut input).map_err(at_rule(index))?;
    }
    let groups = passing(operators, |operator| operator.fixity == Fixity::Group);
    for (operator, &place) in operators.iter().zip(places) {
        check(operator, groups)
            .map_err(|why| DialectError::new(place, format!("`{}`: {why}", operator.pattern)))?;
    }
    Ok(input)
}

/// Its level, if it is complete on the side that faces another's left hole (0) or right hole (1).
/// Only then can precedence put it there though it is looser.
fn unary_level(operator: &Operator, side: usize) -> Option<usize> {
    let sides = [operator.right_hole(), operator.first_hole()];
    operator.level().filter(|_| sides[side].is_none())
}

fn classify(
    operators: &mut [Operator],
    dialect: &Dialect,
    named: &BTreeMap<String, Members>,
    rules: &[Resolved],
) -> Result<(), String> {
    let mut classes = Classes::new(operators, dialect.spellings.len());
    classes.split(operators, |operator| operator.fixity == Fixity::Group)?;
    for members in named.values().chain(rules.iter().flat_map(|rule| &rule.lists)) {
        classes.split(operators, |operator| members.contains(operator))?;
    }
    for rule in rules {
        classes.split(operators, |operator| rule.is_too_loose(operator))?;
    }
    for side in (0..2).filter(|_| dialect.strict) {
        let levels: BTreeSet<_> = operators.iter().map(|it| unary_level(it, side)).collect();
        for level in levels {
            classes.split(operators, |operator| unary_level(operator, side) == level)?;
        }
    }
    classes.assign(operators);
    Ok(())
}

fn apply_defaults(
    named: &BTreeMap<&str, Admitted>,
    is_strict: bool,
    operators: &mut [Operator],
) -> Hole {
    let usual = named[EXPRESSION].union(Admitted::ALL);
    // The unary operators on each side: those so far, and those of looser levels than this one.
    let (mut so_far, mut looser, mut level) =
        ([Admitted::default(); 2], [Admitted::default(); 2], None);
    for operator in operators {
        if is_strict && operator.level() != level {
            (looser, level) = (so_far, operator.level());
        }
        for side in (0..2).filter(|&side| unary_level(operator, side).is_some()) {
            so_far[side] = so_far[side].union(operator.member);
        }
        let begins_with_hole = operator.first_hole().is_some();
        for (index, hole) in operator.holes.iter_mut().enumerate() {
            hole.admitted = match &hole.name {
                Some(name) => hole.admitted.union(named[name.as_str()]),
                None if hole.is_outer => {
                    usual.without(looser[usize::from(index > 0 || !begins_with_hole)])
                }
                None => usual,
            };
        }
    }
    Hole { admitted: usual, ..Hole::plain() }
}

impl<'a> Resolved<'a> {
    fn new(rule: &'a HoleRule, names: &Names) -> Result<Self, String> {
        let is_phrase = |text: &String| !text.trim().is_empty();
        if rule.separators.len() > 8 || !rule.separators.iter().all(is_phrase) {
            return Err("`separators` takes up to 8 parts, none of them empty".into());
        } else if rule.keep.is_empty() && !rule.holding.is_empty() {
            return Err("`holding` needs `keep`".into());
        }
        let mut loosest = 0;
        if let Some(pattern) = &rule.from {
            loosest = (names.spelt(pattern, false)?.find_map(Operator::level))
                .ok_or_else(|| format!("`from` needs a level's pattern, not `{pattern}`"))?;
        }
        let list = |entries: &[String]| names.list(entries, false);
        let patterns = |entries| match list(entries)? {
            members if members.atoms == 0 => Ok(members),
            _ => Err("`holding` and `twice` take patterns, and no atoms".to_string()),
        };
        let only = list(rule.only.as_deref().unwrap_or_default())?;
        Ok(Resolved {
            rule,
            of: names.list(rule.of.iter().filter(|entry| *entry != INPUT), true)?,
            is_of_input: rule.of.iter().any(|entry| entry == INPUT),
            loosest,
            lists: [
                only,
                list(&rule.except)?,
                list(&rule.also)?,
                list(&rule.keep)?,
                patterns(&rule.holding)?,
                patterns(&rule.twice)?,
            ],
        })
    }

    fn is_too_loose(&self, operator: &Operator) -> bool {
        operator.level().is_some_and(|level| level < self.loosest)
    }

    fn enclose(&self, operators: &mut [Operator]) -> Result<(), String> {
        for operator in operators.iter_mut().filter(|operator| self.of.contains(operator)) {
            if !matches!(operator.fixity, Fixity::Infix | Fixity::Prefix)
                || operator.associativity() == Some(Associativity::Chain)
                || operator.parts().next().is_none()
            {
                let pattern = &operator.pattern;
                return Err(format!("`{pattern}` has no right outer hole that could be enclosed"));
            }
            operator.holes.last_mut().expect("it has a right hole").is_outer = false;
        }
        Ok(())
    }

    fn apply(&self, operators: &mut [Operator], input: &mut Hole) -> Result<(), String> {
        let [only, except, also, keep, holding, twice] =
            self.lists.each_ref().map(|it| admitted(operators, it));
        let refused = except.union(passing(operators, |operator| self.is_too_loose(operator)));
        let rule = self.rule;
        let mut changed = 0;
        let mut change = |hole: &mut Hole, is_list: bool| {
            if rule.only.is_some() {
                hole.admitted = Admitted { classes: only.classes | class::ANY, ..only };
            }
            hole.admitted = hole.admitted.without(refused).union(also);
            if !rule.keep.is_empty() {
                (hole.kept, hole.holding) = (keep.classes, holding.classes);
            }
            hole.twice |= twice.classes;
            if is_list && !rule.separators.is_empty() {
                hole.separators.clone_from(&rule.separators);
            }
            hole.last_comma = rule.last_comma.filter(|_| is_list).unwrap_or(hole.last_comma);
            changed += 1;
        };
        if self.is_of_input {
            change(input, false);
            if input.admitted.clauses != 0
                || input.admitted.classes & (class::EMPTY | class::SKIPPED) != 0
            {
                return Err(format!("`{INPUT}` takes no clause, `<empty>` or `<skipped>`"));
            }
        }
        for operator in operators.iter_mut().filter(|operator| self.of.contains(operator)) {
            let last = operator.pieces.len() - 1;
            let pieces = operator.pieces.iter().enumerate().filter(|(_, piece)| piece.is_hole());
            for (index, ((at, piece), hole)) in pieces.zip(&mut operator.holes).enumerate() {
                let is_meant = match rule.at {
                    None => true,
                    Some(HolePlace::Left) => at == 0,
                    Some(HolePlace::Right) => at == last,
                    Some(HolePlace::Inner) => at != 0 && at != last,
                    Some(HolePlace::Number(number)) => index + 1 == number,
                };
                if is_meant {
                    change(hole, *piece == Piece::List);
                }
            }
        }
        if changed == 0 { Err("no pattern under `of` has such a hole".into()) } else { Ok(()) }
    }
}

/// Refuses the holes that the engine could not read as they are written.
fn check(operator: &Operator, groups: Admitted) -> Result<(), &'static str> {
    let pieces = operator.pieces.iter().enumerate().filter(|(_, piece)| piece.is_hole());
    let takes_group = |hole: &Hole| !hole.is_outer && hole.admitted.meets(groups);
    for (index, ((at, piece), hole)) in pieces.zip(&operator.holes).enumerate() {
        let Admitted { classes, clauses } = hole.admitted;
        let skips = classes & class::SKIPPED != 0;
        let may_have_no_item = *piece == Piece::List && !hole.needs_item;
        let may_keep = hole.is_outer || index + 1 == operator.holes.len();
        return Err(if classes & !class::ANY == 0 && clauses == 0 {
            "a hole must admit something"
        } else if hole.is_outer && (clauses != 0 || classes & class::WORD != 0) {
            "an outer hole cannot admit a clause or `<word>`"
        } else if skips && (hole.is_outer || at == 0 || classes & !class::ANY != class::SKIPPED) {
            "`<skipped>` needs an inner hole of its own, after a part"
        } else if *piece == Piece::List
            && hole.separators.is_empty()
            && (skips || hole.may_be_empty())
        {
            "the items of a list without separators cannot be empty or skipped"
        } else if hole.kept | hole.twice != 0
            && (!may_keep || matches!(operator.fixity, Fixity::Group | Fixity::Clause))
        {
            "only an operator's left outer hole and its last hole can have `keep` or `twice`"
        } else if hole.kept | hole.twice != 0
            && may_have_no_item
            && operator.holes[..index].iter().any(takes_group)
        {
            "a list with `keep` or `twice` needs an item, if an earlier inner hole admits a group"
        } else if operator.pattern == "_ _" && hole.may_be_empty() {
            "the holes of `_ _` cannot be empty"
        } else if operator.fixity == Fixity::Group && (clauses != 0 || hole.may_be_empty() || skips)
        {
            "a group holds an expression: write a closed pattern that shares its first part"
        } else {
            continue;
        });
    }
    Ok(())
}
