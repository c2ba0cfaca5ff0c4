//! Keeps tokens from running together.
//!
//! A space parts most of them. It does not part Python's `is` from `not`, so `a is (not b)` needs a
//! group for the lexer's sake alone.

use std::ops::Range;

use yardstick_syntax::{NodeKind, Token, TokenKind, Tree};

use super::form::Wish;
use super::writer::{Gap, Word};

/// What the lexer must find of a [`Word`], in less room. It begins where the last one ends, or after a space.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(super) struct Expected {
    end: u32,
    kind: TokenKind,
    is_after_space: bool,
}

impl Expected {
    #[inline]
    pub(super) fn new(word: Word) -> Expected {
        Expected { end: word.span.end() as u32, kind: word.kind, is_after_space: word.gap.is_space }
    }
}

/// For each place where the lexer went astray, the words whose gaps may have made it.
pub(super) fn faults(
    words: &[Expected],
    mut tokens: impl Iterator<Item = Token>,
) -> Vec<Range<usize>> {
    let mut next = || tokens.next().unwrap_or(Token::end(u32::MAX as usize));
    let (mut faults, mut is_astray, mut end, mut token) = (Vec::new(), false, 0, next());
    for (at, &Expected { end: own_end, kind, is_after_space }) in words.iter().enumerate() {
        let start = std::mem::replace(&mut end, own_end as usize) + usize::from(is_after_space);
        while token.span.start() < start {
            token = next();
        }
        let is_in_step = token.span.start() == start;
        while kind == TokenKind::SKIPPED && token.span.end() < end {
            token = next();
        }
        let is_found = is_in_step
            && token.span.end() == end
            && (token.kind == kind || kind == TokenKind::SKIPPED);
        if !is_found && !is_astray {
            let reach = if is_in_step { token.span.end() } else { 0 };
            let ends_and_words = words[at..].iter().zip(&words[at + 1..]);
            let begins_within = |(last, word): &(&Expected, &Expected)| {
                last.end as usize + usize::from(word.is_after_space) < reach
            };
            faults.push(match ends_and_words.take_while(begins_within).count() {
                0 => at.max(1)..words.len().min(at + 2),
                swallowed => at + 1..at + 1 + swallowed,
            });
        }
        is_astray = !is_found;
    }
    faults
}

/// Gathers the gaps of the words of some [`faults`].
pub(super) struct Suspects {
    faults: Vec<Range<usize>>,
    /// The first fault that the words so far have not passed.
    next: usize,
    count: usize,
    gaps: Vec<(usize, Gap)>,
}

impl Suspects {
    pub(super) fn new(faults: Vec<Range<usize>>) -> Suspects {
        Suspects { faults, next: 0, count: 0, gaps: Vec::new() }
    }

    pub(super) fn note(&mut self, word: Word) {
        self.next += self.faults[self.next..].iter().take_while(|it| it.end <= self.count).count();
        if self.faults.get(self.next).is_some_and(|fault| fault.contains(&self.count)) {
            self.gaps.push((self.count, word.gap));
        }
        self.count += 1;
    }

    /// Changes `wishes` to mend each fault. None if there is nothing left to try.
    pub(super) fn mend(self, tree: Tree, wishes: &mut [Wish], is_plain: bool) -> Option<()> {
        let mut has_mended = false;
        for fault in self.faults {
            let [start, end] =
                [fault.start, fault.end].map(|it| self.gaps.partition_point(|&(at, _)| at < it));
            has_mended |= mend(&self.gaps[start..end], tree, wishes, is_plain);
        }
        has_mended.then_some(())
    }
}

fn mend(suspects: &[(usize, Gap)], tree: Tree, wishes: &mut [Wish], is_plain: bool) -> bool {
    let gaps = || suspects.iter().map(|&(_, gap)| gap);
    if let Some(gap) = gaps().find(|gap| !gap.is_space && !wishes[gap.node as usize].is_roomy) {
        wishes[gap.node as usize].is_roomy = true;
        return true;
    }
    // A link or the end of a list may lie between an operand and the gap after it.
    let is_operand =
        |&at: &usize| matches!(tree.nodes()[at].kind(), NodeKind::Atom(_) | NodeKind::Operator(_));
    let operand = |gap: Gap| (0..=gap.operand? as usize).rfind(is_operand);
    let mut operands = gaps().filter_map(|gap| Some((gap.node as usize, operand(gap)?)));
    let Some((node, operand)) = operands.find(|&(_, operand)| !wishes[operand].is_grouped) else {
        return false;
    };
    wishes[operand].is_grouped = true;
    // The spaces did not help.
    wishes[node].is_roomy &= is_plain;
    true
}
