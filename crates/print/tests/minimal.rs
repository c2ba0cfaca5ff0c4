//! The minimal printer keeps the tree, and no way with fewer parentheses does.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use yardstick::{Dialect, Level, Parser, Table};
use yardstick_print::MinimalPrinter;

fn table(dialect: &str) -> Table {
    yardstick::dialects::table(dialect).unwrap()
}

fn minimal(table: &Table, text: &str) -> String {
    let (mut parser, mut printed) = (Parser::new(table).max_depth(usize::MAX), String::new());
    MinimalPrinter::new(table).write(parser.parse(text).unwrap(), &mut printed);
    printed
}

#[test]
fn examples() {
    for (dialect, text, expected) in [
        ("math", "((a))", "a"),
        ("math", "(a-b)-(c-d)", "a - b - (c - d)"),
        ("math", "(a^b)^(c^d)", "(a ^ b) ^ c ^ d"),
        ("math", "2^(-3)", "2 ^ -3"),
        ("math", "(a * (not b)) + c", "(a * not b) + c"),
        ("math", "(a<b)<c<=(d)", "(a < b) < c <= d"),
        ("math", "f((a?(b?c:d):e),(x),)", "f(a ? b ? c : d : e, x)"),
        ("c", "f((a, b), -(-c))", "f((a, b), - -c)"),
        ("python", "a is (not b)", "a is (not b)"),
        ("javascript", "(-a) ** b", "(-a) ** b"),
        ("sqlite", "a between (b and c) and d", "a between (b and c) and d"),
        ("spaced", "1 * (2 + 3)", "1 * 2+3"),
    ] {
        assert_eq!(minimal(&table(dialect), text).to_lowercase(), expected, "{text}");
    }
}

#[test]
fn no_depth_overflows_the_stack() {
    let text = format!("{}a - a{}", "a - (".repeat(50_000), ")".repeat(50_000));
    assert!(minimal(&table("math"), &text) == text);
}

#[test]
fn long_atoms_and_phrases_and_tokens_that_stick_are_written_whole() {
    let mut dialect =
        Dialect::new("wordy").left(["_ + _", "_ is by no means anything at all like _"]);
    dialect.closed.push("[ < | ~ ! _ ]".into());
    let (wordy, name) = (dialect.right(["- _"]).compile().unwrap(), "é".repeat(40));
    for text in [
        "a is by no means anything at all like b".to_string(),
        "[ < | ~ !a]".into(),
        format!("- - -{name} + (a + {name})"),
    ] {
        assert_eq!(minimal(&wordy, &text), text);
    }
}

#[test]
fn long_rows_keep_their_trees_and_get_no_further_group() {
    for (dialect, text) in [
        ("python", format!("f(({}a))", "a, ".repeat(2000))),
        ("javascript", format!("({}a) + 1", "a => ".repeat(2000))),
        ("javascript", format!("({}a)()", "new ".repeat(2000))),
        ("spaced", format!("2 * {}1", "1+".repeat(2000))),
    ] {
        let table = table(dialect);
        assert!(minimal(&table, &text) == text, "{dialect}: {}", &text[..20]);
    }
}

const PATTERNS: [&str; 9] =
    ["_ + _", "_ * _", "_ , _", "- _", "~ _", "_ !", "_ ? _ : _", "_ : _", "_ [ ... ]"];

/// The patterns, at random levels and with random associativity.
fn tables() -> impl Strategy<Value = Table> {
    prop::array::uniform9((0..4_usize, 0..4_usize)).prop_map(|places| {
        let mut dialect = Dialect::new("random");
        dialect.levels = vec![Level::new(); 4];
        for (pattern, (level, kind)) in PATTERNS.into_iter().zip(places) {
            let is_plain = pattern.len() == 5;
            let associativity =
                yardstick::Associativity::ALL[if is_plain { kind } else { kind % 3 }];
            dialect.levels[level].patterns_mut(associativity).push(pattern.into());
        }
        dialect.compile().unwrap()
    })
}

/// An expression with every application in parentheses.
fn expressions() -> impl Strategy<Value = String> {
    Just("a".to_string()).prop_recursive(3, 6, 2, |operand| {
        (prop::sample::select(&PATTERNS[..]), prop::array::uniform3(operand)).prop_map(
            |(pattern, operands)| {
                let holes = pattern.replace("...", "_");
                format!(
                    "({})",
                    operands.iter().fold(holes, |text, operand| text.replacen('_', operand, 1))
                )
            },
        )
    })
}

/// `text` without the pairs of parentheses whose bits are clear in `kept`.
fn keeping(text: &str, kept: u32) -> String {
    let (mut open, mut pairs) = (Vec::new(), 0..);
    let stays = |c: &char| match c {
        '(' => {
            open.push(kept >> pairs.next().unwrap() & 1 == 1);
            open[open.len() - 1]
        }
        ')' => open.pop().unwrap(),
        _ => true,
    };
    text.chars().filter(stays).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(500) })]

    #[test]
    fn no_choice_of_parentheses_has_fewer(table in tables(), text in expressions()) {
        let mut parser = Parser::new(&table);
        let tree = parser.parse(&text).unwrap().into_owned();
        let printed = minimal(&table, &text);
        prop_assert_eq!(parser.parse(&printed), Ok(tree.as_tree()));

        let choices = 0..1_u32 << text.matches('(').count();
        for kept in choices.filter(|kept| (kept.count_ones() as usize) < printed.matches('(').count()) {
            let shorter = keeping(&text, kept);
            prop_assert!(parser.parse(&shorter) != Ok(tree.as_tree()), "{shorter} beats {printed}");
        }
    }
}
