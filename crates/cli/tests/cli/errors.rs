//! Diagnostics for refused expressions.

use crate::program::{File, feed, run};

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

/// The help for `text`, which `dialect` refuses.
fn help(dialect: &str, text: &str) -> String {
    let outcome = run(&["parse", "--dialect", dialect, text]);
    assert_eq!(outcome.status, 1, "{text}");
    outcome.stderr.split_once("help: ").map_or("", |(_, help)| help).into()
}

#[test]
fn a_usual_slip_is_named() {
    for (dialect, text, cause) in [
        ("math", "=1+2", "spreadsheet"),
        ("python", " =a", "spreadsheet"),
        ("math", "1+2=?", "no `=` at its end"),
        ("math", "2**-3", "`^` for `**`"),
        ("math", "a <> b", "`!=` for `<>`"),
        ("math", "a = b", "`==` for `=`"),
        ("math", "a === b", "`==` for `===`"),
        ("math", "a =< b", "`<=` for `=<`"),
        ("math", "a && b", "`and` for `&&`"),
        ("math", "a AND b", "`and` for `AND`"),
        ("math", "!a", "`not` for `!`"),
        ("math", "7 mod 2", "`%` for `mod`"),
        ("lua", "a != b", "`~=` for `!=`"),
        ("c", "a or b", "`||` for `or`"),
        ("c", "not a", "`!` for `not`"),
        ("math", "1,5 + 2", "write `1.5`"),
        ("math", "1,500", "`1500`, or `1.500`"),
        ("math", "1,000,000", "leave them out"),
        ("math", "1.", "needs a digit"),
        ("math", "12 500", "write `12500`"),
        ("math", "1.2.3", "one decimal point"),
        ("math", "50%", "percentage"),
        ("math", "20% of 50", "percentage"),
        ("python", "(50 %) * 2", "percentage"),
        ("math", "4!==24", "`! ==`"),
        ("math", "2x", "to multiply"),
        ("math", "2 x 3", "to multiply"),
        ("math", "max(1; 2)", "`,` between arguments"),
        ("math", "[1 + 2] * 3", "groups with `(`"),
        ("math", "$5 + 1", "currency"),
        ("math", "1 + 2)", "no `(` is open"),
        ("math", "sums.txt", "--file sums.txt"),
    ] {
        let help = help(dialect, text);
        assert!(help.contains(cause), "{text}: {help}");
    }
}

#[test]
fn no_hint_is_better_than_a_wrong_one() {
    for (dialect, text) in
        [("math", "a =="), ("math", "a % "), ("math", "a1,5"), ("math", "0x1f"), ("bench", "a & b")]
    {
        assert_eq!(help(dialect, text), "", "{text}");
    }
    // There `^` is no power.
    let bits = File::new("level = [{ left = ['_ ^ _'] }, { left = ['_ + _', '_ * _'] }]");
    assert_eq!(help(bits.path(), "2**3"), "");
}

#[test]
fn of_several_lines_those_with_a_mark_are_shown() {
    let text = format!("f(a,\r\n{}  é c)", "b,\n".repeat(8));
    let drawing = "--> line 10, column 5\n10 |   é c)\n   |     ^\n 1 | f(a,\n   |  - this";
    run(&["parse", &text]).assert_fails(1, &[drawing]);
    run(&["parse", "a\n+\n\n"]).assert_fails(1, &["2 | +\n  |  ^\n"]);
    run(&["eval", "1 +\n x"]).assert_fails(1, &["2 |  x\n  |  ^\n"]);
}

#[test]
fn misplaced_says_who_refuses_what_and_whether_parentheses_help() {
    let table = File::new(
        "format = 2\nstrict = true\nhole = [{ of = ['_ - _'], at = 'right', except = ['* _', '( _ )'] }]\n\
         level = [{ right = ['not _'] }, { left = ['_ + _', '_ - _'] }, { right = ['* _'] }, { left = ['_ . <name>'] }]",
    );
    let parse = |text| run(&["parse", "--dialect", table.path(), text]);
    let words = ["`+` takes `not` here only in parentheses", "  |   - refused by this", "help: "];
    parse("a + not b").assert_fails(1, &words);
    parse("a - *b").assert_fails(1, &["`-` does not take `*` here"]);
    parse("a . 1").assert_fails(1, &["expected a name, found `1`"]);
}
