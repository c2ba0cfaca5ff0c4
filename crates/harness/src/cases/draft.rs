//! A random dialect in the making.

use yardstick::{Associativity, Dialect, Level};

use crate::random::Random;

/// Few, so that one spelling often has several roles, and some are the start of others.
#[rustfmt::skip]
const PARTS: &[&str] = &[
    "+", "-", "*", "/", "^", "!", "<", "<=", "=", "==", "?", ":", "|", "||", "~", "@", "%", "&", ",", ".",
    "->", "**", "×", "and", "or", "not", "in", "not in", "is", "is not", "if", "else", "mod",
];
#[rustfmt::skip]
const BRACKETS: &[[&str; 2]] = &[
    ["(", ")"], ["(", ")"], ["[", "]"], ["{", "}"], ["|", "|"], ["<", ">"], ["begin", "end"], ["⟨", "⟩"],
];
const MARKS: &[&str] = &["", "", "?", "?", "*", "+", ",*", ",+"];

/// `P` is a part, and `L` and `R` are a pair of brackets. The baselines cover the plain shapes.
pub(super) const PLAIN_SHAPES: &[&str] = &["_ P _", "_ P _", "P _"];
#[rustfmt::skip]
pub(super) const SHAPES: &[&str] = &[
    "_ P _", "_ P _", "_ P _", "_ P _", "_ P _", "_ P _", "P _", "P _", "P _", "_ P", "_ P", "_ P", "_ _",
    "_ P _ P _", "_ P _ P _", "_ L ... R _", "P _ P _", "P _ P _ P _", "P ... P _", "L _ R _",
    "_ L ... R", "_ L ... R", "_ L _ R", "_ P L ... R", "_ L _ P _ R", "_ L ... P ... R", "_ P ... P _ P ... P _",
];
pub(super) const CLOSED_SHAPES: &[&str] =
    &["L ... R", "L ... R", "L _ R", "L _ P _ R", "L ... P ... R", "P _ P", "L R", "P"];

pub(super) struct Draft<'a> {
    pub(super) random: &'a mut Random,
    pub(super) dialect: Dialect,
    /// What a named hole may be called.
    pub(super) names: Vec<&'static str>,
    /// Each pattern up to the end of its first part.
    taken: Vec<String>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(random: &'a mut Random, dialect: Dialect) -> Draft<'a> {
        Draft { random, dialect, names: Vec::new(), taken: Vec::new() }
    }

    pub(super) fn add_groups(&mut self) {
        if self.random.one_in(8) {
            self.dialect.groups.clear();
        } else {
            self.taken.push("(".into());
        }
        if self.random.one_in(if self.dialect.groups.is_empty() { 2 } else { 5 }) {
            let group = self.pattern(&["L _ R"]);
            self.dialect.groups.extend(group);
        }
    }

    pub(super) fn add_level(&mut self, shapes: &[&str]) {
        use Associativity::{Chain, Left, None, Right};
        const ASSOCIATIVITIES: &[Associativity] =
            &[Left, Left, Left, Right, Right, Right, None, Chain];

        let mut level = Level::new();
        let usual = *self.random.pick(ASSOCIATIVITIES);
        // The subtlest errors need three operators of one level that do not associate alike.
        let (most, odds_of_other) = *self.random.pick(&[(3, 8), (3, 8), (3, 8), (6, 2)]);
        for _ in 0..=self.random.below(most) {
            let associativity = if self.random.one_in(odds_of_other) {
                *self.random.pick(ASSOCIATIVITIES)
            } else {
                usual
            };
            let pattern = self.pattern(if associativity == Chain { &["_ P _"] } else { shapes });
            level.patterns_mut(associativity).extend(pattern);
        }
        self.dialect.levels.push(level);
    }

    /// A pattern of one of `shapes`, unless it could not be told from an earlier one.
    pub(super) fn pattern(&mut self, shapes: &[&str]) -> Option<String> {
        let pattern = self.fill(shapes);
        let words: Vec<_> = pattern.split(' ').collect();
        let beginning = words[..=words[1..].iter().take_while(|it| !is_hole(it)).count()].join(" ");
        (!self.taken.contains(&beginning)).then(|| {
            self.taken.push(beginning);
            pattern
        })
    }

    /// Puts parts and named holes for the capitals in one of `shapes`.
    pub(super) fn fill(&mut self, shapes: &[&str]) -> String {
        let Draft { random, names, .. } = self;
        let [left, right] = *random.pick(BRACKETS);
        let words = random.pick(shapes).split(' ').map(|word| match word {
            "P" => random.pick(PARTS).to_string(),
            "L" => left.into(),
            "R" => right.into(),
            "A" => random.pick(&["<name>", "<number>", "<string>"]).to_string(),
            "N" => format!("<{}>{}", random.pick(names), random.pick(&["", "", "?"])),
            "M" => format!("<{}>{}", random.pick(names), random.pick(MARKS)),
            other => other.into(),
        });
        words.collect::<Vec<_>>().join(" ")
    }
}

pub(super) fn is_hole(word: &str) -> bool {
    matches!(word, "_" | "...") || word.starts_with('<') && word.contains('>')
}
