//! The rows of a run that set real code beside random input, and say why the speeds differ.

use serde::{Deserialize, Serialize};

/// The contestant that is the shunting yard in all but its popping loop.
pub const TEXTBOOK_YARD: &str = "textbook-yard";

/// How many lines of real code are not timed, by reason.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Selection {
    /// The dialect refuses them.
    pub refused_by_dialect: u64,
    /// The peer refuses them.
    pub refused_by_peer: u64,
    /// They hold code that the dialect takes as one atom and the peer parses.
    pub with_unparsed_code: u64,
}

/// A way to call the library other than `parse` with a parser that is kept.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Way {
    /// `build` into a typed tree in an arena.
    Arena,
    /// A new parser for each expression, and an owned tree.
    NewParser,
    /// `parse_from` at each expression of a long text.
    ParseFrom,
    /// `parse_hosted` at each expression of a long text.
    Hosted,
    /// Text to tokens.
    LexerAlone,
}

impl Way {
    /// Every way.
    pub const ALL: [Way; 5] =
        [Way::Arena, Way::NewParser, Way::ParseFrom, Way::Hosted, Way::LexerAlone];

    /// Its name in tables.
    pub fn name(self) -> &'static str {
        match self {
            Way::Arena => "arena AST",
            Way::NewParser => "new parser",
            Way::ParseFrom => "parse_from",
            Way::Hosted => "hosted",
            Way::LexerAlone => "lexer alone",
        }
    }
}
