//! Trees are taken as they come, and refusals are learnt.

use yardstick_probe::{Program, Report};

use crate::habits::{DIALECT, PROGRAM, assert_withstood, refusal};
use crate::{check, messages, planted};

fn expressions(report: &Report) -> Vec<&str> {
    report.findings.iter().map(|finding| finding.expression.as_str()).collect()
}

#[test]
fn spans_group_nodes_flags_and_wrappers() {
    for style in ["debug", "flags", "levels", "drawn", "calls"] {
        for errors in ["errors=stdout", "errors=stderr"] {
            assert_withstood(&[&format!("style={style}"), "keeps-groups", errors]);
        }
    }
}

#[test]
fn a_node_may_quote_its_source() {
    assert_withstood(&["quotes", "keeps-groups"]);
}

#[test]
fn an_error_node_is_a_refusal_once_malformed_input_has_shown_it() {
    assert_withstood(&["style=debug", "errors=node"]);
}

#[test]
fn one_node_for_a_row_of_operators_is_no_fault() {
    let report = check(&planted("chain < ==; chain + -", &[]), "left < ==; left + -");
    assert!(report.findings.is_empty() && report.decided == 8, "{report}");
    let report = check(&planted("chain and; left -", &[]), "left and; left -");
    assert_eq!((report.findings.len(), &report.undecided[..]), (0, &["a and b and c".into()][..]));
}

#[test]
fn an_operator_that_is_read_as_two_is_left_out_with_its_answer() {
    let program = planted("left <; left +; prefix -", &[]);
    let report = check(&program, "left <; left +; left <- %; prefix -");
    assert!(report.findings.is_empty(), "{report}");
    let text = report.to_string();
    assert!(text.contains("taken for two operators  a <- b  ->  (< a (- b))"), "{text}");
    let report = check(&planted("left +", &["errors=odd"]), "left + %");
    assert!(report.to_string().contains("a % b  ->  refused: Pardon? (1)"), "{report}");
}

#[test]
fn what_cannot_be_learnt_is_shown_with_the_option_that_settles_it() {
    let program = planted(PROGRAM, &["signs"]);
    let message = refusal(&program);
    assert!(message.contains(" #xxxxx\n") && message.contains(" #xxxxxxxxxxxxx\n"), "{message}");
    assert!(message.contains("--ignore REGEX"), "{message}");
    let report = check(&program.ignore(" #x+$").unwrap(), DIALECT);
    assert_eq!(expressions(&report), ["a ^ b ^ c"]);
}

#[test]
fn the_users_refusal_replaces_what_is_learnt() {
    // Its word for `<` is the one with which it refuses.
    let program = || planted("left <; left +", &["errors=odd", "calls-less=Pardon"]);
    let operators = |program: Program| check(&program, "left <; left +").operators;
    assert_eq!(operators(program()), ["_ + _"]);
    assert_eq!(operators(program().refusal(r"^Pardon\?").unwrap()), ["_ < _", "_ + _"]);
    assert!(program().refusal("(").unwrap_err().to_string().contains("no regular expression"));
}

#[test]
fn a_value_names_a_grouping_only_if_further_operands_agree() {
    for dialect in ["right < ==", "left <; left ==", "left ==; left <", "left < =="] {
        let report = check(&planted("chain < ==", &["values"]), dialect);
        let is_unnamed = report.findings.iter().all(|finding| finding.seen.is_none());
        assert!(is_unnamed && messages(&report).concat().contains("one chain"), "{report}");
    }
}

#[test]
fn a_rare_operator_that_takes_no_group_is_left_out() {
    let report = check(&planted("left @; left +", &["no-group-after=@"]), "left +; left @");
    assert!(
        report.findings.is_empty() && report.missing[0].exchange.expression == "a @ (b)",
        "{report}"
    );
}
