//! Where a pattern's match could run on from the end of one token into the next.

use super::automaton::{Automaton, DEAD, State};
use crate::lexicon::{Lexicon, Quote};

/// Stands for every character beyond ASCII.
const BEYOND_ASCII: char = '\u{80}';

/// For each last character of a token, the characters that could carry a match on.
///
/// All pairs within a match would be too many: between the slashes of `/a+b/` anything may stand.
/// So this follows the automaton through each form of token, and asks only what may come next.
pub(in crate::scanner) fn run_ons<'a>(
    automaton: &Automaton,
    lexicon: &Lexicon,
    spellings: impl Iterator<Item = &'a str>,
    word: &str,
) -> Vec<(char, String)> {
    let (samples, states) = (automaton.samples(), automaton.accepts.len());
    let mut is_end = vec![[false; BEYOND_ASCII as usize + 1]; states];
    let mut note = |state: State, ending: &str| {
        let last = ending.chars().next_back().unwrap_or_default().min(BEYOND_ASCII);
        is_end[usize::from(run(automaton, state, ending))][last as usize] = true;
    };
    let units = |keep: &dyn Fn(char) -> bool| -> Vec<String> {
        samples.iter().filter(|&&c| keep(c)).map(char::to_string).collect()
    };

    // The other start has only some of these patterns.
    let start = automaton.starts[0];
    spellings.for_each(|spelling| note(start, spelling));
    let in_word = units(&|c| !c.is_ascii() || word.contains([c, c.to_ascii_lowercase()]));
    for state in reachable(automaton, vec![start], &in_word) {
        in_word.iter().for_each(|last| note(state, last));
    }
    for quote in lexicon.quotes() {
        let (openings, close) = (openings(quote), quote.delimiters().close);
        let is_plain = quote.tag.is_none() && quote.embed.is_none() && close.len() == 1;
        let mut inside = units(&|c| !(is_plain && close.starts_with(c)));
        inside.extend(quote.doubled.then(|| close.repeat(2)));
        inside.extend(quote.escape.map(|escape| format!("{escape}{close}")));
        let opened = openings.iter().map(|opening| run(automaton, start, opening)).collect();
        let last = &close[close.char_indices().next_back().map_or(0, |(at, _)| at)..];
        reachable(automaton, opened, &inside).into_iter().for_each(|state| note(state, last));
    }
    let any = units(&|_| true);
    for state in 0..states as State {
        let accepts =
            |last: &&String| automaton.accepts[usize::from(run(automaton, state, last))] != 0;
        any.iter().filter(accepts).for_each(|last| note(state, last));
    }

    let run_ons = ('!'..=BEYOND_ASCII).map(|last| {
        let ends: Vec<_> = (1..states).filter(|&state| is_end[state][last as usize]).collect();
        let goes_on = |c: char| ends.iter().any(|&end| automaton.step(end as State, c) != DEAD);
        (last, samples.iter().filter(|&&c| c > ' ' && goes_on(c)).collect())
    });
    run_ons.collect()
}

/// What a quote is certain to begin with, in small letters and in capitals.
fn openings(quote: &Quote) -> Vec<String> {
    let prefixes = quote.prefixes.iter().map(String::as_str).chain([""]);
    let texts = prefixes.map(|prefix| [prefix, quote.delimiters().before_tag()].concat());
    texts.flat_map(|text| [text.to_ascii_lowercase(), text.to_ascii_uppercase()]).collect()
}

fn run(automaton: &Automaton, state: State, text: &str) -> State {
    text.chars().fold(state, |state, c| automaton.step(state, c))
}

/// The live states that any number of `units` lead to from those in `pending`.
fn reachable(automaton: &Automaton, mut pending: Vec<State>, units: &[String]) -> Vec<State> {
    let (mut seen, mut reached) = (vec![false; automaton.accepts.len()], Vec::new());
    while let Some(state) = pending.pop() {
        if state != DEAD && !std::mem::replace(&mut seen[usize::from(state)], true) {
            reached.push(state);
            pending.extend(units.iter().map(|unit| run(automaton, state, unit)));
        }
    }
    reached
}
