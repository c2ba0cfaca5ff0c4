//! Atoms whose form is a regular expression, and what may stand between tokens.

use proptest::prelude::*;
use proptest::sample::select;
use yardstick_syntax::{
    AtomKind, AtomPattern, Comment, Dialect, Lexer, LexerPath, Lexicon, Quote, Table, TokenKind,
};

fn dialect(tokens: Lexicon) -> Dialect {
    let parts = ["_ + _", "_ - _", "_ / _", "_ /= _", "_ in _", "_ ( ... )", "_ !", "~ _"];
    Dialect::new("").left(parts).tokens(tokens)
}

fn lexicon(regexes: &[&str]) -> Lexicon {
    regexes.iter().fold(Lexicon::new(), |it, &regex| it.pattern(AtomPattern::new(regex)))
}

fn table(tokens: Lexicon) -> Table {
    dialect(tokens).compile().unwrap()
}

/// The tokens between spaces, with literals in `«»`, numbers after `#` and faults after `?`.
fn cut(table: &Table, text: &str) -> String {
    let on = |path| Lexer::with_path(table, path).tokens(text).collect::<Vec<_>>();
    let tokens = on(LexerPath::Scalar);
    assert!(LexerPath::available().all(|path| on(path) == tokens), "{text}");
    let shown =
        tokens[..tokens.len() - 1].iter().map(|it| match (it.kind, &text[it.span.range()]) {
            (TokenKind::STRING, text) => format!("«{text}»"),
            (TokenKind::NUMBER, text) => format!("#{text}"),
            (TokenKind::BAD_CHARACTER | TokenKind::UNCLOSED_STRING, text) => format!("?{text}"),
            (_, text) => text.into(),
        });
    shown.collect::<Vec<_>>().join(" ")
}

fn slashed() -> AtomPattern {
    AtomPattern::new(r"/([^/\\\n]|\\.)+/[a-z]*").after_operand(false)
}

#[test]
fn the_longest_match_wins_and_splits_no_name() {
    let tokens = lexicon(&[r"\d{4}-\d\d-\d\d", "i[nt]", r"'[^']+'!?", "<[a-z]+>", "<a>"])
        .pattern(AtomPattern::new(r"(\d+[hms])+|it").kind(AtomKind::Number))
        .pattern(AtomPattern::new(r"\$\p{L}+").kind(AtomKind::Name))
        .quoted_name(Quote::doubled("'"))
        .comment(Comment::line("<c>"));
    let table = table(tokens);
    for (text, expected) in [
        ("2024-01-01-1", "«2024-01-01» - #1"),
        ("2024-01-011", "#2024 - #01 - #011"),
        ("2024-01-٠١", "#2024 - #01 - ?٠ ?١"),
        ("1h30m+1h30", "#1h30m + #1 h30"),
        ("in it its IT", "in «it» its IT"),
        ("$größe", "$größe"),
        ("'a b'!c 'a' 'a''b'", "«'a b'!» c «'a'» 'a''b'"),
        ("<b> <c> <d>", "«<b>»"),
    ] {
        assert_eq!(cut(&table, text), expected);
    }
}

#[test]
fn a_match_gives_way_to_another_before_some_characters() {
    let mut range = AtomPattern::new("[a-z]+(-[a-z]+)?");
    range.not_before = "(!".into();
    let others = AtomPattern::new("[a-z]-[a-z]").kind(AtomKind::Number);
    let table = table(Lexicon::new().pattern(range).pattern(others));
    assert_eq!(cut(&table, "x-if( x-f! x-f"), "«x» - if ( #x-f ! «x-f»");
}

#[test]
fn patterns_follow_ignore_case() {
    let table = dialect(lexicon(&["#ref!", "@[^é]"])).ignore_case().compile().unwrap();
    assert_eq!(cut(&table, "#REF! @a @É"), "«#REF!» «@a» ?@ É");
}

#[test]
fn a_pattern_may_be_kept_from_following_an_operand() {
    let mut template = Quote::new("`");
    template.embed = Some(("${".into(), "}".into()));
    let table =
        table(Lexicon::new().pattern(slashed()).string(template).comment(Comment::line("//")));
    for (text, expected) in [
        ("/a/g / /b/", "«/a/g» / «/b/»"),
        ("a /b/ 1 /c/ d", "a / b / #1 / c / d"),
        ("(a) /b/ c! /d/ e", "( a ) / b / c ! / d / e"),
        ("f(/=/) /= ~/a\\/b/ in /c/", "f ( «/=/» ) /= ~ «/a\\/b/» in «/c/»"),
        ("a // c\n /b/ c", "a / b / c"),
        ("`${f(/[`}]/)}`+`${(a) / 2}/`", "«`${f(/[`}]/)}`» + «`${(a) / 2}/`»"),
    ] {
        assert_eq!(cut(&table, text), expected);
    }
}

