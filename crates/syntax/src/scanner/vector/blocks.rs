//! Fills a batch block by block, and settles the candidates that a block's tables could not.

use super::candidates::Candidates;
use super::classes::BLOCK;
use super::phrases::Phrase;
use super::plan::Plan;
use crate::scanner::batch::{Batch, BlockCopy};
use crate::scanner::scalar::Scalar;
use crate::token::{Span, Token, TokenKind};

/// A candidate that begins before this byte and is cut off would likely fill the next block too.
const EARLY: usize = 24;

/// Room in a batch for one block.
pub(super) struct Slots<'a> {
    pub(super) spans: &'a mut [Span; BLOCK],
    pub(super) kinds: &'a mut [TokenKind; BLOCK],
    pub(super) copy: &'a mut BlockCopy,
}

pub(super) trait Reader: Copy {
    /// Copies the first 64 bytes of `rest`, which begins at `base`, and lists their settled
    /// candidates. Also returns the first bytes of those whose kinds must be looked up.
    fn read(self, plan: &Plan, rest: &[u8], base: u32, slots: Slots) -> (Candidates, u64);
}

/// Reads the tokens after the one in slot 0 into the other slots, and returns the last in use.
#[inline(always)]
pub(super) fn fill(
    reader: impl Reader,
    scalar: &Scalar,
    plan: &Plan,
    text: &str,
    batch: &mut Batch,
) -> usize {
    let (mut base, mut filled) = (batch.get(0).span.end(), 1);
    'blocks: while filled < batch.wanted.min(Batch::SLOTS - BLOCK - 1) {
        let rest = &text.as_bytes()[base..];
        let spans = batch.spans[filled..].first_chunk_mut().expect("a block has room");
        let kinds = batch.kinds[filled..].first_chunk_mut().expect("a block has room");
        let slots = Slots { spans, kinds, copy: &mut batch.copy };
        // Hidden, or the compiler copies every table to the stack first, which a short line pays for.
        let plan = std::hint::black_box(plan);
        let (candidates, unknown) = reader.read(plan, rest, base as u32, slots);
        let Candidates { firsts, mut lasts, doubts, .. } = candidates;
        let settled = u64::MAX.unbounded_shr(lasts.leading_zeros());

        let mut pending = (unknown | doubts) & settled;
        if pending != 0 {
            // This byte stands for the candidate after the last: none at all, or one out of sight.
            batch.copy[BLOCK] = if rest.len() <= BLOCK { b' ' } else { 0 };
        }
        while pending != 0 {
            let (at, up_to_here) = (pending.trailing_zeros(), pending ^ (pending - 1));
            pending &= !up_to_here;
            let before =
                (filled - 1 + (lasts & up_to_here >> 1).count_ones() as usize) % Batch::SLOTS;
            let slot = before + 1;
            let head = batch.copy[at as usize..].first_chunk().expect("a copy has spare bytes");
            let key =
                plan.keys.find(u64::from_le_bytes(*head), (lasts >> at).trailing_zeros() as usize);
            let next = batch.copy[(firsts & !up_to_here).trailing_zeros() as usize];
            let is_member = plan.members[batch.kinds[before].index() % 256];
            batch.kinds[slot] = key.kind;
            let reasons = plan.reasons.0[usize::from(next)] | u32::from(is_member);
            if key.doubted_by & reasons == 0 && doubts >> at & 1 == 0 {
                continue;
            }

            let block = Candidates { lasts, ..candidates };
            let phrases = &plan.phrases[usize::from(key.phrases)];
            let phrase =
                phrases.iter().find(|it| is_at(it, plan, &batch.copy, block, at, is_member));
            let start = batch.spans[slot].start();
            let token = match phrase {
                Some(phrase) => Token::new(phrase.kind, start..start + phrase.length as usize),
                None => scalar.token(text, start, batch.kinds[before], &mut batch.scratch),
            };
            batch.set(slot, token);
            if Batch::ends_at(token) {
                return slot;
            }
            // If the token ends where a candidate does, those after it are still right.
            let last = 1_u64.unbounded_shl((token.span.end() - 1 - base) as u32) & lasts;
            if last == 0 {
                (base, filled) = (token.span.end(), slot + 1);
                continue 'blocks;
            }
            let joined = lasts & (last - 1) & !(up_to_here >> 1);
            if joined != 0 {
                let end = filled + lasts.count_ones() as usize;
                batch.close_up(slot + 1, slot + 1 + joined.count_ones() as usize..end);
                lasts ^= joined;
            }
            pending &= !(last - 1) << 1;
        }

        filled += lasts.count_ones() as usize;
        let cut_off = (firsts & !settled).trailing_zeros() as usize;
        if cut_off >= rest.len() {
            batch.set(
                filled,
                Token::new(TokenKind::END, Span::between(text.len() as u32, text.len() as u32)),
            );
            return filled;
        }
        base += cut_off;
        if cut_off < EARLY {
            let token = scalar.token(text, base, batch.get(filled - 1).kind, &mut batch.scratch);
            batch.set(filled, token);
            if Batch::ends_at(token) {
                return filled;
            }
            (base, filled) = (token.span.end(), filled + 1);
        }
    }
    filled - 1
}

/// Whether `phrase` is certainly the token that begins at byte `at` of a block.
#[inline(always)]
fn is_at(
    phrase: &Phrase,
    plan: &Plan,
    copy: &BlockCopy,
    block: Candidates,
    at: u32,
    is_member: bool,
) -> bool {
    if !phrase.starts(copy[at as usize..].first_chunk().expect("a copy has spare bytes")) {
        return false;
    }
    let last = 1_u64.unbounded_shl(at + phrase.length - 1) & block.lasts;
    let up_to_last = last ^ last.wrapping_sub(1);
    let next = copy[(block.firsts & !up_to_last).trailing_zeros() as usize];
    let reasons = plan.reasons.0[usize::from(next)] | u32::from(is_member);
    last != 0 && (block.doubts & up_to_last) >> at == 0 && phrase.doubted_by & reasons == 0
}
