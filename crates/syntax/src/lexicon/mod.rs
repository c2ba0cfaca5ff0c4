//! The tokens of a real language: what a dialect has beyond its parts, names and plain numbers.

mod delimited;
mod pattern;
mod validate;

use std::collections::BTreeMap;

pub use delimited::{Comment, Quote};
pub(crate) use delimited::{Delimiters, TAG_MARK, TAG_OF_NAME};
pub use pattern::{AtomKind, AtomPattern};

/// The `[tokens]` section of a dialect. Everything in it is off by default.
///
/// ```
/// use yardstick_syntax::{Comment, Dialect, Lexicon, Quote};
///
/// let mut tokens = Lexicon::new().string(Quote::new("\"")).comment(Comment::line("#"));
/// tokens.numbers.radixes.insert("0x".into(), 16);
/// Dialect::new("filters").left(["_ == _"]).tokens(tokens).compile()?;
/// # Ok::<(), yardstick_syntax::DialectError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Lexicon {
    /// Further characters that may start a name, such as `$`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub name_start: String,
    /// Further characters that may continue a name.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub name_continue: String,
    /// What joins a capitalised name to the next one, as in Haskell's `Data.List.sort`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub qualifier: Option<char>,
    /// Parts after which any word is a name, as in `a.in`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub members: Vec<String>,
    /// Fixed spellings that are literals, such as Lua's `...`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub atoms: Vec<String>,
    /// Further forms of atom, as regular expressions.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub patterns: Vec<AtomPattern>,
    /// Words and phrases that are refused. In a phrase, `_` is any atom with its members.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub reserved: Vec<String>,
    /// The forms of string.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub strings: Vec<Quote>,
    /// Whether strings with only whitespace and comments between them are one atom.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub adjacent_strings: bool,
    /// The forms of quoted name.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub quoted_names: Vec<Quote>,
    /// The forms of comment.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub comments: Vec<Comment>,
    /// What counts as whitespace right before a line break, such as `\`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub line_continuation: Option<String>,
    /// Further forms of number.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub numbers: Numbers,
    /// Symbols that stick together, whether or not the table has the result.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub operator_runs: OperatorRuns,
}

/// The forms of number beyond `12`, `3.5`, `.5` and `1e-3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Numbers {
    /// Prefixes, in either case, each with the base of the digits after it: `0x` and 16.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub radixes: BTreeMap<String, u32>,
    /// What may stand before any digit but the first, such as `_`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub separator: Option<char>,
    /// What may end a number, in either case, such as `j` or `ul`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub suffixes: Vec<String>,
    /// Whether `.5` is a number. It is unless this is turned off.
    pub leading_dot: bool,
    /// Whether `1.` is a number.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub trailing_dot: bool,
    /// Whether a number of base 16 may have a fraction and an exponent: `0x1.8p-3`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub hex_floats: bool,
    /// Whether a number that runs into a word, as in `1and`, is refused.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub separated: bool,
}

impl Default for Numbers {
    fn default() -> Numbers {
        Numbers {
            radixes: BTreeMap::new(),
            separator: None,
            suffixes: Vec::new(),
            leading_dot: true,
            trailing_dot: false,
            hex_floats: false,
            separated: false,
        }
    }
}

/// For languages where programs define operators, so that `||-` is one token and not two.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct OperatorRuns {
    /// The ASCII symbols that form runs.
    pub characters: String,
    /// Those that a run gives up from its end, so that `a*-b` is `a * -b`.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub signs: String,
    /// Those that make a run keep its signs.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub keep_signs: String,
    /// Whether a comment may start within a run. Otherwise `-->` is a run and not a comment.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_default"))]
    pub end_at_comments: bool,
}

impl Lexicon {
    /// Names and plain numbers only.
    pub fn new() -> Lexicon {
        Lexicon::default()
    }

    /// Adds a form of string.
    pub fn string(mut self, quote: Quote) -> Lexicon {
        self.strings.push(quote);
        self
    }

    /// Adds a form of quoted name.
    pub fn quoted_name(mut self, quote: Quote) -> Lexicon {
        self.quoted_names.push(quote);
        self
    }

    /// Adds a form of comment.
    pub fn comment(mut self, comment: Comment) -> Lexicon {
        self.comments.push(comment);
        self
    }

    /// Adds a form of atom.
    pub fn pattern(mut self, pattern: AtomPattern) -> Lexicon {
        self.patterns.push(pattern);
        self
    }

    pub(crate) fn quotes(&self) -> impl Iterator<Item = &Quote> {
        self.strings.iter().chain(&self.quoted_names)
    }

    /// Everything that opens a comment or continues a line.
    pub(crate) fn gap_openers(&self) -> impl Iterator<Item = &str> {
        let comments = self.comments.iter().map(|comment| comment.open.as_str());
        comments.chain(self.line_continuation.as_deref())
    }
}

#[cfg(feature = "serde")]
pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
