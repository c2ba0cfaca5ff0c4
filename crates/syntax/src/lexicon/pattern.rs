//! Atoms whose form is a regular expression.

/// One form of atom, such as a date or a duration. It needs the `patterns` feature.
///
/// ```
/// use yardstick_syntax::{AtomKind, AtomPattern, Dialect, Lexicon};
///
/// let tokens = Lexicon::new()
///     .pattern(AtomPattern::new(r"(\d+[hms])+").kind(AtomKind::Number))
///     .pattern(AtomPattern::new("/[^/]+/").after_operand(false));
/// Dialect::new("filters").left(["_ =~ _"]).left(["_ / _"]).tokens(tokens).compile()?;
/// # Ok::<(), yardstick_syntax::DialectError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct AtomPattern {
    /// What it matches, in the syntax of the `regex` crate. `\d` is an ASCII digit.
    pub regex: String,
    /// What kind of token it gives.
    pub kind: AtomKind,
    /// Whether it is also read right after an operand. It is unless this is turned off.
    pub after_operand: bool,
    /// ASCII characters that cannot follow a match.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "String::is_empty"))]
    pub not_before: String,
}

/// What an [`AtomPattern`] gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum AtomKind {
    /// [`TokenKind::STRING`](crate::TokenKind::STRING).
    #[default]
    Literal,
    /// [`TokenKind::NUMBER`](crate::TokenKind::NUMBER).
    Number,
    /// [`TokenKind::NAME`](crate::TokenKind::NAME).
    Name,
}

impl AtomPattern {
    /// A literal that is read wherever `regex` matches.
    pub fn new(regex: impl Into<String>) -> AtomPattern {
        AtomPattern {
            regex: regex.into(),
            kind: AtomKind::Literal,
            after_operand: true,
            not_before: String::new(),
        }
    }

    /// Sets what kind of token it gives.
    pub fn kind(self, kind: AtomKind) -> AtomPattern {
        AtomPattern { kind, ..self }
    }

    /// Sets whether it is also read right after an operand.
    pub fn after_operand(self, after_operand: bool) -> AtomPattern {
        AtomPattern { after_operand, ..self }
    }
}

impl Default for AtomPattern {
    fn default() -> AtomPattern {
        AtomPattern::new("")
    }
}
