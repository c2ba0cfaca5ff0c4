//! Each kind of fault is named, in a tree printer and in a calculator. A correct program has none.

use yardstick_probe::Fault;

use crate::{check, messages, planted, searched, table};

const MATH: &str = "ternary ?; left or; left and; prefix not; chain < ==; left + -; left * / %; prefix -; right ^; postfix !";
const BOTH: [&str; 2] = ["trees", "values"];

#[track_caller]
fn assert_named(dialect: &str, program: &str, options: &[&str], fault: Fault, expected: &[&str]) {
    for output in BOTH {
        let report = check(&planted(program, &[options, &[output]].concat()), dialect);
        assert_eq!(messages(&report), expected, "{output}:\n{report}");
        assert_eq!(report.findings[0].fault, fault, "{output}:\n{report}");
    }
}

#[test]
fn a_correct_program_has_no_findings() {
    for options in [&["trees"][..], &["values"], &["values", "typed"]] {
        let report = check(&planted(MATH, options), MATH);
        assert!(
            report.findings.is_empty() && report.missing.is_empty() && report.is_conclusive(),
            "{report}"
        );
        assert_eq!(report.undecided.is_empty(), options == ["trees"], "{report}");
    }
}

#[test]
fn longer_expressions_are_safe_and_find_nothing_in_a_correct_calculator() {
    let folder = tempfile::tempdir().unwrap();
    let towers = folder.path().join("towers");
    // Nothing but its answers says that `@` is a power.
    let levels = "ternary ?; chain <; left *; prefix -; right ^ @; postfix !";
    let report =
        check(&searched(levels, &["values", &format!("towers={}", towers.display())]), levels);
    assert!(
        report.findings.is_empty()
            && report.all_triples
            && report.triples > 200
            && report.random > 100,
        "{report}"
    );
    assert!(!towers.exists(), "{:?}", std::fs::read_to_string(towers));
}

#[test]
fn what_no_operands_tell_apart_is_undecided() {
    let report = check(&planted("right +; left *", &["values"]), "left +; left *");
    assert_eq!((report.findings.len(), report.decided), (0, 2));
    assert_eq!(report.undecided, ["a + b + c", "a * b * c"]);
    assert!(!check(&planted("left +", &["values"]), "left +").is_conclusive());
}

#[test]
fn a_finding_has_the_expression_and_both_groupings() {
    let report = check(&planted("right ^; prefix -", &[]), "prefix -; right ^");
    let [finding] = &report.findings[..] else { panic!("{report}") };
    assert_eq!(
        finding.to_string(),
        "prefix `-` binds tighter than `^`; the dialect says looser
    asked     -a ^ b    ->  (^ (- a) b)
    seen      (-a) ^ b  ->  (^ (- a) b)
    expected  -(a ^ b)  ->  (- (^ a b))
"
    );
}

#[test]
fn swapped_levels() {
    let message = "`or` binds tighter than `and`; the dialect says looser";
    assert_named(
        MATH,
        &MATH.replace("or; left and", "and; left or"),
        &[],
        Fault::Grouping,
        &[message],
    );
    let message = "prefix `-` binds tighter than postfix `!`; the dialect says looser";
    assert_named(
        "left +; prefix -; postfix !",
        "left +; postfix !; prefix -",
        &[],
        Fault::Grouping,
        &[message],
    );
}

#[test]
fn merged_and_split_levels() {
    let message = "`*` is on one level with `+` and `-`; the dialect says tighter";
    assert_named("left + -; left *", "left + - *", &[], Fault::Grouping, &[message]);
    let message = "`%` binds tighter than `*` and `/`; the dialect puts them on one level";
    assert_named("left * / %", "left * /; left %", &[], Fault::Grouping, &[message]);
}

#[test]
fn wrong_associativity() {
    let message = "`^` groups from the left; the dialect says from the right";
    assert_named(MATH, &MATH.replace("right ^", "left ^"), &[], Fault::Grouping, &[message]);
    let message = "`+` and `-` group from the right; the dialect says from the left";
    assert_named(MATH, &MATH.replace("left +", "right +"), &[], Fault::Grouping, &[message]);
    let message = "`_ ? _ : _` groups from the left; the dialect says from the right";
    assert_named(MATH, &MATH.replace("ternary", "left-ternary"), &[], Fault::Grouping, &[message]);
}

#[test]
fn two_faults_are_two_findings() {
    let expected = [
        "`-` groups from the right; the dialect says from the left",
        "`^` groups from the left; the dialect says from the right",
    ];
    assert_named("left -; right ^", "right -; left ^", &[], Fault::Grouping, &expected);
}

