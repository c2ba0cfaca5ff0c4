//! Random operator tables, over every shape of pattern that the grammar has.

use yardstick::{Associativity, Comment, Dialect, Level, Quote, Table};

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

/// `P` is a part, and `L` and `R` are a pair of brackets. The baselines cover the plain shapes.
const PLAIN_SHAPES: &[&str] = &["_ P _", "_ P _", "P _"];
#[rustfmt::skip]
const SHAPES: &[&str] = &[
    "_ P _", "_ P _", "_ P _", "_ P _", "_ P _", "_ P _", "P _", "P _", "P _", "_ P", "_ P", "_ P", "_ _",
    "_ P _ P _", "_ P _ P _", "_ L ... R _", "P _ P _", "P _ P _ P _", "P ... P _", "L _ R _",
    "_ L ... R", "_ L ... R", "_ L _ R", "_ P L ... R", "_ L _ P _ R", "_ L ... P ... R", "_ P ... P _ P ... P _",
];
const CLOSED_SHAPES: &[&str] =
    &["L ... R", "L ... R", "L _ R", "L _ P _ R", "L ... P ... R", "P _ P", "L R", "P"];

pub(super) fn random_table(random: &mut Random) -> Table {
    let is_plain = random.one_in(5);
    let mut draft = Draft { random, dialect: Dialect::new("random"), taken: Vec::new() };
    draft.dialect.ignore_case = draft.random.one_in(4);
    draft.dialect.spacing = draft.random.one_in(5);
    draft.add_groups();
    if !is_plain {
        draft.dialect.closed =
            (0..draft.random.below(3)).filter_map(|_| draft.pattern(CLOSED_SHAPES)).collect();
    }
    let most_levels = *draft.random.pick(&[2, 4, 4, 8, 16]);
    for _ in 0..=draft.random.below(most_levels) {
        draft.add_level(if is_plain { PLAIN_SHAPES } else { SHAPES });
    }
    if draft.random.one_in(4) {
        draft.dialect.tokens.strings.push(Quote::new("\""));
        draft.dialect.tokens.comments.push(Comment::block("#<", ">#"));
    }
    draft.dialect.compile().expect("no two patterns begin alike")
}

struct Draft<'a> {
    random: &'a mut Random,
    dialect: Dialect,
    /// Each pattern up to the end of its first part.
    taken: Vec<String>,
}

impl Draft<'_> {
    fn add_groups(&mut self) {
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

    fn add_level(&mut self, shapes: &[&str]) {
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
    fn pattern(&mut self, shapes: &[&str]) -> Option<String> {
        let [left, right] = *self.random.pick(BRACKETS);
        let pieces: Vec<_> = (self.random.pick(shapes).split(' '))
            .map(|piece| match piece {
                "P" => self.random.pick(PARTS),
                "L" => left,
                "R" => right,
                hole => hole,
            })
            .collect();
        let first_part =
            pieces[1..].iter().take_while(|piece| !matches!(**piece, "_" | "...")).count();
        let beginning = pieces[..=first_part].join(" ");
        (!self.taken.contains(&beginning)).then(|| {
            self.taken.push(beginning);
            pieces.join(" ")
        })
    }
}
