//! Text to tokens.
//!
//! `scalar` is the definition. `vector` gives the same tokens faster: it cuts
//! 64 bytes at a time into candidates, looks them up, and leaves what is unusual to `scalar`.

mod batch;
mod characters;
mod delimited;
mod format_strings;
mod fusing_pairs;
mod numbers;
mod path;
mod patterns;
mod quotes;
mod runs;
mod scalar;
mod spellings;
mod vector;
mod vocabulary;

pub(crate) use batch::{Batch, LazyBatch};
pub(crate) use fusing_pairs::FusingPairs;
pub use path::LexerPath;
use scalar::Scalar;
pub(crate) use vocabulary::Vocabulary;

use crate::dialect::{Dialect, DialectError};
use crate::token::{Token, TokenKind};

/// The paths that need more than plain Rust, slowest first.
const NATIVE: [LexerPath; 3] = [LexerPath::Neon, LexerPath::Avx2, LexerPath::Avx512];

impl LexerPath {
    /// The paths that this processor can run, slowest first.
    pub fn available() -> impl Iterator<Item = LexerPath> {
        let native = NATIVE.into_iter().filter(|&path| vector::Native::detect(path).is_some());
        [LexerPath::Scalar, LexerPath::Portable].into_iter().chain(native)
    }

    /// The path that parsers use on this processor.
    #[inline]
    pub fn best() -> LexerPath {
        let best = NATIVE.into_iter().rfind(|&path| vector::Native::detect(path).is_some());
        best.unwrap_or(LexerPath::Portable)
    }
}

/// A [`LexerPath`] that this processor is known to have.
#[derive(Clone, Copy)]
pub(crate) enum CheckedPath {
    Scalar,
    Portable,
    Native(vector::Native),
}

impl CheckedPath {
    #[inline]
    pub(crate) fn or_portable(path: LexerPath) -> CheckedPath {
        match vector::Native::detect(path) {
            Some(native) => CheckedPath::Native(native),
            None if path == LexerPath::Scalar => CheckedPath::Scalar,
            None => CheckedPath::Portable,
        }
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
        dialect: &Dialect,
        operand_ends: &[TokenKind],
    ) -> Result<Scanner, DialectError> {
        let scalar = Scalar::new(vocabulary, dialect, operand_ends)?;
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

    /// Reads at least one token after that in slot 0 into the other slots.
    #[inline(always)]
    pub(crate) fn fill(&self, path: CheckedPath, text: &str, batch: &mut Batch) {
        batch.last = match path {
            CheckedPath::Native(native) => native.fill(&self.scalar, &self.plan, text, batch),
            CheckedPath::Portable => vector::portable::fill(&self.scalar, &self.plan, text, batch),
            CheckedPath::Scalar => self.fill_by_scalar(text, batch),
        };
    }

    #[inline(never)]
    fn fill_by_scalar(&self, text: &str, batch: &mut Batch) -> usize {
        let (mut token, last) = (batch.get(0), batch.wanted.min(Batch::SLOTS) - 1);
        for slot in 1..=last {
            token = self.scalar.token(text, token.span.end(), token.kind, &mut batch.scratch);
            batch.set(slot, token);
            if Batch::ends_at(token) {
                return slot;
            }
        }
        last
    }
}
