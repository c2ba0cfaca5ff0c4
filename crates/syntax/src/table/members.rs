//! What the lists of a dialect stand for: their patterns, and their names of sets and clauses.

use std::collections::HashMap;

use super::hole::class;
use super::listing::MAX_OPERATORS;
use super::notation::{bracketed_name, is_name, normalize};
use super::operator::Operator;
use crate::dialect::{Dialect, DialectError, Place};
use crate::token::TokenKind;

/// Some classes of atom, and some operators by their ids.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Members {
    pub(super) atoms: u64,
    operators: Vec<u64>,
}

impl Members {
    pub(super) fn of<'a>(atoms: u64, operators: impl IntoIterator<Item = &'a Operator>) -> Members {
        let mut members = Members { atoms, operators: vec![0; MAX_OPERATORS / 64] };
        operators.into_iter().for_each(|operator| members.insert(operator));
        members
    }

    pub(super) fn contains(&self, operator: &Operator) -> bool {
        self.operators[operator.id.index() / 64] >> (operator.id.index() % 64) & 1 != 0
    }

    fn insert(&mut self, operator: &Operator) {
        self.operators[operator.id.index() / 64] |= 1 << (operator.id.index() % 64);
    }

    fn add(&mut self, other: &Members) {
        self.atoms |= other.atoms;
        self.operators.iter_mut().zip(&other.operators).for_each(|(own, other)| *own |= other);
    }
}

const ATOM_NAMES: [(&str, u64); 6] = [
    ("name", class::NAME),
    ("number", class::of(TokenKind::NUMBER)),
    ("string", class::of(TokenKind::STRING)),
    ("word", class::NAME | class::WORD),
    ("empty", class::EMPTY),
    ("skipped", class::SKIPPED),
];
/// What a hole admits by default.
pub(super) const EXPRESSION: &str = "expression";
/// In `of`, the place of the whole expression.
pub(super) const INPUT: &str = "<input>";

/// All that a list can name.
pub(super) struct Names<'a> {
    patterns: HashMap<&'a str, Vec<&'a Operator>>,
    pub(super) named: HashMap<&'a str, Members>,
}

impl<'a> Names<'a> {
    pub(super) fn new(
        dialect: &'a Dialect,
        operators: &'a [Operator],
    ) -> Result<Self, DialectError> {
        let named = ATOM_NAMES.map(|(name, atoms)| (name, Members::of(atoms, []))).into();
        let mut names = Names { patterns: HashMap::new(), named };
        for operator in operators {
            names.patterns.entry(&operator.pattern).or_default().push(operator);
        }
        let mut local = Members::of(0, []);
        for (index, pattern) in dialect.local.iter().enumerate() {
            let refuse = |message| DialectError::new(Place::Key("local", Some(index)), message);
            local.add(&Members::of(0, names.spelt(pattern, false).map_err(refuse)?));
        }
        let usual = operators.iter().filter(|it| it.clause.is_none() && !local.contains(it));
        let atoms = class::ATOMS | class::of_spellings(dialect.spellings.len());
        names.named.insert(EXPRESSION, Members::of(atoms, usual));
        for (number, name) in dialect.spellings.keys().enumerate() {
            let atoms = Members::of(class::of_spelling(number), []);
            names.define(name, atoms, Place::Named("spellings", number, None))?;
        }
        for (number, name) in dialect.clauses.keys().enumerate() {
            let patterns = operators.iter().filter(|it| it.clause() == Some(name));
            names.define(name, Members::of(0, patterns), Place::Named("clauses", number, None))?;
        }
        names.define_sets(dialect)?;
        Ok(names)
    }

    /// Takes each set once those that it names are known, in whatever order they are written.
    fn define_sets(&mut self, dialect: &'a Dialect) -> Result<(), DialectError> {
        let sets = dialect.sets.iter().enumerate();
        let mut waiting: Vec<_> =
            sets.map(|(number, (name, list))| (number, name, &list[..])).collect();
        let is_set = |name: &&str| dialect.sets.contains_key(*name);
        while let Some(&(number, name, _)) = waiting.first() {
            for (.., unchecked) in &mut waiting {
                let is_unknown = |entry: &String| {
                    name_of(entry).filter(is_set).is_some_and(|name| !self.named.contains_key(name))
                };
                *unchecked =
                    &unchecked[unchecked.iter().take_while(|it| !is_unknown(it)).count()..];
            }
            let Some(ready) = waiting.iter().position(|(.., unchecked)| unchecked.is_empty())
            else {
                let message = format!("`<{name}>` leads to a set that holds itself");
                return Err(DialectError::new(Place::Named("sets", number, None), message));
            };
            let (number, name, _) = waiting.remove(ready);
            let place = Place::Named("sets", number, None);
            let members = self.list(&dialect.sets[name], false);
            self.define(name, members.map_err(|why| DialectError::new(place, why))?, place)?;
        }
        Ok(())
    }

    fn define(&mut self, name: &'a str, members: Members, at: Place) -> Result<(), DialectError> {
        let fault = if !is_name(name) {
            format!("`{name}` is no name: it needs a letter, then letters, digits, `_` or `-`")
        } else if name_of(INPUT) == Some(name) || self.named.insert(name, members).is_some() {
            format!("`<{name}>` has a meaning already")
        } else {
            return Ok(());
        };
        Err(DialectError::new(at, fault))
    }

    /// With `takes_clauses`, a pattern that no other operator has stands for the clauses that do.
    pub(super) fn list<'e>(
        &self,
        entries: impl IntoIterator<Item = &'e String>,
        takes_clauses: bool,
    ) -> Result<Members, String> {
        let mut members = Members::of(0, []);
        for entry in entries {
            match name_of(entry) {
                Some(name) => members.add(self.get(name)?),
                None => self.spelt(entry, takes_clauses)?.for_each(|it| members.insert(it)),
            }
        }
        Ok(members)
    }

    pub(super) fn get(&self, name: &str) -> Result<&Members, String> {
        self.named
            .get(name)
            .ok_or_else(|| format!("`<{name}>` is no clause, set, spelling or kind of atom"))
    }

    /// The operators with this pattern. Clauses come last, so the first says whether all are.
    pub(super) fn spelt(
        &self,
        pattern: &str,
        takes_clauses: bool,
    ) -> Result<impl Iterator<Item = &'a Operator>, String> {
        let found = (self.patterns.get(normalize(pattern).as_str()))
            .ok_or_else(|| format!("`{pattern}` is not a pattern of this table"))?;
        match found[0].clause() {
            None => Ok(found[..1].iter().copied()),
            Some(_) if takes_clauses => Ok(found.iter().copied()),
            Some(name) => Err(format!("`{pattern}` belongs to a clause: write `<{name}>`")),
        }
    }
}

fn name_of(entry: &str) -> Option<&str> {
    bracketed_name(entry.trim()).filter(|(_, rest)| rest.is_empty()).map(|(name, _)| name)
}
