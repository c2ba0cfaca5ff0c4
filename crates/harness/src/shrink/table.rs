//! Takes out of a failing case's table whatever the fault does not need.

use std::collections::BTreeMap;

use yardstick::{Associativity, DEFAULT_MAX_DEPTH, Dialect, HoleRule, Lexicon};

use super::Shrinker;
use crate::judge::Judge;

/// What compiling a table counts as, against the budget.
const TABLE_BYTES: usize = 4 << 10;

type Named = BTreeMap<String, Vec<String>>;

impl Shrinker<'_> {
    /// Says whether the case became simpler. What names a pattern goes before that pattern can.
    pub(super) fn shrink_table(&mut self) -> bool {
        let before = (self.table.dialect().clone(), self.max_depth);
        self.try_table(before.0.clone(), DEFAULT_MAX_DEPTH);
        self.try_change(|dialect| dialect.tokens = Lexicon::new());
        self.try_change(|dialect| dialect.spacing = false);
        self.try_change(|dialect| dialect.ignore_case = false);
        self.try_change(|dialect| dialect.strict = false);
        self.try_change(|dialect| dialect.touching = false);
        self.shrink_list(|dialect| &mut dialect.holes);
        (0..self.table.dialect().holes.len()).for_each(|at| self.shrink_rule(at));
        self.shrink_list(|dialect| &mut dialect.local);
        self.shrink_list(|dialect| &mut dialect.soft);
        self.shrink_list(|dialect| &mut dialect.brackets);
        self.shrink_named(|dialect| &mut dialect.sets);
        for at in (0..before.0.levels.len()).rev() {
            if !self.try_change(|dialect| drop(dialect.levels.remove(at))) {
                for associativity in Associativity::ALL {
                    self.shrink_list(|dialect| dialect.levels[at].patterns_mut(associativity));
                }
            }
        }
        self.shrink_list(|dialect| &mut dialect.closed);
        self.shrink_list(|dialect| &mut dialect.groups);
        self.shrink_named(|dialect| &mut dialect.clauses);
        self.shrink_named(|dialect| &mut dialect.spellings);
        self.try_change(|dialect| dialect.format = 1);
        (self.table.dialect(), self.max_depth) != (&before.0, before.1)
    }

    fn shrink_rule(&mut self, at: usize) {
        let keys: [fn(&mut HoleRule); 4] = [
            |rule| rule.only = None,
            |rule| rule.from = None,
            |rule| rule.enclosed = false,
            |rule| rule.last_comma = None,
        ];
        for unset in keys {
            self.try_change(|dialect| unset(&mut dialect.holes[at]));
        }
        let lists: [fn(&mut HoleRule) -> &mut Vec<String>; 7] = [
            |rule| &mut rule.of,
            |rule| &mut rule.except,
            |rule| &mut rule.also,
            |rule| &mut rule.holding,
            |rule| &mut rule.keep,
            |rule| &mut rule.twice,
            |rule| &mut rule.separators,
        ];
        for list in lists {
            self.shrink_list(|dialect| list(&mut dialect.holes[at]));
        }
        if self.table.dialect().holes[at].only.is_some() {
            self.shrink_list(|dialect| dialect.holes[at].only.get_or_insert_default());
        }
    }

    fn shrink_named(&mut self, named: fn(&mut Dialect) -> &mut Named) {
        for name in named(&mut self.table.dialect().clone()).keys() {
            if !self.try_change(|dialect| drop(named(dialect).remove(name))) {
                self.shrink_list(|dialect| named(dialect).entry(name.clone()).or_default());
            }
        }
    }

    fn shrink_list<T>(&mut self, list: impl Fn(&mut Dialect) -> &mut Vec<T>) {
        for at in (0..list(&mut self.table.dialect().clone()).len()).rev() {
            self.try_change(|dialect| drop(list(dialect).remove(at)));
        }
    }

    fn try_change(&mut self, change: impl FnOnce(&mut Dialect)) -> bool {
        let mut dialect = self.table.dialect().clone();
        change(&mut dialect);
        self.try_table(dialect, self.max_depth)
    }

    fn try_table(&mut self, dialect: Dialect, max_depth: usize) -> bool {
        if self.budget == 0 || (&dialect, max_depth) == (self.table.dialect(), self.max_depth) {
            return false;
        }
        self.budget = self.budget.saturating_sub(self.text.len() + TABLE_BYTES);
        let Ok(table) = dialect.compile() else { return false };
        let mut judge = Judge::new(self.entrants, &table, max_depth);
        let still_fails = judge.check_all(&self.text) == Some(self.fault);
        if still_fails {
            (self.judge, self.table, self.max_depth) = (judge, table, max_depth);
        }
        still_fails
    }
}
