//! Keeps tokens from running together.
//!
//! A space parts most of them. It does not part Python's `is` from `not`, so `a is (not b)` needs a
//! group for the lexer's sake alone.

use yardstick_syntax::{Token, TokenKind};

use super::form::Wish;
use super::writer::Word;

/// Whether the lexer found exactly `words`. If not, this changes `wishes` to mend each place where it
/// went astray, or returns `None` if there is nothing left to try.
pub(super) fn is_sound(
    words: &[Word],
    tokens: impl Iterator<Item = Token>,
    wishes: &mut [Wish],
    is_plain: bool,
) -> Option<bool> {
    let mut tokens = tokens.peekable();
    let (mut is_sound, mut is_astray, mut has_mended) = (true, false, false);
    for (at, word) in words.iter().enumerate() {
        while tokens.next_if(|token| token.span.start() < word.span.start()).is_some() {}
        let mut token =
            tokens.peek().copied().filter(|token| token.span.start() == word.span.start());
        if word.kind == TokenKind::SKIPPED && token.is_some() {
            while tokens.next_if(|token| token.span.end() < word.span.end()).is_some() {}
            token =
                tokens.peek().map(|last| Token::new(word.kind, word.span.start()..last.span.end()));
        }
        let is_found = token == Some(Token::new(word.kind, word.span));
        if !is_found && !is_astray {
            is_sound = false;
            has_mended |= mend(suspects(words, at, token), wishes, is_plain);
        }
        is_astray = !is_found;
    }
    (is_sound || has_mended).then_some(is_sound)
}

/// The words whose gaps may have made the lexer find `token` in place of the word at `at`.
fn suspects(words: &[Word], at: usize, token: Option<Token>) -> &[Word] {
    let end = token.map_or(0, |token| token.span.end());
    match words[at + 1..].partition_point(|word| word.span.start() < end) {
        0 => &words[at.max(1)..words.len().min(at + 2)],
        swallowed => &words[at + 1..=at + swallowed],
    }
}

fn mend(suspects: &[Word], wishes: &mut [Wish], is_plain: bool) -> bool {
    let gaps = || suspects.iter().map(|word| word.gap);
    if let Some(gap) = gaps().find(|gap| !gap.is_space && !wishes[gap.node as usize].is_roomy) {
        wishes[gap.node as usize].is_roomy = true;
        return true;
    }
    let mut operands = gaps().filter_map(|gap| Some((gap.node as usize, gap.operand? as usize)));
    let Some((node, operand)) = operands.find(|&(_, operand)| !wishes[operand].is_grouped) else {
        return false;
    };
    wishes[operand].is_grouped = true;
    // The spaces did not help.
    wishes[node].is_roomy &= is_plain;
    true
}
