//! The names of the lexer's paths.

/// The instructions that a lexer uses. Every path gives the same tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexerPath {
    /// One token at a time. It defines the tokens, and reads whatever the other paths find unusual.
    Scalar,
    /// 64 bytes at a time in plain Rust, for any processor.
    Portable,
    /// x86-64 with AVX2.
    Avx2,
    /// x86-64 with AVX-512 and its VBMI2.
    Avx512,
    /// 64-bit ARM.
    Neon,
}
