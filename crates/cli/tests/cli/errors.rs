//! Diagnostics for refused expressions.

use crate::program::{feed, run};

#[test]
fn unclosed_and_ambiguous_show_the_other_token() {
    let outcome = run(&["parse", "1 + (2"]);
    assert_eq!(outcome.stdout, "error: unclosed at 6\n");
    outcome.assert_fails(1, &["expected `)`", "  | 1 + (2\n  |       ^\n  |     - this `(`"]);
    let outcome = run(&["parse", "--dialect", "javascript", "-a ** b"]);
    assert_eq!(outcome.stdout, "error: ambiguous at 3\n");
    outcome.assert_fails(1, &["`-` and `**`", "  | -a ** b\n  |    ^^\n  | - "]);
}

#[test]
fn a_pasted_character_is_named_with_the_plain_one() {
    for (text, name, plain) in [
        ("1 − 2", "minus sign", "`-`"),
        ("1 × 2", "multiplication sign", "`*`"),
        ("‘a’", "left single quotation mark", "`'`"),
        ("\"a”", "right double quotation mark", "`\"`"),
        ("（a", "fullwidth", "`(`"),
        ("a +\u{200b}b", "zero width space", "delete it"),
    ] {
        run(&["parse", "--dialect", "python", text]).assert_fails(1, &[name, plain]);
    }
}

#[test]
fn the_mark_stands_under_its_token_after_wide_characters() {
    run(&["parse", "変数 + *"]).assert_fails(1, &["  | 変数 + *\n  |        ^\n"]);
}

#[test]
fn of_a_long_line_only_the_neighbourhood_is_shown() {
    let sum = "é + ".repeat(5000);
    let outcome = feed(&["parse", "--file", "-"], format!("({sum}near far + {sum}1)"));
    outcome.assert_fails(1, &["near far", "1 | (é + é", "…"]);
    assert!(outcome.stderr.len() < 1000, "{}", outcome.stderr);
    let outcome = feed(&["eval", "--file", "-"], "x".repeat(5000));
    assert!(outcome.status == 1 && outcome.stderr.len() < 1000, "{}", outcome.stderr);
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let string = "'\u{1b}[2J\u{7}\u{9b}\u{202e}'";
    let (good, bad) = (format!("{string} + 1"), format!("{string} {string} \u{1b}"));
    let mut calls = vec![vec!["eval"], vec!["explain"]];
    let formats = ["parens", "minimal", "sexp", "json", "rpn", "tree", "dot"];
    calls.extend(formats.map(|format| vec!["parse", "--format", format]));
    for call in calls {
        for text in [&good, &bad] {
            let outcome = run(&[&call[..], &["--dialect", "python", text]].concat());
            let printed = outcome.stdout + &outcome.stderr;
            assert!(printed.contains("[2J"), "{call:?}: {printed:?}");
            assert!(!printed.contains(['\u{1b}', '\u{7}', '\u{9b}', '\u{202e}']), "{printed:?}");
        }
    }
}