#[test]
fn chains_both_ways() {
    let message = "`<` and `==` group from the left; the dialect says one chain";
    assert_named("chain < ==", "left < ==", &[], Fault::Grouping, &[message]);
    let message = "`<` and `==` form one chain; the dialect says from the left";
    assert_named("left < ==", "chain < ==", &[], Fault::Grouping, &[message]);
}

#[test]
fn refusals_both_ways() {
    let message = "`<` and `==` group from the left; the dialect refuses that as ambiguous";
    assert_named("none < ==", "left < ==", &[], Fault::Accepts, &[message]);
    let message = "`<` is refused twice in a row; the dialect says from the left";
    assert_named("left <", "none <", &[], Fault::Refuses, &[message]);
    let message = "`<` is refused twice in a row; the dialect says one chain";
    assert_named("chain <", "none <", &[], Fault::Refuses, &[message]);
    let message = "the program refuses prefix `-` after `^`; the dialect accepts it";
    assert_named(
        "prefix -; right ^",
        "prefix -; right ^",
        &["strict-prefix"],
        Fault::Refuses,
        &[message],
    );
    let report = check(&planted("none <", &[]), "none <");
    assert!(report.findings.is_empty() && report.is_conclusive(), "{report}");
}

#[test]
fn an_inner_hole_that_takes_too_little() {
    let message =
        "the program refuses `_ ? _ : _` and `or` inside `_ ? _ : _`; the dialect accepts it";
    assert_named(MATH, MATH, &["narrow-middle"], Fault::Refuses, &[message]);
}

#[test]
fn a_sign_that_the_lexer_takes() {
    let message = "prefix `-` binds tighter than `^`; the dialect says looser";
    assert_named(
        "prefix -; right ^",
        "prefix -; right ^",
        &["signed-literals"],
        Fault::Grouping,
        &[message],
    );
}

#[test]
fn a_crash_or_hang_that_groups_avoid() {
    let levels = "prefix -; right ^";
    let message = "the program crashes on prefix `-` after `^`; the dialect accepts it";
    assert_named(levels, levels, &["crash-on=^ -", "buffered"], Fault::Crashes, &[message]);
    let message = "the program hangs on prefix `-` after `^`; the dialect accepts it";
    assert_named(levels, levels, &["flood-on=^ -"], Fault::Hangs, &[message]);
}

#[test]
fn a_fault_that_needs_three_operators() {
    let levels = "prefix not; left -; left *";
    for output in BOTH {
        let report = check(&searched(levels, &["timid-prefix", output]), levels);
        let finding = &report.findings[0];
        assert!(finding.message.contains("(not b)) * c`; the dialect says `a"), "{report}");
        assert!(
            finding.operators.len() == 3 && finding.seen.is_some() && report.findings.len() <= 2,
            "{report}"
        );
    }
}

#[test]
fn a_random_expression_is_shrunk() {
    let report = check(&searched("right ^", &["shallow"]), "right ^");
    let [finding] = &report.findings[..] else { panic!("{report}") };
    assert_eq!(finding.expression, "a ^ b ^ c ^ d ^ g ^ h");
    assert_eq!(finding.seen.as_deref(), Some("a ^ (b ^ (c ^ ((d ^ g) ^ h)))"));
}

#[test]
fn spacing_is_tried_where_the_dialect_has_it() {
    let mut dialect = table("left +; left *").dialect().clone();
    dialect.spacing = true;
    let report = yardstick_probe::check(
        &planted("left +; left *", &[]),
        &dialect.compile().unwrap(),
        |_| true,
    )
    .unwrap();
    let [finding] = &report.findings[..] else { panic!("{report}") };
    assert_eq!(finding.expression, "a+b * c");
    assert_eq!(finding.also, ["a * b+c"]);
}

#[test]
fn operators_that_are_missing_or_unwanted_are_left_out() {
    let wanted = |operator: &yardstick::Operator| operator.pattern() != "_ ^ _";
    let report = yardstick_probe::check(
        &planted("left + -; left ^", &[]),
        &table("left + -; left %; right ^"),
        wanted,
    )
    .unwrap();
    assert!(report.findings.is_empty(), "{report}");
    assert_eq!(report.operators, ["_ + _", "_ - _"]);
    assert_eq!(
        report.missing.iter().map(|missing| &missing.operator).collect::<Vec<_>>(),
        ["_ % _"]
    );
}
