//! Tells the atoms whose spelling matters, such as the names that the lexer takes for keywords.

use rustc_hash::FxHashMap;
use yardstick_syntax::{Hole, Lexer, Operator, Span, Table, TokenKind, Tree};

/// How many short words' kinds are remembered, and what is short.
const MAX_REMEMBERED: usize = 1024;
const SHORT_BYTES: usize = 32;

pub(super) struct Keywords {
    lexer: Lexer,
    remembered: FxHashMap<Box<str>, TokenKind>,
    has_keywords: bool,
    has_spellings: bool,
    /// By the low bits of the first and of the last byte, a bit for each length that a keyword or a
    /// spelling has. It spares most names the lexer.
    lengths: Box<[[u32; 32]; 32]>,
    /// Folding can change a word's bytes and length.
    folds: bool,
    /// Whether it can in the tree at hand.
    may_fold: bool,
}

impl Keywords {
    pub(super) fn new(table: &Table) -> Keywords {
        let (dialect, operators) = (table.dialect(), table.operators());
        let has_keywords = !dialect.soft.is_empty()
            || operators.iter().flat_map(Operator::holes).any(Hole::admits_words);
        let separators = operators.iter().flat_map(Operator::holes).flat_map(Hole::separators);
        let others = separators.chain(&dialect.tokens.reserved).chain(&dialect.brackets);
        let phrases = operators.iter().flat_map(Operator::parts).chain(others.map(String::as_str));
        let mut lengths = Box::new([[0; 32]; 32]);
        let mut note = |word: &[u8], is_prefix| match word {
            [first, ..] if is_prefix => lengths[low_bits(*first)] = [!0; 32],
            [first, .., last] | [first @ last] => {
                lengths[low_bits(*first)][low_bits(*last)] |= 1 << (word.len() % 32);
            }
            [] => {}
        };
        for word in phrases.filter(|_| has_keywords).flat_map(str::split_whitespace) {
            let word = if dialect.ignore_case { &word.to_lowercase() } else { word };
            note(word.as_bytes(), false);
        }
        for spelling in dialect.spellings.values().flatten() {
            note(spelling.as_bytes(), spelling.ends_with("..."));
        }
        Keywords {
            lexer: Lexer::new(table),
            remembered: FxHashMap::default(),
            has_keywords,
            has_spellings: !dialect.spellings.is_empty(),
            lengths,
            folds: has_keywords && dialect.ignore_case,
            may_fold: false,
        }
    }

    /// Gets ready for the atoms of `tree`.
    pub(super) fn begin(&mut self, tree: Tree) {
        self.may_fold = self.folds && !tree.text().is_ascii();
    }

    /// Whether the atom at `span` could differ from others of its kind.
    #[inline(always)]
    pub(super) fn may_matter(&self, source: &str, span: Span) -> bool {
        (self.has_keywords || self.has_spellings)
            && source.as_bytes().get(span.range()).is_some_and(|text| self.may_be_listed(text))
    }

    #[inline(always)]
    fn may_be_listed(&self, text: &[u8]) -> bool {
        let (Some(&first), Some(&last)) = (text.first(), text.last()) else { return false };
        self.lengths[low_bits(first)][low_bits(last)] >> (text.len() % 32) & 1 != 0
            || self.may_fold && !text.is_ascii()
    }

    /// The kind of the first token of an atom, unless that follows a part such as the `.` of `a.in`.
    #[inline]
    pub(super) fn first_kind(&mut self, kind: TokenKind, text: &str) -> TokenKind {
        let may_differ = match kind {
            TokenKind::NAME => self.has_keywords && self.may_be_listed(text.as_bytes()),
            _ => kind == TokenKind::SKIPPED && !text.is_empty(),
        };
        if may_differ { self.lex(text) } else { kind }
    }

    #[inline(never)]
    fn lex(&mut self, text: &str) -> TokenKind {
        if let Some(&kind) = self.remembered.get(text) {
            return kind;
        }
        let kind = self.lexer.tokens(text).next().map_or(TokenKind::END, |token| token.kind);
        if text.len() <= SHORT_BYTES && self.remembered.len() < MAX_REMEMBERED {
            self.remembered.insert(text.into(), kind);
        }
        kind
    }
}

/// They are the same in both cases of a letter.
#[inline(always)]
fn low_bits(byte: u8) -> usize {
    usize::from(byte % 32)
}
