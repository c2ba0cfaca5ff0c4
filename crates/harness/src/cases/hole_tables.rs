//! Random tables of format 2: clauses, named holes, shared first parts and rules for holes.

use yardstick::{Associativity, Dialect, HolePlace, HoleRule, LastComma, Quote, Table};

use super::draft::{CLOSED_SHAPES, Draft, SHAPES, is_hole};
use crate::random::Random;

/// As in [`SHAPES`]. `N` is a named hole for one operand, `M` one of any form, and `A` one for an atom.
#[rustfmt::skip]
const LEVEL_SHAPES: &[&str] = &[
    "_ P M", "_ P M", "_ L M R", "P M P _", "L N R _", "P M _", "_ P M M", "_ P _ M P _", "_ A", "_ A M",
    "N P _", "_ P <skipped> )", "_ _", "_ L ... R",
];
#[rustfmt::skip]
const NAMED_CLOSED_SHAPES: &[&str] = &[
    "L M R", "L M R", "L _ M R", "L N M N R", "P M", "P M P M", "L M P M R", "L <skipped> R", "P L N R",
];
#[rustfmt::skip]
const CLAUSE_SHAPES: &[&str] = &[
    "P _", "P _", "P _ P _", "P", "P M", "P _ M", "L ... R", "P ...", "P <skipped>", "P P N",
    "_ P _", "_ P _", "<name> P _", "N P M", "N P", "_ L _ R",
];
/// What follows the first part, in a pattern that shares it.
const TAILS: &[&str] = &["M R", "N R _", "_ P _", "_ M R", "... R", "M", "M P _", "N P M R"];
const SEQUELS: &[&str] = &["P _", "P _", "P", "P M", "P _ P _"];
const CLAUSES: &[&str] = &["first", "second", "third"];

/// Many drafts are refused, mostly because one token cannot tell two patterns apart.
pub(super) fn random_table(random: &mut Random) -> Table {
    std::iter::repeat_with(|| draft(random).compile()).flatten().next().expect("it never ends")
}

fn draft(random: &mut Random) -> Dialect {
    let mut draft = Draft::new(random, Dialect::new("random").format_2());
    draft.names = ["expression", "expression", "name", "number", "word"].into();
    draft.dialect.tokens.strings.push(Quote::new("\""));
    draft.dialect.ignore_case = draft.random.one_in(4);
    draft.dialect.strict = draft.random.one_in(3);
    draft.dialect.touching = draft.random.one_in(3);
    draft.add_groups();
    for _ in 0..=draft.random.below(3) {
        draft.add_level(SHAPES);
    }
    if draft.random.one_in(3) {
        draft.dialect.spellings.insert("odd".into(), ["x", "n...", "1..."].map(Into::into).into());
        draft.names.push("odd");
    }
    if draft.random.one_in(3) {
        let members = draft.members();
        draft.dialect.sets.insert("some".into(), members);
        draft.names.push("some");
    }
    let clauses = &CLAUSES[..draft.random.below(CLAUSES.len() + 1)];
    draft.names.extend([clauses; 3].concat());
    clauses.iter().for_each(|name| draft.add_clause(name));
    let closed = (0..draft.random.below(3)).filter_map(|_| {
        let shapes = if draft.random.one_in(3) { CLOSED_SHAPES } else { NAMED_CLOSED_SHAPES };
        draft.pattern(shapes)
    });
    draft.dialect.closed = closed.collect();
    if !draft.random.one_in(4) {
        draft.add_level(LEVEL_SHAPES);
        let (last, other) = (draft.dialect.levels.len() - 1, draft.random.below(4));
        draft.dialect.levels.swap(last, other.min(last));
    }
    (0..draft.random.below(4)).for_each(|_| draft.share_first_part());
    (0..draft.random.below(6)).for_each(|_| draft.add_rule(clauses));
    draft.add_keywords();
    draft.dialect
}

