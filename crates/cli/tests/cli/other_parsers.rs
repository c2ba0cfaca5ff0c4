//! `check` and `infer`, with `yardstick parse` as the other parser.

use crate::program::{File, Outcome, run};

const SIGN_BINDS_TIGHTER: &str = r#"
name = "other"
level = [{ left = ["_ + _", "_ - _"] }, { right = ["_ ^ _"] }, { right = ["- _"] }]
"#;

/// Pairs only, with limits that the slowest machine keeps.
fn examine(arguments: &[&str]) -> Outcome {
    let dialect = File::new(SIGN_BINDS_TIGHTER);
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
