//! The vector path: finds the tokens of 64 bytes with arithmetic on bit masks.
//!
//! A lexer that branches on each byte spends its time on mispredictions. Here a usual token costs
//! no branch that depends on the text. Bit `i` of a mask describes byte `i` of the block.

use super::plan::{ByteSet, Classes, UNUSUAL};
use super::{BATCH, Batch, Scanner};
use crate::{Span, Token, TokenKind};

pub(super) const BLOCK: usize = 64;

/// A copy of a block, with room to read eight bytes from its last one.
pub(super) type Bytes = [u8; BLOCK + 8];

/// The candidates of a block.
struct Candidates {
    firsts: u64,
    lasts: u64,
    /// Where a candidate may not be a token: an exponent, a suffix, a stray point, a quote after a
    /// word. Only the lowest bit is to be trusted.
    doubts: u64,
}

impl Candidates {
    /// The block must start between tokens.
    #[inline(always)]
    fn find(masks: Classes<u64>) -> Candidates {
        let Classes {
            word,
            digit,
            point,
            space,
            ends_word,
            leads,
            follows,
        } = masks;
        // Adding a bit at the start of a run of digits carries it to the byte after the run.
        let after_digits = |starts: u64| digit.wrapping_add(starts & digit) & !digit;
        let after_number = after_digits(!(word << 1));
        let decimal_point = point & after_number & digit >> 1;
        let atom = word | decimal_point;
        let continues = atom & atom << 1 | (follows & !atom) & (leads & !atom) << 1;
        Candidates {
            firsts: !space & !continues,
            lasts: !space & !(continues >> 1),
            doubts: word & after_number
                | point & (after_number ^ digit >> 1)
                | point & after_digits(decimal_point << 1)
                | word << 1 & !word & !ends_word,
        }
    }
}

/// Reads the tokens after `batch[0]` into the other slots, and returns how many slots are in use.
///
/// `classify` copies the first 64 bytes of a text, padded with spaces, and returns their masks.
#[inline(always)]
pub(super) fn fill(
    scanner: &Scanner,
    text: &str,
    batch: &mut Batch,
    classify: impl Fn(&[u8], &Classes<ByteSet>, &mut Bytes) -> Classes<u64>,
) -> usize {
    let Scanner { scalar, plan } = scanner;
    let mut bytes = [0; BLOCK + 8];
    let mut base = batch[0].span.end();
    let mut filled = 1;
    while filled + BLOCK < BATCH {
        let rest = &text.as_bytes()[base..];
        let is_last = rest.len() < BLOCK - 1;
        let Candidates {
            mut firsts,
            mut lasts,
            doubts,
        } = Candidates::find(classify(rest, &plan.classes, &mut bytes));

        // A candidate is settled when the byte after it is in sight and comes before any doubt.
        let horizon = doubts | 1 << (BLOCK - 1);
        lasts &= ((horizon - 1) & !horizon) >> 1;
        let block_start = filled;
        while lasts != 0 {
            let (first, end) = (firsts.trailing_zeros() % 64, lasts.trailing_zeros() + 1);
            let head = std::array::from_fn(|at| bytes[first as usize + at]);
            let kind = plan.kind(head, end - first);
            if kind == UNUSUAL {
                break;
            }
            let span = Span {
                start: base as u32 + first,
                end: base as u32 + end,
            };
            batch[filled % BATCH] = Token { kind, span };
            filled += 1;
            firsts &= firsts - 1;
            lasts &= lasts - 1;
        }
        if !scalar.members.is_empty() {
            name_members(scanner, text, &mut batch[block_start - 1..filled]);
        }

        if is_last && firsts == 0 {
            batch[filled % BATCH] = Token::end(text.len());
            return filled + 1;
        }
        let next = firsts.trailing_zeros() as usize;
        base = text.len().min(base + next);
        // A candidate that was merely cut off by the end of the block starts the next block.
        if lasts | doubts != 0 || next == 0 {
            let token = scalar.token(text, base, batch[(filled - 1) % BATCH].kind);
            batch[filled % BATCH] = token;
            filled += 1;
            if token.kind == TokenKind::END {
                break;
            }
            base = token.span.end();
        }
    }
    filled
}

/// Makes a name of each keyword that follows a part such as `.`.
#[inline]
fn name_members(scanner: &Scanner, text: &str, tokens: &mut [Token]) {
    for at in 1..tokens.len() {
        let first = text.as_bytes()[tokens[at].span.start()];
        let is_keyword =
            (tokens[at].kind != TokenKind::NAME) & (first.is_ascii_alphabetic() | (first == b'_'));
        if is_keyword && scanner.scalar.members.contains(&tokens[at - 1].kind) {
            tokens[at].kind = TokenKind::NAME;
        }
    }
}
