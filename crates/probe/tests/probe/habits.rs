//! However a program behaves, its one fault is found, and nothing else.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use yardstick_probe::{Error, Program};

use crate::{check, messages, planted, table};

/// The program lacks `%` and refuses `a < b < c`, so some of its lines are always bad.
const DIALECT: &str = "none <; left + -; left * %; prefix -; right ^";
const PROGRAM: &str = "none <; left + -; left *; prefix -; left ^";

#[track_caller]
fn assert_withstood(habits: &[&str]) {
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

fn refusal(program: &Program) -> String {
    yardstick_probe::check(program, &table(DIALECT), |_| true).unwrap_err().to_string()
}

#[test]
fn errors_anywhere_or_nowhere() {
    for errors in ["stderr", "stdout", "odd", "unterminated", "silent"] {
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
    assert_withstood(&["values", "hex"]);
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
fn hangs() {
    let program = planted("left + -; left *", &["errors=hang"]).timeout(Duration::from_millis(500));
    let report = yardstick_probe::check(&program, &table("left + -; left * %"), |_| true).unwrap();
    assert!(report.findings.is_empty() && report.decided == 9, "{report}");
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
        message.contains("no answer to the line `print 2;`") && message.contains("error at"),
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

#[cfg(target_os = "linux")]
fn assert_all_ended(ids: &std::path::Path) {
    let ids = std::fs::read_to_string(ids).unwrap();
    assert!(!ids.is_empty());
    for id in ids.split_whitespace() {
        // A zombie has no command line, and a killed process needs a moment to become one.
        let is_running =
            || std::fs::read(format!("/proc/{id}/cmdline")).is_ok_and(|line| !line.is_empty());
        let mut waits = (0..500)
            .take_while(|_| is_running())
            .map(|_| std::thread::sleep(Duration::from_millis(10)));
        assert!(waits.nth(499).is_none(), "process {id} is still running");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn no_descendant_is_left_running() {
    let ids = tempfile::NamedTempFile::new().unwrap();
    assert_withstood(&[&format!("grandchildren={}", ids.path().display())]);
    assert_all_ended(ids.path());
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_ends_every_process() {
    let ids = tempfile::NamedTempFile::new().unwrap();
    let stop = Arc::new(AtomicBool::new(false));
    let options = ["hang-on=", &format!("grandchildren={}", ids.path().display())];
    let program = planted(PROGRAM, &options).timeout(Duration::from_secs(60)).stop_on(stop.clone());
    std::thread::scope(|scope| {
        let examination =
            scope.spawn(|| yardstick_probe::check(&program, &table(DIALECT), |_| true));
        while !examination.is_finished()
            && std::fs::read_to_string(ids.path()).unwrap().split_whitespace().count() < 4
        {
            std::thread::sleep(Duration::from_millis(5));
        }
        stop.store(true, Ordering::Relaxed);
        assert!(matches!(examination.join().unwrap(), Err(Error::Interrupted)));
    });
    assert_all_ended(ids.path());
}
