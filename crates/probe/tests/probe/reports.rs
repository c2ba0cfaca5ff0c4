//! What is asked first, how findings are gathered, and which are accepted.

use std::time::Duration;

use yardstick_probe::Fault;

use crate::{check, messages, planted, searched, table};

const LADDER: &str = "left or; left and; none < ==; left + -; left * /; right ^";

#[test]
fn a_misplaced_operator_is_one_finding_with_its_commonest_pair() {
    let program = planted(&format!("{LADDER}; prefix ~ @"), &[]);
    let report = check(&program, &LADDER.replace("left +", "prefix @ ~; left +"));
    let [finding] = &report.findings[..] else { panic!("{report}") };
    assert_eq!((finding.expression.as_str(), finding.also.len()), ("~a + b", 9));
}

#[test]
fn the_gravest_finding_comes_first() {
    let program = planted("left <; none +; left ^", &[]);
    let report = check(&program, "none <; left +; right ^");
    let faults: Vec<_> = report.findings.iter().map(|finding| finding.fault).collect();
    assert_eq!(faults, [Fault::Grouping, Fault::Refuses, Fault::Accepts]);
}

#[test]
fn many_findings_fit_on_two_screens() {
    let levels = |kind: &str| ('a'..='z').map(|c| format!("{kind} op{c}")).collect::<Vec<_>>();
    let report = check(&planted(&levels("right").join(";"), &[]), &levels("left").join(";"));
    assert_eq!(report.findings.len(), 26);
    let text = report.to_string();
    assert!(text.lines().count() < 50 && text.contains("and 6 more"), "{text}");
}

#[test]
fn common_operators_are_asked_first() {
    let log = tempfile::NamedTempFile::new().unwrap();
    let levels = "left opa opb opc + -; left * /";
    check(&planted(levels, &[&format!("log={}", log.path().display())]), levels);
    let log = std::fs::read_to_string(log.path()).unwrap();
    let places = ["a + b * c", "a / b - c", "a opa b + c", "a opa b opb c"];
    assert!(places.map(|question| log.find(question).unwrap()).is_sorted());
}

#[test]
fn what_the_time_limit_leaves_unasked_is_not_undecided() {
    let levels = "left opa + -; left * /";
    let program = planted(levels, &["hang-on=b opa c"]).time_limit(Duration::from_secs(3));
    match yardstick_probe::check(&program, &table(levels), |_| true) {
        Ok(report) => {
            assert!(report.cut_short && !report.is_conclusive(), "{report}");
            assert!(report.undecided.is_empty() && report.decided < 25, "{report}");
            assert_eq!(report.decided + report.unasked, report.operators.len().pow(2));
        }
        Err(error) => assert!(error.to_string().contains("time"), "{error}"),
    }
}

#[test]
fn only_new_differences_are_findings() {
    let dialect = "left + -; left * /; right ^";
    let accepted = check(&planted("left + - *; left /; left ^", &[]), dialect).to_accepted();
    assert!(accepted.contains("\ngrouping a + b * c\n"), "{accepted}");
    let again = |levels, options| check(&planted(levels, options).accepted(&accepted), dialect);

    let report = again("left + - *; left /; left ^", &["values"]);
    assert!(
        report.findings.is_empty() && report.is_conclusive() && report.accepted > 2,
        "{report}"
    );
    let report = again("left + - * /; right ^", &[]);
    assert_eq!(
        messages(&report),
        ["`/` is on one level with `+` and `-`; the dialect says tighter"]
    );
    assert!(report.accepted_unseen.contains(&"grouping a ^ b ^ c".to_owned()), "{report}");
    // The same pair with another fault is new.
    assert_eq!(again("left + -; left * /; none ^", &[]).findings[0].fault, Fault::Refuses);
}

#[test]
fn a_fault_of_three_operators_can_be_accepted() {
    let levels = "prefix not; left -; left *";
    let program = searched(levels, &["timid-prefix"]);
    let accepted = check(&program, levels).to_accepted();
    let report = check(&program.accepted(accepted), levels);
    assert!(report.findings.is_empty() && report.accepted > 0, "{report}");
}

#[test]
fn a_bad_line_of_accepted_differences_is_named() {
    let program = planted(LADDER, &[]).accepted("# Ours\n\ngrouping a + b * c\na + b");
    let error = yardstick_probe::check(&program, &table(LADDER), |_| true).unwrap_err();
    assert!(error.to_string().starts_with("line 4 of the accepted"), "{error}");
}
