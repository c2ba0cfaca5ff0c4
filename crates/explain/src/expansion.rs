//! The items of Fortran's first pass, as text that the dialect reads as the same tree.

use std::collections::{BTreeMap, HashSet};

use yardstick::{Fixity, Lexer, Span, Table, Token, TokenKind};
use yardstick_fortran::{Item, Symbol};

use crate::explanation::Expansion;
use crate::lesson::Lesson;

/// Whether the run of `item` opens parentheses, and its token if it has one.
pub fn place(item: Item, table: &Table) -> (bool, Option<Span>) {
    match item.symbol {
        Symbol::Atom(token) => (true, Some(token.span)),
        Symbol::Opener(op) => (true, Some(op.span())),
        Symbol::Operator(op) => (false, table[op.id()].parts().next().map(|_| op.span())),
        Symbol::ListEnd(span) | Symbol::Complete(span) => (false, Some(span)),
        _ => (false, None),
    }
}

/// The two parts that group in `table`.
pub fn brackets(table: &Table) -> [&str; 2] {
    let mut groups = table.operators().iter().filter(|it| it.fixity() == Fixity::Group);
    let group = table.operator_id("( _ )").map(|id| &table[id]).or_else(|| groups.next());
    let parts = group.and_then(|group| Some([group.parts().next()?, group.parts().next_back()?]));
    parts.unwrap_or(["(", ")"])
}

#[derive(Clone, Copy, PartialEq)]
enum Word {
    Open,
    Close,
    /// A token of the expression.
    Token(Token),
}

/// `is_whole` says that no items are left out.
pub fn write(lesson: Lesson, tokens: &[Token], items: &[Item], is_whole: bool) -> Expansion {
    let table = lesson.table;
    let (words, calls) = words(table, tokens, items);
    // Where holes refuse groups or keep them, only the parser can tell which pairs do no harm.
    let shape = (table.dialect().format > 1 && is_whole).then(|| lesson.shape().ok()).flatten();
    let keeps_tree = |other: &str| {
        shape.is_none() || lesson.text(other).max_depth(usize::MAX).shape().ok() == shape
    };
    let omitted = match shape {
        Some(_) => harmful_pairs(&words, |words| {
            keeps_tree(&spaced_as_written(words, &spell(lesson, words)))
        }),
        None => misleading_pairs(table, &words, &calls),
    };
    let words = without(&words, &omitted);
    let spellings = spell(lesson, &words);
    let mut lexer = Lexer::new(table);
    let reads_back = |expansion: &String| {
        keeps_tree(expansion)
            && (lexer.tokens(expansion).zip(&spellings))
                .all(|(token, spelling)| expansion[token.span.range()] == **spelling)
    };
    // Where a pair is missing, the spaces that rank operators must stay.
    let tight = (omitted.is_empty() || !table.dialect().spacing).then(|| spellings.concat());
    let text = (tight.into_iter().chain([spaced_as_written(&words, &spellings)]))
        .find(reads_back)
        .unwrap_or_else(|| spellings.join(" "));
    let (mut tokens, mut end) = (Vec::new(), 0);
    for (word, spelling) in words.iter().zip(spellings) {
        let start = end + text[end..].find(spelling).unwrap_or(0);
        end = start + spelling.len();
        tokens.extend(matches!(word, Word::Token(_)).then(|| Span::new(start, end)));
    }
    Expansion { text, tokens, omits_a_pair: !omitted.is_empty(), ..Expansion::default() }
}

fn without(words: &[Word], omitted: &HashSet<usize>) -> Vec<Word> {
    (0..words.len()).filter(|at| !omitted.contains(at)).map(|at| words[at]).collect()
}

fn spell<'a>(lesson: Lesson<'a>, words: &[Word]) -> Vec<&'a str> {
    let [open, close] = brackets(lesson.table);
    let spelling = |word: &Word| match word {
        Word::Open => open,
        Word::Close => close,
        Word::Token(token) => &lesson.text[token.span.range()],
    };
    words.iter().map(spelling).collect()
}

