//! The `[tokens]` section: every lexer path agrees under any mix of its keys, and its bounds hold.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use yardstick_syntax::{
    AtomPattern, Comment, Dialect, Lexer, LexerPath, Lexicon, Quote, Table, Token, TokenKind,
};

/// Spellings that overlap one another and the delimiters below in as many ways as possible.
const PARTS: &[&str] = &[
    "+", "-", "--", "->", "+-", "<", "<=", "<< x", "< - >", "||", "*", "/", "?", "?. [", "..", ":",
    "::", "[", "]", "()", "( ) =>", "#", "$", "in", "not in", "is", "e", "`div`", "é", "x_", "2d",
];
const RESERVED: &[&str] = &["for", "x (", "in _ ::", ": _ [", "<!--", "` div `", "-", "_x", "$"];
const FRAGMENTS: &[&str] = &[
    " ", " ", "  ", "\n", "\u{a0}", "a", "A", "Ab", "x", "E", "r", "u&", "IN", "not", "for", "_",
    "nil", "rem", "div", "0", "1", "12", "0x", "0B", "h", "f", "p", "ul", ".", ".", "?.", "...",
    ",", "(", ")", "=", ">", "!", "|", "&", "@", "'", "\"", "`", "\\", "${", "{", "}", "/*", "*/",
    "[[", "]]", "[=[", "]=]", "$a$", "·", "\\\n",
];

fn some<T: Clone + std::fmt::Debug + 'static>(
    items: &[T],
) -> impl Strategy<Value = Vec<T>> + use<T> {
    subsequence(items.to_vec(), 0..=items.len().div_ceil(2))
}

