//! Text to tokens.
//!
//! `scalar` is the definition. `vector` gives the same tokens faster: it cuts
//! 64 bytes at a time into candidates, looks them up, and leaves what is unusual to `scalar`.

mod batch;
mod delimited;
mod fusing_pairs;
mod names;
mod numbers;
mod quotes;
mod runs;
mod scalar;
mod vector;
mod vocabulary;

pub(crate) use batch::Batch;
pub(crate) use fusing_pairs::FusingPairs;
use scalar::Scalar;
pub(crate) use vocabulary::Vocabulary;

use crate::dialect::DialectError;
use crate::lexicon::Lexicon;
use crate::token::{Token, TokenKind};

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
            .filter(|&path| CheckedPath::new(path).is_some())
    }

    /// The path that parsers use on this processor.
    pub fn best() -> LexerPath {
        LexerPath::available().last().unwrap_or(LexerPath::Portable)
    }
}

/// A [`LexerPath`] that this processor is known to have.
#[derive(Clone, Copy)]
pub(crate) enum CheckedPath {
    Scalar,
    Portable,
    #[cfg(target_arch = "x86_64")]
    Vector(vector::Instructions),
}

impl CheckedPath {
    fn new(path: LexerPath) -> Option<CheckedPath> {
        match path {
            LexerPath::Scalar => Some(CheckedPath::Scalar),
            LexerPath::Portable => Some(CheckedPath::Portable),
            #[cfg(target_arch = "x86_64")]
            _ => vector::Instructions::detect(path).map(CheckedPath::Vector),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        }
    }

    pub(crate) fn or_portable(path: LexerPath) -> CheckedPath {
        CheckedPath::new(path).unwrap_or(CheckedPath::Portable)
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

    pub(crate) fn fusing_pairs(&self) -> FusingPairs {
        FusingPairs::new(&self.scalar)
    }

    /// The first token at or after `at`, given the kind of the one before it.
    #[inline(always)]
    pub(crate) fn token(&self, text: &str, at: usize, previous: TokenKind) -> Token {
        self.scalar.token(text, at, previous)
    }

    /// Reads the tokens after the one in slot 0 into the other slots, and returns how many slots are in use.
    #[inline(always)]
    pub(crate) fn fill(&self, path: CheckedPath, text: &str, batch: &mut Batch) -> usize {
        match path {
            CheckedPath::Scalar => self.fill_by_scalar(text, batch),
            CheckedPath::Portable => {
                vector::portable::fill(self, text, batch.get(0).span.end(), batch)
            }
            #[cfg(target_arch = "x86_64")]
            CheckedPath::Vector(instructions) => {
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
