//! Text to tokens.
//!
//! `scalar` is the definition. `vector` gives the same tokens faster: it cuts
//! 64 bytes at a time into candidates, looks them up, and leaves what is unusual to `scalar`.

mod batch;
mod characters;
mod delimited;
mod fusing_pairs;
mod numbers;
mod patterns;
mod quotes;
mod runs;
mod scalar;
mod spellings;
mod vector;
mod vocabulary;

pub(crate) use batch::Batch;
pub(crate) use fusing_pairs::FusingPairs;
use scalar::Scalar;
pub(crate) use vocabulary::Vocabulary;

use crate::dialect::DialectError;
use crate::lexicon::Lexicon;
use crate::token::{Token, TokenKind};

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
    plan: Box<vector::Plan>,
}

impl Scanner {
    /// `operand_ends` are the parts that can end an operand.
    pub(crate) fn new(
        vocabulary: Vocabulary,
        lexicon: &Lexicon,
        operand_ends: &[TokenKind],
    ) -> Result<Scanner, DialectError> {
        let scalar = Scalar::new(vocabulary, lexicon, operand_ends)?;
        Ok(Scanner { plan: Box::new(vector::Plan::new(&scalar)), scalar })
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        &self.scalar.vocabulary
    }

    pub(crate) fn fusing_pairs(&self) -> FusingPairs {
        FusingPairs::new(&self.scalar)
    }

    /// The token after the last one of `batch`.
    #[inline(always)]
    pub(crate) fn peek(&self, text: &str, batch: &mut Batch) -> Token {
        let last = batch.get(batch.last);
        self.scalar.token(text, last.span.end(), last.kind, &mut batch.scratch)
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
            token = self.scalar.token(text, token.span.end(), token.kind, &mut batch.scratch);
            batch.set(slot, token);
            if token.kind == TokenKind::END {
                return slot + 1;
            }
        }
        Batch::SLOTS
    }
}