fn texts(items: &[&'static str]) -> impl Strategy<Value = Vec<String>> + use<> {
    some(items).prop_map(|items| items.into_iter().map(String::from).collect())
}

fn characters(all: &str) -> impl Strategy<Value = String> + use<> {
    some(&all.chars().collect::<Vec<_>>()).prop_map(String::from_iter)
}

fn quote(open: &str, change: impl FnOnce(&mut Quote)) -> Quote {
    let mut quote = Quote::new(open);
    change(&mut quote);
    quote
}

fn template() -> Quote {
    quote("`", |it| it.embed = Some(("${".into(), "}".into())))
}

fn tagged(open: &str, close: &str, tag: &str) -> Quote {
    quote(open, |it| (it.close, it.tag) = (Some(close.into()), Some(tag.into())))
}

fn quotes() -> impl Strategy<Value = Vec<Quote>> {
    some(&[
        Quote::doubled("'"),
        quote("'''", |it| it.format = true),
        quote("\"", |it| {
            it.prefixes = vec!["r".into(), "u&".into(), "for".into(), "@".into(), "1".into()]
        }),
        quote("e'", |it| (it.close, it.prefixes) = (Some("'".into()), vec!["r".into()])),
        quote("·", |it| it.escape = Some('é')),
        tagged("[_[", "]_]", "="),
        tagged("$_$", "$_$", "name"),
        template(),
    ])
}

fn comments() -> impl Strategy<Value = Vec<Comment>> {
    let mut nested = Comment::block("/*", "*/");
    nested.nested = true;
    let mut long = Comment::block("--[_[", "]_]");
    long.tag = Some("=".into());
    let lines = ["--", "#", "#x", "rem"].map(Comment::line);
    some(&[&lines[..], &[nested, long, Comment::block("(*", "*)")]].concat())
}

fn patterns() -> impl Strategy<Value = Vec<AtomPattern>> {
    let anywhere =
        [r"\d+-\d", r"\$?[A-Z]\d+", "'[^']*'!", "é+[.:]", "<[a-z ]*>"].map(AtomPattern::new);
    some(&[&anywhere[..], &[AtomPattern::new("/[^/]+/[a-z]*").after_operand(false)]].concat())
}

prop_compose! {
    fn lexicon()(
        names in (characters("$#@:-·"), characters("$'-.?"), select(&[None, Some('.'), Some(':')][..])),
        fixed in (texts(&[".", "?.", "of"]), texts(&["...", "?", "nil", "()"]), texts(RESERVED)),
        delimited in (quotes(), quotes(), comments()),
        radixes in some(&[("0x", 16), ("0b", 2), ("0", 8), ("1#", 16), ("$", 10), ("h", 16), (".", 2)]),
        separator in select(&[None, Some('_'), Some('\''), Some(','), Some('·')][..]),
        suffixes in texts(&["f", "ul", "e", "in"]),
        symbols in characters("+-*/<>=|?.:#$"),
        patterns in patterns(),
        continuation in select(&[None, Some("\\"), Some("_"), Some("..")][..]),
        flags in any::<[bool; 7]>(),
    ) -> Lexicon {
        let mut it = Lexicon::new();
        (it.name_start, it.name_continue, it.qualifier) = names;
        (it.patterns, it.line_continuation) = (patterns, continuation.map(String::from));
        (it.members, it.atoms, it.reserved) = fixed;
        (it.strings, it.quoted_names, it.comments) = delimited;
        let (numbers, runs) = (&mut it.numbers, &mut it.operator_runs);
        numbers.radixes.extend(radixes.into_iter().map(|(prefix, base)| (prefix.into(), base)));
        (numbers.separator, numbers.suffixes) = (separator, suffixes);
        [it.adjacent_strings, numbers.leading_dot, numbers.trailing_dot, numbers.hex_floats, runs.end_at_comments, _, numbers.separated] = flags;
        if flags[5] {
            runs.signs = symbols.matches(['+', '-']).collect();
            runs.keep_signs = symbols.matches(['|', '?']).collect();
        }
        runs.characters = symbols;
        it
    }
}

fn table(parts: &[&str], tokens: Lexicon, ignore_case: bool) -> Table {
    let parts = parts.iter().chain(&[".", "?.", "of"]);
    let mut dialect = Dialect::new("").left(parts.map(|part| format!("_ {part} _"))).tokens(tokens);
    dialect.ignore_case = ignore_case;
    dialect.compile().expect("the dialect is valid")
}

fn tokens(table: &Table, path: LexerPath, text: &str) -> Vec<Token> {
    Lexer::with_path(table, path).tokens(text).collect()
}

proptest! {
    #[test]
    fn every_path_gives_the_same_tokens(
        parts in some(PARTS),
        lexicon in lexicon(),
        ignore_case: bool,
        inputs in prop::collection::vec(prop::collection::vec(select([PARTS, FRAGMENTS].concat()), 0..40), 20),
    ) {
        let table = table(&parts, lexicon, ignore_case);
        for text in inputs.iter().map(|fragments| fragments.concat()) {
            let expected = tokens(&table, LexerPath::Scalar, &text);
            for path in LexerPath::available().skip(1) {
                prop_assert_eq!(&tokens(&table, path, &text), &expected, "{:?} on {:?}", path, text);
            }
        }
    }
}

fn first_token(lexicon: Lexicon, text: &str) -> (TokenKind, usize) {
    let token = tokens(&table(&["+", "["], lexicon, false), LexerPath::best(), text)[0];
    (token.kind, token.span.end())
}

#[test]
fn strings_nest_in_embedded_code_up_to_a_bound() {
    let nested = |depth| "`${".repeat(depth) + &"}`".repeat(depth);
    let first = |depth| first_token(Lexicon::new().string(template()), &nested(depth));
    assert_eq!(first(32), (TokenKind::STRING, 160));
    assert_eq!(first(33).0, TokenKind::UNCLOSED_STRING);
    assert_eq!(first(100_000).0, TokenKind::UNCLOSED_STRING);
}

#[test]
fn a_tag_is_bounded() {
    let first = |length| {
        let text = format!("[{0}[]{0}]", "=".repeat(length));
        first_token(Lexicon::new().string(tagged("[_[", "]_]", "=")), &text)
    };
    assert_eq!(first(256), (TokenKind::STRING, 516));
    assert_eq!(first(257).1, 1);
}

#[test]
fn a_long_run_is_one_token_unless_it_is_all_signs() {
    let mut lexicon = Lexicon::new();
    lexicon.operator_runs.characters = "+|".into();
    lexicon.operator_runs.signs = "+".into();
    assert_eq!(first_token(lexicon.clone(), &"|".repeat(1000)), (TokenKind::OTHER, 1000));
    assert_eq!(first_token(lexicon, &"+".repeat(1000)).1, 1);
}

#[test]
fn a_line_comment_ends_with_its_line() {
    let lexicon = || Lexicon::new().comment(Comment::line("#"));
    assert_eq!(first_token(lexicon(), "# a\n1"), (TokenKind::NUMBER, 5));
    assert_eq!(first_token(lexicon(), "# a\r1"), (TokenKind::NUMBER, 5));
}

#[test]
fn a_number_may_be_kept_from_running_into_a_word() {
    let mut lexicon = Lexicon::new();
    assert_eq!(first_token(lexicon.clone(), "1of"), (TokenKind::NUMBER, 1));
    (lexicon.numbers.separated, lexicon.numbers.suffixes) = (true, vec!["n".into()]);
    for (text, length) in [("1of", 1), ("1.5é", 3), ("1n2", 2), ("1e", 1)] {
        assert_eq!(first_token(lexicon.clone(), text), (TokenKind::BAD_CHARACTER, length));
    }
    assert_eq!(first_token(lexicon, "1n of"), (TokenKind::NUMBER, 2));
}

#[test]
fn in_format_2_the_last_piece_of_a_part_is_a_whole_run() {
    let mut dialect = Dialect::new("").left(["_ . _", "_ . *", "_ <= _"]);
    dialect.tokens.operator_runs.characters = "*<=".into();
    for (format, text, length) in [(1, ".*<=a", 2), (2, ".*<=a", 1), (2, ". * <=a", 3)] {
        dialect.format = format;
        assert_eq!(
            tokens(&dialect.compile().unwrap(), LexerPath::best(), text)[0].span.end(),
            length
        );
    }
}
