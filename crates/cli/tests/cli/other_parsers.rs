//! `check` and `infer`, with `yardstick parse` as the other parser.

use crate::program::{File, Outcome, run};

const SIGN_BINDS_TIGHTER: &str = r#"
name = "other"
level = [{ left = ["_ + _", "_ - _"] }, { right = ["_ ^ _"] }, { right = ["- _"] }]
"#;

const WITH_CLAUSES: &str = r#"
format = 2
name = "clauses"
strict = true
closed = ["case <when>+ <else>? end"]
level = [{ right = ["not _"] }, { left = ["_ + _"] }, { left = ["_ . <name>", "_ ?. <name>"] }]
clauses = { when = ["when _ then _"], else = ["else _"] }

[[hole]]
of = ["_ . <name>"]
at = "left"
keep = ["_ ?. <name>"]
"#;

/// Pairs only, with limits that the slowest machine keeps.
fn examine(arguments: &[&str]) -> Outcome {
    examine_parser_of(SIGN_BINDS_TIGHTER, arguments)
}

fn examine_parser_of(dialect: &str, arguments: &[&str]) -> Outcome {
    let dialect = File::new(dialect);
    let limits = ["--search-time", "0", "--timeout", "600", "--time-limit", "600", "--"];
    let yardstick = env!("CARGO_BIN_EXE_yardstick");
    let parser = [yardstick, "parse", "--dialect", dialect.path(), "--file", "-"];
    run(&[arguments, &limits, &parser].concat())
}

#[test]
fn a_finding_is_status_1_and_has_an_expression() {
    let outcome = examine(&["check", "--json"]);
    assert_eq!(outcome.status, 1, "{outcome:#?}");
    let report: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(report["findings"].as_array().unwrap().len(), 1);
    assert_eq!(report["findings"][0]["expression"], "-a ^ b");
}

#[test]
fn the_operators_can_be_narrowed() {
    assert!(examine(&["check", "--without", "- _"]).answer().contains("No findings: 3 operators"));
    assert!(examine(&["check", "--only", "+ ^"]).answer().contains("No findings: 2 operators"));
    examine(&["check", "--only", "@"]).assert_fails(2, &["no operator `@`"]);
}

#[test]
fn deciding_nothing_is_no_pass() {
    examine(&["check", "--only", "* /"]).assert_fails(2, &["not a pass"]);
    examine(&["infer", "--infix", "* /"]).assert_fails(2, &["no table"]);
}

#[test]
fn an_inferred_dialect_passes_the_check() {
    let inferred = File::new(examine(&["infer", "--infix", "^ - +", "--prefix", "-"]).answer());
    let report = examine(&["check", "--dialect", inferred.path()]).answer();
    assert_eq!(report, "No findings: 4 operators, 12 of 12 pairs decided.");
}

#[test]
fn an_unusable_call_is_status_2() {
    run(&["check", "--", "no such parser"]).assert_fails(2, &["cannot start `no such parser`"]);
    examine(&["infer", "--infix", "+", "--postfix", "+"]).assert_fails(2, &["error: `_ +`"]);
}

#[test]
fn accepted_differences_are_written_and_then_pass() {
    let file = File::new("");
    let with = |more: &[&str]| examine(&[&["check", "--accepted", file.path()], more].concat());
    assert_eq!(with(&[]).status, 1);
    assert_eq!(with(&["--update"]).status, 0);
    let text = std::fs::read_to_string(file.path()).unwrap();
    assert!(text.ends_with("the dialect says looser\ngrouping -a ^ b\n"), "{text}");
    assert!(with(&[]).answer().ends_with("12 of 12 pairs decided, 1 accepted difference."));
    // A run that decides nothing must not empty the file.
    with(&["--update", "--only", "* /"]).assert_fails(2, &["not a pass"]);
    assert_eq!(std::fs::read_to_string(file.path()).unwrap(), text);
    examine(&["check", "--accepted", "no such file"]).assert_fails(2, &["--update makes it"]);
}

#[test]
fn the_user_can_say_what_a_refusal_is() {
    let outcome = examine(&["check", "--refusal", r"^error|\^"]);
    assert!(outcome.stdout.contains("a ^ b  ->  refused: (a ^ b)"), "{outcome:#?}");
    examine(&["check", "--ignore", "("]).assert_fails(2, &["--ignore", "no regular expression"]);
}

#[test]
fn clauses_and_required_parentheses_are_checked() {
    let dialect = File::new(WITH_CLAUSES);
    let findings = |program: &str| {
        let outcome = examine_parser_of(program, &["check", "--json", "--dialect", dialect.path()]);
        assert!(outcome.status < 2, "{outcome:#?}");
        let report: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
        let lines = report["findings"].as_array().unwrap().iter();
        lines.map(|one| one["differences"][0].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(findings(WITH_CLAUSES), [""; 0]);
    assert_eq!(findings(&WITH_CLAUSES.replace("strict = true", "")), ["accepts a + not b"]);
    let narrow = format!("{WITH_CLAUSES}[[hole]]\nof = ['else _']\nexcept = ['not _']");
    assert_eq!(findings(&narrow), ["refuses case when a then b else not c end"]);
}
