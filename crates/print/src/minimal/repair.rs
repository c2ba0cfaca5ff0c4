//! Keeps tokens from running together.
//!
//! A space parts most of them. It does not part Python's `is` from `not`, so `a is (not b)` needs a
//! group for the lexer's sake alone.

use yardstick_syntax::Token;

use super::form::Wish;
use super::writer::Word;

/// Whether the lexer found exactly `words`. If not, this changes `wishes` to mend each place where it
/// went astray, or returns `None` if there is nothing left to try.
pub(super) fn is_sound(
    words: &[Word],
    tokens: impl Iterator<Item = Token>,
    wishes: &mut [Wish],
) -> Option<bool> {
    let mut tokens = tokens.peekable();
    let (mut is_sound, mut is_astray, mut has_mended) = (true, false, false);
    for (at, word) in words.iter().enumerate() {
        while tokens.next_if(|token| token.span.start() < word.span.start()).is_some() {}
        let token = tokens.peek().filter(|token| token.span.start() == word.span.start());
        let is_found =
            token.is_some_and(|token| (token.kind, token.span) == (word.kind, word.span));
        if !is_found && !is_astray {
            is_sound = false;
            has_mended |= mend(suspects(words, at, token), wishes);
        }
        is_astray = !is_found;
    }
    (is_sound || has_mended).then_some(is_sound)
}

/// The words whose gaps may have made the lexer find `token` in place of the word at `at`.
fn suspects<'a>(words: &'a [Word], at: usize, token: Option<&Token>) -> &'a [Word] {
    let end = token.map_or(0, |token| token.span.end());
    match words[at + 1..].partition_point(|word| word.span.start() < end) {
        0 => &words[at.max(1)..words.len().min(at + 2)],
        swallowed => &words[at + 1..=at + swallowed],
    }
}

fn mend(suspects: &[Word], wishes: &mut [Wish]) -> bool {
    let gaps = || suspects.iter().map(|word| word.gap);
    let add_space = |wishes: &mut [Wish]| {
        let mut touching = gaps().filter(|gap| !gap.is_space).map(|gap| gap.node as usize);
        touching
            .find(|&node| !wishes[node].is_roomy)
            .map(|node| wishes[node].is_roomy = true)
            .is_some()
    };
    let add_group = |wishes: &mut [Wish]| {
        let mut operands = gaps().filter_map(|gap| gap.operand).map(|node| node as usize);
        operands
            .find(|&node| !wishes[node].is_grouped)
            .map(|node| wishes[node].is_grouped = true)
            .is_some()
    };
    add_space(wishes) || add_group(wishes)
}
