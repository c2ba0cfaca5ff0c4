//! An operator table as people write it.

mod error;

pub use error::DialectError;
pub(crate) use error::Place;

use crate::lexicon::Lexicon;
#[cfg(feature = "serde")]
use crate::lexicon::is_default;

/// Who takes an operand that stands between two operators of one level.
///
/// Both operators must have the same associativity; any other meeting is ambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Associativity {
    /// The left one: `a - b - c` is `(a - b) - c`.
    Left,
    /// The right one: `a ^ b ^ c` is `a ^ (b ^ c)`.
    Right,
    /// Neither: `a == b == c` is an error.
    None,
    /// Both: `a < b <= c` is one node with three operands.
    Chain,
}

impl Associativity {
    /// All four, in the order of a level's keys.
    pub const ALL: [Associativity; 4] =
        [Associativity::Left, Associativity::Right, Associativity::None, Associativity::Chain];

    /// Its key in a dialect file.
    pub fn name(self) -> &'static str {
        match self {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::None => "none",
            Associativity::Chain => "chain",
        }
    }
}

/// The patterns that bind equally tightly.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Level {
    /// The left-associative patterns.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub left: Vec<String>,
    /// The right-associative patterns.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub right: Vec<String>,
    /// The patterns that do not associate.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub none: Vec<String>,
    /// The infix patterns that join into one node.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub chain: Vec<String>,
}

impl Level {
    /// A level with no patterns.
    pub fn new() -> Level {
        Level::default()
    }

    /// Adds `patterns` with the given associativity.
    pub fn with(
        mut self,
        associativity: Associativity,
        patterns: impl IntoIterator<Item: Into<String>>,
    ) -> Level {
        self.patterns_mut(associativity).extend(patterns.into_iter().map(Into::into));
        self
    }

    /// The patterns of one associativity.
    pub fn patterns(&self, associativity: Associativity) -> &[String] {
        match associativity {
            Associativity::Left => &self.left,
            Associativity::Right => &self.right,
            Associativity::None => &self.none,
            Associativity::Chain => &self.chain,
        }
    }

    /// The patterns of one associativity, to change them.
    pub fn patterns_mut(&mut self, associativity: Associativity) -> &mut Vec<String> {
        match associativity {
            Associativity::Left => &mut self.left,
            Associativity::Right => &mut self.right,
            Associativity::None => &mut self.none,
            Associativity::Chain => &mut self.chain,
        }
    }
}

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
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Dialect {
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
    /// The patterns that group and leave no node; `( _ )` unless changed.
    pub groups: Vec<String>,
    /// The operators with no outer hole, such as `[ ... ]`. They leave a node.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub closed: Vec<String>,
    /// Strings, comments and the other tokens of a real language.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub tokens: Lexicon,
    /// The levels, loosest first.
    #[cfg_attr(feature = "serde", serde(rename = "level", skip_serializing_if = "is_default"))]
    pub levels: Vec<Level>,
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
            name: name.into(),
            description: String::new(),
            ignore_case: false,
            spacing: false,
            groups: vec!["( _ )".into()],
            closed: Vec::new(),
            tokens: Lexicon::default(),
            levels: Vec::new(),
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
