//! However a program behaves, its one fault is found, and nothing else.

use std::time::Duration;

use yardstick_probe::Program;

use crate::{check, messages, planted, table};

/// The program lacks `%` and refuses `a < b < c`, so some of its lines are always bad.
pub const DIALECT: &str = "none <; left + -; left * %; prefix -; right ^";
pub const PROGRAM: &str = "none <; left + -; left *; prefix -; left ^";

#[track_caller]
pub fn assert_withstood(habits: &[&str]) {
    let report = check(&planted(PROGRAM, habits), DIALECT);
    assert_eq!(
        messages(&report),
        ["`^` groups from the left; the dialect says from the right"],
        "{habits:?}\n{report}"
    );
    let missing: Vec<_> = report.missing.iter().map(|missing| &missing.operator).collect();
    assert_eq!(missing, ["_ % _"], "{habits:?}");
    let least = if habits.contains(&"values") { 24 } else { 29 };
    assert!(report.decided >= least, "{habits:?}\n{report}");
}

#[track_caller]
fn assert_withstood_by_both(habits: &[&str]) {
    assert_withstood(habits);
    assert_withstood(&[habits, &["values"]].concat());
}

pub fn refusal(program: &Program) -> String {
    yardstick_probe::check(program, &table(DIALECT), |_| true).unwrap_err().to_string()
}

#[test]
fn errors_anywhere_or_nowhere() {
    for errors in ["stderr", "stdout", "odd", "unterminated", "silent", "empty", "prose"] {
        assert_withstood_by_both(&[&format!("errors={errors}")]);
    }
}

#[test]
fn banners_prompts_and_echoes() {
    assert_withstood_by_both(&["banner", "prompt=calc> ", "errors=silent"]);
    assert_withstood_by_both(&["prompt=In [N]: "]);
    assert_withstood_by_both(&["echo", "errors=stdout"]);
    assert_withstood_by_both(&["colour", "chatty"]);
}

#[test]
fn unusual_answers() {
    assert_withstood(&["tall", "errors=silent"]);
    assert_withstood(&["tall", "prompt=> ", "errors=silent"]);
    assert_withstood(&["keeps-groups"]);
    assert_withstood(&["positions"]);
    assert_withstood(&["values", "hex"]);
    assert_withstood(&["values", "empty-false"]);
    assert_withstood(&["values", "modulo=101"]);
}

#[test]
fn narrow_lexers() {
    assert_withstood(&["names-only"]);
    assert_withstood(&["names-only", "errors=stdout"]);
    assert_withstood(&["names-only", "errors=odd"]);
    assert_withstood_by_both(&["one-character"]);
    assert_withstood_by_both(&["spaces-only"]);
}

#[test]
fn one_bad_line_spoils_the_run() {
    assert_withstood_by_both(&["stops", "buffered"]);
    assert_withstood_by_both(&["whole-batch"]);
    assert_withstood(&["whole-batch", "blames=."]);
    assert_withstood(&["whole-batch", "blames=..."]);
    assert_withstood(&["whole-batch", "blames=.", "preamble=warning on line 3"]);
    assert_withstood(&["whole-batch", "preamble=in main.py, line 3"]);
}

#[test]
fn one_answer_to_a_run() {
    assert_withstood(&["one-line"]);
}

#[test]
fn crashes() {
    assert_withstood(&["errors=crash"]);
    assert_withstood_by_both(&["errors=crash", "buffered"]);
    assert_withstood(&["short-lived", "buffered"]);
}

#[test]
fn answers_that_depend_on_earlier_lines_make_no_finding() {
    let levels = "left + -; left *";
    let report = check(&planted(levels, &["drifts"]), levels);
    assert!(report.findings.is_empty() && report.is_conclusive(), "{report}");
}

#[test]
fn answers_that_say_nothing_decide_nothing() {
    for says in ["says={}", "says=ok", "says=1"] {
        let report = check(&planted(PROGRAM, &[says]), "left + -; prefix -; right ^");
        assert!(report.findings.is_empty() && !report.is_conclusive(), "{says}: {report}");
    }
}

#[test]
fn an_operator_that_only_seems_to_be_there_is_left_out() {
    for habits in [&["errors=zero", "values"][..], &["errors=zero"], &["juxtaposes"]] {
        let report = check(&planted("left -; left *", habits), "left -; left * mod");
        assert!(report.findings.is_empty() && report.is_conclusive(), "{habits:?}: {report}");
        assert_eq!(report.operators, ["_ - _", "_ * _"], "{habits:?}");
    }
}

#[test]
fn hangs() {
    let program = planted("left + -; left *", &["errors=hang"]).timeout(Duration::from_secs(1));
    let report = yardstick_probe::check(&program, &table("left + -; left * %"), |_| true).unwrap();
    assert!(report.findings.is_empty() && report.is_conclusive(), "{report}");
    assert_eq!(report.missing[0].reason, "no answer in time");
}

#[test]
fn floods_and_programs_that_stay() {
    assert_withstood(&["flood-on=%"]);
    assert_withstood(&["prompts-for-ever"]);
    assert_withstood(&["never-exits"]);
}

#[test]
fn a_program_that_cannot_be_used_is_an_error_with_the_cause() {
    assert!(
        refusal(&Program::new("no-such-parser", [""; 0]))
            .starts_with("cannot start `no-such-parser`")
    );
    assert!(refusal(&planted(PROGRAM, &[]).template("x")).contains("no `{}`"));
    let message = refusal(&planted(PROGRAM, &[]).template("print {};"));
    assert!(
        message.contains("for the line `print 2;`") && message.contains("error at"),
        "{message}"
    );
    assert!(
        refusal(&planted(PROGRAM, &["idle"]).time_limit(Duration::from_millis(100)))
            .contains("neither answered nor exited")
    );
}

#[test]
fn given_operands_are_used() {
    let program = planted("left and; left or", &["values", "typed"]).operands(["true", "false"]);
    let report = check(&program, "left or; left and");
    assert!(report.findings[0].expression.contains("true"), "{report}");
}
