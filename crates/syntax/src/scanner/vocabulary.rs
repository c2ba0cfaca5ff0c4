//! The parts of a table, each with its kind of token.

use std::collections::HashMap;
use std::sync::Arc;

use crate::token::TokenKind;

pub(crate) struct Vocabulary {
    pub(super) ignore_case: bool,
    /// Each part as the table first spells it, in the order of their kinds.
    spellings: Vec<Arc<str>>,
    kinds: HashMap<String, TokenKind>,
}

impl Vocabulary {
    pub(crate) fn new(ignore_case: bool) -> Vocabulary {
        Vocabulary { ignore_case, spellings: Vec::new(), kinds: HashMap::new() }
    }

    /// The kind of a part, which is new unless the table has that part already.
    pub(crate) fn add(&mut self, spelling: &str) -> TokenKind {
        let next = TokenKind(self.kinds() as u16);
        let kind = *self.kinds.entry(self.folded(spelling)).or_insert(next);
        if kind == next {
            self.spellings.push(spelling.into());
        }
        kind
    }

    pub(crate) fn kind(&self, spelling: &str) -> Option<TokenKind> {
        self.kinds.get(spelling).or_else(|| self.kinds.get(&self.folded(spelling))).copied()
    }

    pub(crate) fn spelling(&self, kind: TokenKind) -> Option<&Arc<str>> {
        self.spellings.get(kind.index().checked_sub(TokenKind::FIRST_PART.into())?)
    }

    /// How many kinds of token there are, the fixed ones included.
    pub(crate) fn kinds(&self) -> usize {
        usize::from(TokenKind::FIRST_PART) + self.spellings.len()
    }

    /// Each part, folded, with its kind.
    pub(super) fn parts(&self) -> impl Iterator<Item = (String, TokenKind)> {
        let kinds = (TokenKind::FIRST_PART..).map(TokenKind);
        self.spellings.iter().map(|spelling| self.folded(spelling)).zip(kinds)
    }

    /// A spelling with single spaces and, if case is ignored, in lower case.
    pub(super) fn folded(&self, spelling: &str) -> String {
        let mut folded = String::with_capacity(spelling.len());
        for piece in spelling.split_whitespace() {
            if !folded.is_empty() {
                folded.push(' ');
            }
            folded.extend(piece.chars().map(|c| self.fold(c)));
        }
        folded
    }

    #[inline]
    pub(super) fn fold(&self, c: char) -> char {
        match c {
            _ if !self.ignore_case => c,
            _ if c.is_ascii() => c.to_ascii_lowercase(),
            // Greek has two small sigmas for one capital.
            'ς' => 'σ',
            _ => Some(c.to_lowercase())
                .filter(|lower| lower.len() == 1)
                .and_then(|mut lower| lower.next())
                .unwrap_or(c),
        }
    }
}
