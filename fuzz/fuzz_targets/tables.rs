//! An arbitrary table of either format, with arbitrary tokens.

#![no_main]

use arbitrary::{Result, Unstructured};
use yardstick::{
    Associativity, AtomPattern, Dialect, HolePlace, HoleRule, LastComma, Level, Table,
};

#[rustfmt::skip]
const PARTS: &[&str] =
    &["(", ")", ",", "+", "-", "*", "<", "<=", "=", "|", "?", ":", ".", "×", "not", "in", "not in", "e"];
const ATOMS: &[&str] = &["a", "b", "1", ".5", "NOT"];
/// Each joins some of the parts and atoms, where no space stands between them.
const REGEXES: &[&str] = &["-1", r"1(:1)+", r"<[a-z×]+\|", r"[ab]\(1\)", r"\?[^? ]*\?"];
/// What the holes and lists of format 2 can name, and how a named hole may end.
const NAMES: &[&str] =
    &["<c>", "<d>", "<expression>", "<name>", "<number>", "<word>", "<empty>", "<skipped>", "<b>"];
const MARKS: &[&str] = &["", "?", "*", "+", ",*", ",+"];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = run(Unstructured::new(data));
});

fn run(mut input: Unstructured) -> Result<()> {
    let max_depth = yardstick_fuzz::max_depth(input.arbitrary()?);
    let Ok(table) = dialect(&mut input)?.compile() else { return Ok(()) };
    let text = text(&table, input.take_rest());
    yardstick_fuzz::check(&table, max_depth, &text);
    Ok(())
}

fn dialect(input: &mut Unstructured) -> Result<Dialect> {
    let mut dialect = Dialect::new("fuzzed");
    (dialect.spacing, dialect.ignore_case) = input.arbitrary()?;
    dialect.format = if dialect.spacing { 1 } else { *input.choose(&[2, 2, 1])? };
    dialect.groups.truncate(input.int_in_range(0..=3)?);
    for _ in 0..*input.choose(&[0, 0, 1, 2])? {
        dialect.tokens.patterns.push(AtomPattern::new(*input.choose(REGEXES)?));
    }
    dialect.levels = vec![Level::new(); input.int_in_range(1..=5)?];
    let mut all = dialect.groups.clone();
    for _ in 0..input.int_in_range(0..=10)? {
        let pattern = pattern(input, dialect.format)?;
        let (level, associativity) =
            (input.choose_index(dialect.levels.len())?, *input.choose(&Associativity::ALL)?);
        let patterns = match pattern.starts_with('_') || pattern.ends_with('_') {
            false if associativity == Associativity::None => &mut dialect.groups,
            false => &mut dialect.closed,
            true => dialect.levels[level].patterns_mut(associativity),
        };
        patterns.push(pattern.clone());
        all.push(pattern);
    }
    if dialect.format == 2 {
        add_second_format(input, &mut dialect, &all)?;
    }
    Ok(dialect)
}

/// Parts with inner holes between them, or nothing, and perhaps a hole at either end.
fn pattern(input: &mut Unstructured, format: u32) -> Result<String> {
    let mut words = Vec::from_iter(input.arbitrary::<bool>()?.then(|| "_".to_string()));
    for index in 0..*input.choose(&[1, 1, 1, 1, 2, 2, 3, 0])? {
        if index > 0 {
            words.push(input.choose(&["_", "..."])?.to_string());
        }
        words.push(input.choose(PARTS)?.to_string());
    }
    words.extend(input.arbitrary::<bool>()?.then(|| "_".into()));
    for _ in 0..if format == 2 { *input.choose(&[0, 0, 1, 2])? } else { 0 } {
        let named = [*input.choose(NAMES)?, *input.choose(MARKS)?].concat();
        let at = input.int_in_range(words.len().min(1)..=words.len())?;
        let replaces = words.get(at).is_some_and(|word| word == "_") && input.arbitrary()?;
        words.splice(at..at + usize::from(replaces), [named]);
    }
    Ok(words.join(" "))
}

fn add_second_format(
    input: &mut Unstructured,
    dialect: &mut Dialect,
    all: &[String],
) -> Result<()> {
    let patterns: Vec<_> = all.iter().map(String::as_str).collect();
    let members = [&patterns, NAMES].concat();
    (dialect.strict, dialect.touching) = input.arbitrary()?;
    dialect.spellings.insert("b".into(), vec!["b".into(), ".5...".into()]);
    dialect.local = some(input, &patterns)?;
    dialect.soft = some(input, &["not", "in", "e"])?;
    for name in ["c", "d"] {
        let clause = (0..input.int_in_range(1..=2)?).map(|_| pattern(input, 2));
        dialect.clauses.insert(name.into(), clause.collect::<Result<_>>()?);
    }
    for _ in 0..input.int_in_range(0..=4)? {
        let of = *input.choose(&[&patterns[..], &["<c>", "<d>", "<input>"]].concat())?;
        let mut rule = HoleRule::of([of]);
        rule.at = *input.choose(&[
            None,
            Some(HolePlace::Left),
            Some(HolePlace::Right),
            Some(HolePlace::Inner),
        ])?;
        match input.int_in_range(0..=7)? {
            0 => rule.also = some(input, &members)?,
            1 => rule.except = some(input, &members)?,
            2 => rule.only = Some(some(input, &members)?),
            3 => rule.from = some(input, &patterns)?.pop(),
            4 => rule.enclosed = true,
            5 => (rule.keep, rule.holding) = (some(input, &members)?, some(input, &patterns)?),
            6 => rule.twice = some(input, &patterns)?,
            _ => {
                rule.separators = some(input, PARTS)?;
                rule.last_comma =
                    *input.choose(&[None, Some(LastComma::Refused), Some(LastComma::Counted)])?;
            }
        }
        dialect.holes.push(rule);
    }
    Ok(())
}

/// Up to three of `items`, and most often none.
fn some(input: &mut Unstructured, items: &[&str]) -> Result<Vec<String>> {
    (0..*input.choose(&[0, 0, 1, 1, 2, 3])?).map(|_| Ok(input.choose(items)?.to_string())).collect()
}

/// Each byte is a token, and its top bit leaves out the space before it.
fn text(table: &Table, bytes: &[u8]) -> String {
    let parts = table.operators().iter().flat_map(|operator| operator.parts());
    let separators = table.dialect().holes.iter().flat_map(|rule| &rule.separators);
    let parts = parts.chain(separators.map(String::as_str));
    let words: Vec<_> = ATOMS.iter().copied().chain([","]).chain(parts).collect();
    let token = |byte: &u8| {
        [if byte & 0x80 == 0 { " " } else { "" }, words[usize::from(byte & 0x7f) % words.len()]]
    };
    bytes.iter().flat_map(token).collect()
}
