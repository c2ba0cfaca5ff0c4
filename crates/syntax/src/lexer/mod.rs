//! Text to tokens.
//!
//! `scalar` is the definition, and runs anywhere. `vector` gives the same tokens faster: it cuts
//! 64 bytes at a time into candidates, looks each up in the `plan`, and leaves what is unusual to
//! `scalar`. `simd` holds the few processor instructions that it needs.

mod delimited;
mod names;
mod numbers;
#[cfg(target_arch = "x86_64")]
mod plan;
mod runs;
mod scalar;
#[cfg(target_arch = "x86_64")]
mod simd;
#[cfg(target_arch = "x86_64")]
mod vector;
mod vocabulary;

use scalar::Scalar;
pub(crate) use vocabulary::Vocabulary;

use crate::engine::Tokens;
use crate::{DialectError, Lexicon, Table, Token, TokenKind};

/// How many tokens are read ahead. They fit the first-level cache, however long the text is.
const BATCH: usize = 512;

/// Tokens read ahead. Slot 0 holds the one before them.
pub(crate) type Batch = [Token; BATCH];

pub(crate) fn new_batch() -> Box<Batch> {
    Box::new([Token::end(0); BATCH])
}

/// Whether `text` begins with `start`, taking an ASCII capital for its small letter.
#[inline]
fn starts_with_any_case(text: &[u8], start: &str) -> bool {
    text.get(..start.len())
        .is_some_and(|head| head.eq_ignore_ascii_case(start.as_bytes()))
}

/// The instructions that a lexer uses. Every path gives the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexerPath {
    /// Plain Rust, for any processor.
    Portable,
    /// x86-64 with AVX2.
    Avx2,
    /// x86-64 with AVX-512.
    Avx512,
}

impl LexerPath {
    /// The paths that this processor can run, slowest first.
    pub fn available() -> impl Iterator<Item = LexerPath> {
        [LexerPath::Portable, LexerPath::Avx2, LexerPath::Avx512]
            .into_iter()
            .filter(|&path| Engine::new(path).is_some())
    }

    /// The path that parsers use on this processor.
    pub fn best() -> LexerPath {
        LexerPath::available().last().unwrap_or(LexerPath::Portable)
    }
}

/// A [`LexerPath`] that this processor is known to have.
#[derive(Clone, Copy)]
pub(crate) enum Engine {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Vector(simd::Instructions),
}

impl Engine {
    fn new(path: LexerPath) -> Option<Engine> {
        match path {
            LexerPath::Portable => Some(Engine::Portable),
            #[cfg(target_arch = "x86_64")]
            _ => simd::Instructions::detect(path).map(Engine::Vector),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        }
    }

    pub(crate) fn or_portable(path: LexerPath) -> Engine {
        Engine::new(path).unwrap_or(Engine::Portable)
    }
}

/// A table's share of the lexer: what is worked out once.
pub(crate) struct Scanner {
    scalar: Scalar,
    #[cfg(target_arch = "x86_64")]
    plan: plan::Plan,
}

impl Scanner {
    pub(crate) fn new(vocabulary: Vocabulary, lexicon: &Lexicon) -> Result<Scanner, DialectError> {
        let scalar = Scalar::new(vocabulary, lexicon)?;
        Ok(Scanner {
            #[cfg(target_arch = "x86_64")]
            plan: plan::Plan::new(&scalar),
            scalar,
        })
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        &self.scalar.vocabulary
    }

    /// Reads the tokens after `batch[0]` into the other slots, and returns how many slots are in use.
    #[inline]
    fn fill(&self, engine: Engine, text: &str, batch: &mut Batch) -> usize {
        match engine {
            Engine::Portable => self.fill_portably(text, batch),
            #[cfg(target_arch = "x86_64")]
            Engine::Vector(instructions) => instructions.fill(self, text, batch),
        }
    }

    fn fill_portably(&self, text: &str, batch: &mut Batch) -> usize {
        for slot in 1..BATCH {
            let previous = batch[slot - 1];
            batch[slot] = self.scalar.token(text, previous.span.end(), previous.kind);
            if batch[slot].kind == TokenKind::END {
                return slot + 1;
            }
        }
        BATCH
    }
}

/// The tokens of a text, read a batch at a time.
pub(crate) struct TextTokens<'a> {
    batch: &'a mut Batch,
    at: usize,
    filled: usize,
    scanner: &'a Scanner,
    engine: Engine,
    text: &'a str,
}

impl<'a> TextTokens<'a> {
    /// Starts at `offset`, which is a character boundary of `text`.
    #[inline]
    pub(crate) fn new(
        table: &'a Table,
        engine: Engine,
        text: &'a str,
        offset: usize,
        batch: &'a mut Batch,
    ) -> TextTokens<'a> {
        let scanner = table.scanner();
        batch[0] = Token::new(TokenKind::OTHER, offset..offset);
        let filled = scanner.fill(engine, text, batch);
        TextTokens {
            batch,
            at: 1,
            filled,
            scanner,
            engine,
            text,
        }
    }
}

/// Takes its arguments by value, so that the caller's position can stay in registers.
#[cold]
#[inline(never)]
fn refill(
    scanner: &Scanner,
    engine: Engine,
    text: &str,
    batch: &mut Batch,
    filled: usize,
) -> usize {
    batch[0] = batch[filled - 1];
    scanner.fill(engine, text, batch)
}

impl Tokens for TextTokens<'_> {
    #[inline(always)]
    fn current(&self) -> Token {
        self.batch[self.at % BATCH]
    }

    #[inline(always)]
    fn previous(&self) -> Token {
        self.batch[self.at.wrapping_sub(1) % BATCH]
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.at += 1;
        if self.at == self.filled {
            self.filled = refill(
                self.scanner,
                self.engine,
                self.text,
                self.batch,
                self.filled,
            );
            self.at = 1;
        }
    }

    #[inline]
    fn space_follows(&mut self) -> bool {
        let current = self.current();
        let next = match self.batch[..self.filled].get(self.at + 1) {
            Some(next) => *next,
            None => self
                .scanner
                .scalar
                .token(self.text, current.span.end(), current.kind),
        };
        next.span.start > current.span.end
    }
}

/// Cuts text into a table's tokens. A [`Parser`](crate::Parser) has one of its own.
pub struct Lexer {
    table: Table,
    engine: Engine,
    batch: Box<Batch>,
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
            engine: Engine::or_portable(path),
            batch: new_batch(),
        }
    }

    /// The tokens of `text`, the last of which is [`TokenKind::END`]. Faults are tokens too.
    ///
    /// Only the first [`MAX_TEXT_BYTES`](crate::MAX_TEXT_BYTES) are a parser's to take: a longer
    /// text gives one bad character there, and the end.
    pub fn tokens<'a>(&'a mut self, text: &'a str) -> impl Iterator<Item = Token> + 'a {
        let limit = crate::MAX_TEXT_BYTES;
        let too_long =
            (text.len() > limit).then(|| Token::new(TokenKind::BAD_CHARACTER, limit..limit));
        let readable = if too_long.is_some() { "" } else { text };
        let mut tokens = TextTokens::new(&self.table, self.engine, readable, 0, &mut self.batch);
        let before_end = std::iter::from_fn(move || {
            let token = Some(tokens.current()).filter(|token| token.kind != TokenKind::END)?;
            tokens.advance();
            Some(token)
        });
        before_end.chain(too_long).chain([Token::end(text.len())])
    }
}
