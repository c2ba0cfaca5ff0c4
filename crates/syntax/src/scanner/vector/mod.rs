//! The vector path: finds the tokens of 64 bytes with arithmetic on bit masks.
//!
//! A lexer that branches on each byte spends its time on mispredictions. Here a usual token costs
//! no branch that depends on the text. Bit `i` of a mask describes byte `i` of the block.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod classes;
mod plan;
pub(super) mod portable;
#[cfg(target_arch = "x86_64")]
mod shortcuts;
#[cfg(target_arch = "x86_64")]
mod simd;

use classes::Classes;
pub(super) use plan::Plan;
#[cfg(target_arch = "x86_64")]
pub(super) use simd::Instructions;

use super::{Batch, Scanner};
use crate::token::{Span, Token, TokenKind};

const BLOCK: usize = 64;

/// A copy of a block, with room to read eight bytes from its last one.
type Bytes = [u8; BLOCK + 8];

/// Room in a batch for the tokens of one block.
struct Slots<'a> {
    spans: &'a mut [Span; BLOCK],
    kinds: &'a mut [TokenKind; BLOCK],
}

/// The candidates of a block.
#[derive(Clone, Copy)]
struct Candidates {
    /// The first byte of each.
    firsts: u64,
    /// The last byte of each that is settled: the byte after it is in sight, and before any doubt.
    lasts: u64,
    /// Where a candidate may not be a token: an exponent, a suffix, a stray point, a quote after a
    /// word. Only the lowest bit is to be trusted.
    doubts: u64,
}

impl Candidates {
    /// The block must start between tokens.
    #[inline(always)]
    fn find(masks: Classes<u64>) -> Candidates {
        let Classes { word, digit, point, space, ends_word, leads, follows } = masks;
        // Adding a bit at the start of a run of digits carries it to the byte after the run.
        let after_digits = |starts: u64| digit.wrapping_add(starts & digit) & !digit;
        let after_number = after_digits(!(word << 1));
        let decimal_point = point & after_number & digit >> 1;
        let atom = word | decimal_point;
        let continues = atom & atom << 1 | (follows & !atom) & (leads & !atom) << 1;
        let doubts = word & after_number
            | point & (after_number ^ digit >> 1)
            | point & after_digits(decimal_point << 1)
            | word << 1 & !word & !ends_word;
        let horizon = doubts | 1 << (BLOCK - 1);
        let before_horizon = (horizon - 1) & !horizon;
        Candidates {
            firsts: !space & !continues,
            lasts: !space & !(continues >> 1) & before_horizon >> 1,
            doubts,
        }
    }
}

/// Reads the tokens after the one in slot 0 into the other slots, and returns how many are in use.
///
/// `read_block` is given the text from an offset on. It finds the candidates of the first 64 bytes,
/// lists the settled ones up to the first that is unusual, and returns how many it listed.
#[inline(always)]
fn fill(
    scanner: &Scanner,
    text: &str,
    mut base: usize,
    batch: &mut Batch,
    mut read_block: impl FnMut(&[u8], u32, Slots) -> (Candidates, u32),
) -> usize {
    let mut filled = 1;
    while let Some(spans) =
        batch.spans.get_mut(filled..Batch::SLOTS - 1).and_then(|free| free.first_chunk_mut())
        && let Some(kinds) = batch.kinds[filled..].first_chunk_mut()
    {
        let rest = &text.as_bytes()[base..];
        let (Candidates { firsts, lasts, doubts }, listed) =
            read_block(rest, base as u32, Slots { spans, kinds });
        let block = filled..filled + listed as usize;
        filled = block.end;
        if !scanner.scalar.lexicon().members.is_empty() {
            name_members(scanner, text, batch, block);
        }
        if rest.len() < BLOCK - 1 && listed == firsts.count_ones() {
            batch.set(filled, Token::end(text.len()));
            return filled + 1;
        }

        let is_unusual = listed < lasts.count_ones();
        let unsettled = firsts & !u64::MAX.unbounded_shr(lasts.leading_zeros());
        let next = if is_unusual {
            batch.get(filled).span.start()
        } else {
            text.len().min(base + unsettled.trailing_zeros() as usize)
        };
        // A candidate that was merely cut off by the end of the block starts the next block.
        if is_unusual || doubts != 0 || next == base {
            let token =
                scanner.scalar.token(text, next, batch.get(filled - 1).kind, &mut batch.scratch);
            batch.set(filled, token);
            filled += 1;
            if token.kind == TokenKind::END {
                break;
            }
            base = token.span.end();
        } else {
            base = next;
        }
    }
    filled
}

/// Makes a name of each keyword that follows a part such as `.`.
#[inline(never)]
fn name_members(scanner: &Scanner, text: &str, batch: &mut Batch, slots: std::ops::Range<usize>) {
    for slot in slots {
        let Token { kind, span } = batch.get(slot);
        let first = text.as_bytes()[span.start()];
        let is_keyword =
            (kind != TokenKind::NAME) & (first.is_ascii_alphabetic() | (first == b'_'));
        if is_keyword && scanner.scalar.contexts[batch.get(slot - 1).kind.index()].is_member {
            batch.set(slot, Token::new(TokenKind::NAME, span));
        }
    }
}
