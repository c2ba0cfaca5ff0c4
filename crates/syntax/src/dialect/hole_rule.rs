//! A `[[hole]]` entry: what may stand in some holes of some patterns.

#[cfg(feature = "serde")]
use crate::lexicon::is_default;

/// Changes what some holes admit. Its lists hold patterns, and names such as `<name>` or `<when>`.
///
/// ```
/// use yardstick_syntax::{Dialect, HolePlace, HoleRule};
///
/// Dialect::new("calls")
///     .left(["_ ( ... )"])
///     .clause("keyword", ["<name> = _"])
///     .hole(HoleRule::of(["_ ( ... )"]).at(HolePlace::Inner).also(["<keyword>"]))
///     .compile()?;
/// # Ok::<(), yardstick_syntax::DialectError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct HoleRule {
    /// The patterns whose holes it changes. `<input>` stands for the whole expression.
    pub of: Vec<String>,
    /// Which of their holes, if not all.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub at: Option<HolePlace>,
    /// All that the holes admit.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub only: Option<Vec<String>>,
    /// A pattern of the loosest level that they admit.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub from: Option<String>,
    /// What they refuse.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub except: Vec<String>,
    /// What they admit besides.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub also: Vec<String>,
    /// Whether the `_` at the end of a level's pattern is an inner hole.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub enclosed: bool,
    /// The operands around which a group stays in the tree.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub keep: Vec<String>,
    /// If not empty, a group stays only if one of these stands in it.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub holding: Vec<String>,
    /// The operands that need two groups here, since one is part of how they are written.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub twice: Vec<String>,
    /// What parts the items of a list, if not a comma.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub separators: Vec<String>,
    /// What a separator after a list's last item means.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub last_comma: Option<LastComma>,
}

/// Some of a pattern's holes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[cfg_attr(
    feature = "serde",
    serde(expecting = r#"expected "left", "right", "inner" or a number"#)
)]
#[non_exhaustive]
pub enum HolePlace {
    /// The one that it begins with.
    Left,
    /// The one that it ends with.
    Right,
    /// All the others.
    Inner,
    /// The one with this number, counted from 1.
    #[cfg_attr(feature = "serde", serde(untagged))]
    Number(usize),
}

/// What a separator after the last item of a list means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum LastComma {
    /// Nothing: `f(a,)` is `f(a)`.
    #[default]
    Dropped,
    /// It is an error.
    Refused,
    /// Another item follows, which is empty if the list admits that.
    Counted,
}

impl HoleRule {
    /// A rule for all holes of `patterns`, which changes nothing yet.
    pub fn of(patterns: impl IntoIterator<Item: Into<String>>) -> HoleRule {
        HoleRule { of: strings(patterns), ..HoleRule::default() }
    }

    /// Narrows it to some of the holes.
    pub fn at(self, place: HolePlace) -> HoleRule {
        HoleRule { at: Some(place), ..self }
    }

    /// Admits `members` and nothing else.
    pub fn only(self, members: impl IntoIterator<Item: Into<String>>) -> HoleRule {
        HoleRule { only: Some(strings(members)), ..self }
    }

    /// Refuses the levels that are looser than that of `pattern`.
    pub fn from(self, pattern: impl Into<String>) -> HoleRule {
        HoleRule { from: Some(pattern.into()), ..self }
    }

    /// Refuses `members`.
    pub fn except(self, members: impl IntoIterator<Item: Into<String>>) -> HoleRule {
        HoleRule { except: strings(members), ..self }
    }

    /// Admits `members` too.
    pub fn also(self, members: impl IntoIterator<Item: Into<String>>) -> HoleRule {
        HoleRule { also: strings(members), ..self }
    }

    /// Keeps a group around `members` in the tree.
    pub fn keep(self, members: impl IntoIterator<Item: Into<String>>) -> HoleRule {
        HoleRule { keep: strings(members), ..self }
    }
}

pub(super) fn strings(items: impl IntoIterator<Item: Into<String>>) -> Vec<String> {
    items.into_iter().map(Into::into).collect()
}
