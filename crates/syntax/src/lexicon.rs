//! The tokens of a real language: what a dialect has beyond its parts, names and plain numbers.

#[cfg(feature = "serde")]
use crate::dialect::is_default;
use crate::dialect::{DialectError, Place};

/// The `[tokens]` section of a dialect. Everything in it is off by default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Lexicon {
    /// Further characters that may start or continue a name, such as `$`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub name_start: String,
    /// Further characters that may only continue a name.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub name_continue: String,
    /// Words that are never names, though the table has no use for them.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub reserved: Vec<String>,
    /// Parts after which any word is a name, as in `a.in`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub names_after: Vec<String>,
    /// What starts a comment that runs to the end of the line.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub line_comments: Vec<String>,
    /// What opens and what closes a comment.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub block_comments: Vec<(String, String)>,
    /// Further forms of number.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub numbers: Numbers,
    /// Strings and quoted names.
    #[cfg_attr(
        feature = "serde",
        serde(rename = "quote", skip_serializing_if = "is_default")
    )]
    pub quotes: Vec<Quote>,
}

/// The forms of number beyond `12`, `3.5`, `.5` and `1e-3`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Numbers {
    /// Whether `1.` is a number.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub trailing_point: bool,
    /// Whether `_` may stand between digits.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub underscores: bool,
    /// Which of 2, 8 and 16 may be written with `0b`, `0o` and `0x`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub bases: Vec<u32>,
    /// What may end a number, in either case, such as `j` or `ul`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub suffixes: Vec<String>,
}

/// One form of string or quoted name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct Quote {
    /// What opens it.
    pub open: String,
    /// What closes it, if that is not `open`.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "is_default"))]
    pub close: Option<String>,
    /// How the closing quote is written inside.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "is_default"))]
    pub escape: Escape,
    /// Words that may stand right before it, in either case, such as `r` or `u8`.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "is_default"))]
    pub prefixes: Vec<String>,
    /// Whether it is a name and not a string.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "is_default"))]
    pub name: bool,
}

/// How a closing quote is written inside a string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Escape {
    /// A backslash hides the character after it: `"a\"b"`.
    #[default]
    Backslash,
    /// It is written twice: `'it''s'`.
    Doubled,
    /// It cannot be.
    None,
}

impl Quote {
    /// A string between two of `quote`, with backslash escapes.
    pub fn new(quote: impl Into<String>) -> Quote {
        Quote {
            open: quote.into(),
            close: None,
            escape: Escape::default(),
            prefixes: Vec::new(),
            name: false,
        }
    }

    pub(crate) fn closer(&self) -> &str {
        self.close.as_deref().unwrap_or(&self.open)
    }
}

impl Lexicon {
    /// Names and plain numbers only.
    pub fn new() -> Lexicon {
        Lexicon::default()
    }

    /// Adds a form of string or quoted name.
    pub fn quote(mut self, quote: Quote) -> Lexicon {
        self.quotes.push(quote);
        self
    }

    /// Adds a comment that runs from `opener` to the end of the line.
    pub fn line_comment(mut self, opener: impl Into<String>) -> Lexicon {
        self.line_comments.push(opener.into());
        self
    }

    /// Everything that opens a comment or a quote.
    pub(crate) fn openers(&self) -> impl Iterator<Item = &str> {
        (self.line_comments.iter())
            .chain(self.block_comments.iter().map(|(open, _)| open))
            .chain(self.quotes.iter().map(|quote| &quote.open))
            .map(String::as_str)
    }

    pub(crate) fn validate(&self) -> Result<(), DialectError> {
        let blank = |text: &str| text.is_empty() || text.contains(char::is_whitespace);
        let refuse = |key, message| Err(DialectError::new(Place::Tokens(key), message));
        let delimiter = "a delimiter cannot be empty or hold whitespace";
        if self.line_comments.iter().any(|open| blank(open)) {
            return refuse("line_comments", delimiter);
        }
        if self
            .block_comments
            .iter()
            .any(|(open, close)| blank(open) || blank(close))
        {
            return refuse("block_comments", delimiter);
        }
        if self
            .quotes
            .iter()
            .any(|quote| blank(&quote.open) || blank(quote.closer()))
        {
            return refuse("quote", delimiter);
        }
        if self.reserved.iter().any(|word| blank(word)) {
            return refuse("reserved", "a word cannot be empty or hold whitespace");
        }
        for (key, extra) in [
            ("name_start", &self.name_start),
            ("name_continue", &self.name_continue),
        ] {
            if extra.contains(|c: char| c.is_whitespace() || c.is_ascii_digit()) {
                return refuse(key, "whitespace and digits cannot be listed");
            }
        }
        if self
            .numbers
            .bases
            .iter()
            .any(|base| ![2, 8, 16].contains(base))
        {
            return refuse("numbers", "`bases` may hold only 2, 8 and 16");
        }
        Ok(())
    }
}
