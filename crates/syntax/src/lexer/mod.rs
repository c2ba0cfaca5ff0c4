//! Text to tokens.
//!
//! `scalar` is the definition. `vector` gives the same tokens faster: it cuts
//! 64 bytes at a time into candidates, looks them up, and leaves what is unusual to `scalar`.

mod batch;
mod delimited;
mod joints;
mod names;
mod numbers;
mod quotes;
mod runs;
mod scalar;
mod vector;
mod vocabulary;

pub(crate) use batch::{Batch, TextTokens};
pub(crate) use joints::Joints;
use scalar::Scalar;
pub(crate) use vocabulary::Vocabulary;

use crate::engine::Tokens;
use crate::{DialectError, Lexicon, Table, Token, TokenKind};

/// Whether `text` begins with `start`, taking an ASCII capital for its small letter.
// A plain loop, since `start` is a byte or two and the library's comparison is made for long texts.
#[inline(always)]
fn starts_with_any_case(text: &[u8], start: &str) -> bool {
    text.len() >= start.len()
        && text.iter().zip(start.as_bytes()).all(|(a, b)| a.eq_ignore_ascii_case(b))
}

/// The instructions that a lexer uses. Every path gives the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexerPath {
    /// One token at a time. It defines the tokens, and reads whatever the other paths find unusual.
    Scalar,
    /// 64 bytes at a time in plain Rust, for any processor.
    Portable,
    /// x86-64 with AVX2.
    Avx2,
    /// x86-64 with AVX-512.
    Avx512,
}

impl LexerPath {
    /// The paths that this processor can run, slowest first.
    pub fn available() -> impl Iterator<Item = LexerPath> {
        [LexerPath::Scalar, LexerPath::Portable, LexerPath::Avx2, LexerPath::Avx512]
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
    Scalar,
    Portable,
    #[cfg(target_arch = "x86_64")]
    Vector(vector::Instructions),
}

impl Engine {
    fn new(path: LexerPath) -> Option<Engine> {
        match path {
            LexerPath::Scalar => Some(Engine::Scalar),
            LexerPath::Portable => Some(Engine::Portable),
            #[cfg(target_arch = "x86_64")]
            _ => vector::Instructions::detect(path).map(Engine::Vector),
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
    plan: vector::Plan,
}

impl Scanner {
    pub(crate) fn new(vocabulary: Vocabulary, lexicon: &Lexicon) -> Result<Scanner, DialectError> {
        let scalar = Scalar::new(vocabulary, lexicon)?;
        Ok(Scanner { plan: vector::Plan::new(&scalar), scalar })
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        &self.scalar.vocabulary
    }

    /// Reads the tokens after the one in slot 0 into the other slots, and returns how many slots are in use.
    #[inline(always)]
    fn fill(&self, engine: Engine, text: &str, batch: &mut Batch) -> usize {
        match engine {
            Engine::Scalar => self.fill_by_scalar(text, batch),
            Engine::Portable => vector::portable::fill(self, text, batch.get(0).span.end(), batch),
            #[cfg(target_arch = "x86_64")]
            Engine::Vector(instructions) => {
                instructions.fill(self, text, batch.get(0).span.end(), batch)
            }
        }
    }

    #[inline(never)]
    fn fill_by_scalar(&self, text: &str, batch: &mut Batch) -> usize {
        let mut token = batch.get(0);
        for slot in 1..Batch::SLOTS {
            token = self.scalar.token(text, token.span.end(), token.kind);
            batch.set(slot, token);
            if token.kind == TokenKind::END {
                return slot + 1;
            }
        }
        Batch::SLOTS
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
        Lexer { table: table.clone(), engine: Engine::or_portable(path), batch: Batch::new() }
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
