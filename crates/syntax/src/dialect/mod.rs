//! An operator table as people write it.

mod error;
mod hole_rule;
mod level;
mod warning;

use std::collections::BTreeMap;

pub use error::DialectError;
pub(crate) use error::Place;
use hole_rule::strings;
pub use hole_rule::{HolePlace, HoleRule, LastComma};
pub use level::{Associativity, Level};
pub use warning::DialectWarning;

use crate::lexicon::Lexicon;
#[cfg(feature = "serde")]
use crate::lexicon::is_default;

/// An operator table as plain data. [`compile`](Dialect::compile) checks it and makes a table.
///
/// A pattern is pieces separated by spaces. `_` is a hole for one expression, `...` is a hole for a
/// comma-separated list, and the rest stands for itself: `_ + _`, `- _`, `_ ? _ : _`, `_ ( ... )`.
/// `_ _` is juxtaposition, and `\...` stands for three dots.
///
/// ```
/// use yardstick_syntax::Dialect;
///
/// // Each call adds a level that is tighter than those before it.
/// let table = Dialect::new("arithmetic")
///     .left(["_ + _", "_ - _"])
///     .left(["_ * _", "_ / _"])
///     .right(["- _"])
///     .compile()?;
/// assert_eq!(table.operator_id("_ * _").and_then(|id| table[id].level()), Some(1));
/// # Ok::<(), yardstick_syntax::DialectError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Dialect {
    /// 1, or 2 for clauses, named holes and all else that the manual has under "Clauses and holes".
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_first_format"))]
    pub format: u32,
    /// What it is called.
    pub name: String,
    /// One line on what it is for.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub description: String,
    /// Whether `AND` is `and`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub ignore_case: bool,
    /// Whether an operator written without spaces ranks above all those written with them.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub spacing: bool,
    /// Whether an outer hole refuses the prefix and postfix operators of looser levels.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub strict: bool,
    /// Whether `_ _` needs a space between its operands. Then `f(x)` is a call, and `f (x)` is none.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub touching: bool,
    /// The patterns that group and leave no node; `( _ )` unless changed.
    pub groups: Vec<String>,
    /// The operators with no outer hole, such as `[ ... ]`. They leave a node.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub closed: Vec<String>,
    /// The patterns that stand only in holes that name them.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub local: Vec<String>,
    /// The parts that are also names.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub soft: Vec<String>,
    /// The pairs that `<skipped>` counts, such as `do end`, if not `( )`, `[ ]` and `{ }`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub brackets: Vec<String>,
    /// Strings, comments and the other tokens of a real language.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub tokens: Lexicon,
    /// The levels, loosest first.
    #[cfg_attr(feature = "serde", serde(rename = "level", skip_serializing_if = "is_default"))]
    pub levels: Vec<Level>,
    /// The patterns of each clause, by its name.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub clauses: BTreeMap<String, Vec<String>>,
    /// Names for lists of patterns and of other names.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub sets: BTreeMap<String, Vec<String>>,
    /// Names for atoms that holes tell apart by their text: `nil`, or `$...` for all that begin so.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub spellings: BTreeMap<String, Vec<String>>,
    /// What holes admit, where that is not the default. Later rules build on earlier ones.
    #[cfg_attr(feature = "serde", serde(rename = "hole", skip_serializing_if = "is_default"))]
    pub holes: Vec<HoleRule>,
}

impl Default for Dialect {
    fn default() -> Dialect {
        Dialect::new("")
    }
}

impl Dialect {
    /// A dialect with names, numbers and parentheses, and no operators yet.
    pub fn new(name: impl Into<String>) -> Dialect {
        Dialect {
            format: 1,
            name: name.into(),
            description: String::new(),
            ignore_case: false,
            spacing: false,
            groups: vec!["( _ )".into()],
            closed: Vec::new(),
            tokens: Lexicon::default(),
            levels: Vec::new(),
            strict: false,
            touching: false,
            spellings: BTreeMap::new(),
            local: Vec::new(),
            soft: Vec::new(),
            brackets: Vec::new(),
            clauses: BTreeMap::new(),
            sets: BTreeMap::new(),
            holes: Vec::new(),
        }
    }

    /// Adds a level, tighter than those so far.
    pub fn level(mut self, level: Level) -> Dialect {
        self.levels.push(level);
        self
    }

    /// Adds a tighter level of left-associative patterns.
    pub fn left(self, patterns: impl IntoIterator<Item: Into<String>>) -> Dialect {
        self.level(Level::new().with(Associativity::Left, patterns))
    }

    /// Adds a tighter level of right-associative patterns.
    pub fn right(self, patterns: impl IntoIterator<Item: Into<String>>) -> Dialect {
        self.level(Level::new().with(Associativity::Right, patterns))
    }

    /// Adds a tighter level of patterns that do not associate.
    pub fn none(self, patterns: impl IntoIterator<Item: Into<String>>) -> Dialect {
        self.level(Level::new().with(Associativity::None, patterns))
    }

    /// Adds a tighter level of infix patterns that chain.
    pub fn chain(self, patterns: impl IntoIterator<Item: Into<String>>) -> Dialect {
        self.level(Level::new().with(Associativity::Chain, patterns))
    }

    /// Adds operators with no outer hole.
    pub fn closed(mut self, patterns: impl IntoIterator<Item: Into<String>>) -> Dialect {
        self.closed.extend(patterns.into_iter().map(Into::into));
        self
    }

    /// Turns on named holes such as `<name>`, and patterns that share a first part. The methods
    /// for clauses, sets and holes do so too.
    pub fn format_2(self) -> Dialect {
        Dialect { format: 2, ..self }
    }

    /// Defines the clause `<name>`.
    pub fn clause(
        mut self,
        name: &str,
        patterns: impl IntoIterator<Item: Into<String>>,
    ) -> Dialect {
        self.clauses.insert(name.into(), strings(patterns));
        self.format_2()
    }

    /// Makes `<name>` stand for `members`, which are patterns and other names.
    pub fn set(mut self, name: &str, members: impl IntoIterator<Item: Into<String>>) -> Dialect {
        self.sets.insert(name.into(), strings(members));
        self.format_2()
    }

    /// Adds a rule on what some holes admit.
    pub fn hole(mut self, rule: HoleRule) -> Dialect {
        self.holes.push(rule);
        self.format_2()
    }

    /// Makes `AND` the same as `and`.
    pub fn ignore_case(mut self) -> Dialect {
        self.ignore_case = true;
        self
    }

    /// Sets the strings, comments and other tokens.
    pub fn tokens(mut self, tokens: Lexicon) -> Dialect {
        self.tokens = tokens;
        self
    }
}

#[cfg(feature = "serde")]
fn is_first_format(format: &u32) -> bool {
    *format == 1
}
