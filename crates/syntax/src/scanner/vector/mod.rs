//! The vector path: finds the tokens of 64 bytes with arithmetic on bit masks.
//!
//! A lexer that branches on each byte spends its time on mispredictions. Here a block is cut into
//! *candidates*: words, plain numbers, plain strings, and runs of punctuation. Most get their kind
//! from tables, all at once. What may be a keyword or a long symbol is looked up in a hash table,
//! and only what is then still in doubt goes to the scalar lexer.

mod blocks;
mod candidates;
mod classes;
mod keys;
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(dead_code))]
mod lanes;
mod phrases;
mod plan;
pub(super) mod portable;
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(dead_code))]
mod rows;
mod shortcuts;
mod simd;
mod strings;

pub(super) use plan::Plan;
pub(super) use simd::Native;
