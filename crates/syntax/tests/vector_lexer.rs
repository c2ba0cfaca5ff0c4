//! Every vector path of the lexer gives the tokens of the scalar one.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;
use yardstick_syntax::{
    Comment, Dialect, Lexer, LexerPath, Lexicon, MAX_OPERATORS, Quote, Table, TokenKind,
};

/// Parts that are prefixes of each other, words of every length, and mixtures of both.
#[rustfmt::skip]
const PARTS: &[&str] = &[
    "+", "++", "+=", "-", "->", "->>", "<", "<=", "<=>", "< =", "=", "==", "!", "!=", ".", "..", "?.",
    "? .", "[", "^", "~", "@", "`", "|", "\\", "<<<<<<<", "<<<<<<<<", "<<<<<<<<<", "x", "e", "E", "in",
    "not", "not in", "IS Null", "between", "betweens", "instanceof", "x_", "_x", "x+", "+x", ".e", "2x",
    "1", "×", "é", "+é", "\0", "+\0",
];

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    " ", " ", " ", "\t", "\n", "\u{a0}", "a", "Z", "_", "0", "17", ".", "3.5", "1e", "1e-3", "(", ")", "$",
    "'", "NOT", "iN", "\u{301}", "instanceox", "                                ",
    "a_name_of_well_over_thirty_two_bytes", "123456789012345678901234567890123",
];

fn table(parts: &[&str], ignore_case: bool) -> Option<Table> {
    let mut dialect = Dialect::new("lexing").left(parts.iter().map(|part| format!("_ {part} _")));
    dialect.ignore_case = ignore_case;
    dialect.compile().ok()
}

fn assert_paths_agree(table: &Table, text: &str) {
    let tokens = |path| Lexer::with_path(table, path).tokens(text).collect::<Vec<_>>();
    let expected = tokens(LexerPath::Scalar);
    for path in LexerPath::available().skip(1) {
        assert_eq!(tokens(path), expected, "{path:?} on {text:?}");
    }
}

/// Pieces of code in a language with plain strings, members and phrases.
#[rustfmt::skip]
const CODE: &[&str] = &[
    " ", " ", " ", "  ", "\n", "'", "'", "\"", "\"", "'a b'", "\"é\"", "''", "\\", "`", "#", "/*", "*/", "(",
    ")", "=", "=>", ",", ".", ".", "?.", ";", "a", "b", "e", "u&", "1", "is", "NOT", "in", "null", "distinct",
    "any", "a_longer_name", "is not", "IS NULL", "not in", "= any(", "() =>", "?.(", "$", "5", "\u{a0}",
];

fn language(flags: [bool; 4]) -> Table {
    let [ignore_case, joins, doubles, has_triple] = flags;
    let mut single = if doubles { Quote::doubled("'") } else { Quote::new("'") };
    single.prefixes = vec!["b".into(), "u&".into(), if has_triple { "in" } else { "any" }.into()];
    let mut tokens = Lexicon::new()
        .string(single)
        .comment(Comment::line("#"))
        .comment(Comment::block("/*", "*/"));
    tokens.strings.extend(has_triple.then(|| Quote::new("'''")));
    let list = if doubles { &mut tokens.quoted_names } else { &mut tokens.strings };
    list.extend([Quote::new("\""), Quote::new("`")]);
    (tokens.members, tokens.adjacent_strings) = (vec![".".into(), "?.".into()], joins);
    tokens.reserved = vec!["any".into(), "in _ ,".into()];
    let parts = "is|is not|is not null|is null|is nulls|is = >|is =>|in .|not in|in|is distinct|=|= any (|( ) =>|=>|,|.|?.|?. (|()";
    let mut dialect = Dialect::new("").left(parts.split('|').map(|part| format!("_ {part} _")));
    dialect.ignore_case = ignore_case;
    dialect.tokens(tokens).compile().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(600) })]

    #[test]
    fn on_random_tables_and_texts(
        parts in subsequence(PARTS, 0..16),
        ignore_case: bool,
        picks in prop::collection::vec((select(FRAGMENTS), any::<prop::sample::Index>(), any::<bool>()), 0..120),
    ) {
        let Some(table) = table(&parts, ignore_case) else { return Err(TestCaseError::reject("a part twice")) };
        let text: String = (picks.iter())
            .map(|&(fragment, part, is_part)| if is_part && !parts.is_empty() { *part.get(&parts) } else { fragment })
            .collect();
        assert_paths_agree(&table, &text);
    }

    #[test]
    fn on_strings_members_and_phrases(
        flags: [bool; 4],
        texts in prop::collection::vec(prop::collection::vec(select(CODE), 0..70), 8),
    ) {
        let table = language(flags);
        texts.iter().for_each(|pieces| assert_paths_agree(&table, &pieces.concat()));
    }

    #[test]
    fn on_any_text(text in "[ -~]{0,150}|\\PC{0,40}") {
        assert_paths_agree(&table(&["+", "<=", "<", "in", "not in", "."], true).unwrap(), &text);
    }
}

