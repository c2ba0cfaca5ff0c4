//! `yardstick eval`.

use crate::program::{ALGORITHMS, feed, run};

#[track_caller]
fn check(options: &[&str], cases: &[(&str, &str)]) {
    let input: String = cases.iter().map(|(text, _)| format!("{text}\n")).collect();
    let outcome = feed(&[&["eval", "--file", "-"], options].concat(), input);
    let answers: Vec<_> = cases.iter().map(|(text, _)| *text).zip(outcome.stdout.lines()).collect();
    assert_eq!(answers, cases);
}

#[test]
fn each_algorithm_gives_the_textbook_values() {
    for algorithm in ALGORITHMS {
        let cases = [("2 + 3 * 4 + 5 == 19", "1"), ("2 + 3 ^ 2 * 3 + 4", "33"), ("-2 ^ 2", "-4")];
        check(&["--algorithm", algorithm], &cases);
    }
}

#[test]
fn operators_and_functions() {
    let cases = [
        ("2 ^ 3 ^ 2", "512"),
        ("-7 % 3", "2"),
        ("20!", "2432902008176640000"),
        ("3 > 2 > 1", "1"),
        ("1 < 2 <= 1", "0"),
        ("not 0 and 2", "1"),
        ("0 ? 1 : 0 ? 2 : 3", "3"),
        ("cos(pi) + ln(e)", "0"),
        ("log(1000, 10)", "3"),
        ("round(2.345, 1)", "2.3"),
        ("max(1, 5, 3) - min(4)", "1"),
    ];
    check(&[], &cases);
}

#[test]
fn numbers_print_in_their_shortest_form() {
    let cases = [
        ("1 / 2", "0.5"),
        ("0.1 + 0.2", "0.30000000000000004"),
        ("-0", "0"),
        ("1e21", "1e21"),
        ("1e-9", "1e-9"),
        ("-1 / 0", "-inf"),
        ("sqrt(-1)", "nan"),
    ];
    check(&[], &cases);
}

#[test]
fn a_branch_that_is_not_taken_may_be_at_fault() {
    check(&[], &[("0 and x", "0"), ("1 or x", "1"), ("1 ? 2 : x", "2"), ("2 < 1 < x", "0")]);
}

#[test]
fn a_fault_has_its_kind_and_place() {
    let cases = [
        ("1 + x", "error: unknown-variable at 4"),
        ("1 + f(2)", "error: unknown-function at 4"),
        ("1 + sin(1, 2)", "error: argument-count at 4"),
        ("max()", "error: argument-count at 0"),
        ("sin + 1", "error: not-a-number at 0"),
        ("pi(2)", "error: not-a-function at 0"),
        ("1 +", "error: expected-operand at 3"),
    ];
    check(&[], &cases);
    run(&["eval", "2 * sqtr(4)"])
        .assert_fails(1, &["`sqtr`", "did you mean `sqrt`?", "    ^^^^\n"]);
    run(&["eval", "atan2(1)"]).assert_fails(1, &["`atan2` takes 2 arguments, and is given 1"]);
}

#[test]
fn the_dialect_decides_the_grouping() {
    check(&["--dialect", "postgres"], &[("2 ^ 3 ^ 2", "64"), ("2 BETWEEN 1 AND 3", "1")]);
    check(&["--dialect", "c"], &[("6 ^ 3", "5"), ("0x10u >> 1 + 1", "4")]);
    check(&["--dialect", "spaced"], &[("2 * 2+3", "10")]);
    let cases = [("1_000 // 7 if 1 else 0", "142"), ("1 @ 2", "error: unknown-operator at 2")];
    check(&["--dialect", "python"], &cases);
    let cases = [("2x^2", "18"), ("x(x + 1)", "12"), ("x(2)^2", "error: not-a-function at 0")];
    check(&["--dialect", "algebra", "--let", "x=3"], &cases);
}

#[test]
fn a_variable_may_use_earlier_ones() {
    check(&["--let", "x=-3", "--let", "y = x ^ 2", "--let", "e=1"], &[("x + y + e", "7")]);
    run(&["eval", "--let", "x", "1"]).assert_fails(2, &["NAME=VALUE"]);
    run(&["eval", "--let", "2=1", "1"]).assert_fails(2, &["`2` is not a name"]);
    run(&["eval", "--let", "x=y", "1"]).assert_fails(2, &["`y` has no value"]);
}

#[test]
fn a_product_that_readers_group_otherwise_is_a_fault() {
    let cases = [
        ("1.2.3", "error: expected-operator at 3"),
        ("12 500 + 1", "error: expected-operator at 3"),
        ("-x^2 3^2", "error: expected-operator at 5"),
        ("sin 2x", "error: ambiguous at 0"),
        ("1 + sqrt 4(x + 1)", "error: ambiguous at 4"),
        ("2^x(x+1)", "error: ambiguous at 2"),
        ("2^-x(x+1)", "error: ambiguous at 3"),
        ("2(3) + (2)3 + 3! 2 + x 2", "30"),
        ("(sqrt 4)x + sqrt(4)x + sqrt 4 * x", "18"),
        ("sqrt 4 abs(x)", "6"),
        ("2^(x(2)) + 2^abs(x) + 2^3(x)", "96"),
    ];
    check(&["--dialect", "algebra", "--let", "x=3"], &cases);
}

#[test]
fn what_a_calculator_reads_otherwise_has_a_warning() {
    for (text, value, cause) in [
        ("100 + 10% + 5", "100\n", "remainder"),
        ("100 + 10 % - 5", "100\n", "remainder"),
        ("100+10%-5", "100\n", "remainder"),
        ("10% (4) + 10% (4)", "4\n", "remainder"),
        ("3!!", "720\n", "double factorial"),
    ] {
        let outcome = run(&["eval", text]);
        outcome.assert_fails(0, &[cause]);
        assert_eq!((&*outcome.stdout, outcome.stderr.matches("warning: ").count()), (value, 1));
    }
    assert_eq!(run(&["eval", "7 % 3 + 7%3 + 7 % -3 + (3!)!"]).answer(), "720");
}

#[test]
fn halves_of_the_number_as_written_go_away_from_zero() {
    let cases = [
        ("round(1.005, 2)", "1.01"),
        ("round(2.675, 2)", "2.68"),
        ("round(-1.005, 2)", "-1.01"),
        ("round(1.0049999, 2)", "1"),
        ("round(9.995, 2)", "10"),
        ("round(0.005, 2)", "0.01"),
        ("round(0.0009, 2)", "0"),
        ("round(1250, -2)", "1300"),
        ("round(2.5, 0)", "3"),
        ("round(0.1, 400)", "0.1"),
        ("round(5, -400)", "0"),
        ("round(inf, 2)", "inf"),
        ("round(1, 0.5)", "nan"),
    ];
    check(&[], &cases);
}
