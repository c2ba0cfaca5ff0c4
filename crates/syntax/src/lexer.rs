//! The tokens of a text, for a parser or for the caller.

use std::fmt;

use crate::engine::Tokens;
use crate::scanner::{Batch, CheckedPath, LazyBatch, LexerPath, Scanner};
use crate::table::Table;
use crate::token::{MAX_TEXT_BYTES, Token, TokenKind};

/// Cuts text into a table's tokens. A [`Parser`](crate::Parser) has one of its own.
pub struct Lexer {
    table: Table,
    path: CheckedPath,
    batch: LazyBatch,
}

impl Lexer {
    /// A lexer on the best path that this processor has.
    pub fn new(table: &Table) -> Lexer {
        Lexer::with_path(table, LexerPath::best())
    }

    /// A lexer on `path`, or on the portable one if this processor lacks that.
    pub fn with_path(table: &Table, path: LexerPath) -> Lexer {
        Lexer {
            table: table.clone(),
            path: CheckedPath::or_portable(path),
            batch: LazyBatch::default(),
        }
    }

    /// The tokens of `text`, the last of which is [`TokenKind::END`]. Faults are tokens too.
    ///
    /// Only the first [`MAX_TEXT_BYTES`] are a parser's to take: a longer
    /// text gives one bad character there, and the end.
    pub fn tokens<'a>(&'a mut self, text: &'a str) -> impl Iterator<Item = Token> + 'a {
        let limit = MAX_TEXT_BYTES;
        let too_long =
            (text.len() > limit).then(|| Token::new(TokenKind::BAD_CHARACTER, limit..limit));
        let readable = if too_long.is_some() { "" } else { text };
        let mut tokens = TextTokens::new(&self.table, self.path, readable, None, self.batch.get());
        let mut rest = too_long.into_iter().chain([Token::end(text.len())]);
        std::iter::from_fn(move || {
            let token = tokens.current();
            if token.kind == TokenKind::END {
                return rest.next();
            }
            tokens.advance();
            Some(token)
        })
    }
}

impl Clone for Lexer {
    fn clone(&self) -> Lexer {
        Lexer { table: self.table.clone(), path: self.path, batch: LazyBatch::default() }
    }
}

impl fmt::Debug for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Lexer").field("dialect", &self.table.dialect().name).finish_non_exhaustive()
    }
}

/// The tokens of a text, read a batch at a time.
pub(crate) struct TextTokens<'a> {
    batch: &'a mut Batch,
    /// The slot of the token that was read last.
    read: usize,
    scanner: &'a Scanner,
    path: CheckedPath,
    text: &'a str,
}

impl<'a> TextTokens<'a> {
    /// Reads all of `text`, or from a character boundary as far as a parser asks.
    #[inline(always)]
    pub(crate) fn new(
        table: &'a Table,
        path: CheckedPath,
        text: &'a str,
        from: Option<usize>,
        batch: &'a mut Batch,
    ) -> TextTokens<'a> {
        let scanner = table.scanner();
        batch.begin(from.unwrap_or(0));
        batch.wanted = if from.is_some() { 2 } else { Batch::SLOTS };
        scanner.fill(path, text, batch);
        TextTokens { batch, read: 0, scanner, path, text }
    }
}

#[cold]
#[inline(never)]
fn refill(scanner: &Scanner, path: CheckedPath, text: &str, batch: &mut Batch) {
    batch.set(0, batch.get(batch.last));
    // No more is read ahead than about as much as has been used.
    batch.wanted = Batch::SLOTS.min(batch.wanted + batch.last);
    scanner.fill(path, text, batch);
}

impl Tokens for TextTokens<'_> {
    #[inline(always)]
    fn current(&self) -> Token {
        let slot = self.read % Batch::SLOTS;
        Token::new(self.batch.kinds[1..][slot], self.batch.spans[1..][slot])
    }

    #[inline(always)]
    fn previous(&self) -> Token {
        self.batch.get(self.read)
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.read += 1;
        if self.read == self.batch.last {
            refill(self.scanner, self.path, self.text, self.batch);
            self.read = 0;
        }
    }

    #[inline(always)]
    fn space_follows(&mut self) -> bool {
        let current = self.current();
        let next = if self.read + 1 < self.batch.last {
            self.batch.get(self.read + 2)
        } else {
            self.scanner.peek(self.text, self.batch)
        };
        next.span.start() > current.span.end()
    }
}
