//! Tells the names that the lexer takes for keywords.

use yardstick_syntax::{Hole, Lexer, Operator, Table, TokenKind};

pub(super) struct Keywords {
    lexer: Lexer,
    /// By first byte, a bit for each length that a keyword has. It spares most names the lexer.
    lengths: Box<[u32; 256]>,
    /// Folding can change a word's first byte and length.
    folds: bool,
}

impl Keywords {
    pub(super) fn new(table: &Table) -> Keywords {
        let (dialect, operators) = (table.dialect(), table.operators());
        let has_any = !dialect.soft.is_empty()
            || operators.iter().flat_map(Operator::holes).any(Hole::admits_words);
        let separators = operators.iter().flat_map(Operator::holes).flat_map(Hole::separators);
        let others = separators.chain(&dialect.tokens.reserved).chain(&dialect.brackets);
        let phrases = operators.iter().flat_map(Operator::parts).chain(others.map(String::as_str));
        let mut lengths = Box::new([0; 256]);
        for word in phrases.filter(|_| has_any).flat_map(str::split_whitespace) {
            let word = if dialect.ignore_case { &word.to_lowercase() } else { word };
            for first in [word.as_bytes()[0], word.as_bytes()[0].to_ascii_uppercase()] {
                lengths[usize::from(first)] |= 1 << (word.len() % 32);
            }
        }
        Keywords { lexer: Lexer::new(table), lengths, folds: has_any && dialect.ignore_case }
    }

    /// The kind of the first token of an atom, unless that follows a part such as the `.` of `a.in`.
    #[inline]
    pub(super) fn first_kind(&mut self, kind: TokenKind, text: &str) -> TokenKind {
        let Some(&first) = text.as_bytes().first() else { return kind };
        let may_differ = match kind {
            TokenKind::NAME => {
                self.lengths[usize::from(first)] >> (text.len() % 32) & 1 != 0
                    || self.folds && !text.is_ascii()
            }
            _ => kind == TokenKind::SKIPPED,
        };
        if may_differ { self.lex(text) } else { kind }
    }

    #[inline(never)]
    fn lex(&mut self, text: &str) -> TokenKind {
        self.lexer.tokens(text).next().map_or(TokenKind::END, |token| token.kind)
    }
}