/// Each search reads to the end of the text unless it knows better, which would take hours.
#[test]
fn searches_that_fail_far_ahead_are_not_repeated() {
    let table = table(lexicon(&[r"[1+]+x", r"(1\+1\+1\+)+y"]));
    let (text, mut lexer) = ("1+".repeat(200_000), Lexer::new(&table));
    assert_eq!(lexer.tokens(&text).count(), 400_001);
    // What was learnt of one text says nothing of the next.
    let short = "1+".repeat(500);
    assert_eq!(lexer.tokens(&(short.clone() + "1")).count(), 1002);
    assert_eq!(lexer.tokens(&(short + "x")).count(), 2);
}

#[test]
fn an_unusable_pattern_is_refused_with_its_cause() {
    let ideographs: String = ('一'..).take(300).collect();
    for (regex, cause) in [
        ("", "needs a `regex`"),
        ("é(", "`é(`: unclosed group, at character 2"),
        ("a*", "empty text"),
        ("^a", "anchor"),
        (r"a\b", "anchor"),
        ("a.*?b", "lazy"),
        ("a(?=b)", "look-around"),
        (r"\p{Nothing}", "not found"),
        ("((a{99}){99}){99}", "8192 steps"),
        ("a{4000000000}", "8192 steps"),
        ("[ab]*a[ab]{20}", "`[ab]*a[ab]{20}`: it needs too large"),
        (&"[ab]".repeat(101), "100 classes"),
        (&ideographs, "256 kinds"),
        (&"a".repeat(1025), "1024 bytes"),
        (&format!("{}a{}", "(".repeat(40), ")".repeat(40)), "nested"),
    ] {
        let error = dialect(lexicon(&["x", regex, "y"])).compile().unwrap_err();
        assert!(error.message().contains(cause), "{regex}: {error}");
    }
}

#[test]
fn a_table_compiles_on_a_small_stack() {
    let nested = format!("{}a{}", "(b|".repeat(10), ")+".repeat(10));
    let groups = format!("{}a{}", "(".repeat(32), ")".repeat(32));
    let dialect = dialect(lexicon(&[&nested, &groups, r"\w{1,30}!"]).string(Quote::new("'")));
    let compile = move || Lexer::new(&dialect.compile().unwrap()).tokens("é! + 'a'").count();
    let thread = std::thread::Builder::new().stack_size(96 << 10).spawn(compile);
    assert_eq!(thread.unwrap().join().unwrap(), 4);
}

#[test]
fn strings_join_across_comments_and_continued_lines() {
    let mut tokens = Lexicon::new().string(Quote::new("'")).comment(Comment::line("#"));
    (tokens.adjacent_strings, tokens.line_continuation) = (true, Some("\\".into()));
    let table = table(tokens);
    for (text, expected) in [
        ("a \\\n+ \\\r\nb", "a + b"),
        ("a \\ \n+ b\\", "a ?\\ + b ?\\"),
        ("'a' # 'b'\n\\\n'c' # d", "«'a' # 'b'\n\\\n'c'»"),
    ] {
        assert_eq!(cut(&table, text), expected);
    }
}

fn regex() -> impl Strategy<Value = String> {
    let leaves = select(&["<", ">", "→", "[<>]", "[^<]", ".", "[>-→]", "(?:)"][..]);
    leaves.prop_map(String::from).prop_recursive(4, 16, 2, |inner| {
        let counts = select(&["*", "+", "?", "{2}", "{0,2}", "{2,}"][..]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a + &b),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (inner, counts).prop_map(|(a, count)| format!("({a}){count}")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn a_match_is_the_longest_that_the_regex_crate_finds(
        regex in regex(),
        texts in prop::collection::vec("[<>→]{1,8}|<{130,140}[<>→]{0,3}", 4),
    ) {
        let whole = regex::Regex::new(&format!("^(?:{regex})$")).unwrap();
        let Ok(table) = dialect(lexicon(&[&regex])).compile() else {
            prop_assert!(whole.is_match("") || regex.len() > 30);
            return Ok(());
        };
        for text in texts {
            let tokens: Vec<_> = Lexer::new(&table).tokens(&text).collect();
            for token in tokens.iter().take(8) {
                let rest = &text[token.span.start()..];
                let matches = |&end: &usize| rest.get(..end).is_some_and(|it| whole.is_match(it));
                let found = (token.kind == TokenKind::STRING).then(|| token.span.range().len());
                prop_assert_eq!(found, (1..=rest.len()).rev().find(matches), "{}", rest);
            }
        }
    }
}