impl Draft<'_> {
    /// The groups, the closed patterns and those of the levels.
    fn patterns(&self) -> Vec<&String> {
        let Dialect { groups, closed, levels, .. } = &self.dialect;
        let ranked =
            levels.iter().flat_map(|level| Associativity::ALL.map(|it| level.patterns(it)));
        groups.iter().chain(closed).chain(ranked.flatten()).collect()
    }

    fn any_pattern(&mut self) -> Option<String> {
        let at = self.random.below(self.patterns().len());
        self.patterns().get(at).map(|&pattern| pattern.clone())
    }

    fn any_patterns(&mut self) -> Vec<String> {
        (0..=self.random.below(4)).filter_map(|_| self.any_pattern()).collect()
    }

    fn members(&mut self) -> Vec<String> {
        let atoms = ["<name>", "<name>", "<number>", "<string>", "<odd>"];
        let count = atoms.len() - usize::from(self.dialect.spellings.is_empty());
        let mut members = self.any_patterns();
        members.push(atoms[self.random.below(count)].into());
        members
    }

    fn add_clause(&mut self, name: &str) {
        let patterns = (0..=self.random.below(2)).map(|_| match self.any_pattern() {
            Some(twin) if self.random.one_in(6) && twin != "_ _" => twin,
            _ => self.fill(CLAUSE_SHAPES),
        });
        let patterns = patterns.collect();
        self.dialect.clauses.insert(name.into(), patterns);
    }

    /// Gives some pattern a sequel, or another that begins alike.
    fn share_first_part(&mut self) {
        let Some(pattern) = self.any_pattern().filter(|it| it != "_ _") else { return };
        let words: Vec<_> = pattern.split(' ').collect();
        let new = match words[1..].iter().position(|word| is_hole(word)) {
            _ if pattern.ends_with(" _") && !self.random.one_in(3) => {
                format!("{pattern} {}", self.fill(SEQUELS))
            }
            Some(at) => format!("{} {}", words[..=at].join(" "), self.fill(TAILS)),
            None => format!("{pattern} {}", self.fill(TAILS)),
        };
        let Dialect { levels, closed, .. } = &mut self.dialect;
        let mut lists = (0..levels.len()).flat_map(|at| Associativity::ALL.map(|it| (at, it)));
        match lists.find(|&(at, it)| levels[at].patterns(it).contains(&pattern)) {
            _ if !is_hole(words[0]) && !new.ends_with(" _") => closed.push(new),
            Some((_, Associativity::Chain)) => {}
            Some((at, associativity)) => levels[at].patterns_mut(associativity).push(new),
            None => levels[0].patterns_mut(Associativity::Right).push(new),
        }
    }

    fn add_rule(&mut self, clauses: &[&str]) {
        let in_clause = self.dialect.clauses.values().flatten().next().cloned();
        let in_clause = in_clause.filter(|_| self.random.one_in(6));
        let Some(pattern) = in_clause.clone().or_else(|| self.any_pattern()) else { return };
        let holes: Vec<_> = pattern.split(' ').filter(|word| is_hole(word)).collect();
        let at = self.random.below(holes.len());
        let Some(&hole) = holes.get(at).filter(|&&it| it != "<skipped>") else { return };
        let is_last = at + 1 == holes.len();
        let is_right = is_last && pattern.ends_with(" _") && in_clause.is_none();
        let is_left = at == 0 && pattern.starts_with(hole) && in_clause.is_none();
        let is_group = self.dialect.groups.contains(&pattern);
        let is_inner = !is_left && !is_right && !is_group;
        let may_keep = (is_left || is_last) && !is_group && in_clause.is_none();
        let mut rule = HoleRule::of([&pattern]).at(HolePlace::Number(at + 1));
        match self.random.below(12) {
            _ if (hole == "..." || hole.contains(',')) && self.random.one_in(2) => {
                let separators: &[&[&str]] = &[&[], &[";"], &[";", ","], &["+"], &["and", ","]];
                rule.separators =
                    self.random.pick(separators).iter().map(|&it| it.into()).collect();
                let meanings = [LastComma::Dropped, LastComma::Refused, LastComma::Counted];
                rule.last_comma = Some(*self.random.pick(&meanings));
            }
            0..4 if is_inner && !clauses.is_empty() => {
                rule.also = vec![format!("<{}>", self.random.pick(clauses))];
            }
            0 | 1 if is_right && pattern != "_ _" => rule.enclosed = true,
            2..5 if may_keep => {
                rule.keep = self.members();
                rule.holding = if self.random.one_in(2) { self.any_patterns() } else { Vec::new() };
            }
            5 if may_keep => rule.twice = self.any_patterns(),
            6 | 7 if !is_group && pattern != "_ _" => rule.also = vec!["<empty>".into()],
            8 => rule.only = Some(self.members()),
            9 => rule.except = self.members(),
            10 => {
                rule.also = self.any_pattern().into_iter().collect();
                self.dialect.local.extend(rule.also.clone());
            }
            _ => {
                rule.from = self.any_pattern().filter(|it| it.starts_with('_') || it.ends_with('_'))
            }
        }
        if may_keep && !rule.enclosed && rule.also.is_empty() && self.random.one_in(8) {
            (rule.of, rule.at) = (vec!["<input>".into()], None);
        }
        self.dialect.holes.push(rule);
    }

    fn add_keywords(&mut self) {
        let patterns = self.patterns().into_iter().chain(self.dialect.clauses.values().flatten());
        let words: Vec<_> = patterns.flat_map(|pattern| pattern.split(' ').chain(["_"])).collect();
        let keywords = words.split(|word| is_hole(word)).filter_map(|part| match part {
            [word] if word.starts_with(char::is_alphabetic) => Some(word.to_string()),
            _ => None,
        });
        let mut soft: Vec<_> = keywords.collect();
        let odds = *self.random.pick(&[1, 2, 16]);
        soft.retain(|_| self.random.one_in(odds));
        self.dialect.soft = soft;
        if self.random.one_in(4) {
            self.dialect.brackets = ["( )", "begin end", "⟨ ⟩"].map(Into::into).into();
        }
        if self.random.one_in(4) {
            self.dialect.tokens.reserved.push("rate".into());
        }
    }
}