#[test]
fn wherever_a_block_ends() {
    let table = table(&["+", "<=>", "<", "not in", "..", "between"], false).unwrap();
    for token in ["<=>", "not  in", "12.5e+3", "1..2", "between", "betweens", "größe", ".5"] {
        for padding in 50..70 {
            for filler in [" ", "+", "a"] {
                assert_paths_agree(&table, &format!("{}{token}", filler.repeat(padding)));
                assert_paths_agree(&table, &format!("{} {token} b", filler.repeat(padding)));
            }
        }
    }
}

/// The vector paths list tokens several at a time, so each count takes its own way through them.
#[test]
fn with_any_number_of_tokens_in_a_block() {
    let table = table(&["+", "-", "<=", "in"], false).unwrap();
    for unit in ["a+", "(1-b)", "+", "a<=1+b-", "1+in-"] {
        let dense = unit.repeat(64);
        for length in 0..=64 {
            let part = &dense[..length];
            assert_paths_agree(&table, part);
            assert_paths_agree(&table, &format!("{part:<64}{part:>64}"));
        }
    }
}

#[test]
fn wherever_a_block_ends_in_code() {
    for table in [[false, true, false, true], [true, false, true, false]].map(language) {
        for code in ["'a' 'b'", "'a'  b'c'", "'a''b'", r"'a\'b'", "is  not null", "a . in", "( )=>"]
        {
            for padding in 48..66 {
                assert_paths_agree(&table, &format!("{:padding$}{code}", "a"));
                assert_paths_agree(&table, &format!("{:padding$}{code} in 'a'", "is not"));
            }
        }
    }
}

/// A bracket or a comma that begins a phrase is settled by what follows it, or by the text's end.
#[test]
fn after_a_symbol_that_may_begin_a_phrase() {
    let table = table(&["[ ] =", "] =", "; ] =", "[", "]", ";", "=", "+"], false).unwrap();
    for rest in ["", " ", "  ", "a", " a", "]", " ]", "  ] =", "=", " =", "\u{a0}=", "\n] =", "é"]
    {
        for symbol in ["[", "]", ";"] {
            for padding in (1..3).chain(26..34).chain(56..67) {
                assert_paths_agree(&table, &format!("{:padding$}{symbol}{rest}", "a"));
            }
        }
    }
}

#[test]
fn across_batches() {
    let table = table(&["+", "not in"], false).unwrap();
    for unit in ["a+", "+", "a not in ", "é+", "1e3 "] {
        assert_paths_agree(&table, &unit.repeat(3000));
    }
}

#[test]
fn with_more_parts_than_a_byte_can_number() {
    let words: Vec<_> = (0..700).map(|number| format!("k{number}")).collect();
    let parts: Vec<_> = words.iter().map(String::as_str).chain(["+", "x"]).collect();
    let table = table(&parts, false).unwrap();
    let text = parts.join(" a ");
    assert_paths_agree(&table, &text);
    let mut lexer = Lexer::new(&table);
    let kinds = lexer.tokens(&text).map(|token| token.kind).filter(|&kind| kind != TokenKind::NAME);
    assert!(kinds.eq(parts.iter().filter_map(|part| table.part(part)).chain([TokenKind::END])));
}

#[test]
fn wherever_the_text_ends() {
    let table = table(&["+", "<=", "<", "in"], false).unwrap();
    let text = "a<=b1+12.5 in index<c ".repeat(4);
    for start in 0..8 {
        for end in start..text.len() {
            assert_paths_agree(&table, &text[start..end]);
        }
    }
}

#[test]
fn with_more_two_byte_parts_than_the_shortcuts_hold() {
    let bytes = || "+-*/<>=!&|ino".chars();
    let pairs: Vec<_> = bytes().flat_map(|a| bytes().map(move |b| format!("{a}{b}"))).collect();
    for step in [1, 2, 5, 11] {
        let parts: Vec<_> = pairs.iter().step_by(step).map(String::as_str).collect();
        let table = table(&parts, false).unwrap();
        for gap in [" ", "", "x", " 1"] {
            assert_paths_agree(&table, &pairs.join(gap));
        }
    }
}

/// Work that grew with the square of the parts would take hours here.
#[test]
fn in_the_largest_table() {
    let pattern = |number| (0..15).map(|word| format!("_ w{number}x{word} ")).collect::<String>();
    let table = Dialect::new("").left((1..MAX_OPERATORS).map(pattern)).compile().unwrap();
    let text = pattern(4000) + "w4096x0";
    assert_paths_agree(&table, &text);
    let kinds: Vec<_> = Lexer::new(&table).tokens(&text).map(|token| token.kind).collect();
    assert_eq!(kinds[29..31], [table.part("w4000x14").unwrap(), TokenKind::NAME]);
}

/// Otherwise the tests above would pass under emulation without running a NEON instruction.
#[test]
fn the_processors_own_path_is_tested_and_chosen() {
    assert_eq!(LexerPath::available().last(), Some(LexerPath::best()));
    assert_eq!(LexerPath::best() == LexerPath::Neon, cfg!(target_arch = "aarch64"));
    // A path that the processor lacks gives way to another.
    let table = table(&["+"], false).unwrap();
    for path in [LexerPath::Avx2, LexerPath::Avx512, LexerPath::Neon] {
        assert_eq!(Lexer::with_path(&table, path).tokens("a + 1").count(), 4);
    }
}