/// The indices of the brackets that must go for the words to be sound.
fn harmful_pairs(words: &[Word], is_sound: impl Fn(&[Word]) -> bool) -> HashSet<usize> {
    /// Past so many words tried, the pairs that are still in doubt go.
    const PATIENCE: usize = 1 << 22;

    // The pairs around the same tokens stand or fall together.
    let (mut runs, mut open, mut tokens) = (BTreeMap::<_, Vec<usize>>::new(), Vec::new(), 0);
    for (at, word) in words.iter().enumerate() {
        match word {
            Word::Token(_) => tokens += 1,
            Word::Open => open.push((at, tokens)),
            Word::Close => {
                let (partner, first) = open.pop().unwrap_or((at, tokens));
                runs.entry((tokens - first, first)).or_default().extend([partner, at]);
            }
        }
    }
    let runs: Vec<_> = runs.into_values().collect();
    let mut omitted: HashSet<_> = runs.iter().flatten().copied().collect();
    let (mut doubtful, mut trials) = (vec![&runs[..]], PATIENCE / words.len().max(1));
    while let Some(some) = doubtful.pop().filter(|_| trials > 0) {
        trials -= 1;
        some.iter().flatten().for_each(|at| _ = omitted.remove(at));
        if !is_sound(&without(words, &omitted)) {
            omitted.extend(some.iter().flatten());
            let (smaller, larger) = some.split_at(some.len() / 2);
            doubtful.extend([larger, smaller].into_iter().filter(|_| some.len() > 1));
        }
    }
    omitted
}

/// Joins the words, with a space wherever the expression has a gap between two tokens.
fn spaced_as_written(words: &[Word], spellings: &[&str]) -> String {
    let mut text = String::new();
    // Where the last token ends in the expression, and where the brackets that it closes end here.
    let mut last: Option<(usize, usize)> = None;
    for (word, spelling) in words.iter().zip(spellings) {
        if let (Word::Token(token), Some((end, place))) = (word, last)
            && end < token.span.start()
        {
            text.insert(place, ' ');
        }
        text.push_str(spelling);
        last = match word {
            Word::Token(token) => Some((token.span.end(), text.len())),
            Word::Close => last.map(|(end, _)| (end, text.len())),
            Word::Open => last,
        };
    }
    text
}

/// Puts the runs among the tokens, since commas and later parts are not items. Also returns where
/// the calls are that a dialect with `_ _` knows only by the name before them.
fn words(table: &Table, tokens: &[Token], items: &[Item]) -> (Vec<Word>, Vec<usize>) {
    let mut tokens = tokens.iter().copied().filter(|token| token.kind != TokenKind::END).peekable();
    let mut copy_before = |words: &mut Vec<Word>, offset: usize| {
        words.extend(
            std::iter::from_fn(|| tokens.next_if(|it| it.span.start() < offset)).map(Word::Token),
        );
    };
    let juxtaposition = table.operator_id("_ _");
    let (mut words, mut calls) = (Vec::new(), Vec::new());
    for &item in items {
        let (opens, span) = place(item, table);
        let (bracket, span) =
            (if opens { Word::Open } else { Word::Close }, span.unwrap_or_default());
        copy_before(&mut words, span.start());
        words.extend(std::iter::repeat_n(bracket, item.run as usize));
        if let (Symbol::Operator(op), Some(_)) = (item.symbol, juxtaposition)
            && op.fixity() == Fixity::Postfix
            && op.has_inner_holes()
        {
            calls.push(words.len());
        }
        copy_before(&mut words, span.end());
    }
    (words, calls)
}

/// The indices of the brackets that must go: `(f)(x)` may be a product, and `a.(in)` has no name.
fn misleading_pairs(table: &Table, words: &[Word], calls: &[usize]) -> HashSet<usize> {
    let members = &table.dialect().tokens.members;
    let members: Vec<_> = members.iter().filter_map(|part| table.part(part)).collect();
    let mut misleading = HashSet::new();
    for &call in calls {
        misleading.extend((0..call).rev().take_while(|&at| words[at] == Word::Close));
    }
    for (dot, word) in words.iter().enumerate() {
        if matches!(word, Word::Token(token) if members.contains(&token.kind)) {
            misleading.extend((dot + 1..words.len()).take_while(|&at| words[at] == Word::Open));
        }
    }
    let mut open = Vec::new();
    for (at, word) in words.iter().enumerate() {
        if *word == Word::Open {
            open.push(at);
        } else if *word == Word::Close
            && let Some(partner) = open.pop()
            && (misleading.contains(&at) || misleading.contains(&partner))
        {
            misleading.extend([partner, at]);
        }
    }
    misleading
}
