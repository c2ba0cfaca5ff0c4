//! An arbitrary table with arbitrary tokens, given both as text and as tokens.

#![no_main]

use arbitrary::{Result, Unstructured};
use yardstick::{Algorithm, Associativity, AtomPattern, Dialect, Level, Lexer, Parser, Table};

#[rustfmt::skip]
const PARTS: &[&str] =
    &["(", ")", ",", "+", "-", "*", "<", "<=", "=", "|", "?", ":", ".", "×", "not", "in", "not in", "e"];
const ATOMS: &[&str] = &["a", "b", "1", ".5", "NOT"];
/// Each joins some of the parts and atoms, where no space stands between them.
const REGEXES: &[&str] = &["-1", r"1(:1)+", r"<[a-z×]+\|", r"[ab]\(1\)", r"\?[^? ]*\?"];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = run(Unstructured::new(data));
});

fn run(mut input: Unstructured) -> Result<()> {
    let max_depth = yardstick_fuzz::max_depth(input.arbitrary()?);
    let Ok(table) = dialect(&mut input)?.compile() else { return Ok(()) };
    let text = text(&table, input.take_rest());
    yardstick_fuzz::check(&table, max_depth, &text);

    let tokens: Vec<_> = Lexer::new(&table).tokens(&text).collect();
    let prefixes = Algorithm::ALL.map(|algorithm| {
        let mut parser = Parser::new(&table).algorithm(algorithm).max_depth(max_depth);
        let from_text = parser.parse(&text).map(|tree| tree.nodes().to_vec());
        let from_tokens = parser.parse_tokens(&text, tokens.iter().copied());
        assert_eq!(from_tokens.map(|tree| tree.nodes().to_vec()), from_text, "{algorithm}");
        parser.parse_from(&text, 0).map(|(tree, next)| (tree.nodes().to_vec(), next))
    });
    assert!(prefixes.iter().all(|prefix| *prefix == prefixes[0]), "{text:?}: {prefixes:?}");
    Ok(())
}

fn dialect(input: &mut Unstructured) -> Result<Dialect> {
    let mut dialect = Dialect::new("fuzzed");
    (dialect.spacing, dialect.ignore_case) = input.arbitrary()?;
    dialect.groups.truncate(input.int_in_range(0..=3)?);
    for _ in 0..*input.choose(&[0, 0, 1, 2])? {
        dialect.tokens.patterns.push(AtomPattern::new(*input.choose(REGEXES)?));
    }
    dialect.levels = vec![Level::new(); input.int_in_range(1..=5)?];
    for _ in 0..input.int_in_range(0..=10)? {
        let (before, after) = (*input.choose(&["_ ", ""])?, *input.choose(&[" _", ""])?);
        let (level, associativity) =
            (input.choose_index(dialect.levels.len())?, *input.choose(&Associativity::ALL)?);
        let middle = middle(input)?;
        let patterns = match (before, after) {
            ("", "") if associativity == Associativity::None => &mut dialect.groups,
            ("", "") => &mut dialect.closed,
            _ => dialect.levels[level].patterns_mut(associativity),
        };
        patterns.push([before, &middle, after].concat());
    }
    Ok(dialect)
}

/// A pattern without its outer holes: nothing, or parts with inner holes between them.
fn middle(input: &mut Unstructured) -> Result<String> {
    let mut middle = String::new();
    for index in 0..*input.choose(&[1, 1, 1, 1, 2, 2, 3, 0])? {
        middle += if index == 0 { "" } else { input.choose(&[" _ ", " ... "])? };
        middle += input.choose(PARTS)?;
    }
    Ok(middle)
}

/// Each byte is a token, and its top bit leaves out the space before it.
fn text(table: &Table, bytes: &[u8]) -> String {
    let parts = table.operators().iter().flat_map(|operator| operator.parts());
    let words: Vec<_> = ATOMS.iter().copied().chain([","]).chain(parts).collect();
    let token = |byte: &u8| {
        [if byte & 0x80 == 0 { " " } else { "" }, words[usize::from(byte & 0x7f) % words.len()]]
    };
    bytes.iter().flat_map(token).collect()
}
