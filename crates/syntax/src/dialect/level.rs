//! One level of precedence.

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
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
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
