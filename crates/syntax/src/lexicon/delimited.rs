//! The forms of string, quoted name and comment.

#[cfg(feature = "serde")]
use super::is_default;

/// Where the tag stands in a delimiter.
pub(crate) const TAG_MARK: char = '_';
/// The `tag` that is made of the characters of names.
pub(crate) const TAG_OF_NAME: &str = "name";

/// One form of string or quoted name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Quote {
    /// What opens it. Its letters may be in either case.
    pub open: String,
    /// What closes it, if that is not `open`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub close: Option<String>,
    /// What `_` in the delimiters is a run of: one character (Lua's `[==[`), or `name` (`$body$`).
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub tag: Option<String>,
    /// What may stand right before it, in either case, such as `r` or `u8`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub prefixes: Vec<String>,
    /// What hides the character after it: `"a\"b"`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub escape: Option<char>,
    /// Whether the closing quote is written twice to stand for itself: `'it''s'`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub doubled: bool,
    /// What opens and closes code inside it, which may hold further strings: `${` and `}`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub embed: Option<(String, String)>,
    /// Whether it is a format string, which is unclosed if it ends within `{ }`. `{{` opens nothing.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub format: bool,
}

/// One form of comment.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Comment {
    /// What opens it. Its letters may be in either case.
    pub open: String,
    /// What closes it. Without that, it runs to the end of the line.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub close: Option<String>,
    /// As [`Quote::tag`].
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub tag: Option<String>,
    /// Whether it may hold comments of its own form.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub nested: bool,
}

/// What quotes and comments have in common.
#[derive(Clone, Copy)]
pub(crate) struct Delimiters<'a> {
    pub(crate) open: &'a str,
    pub(crate) close: &'a str,
    pub(crate) tag: Option<&'a str>,
}

impl Quote {
    /// A string between two of `quote`, with backslash escapes.
    pub fn new(quote: impl Into<String>) -> Quote {
        Quote { open: quote.into(), escape: Some('\\'), ..Quote::default() }
    }

    /// A string between two of `quote`, which is written twice to stand for itself.
    pub fn doubled(quote: impl Into<String>) -> Quote {
        Quote { open: quote.into(), doubled: true, ..Quote::default() }
    }

    pub(crate) fn delimiters(&self) -> Delimiters<'_> {
        Delimiters::new(&self.open, &self.close, &self.tag)
    }
}

impl Comment {
    /// A comment that runs from `open` to the end of the line.
    pub fn line(open: impl Into<String>) -> Comment {
        Comment { open: open.into(), ..Comment::default() }
    }

    /// A comment that runs from `open` to `close`.
    pub fn block(open: impl Into<String>, close: impl Into<String>) -> Comment {
        Comment { close: Some(close.into()), ..Comment::line(open) }
    }

    pub(crate) fn delimiters(&self) -> Delimiters<'_> {
        Delimiters::new(&self.open, &self.close, &self.tag)
    }
}

impl<'a> Delimiters<'a> {
    fn new(open: &'a str, close: &'a Option<String>, tag: &'a Option<String>) -> Delimiters<'a> {
        Delimiters { open, close: close.as_deref().unwrap_or(open), tag: tag.as_deref() }
    }

    /// The opener up to its tag, or all of it.
    pub(crate) fn before_tag(self) -> &'a str {
        self.tag.and(self.open.split_once(TAG_MARK)).map_or(self.open, |(before, _)| before)
    }
}
