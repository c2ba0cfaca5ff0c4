//! `yardstick explain`. The manual's test holds its whole output for one expression.

use crate::program::{ALGORITHMS, File, run};

#[test]
fn the_expansion_of_1957() {
    let expand = |text| run(&["explain", "--algorithm", "fortran", "--historical", text]);
    assert_eq!(expand("a * b + c ^ d / e").answer(), "((((a))*((b)))+(((c)^(d))/((e))))");
    assert_eq!(expand("- a ^ 2").answer(), "((((-a)^(2))))");
    expand("a % b").assert_fails(1, &["only + - * / ^"]);
    run(&["explain", "--algorithm", "pratt", "--historical", "a"]).assert_fails(2, &["fortran"]);
}

#[test]
fn with_no_algorithm_it_shows_all_four_and_the_tree() {
    let all = run(&["explain", "-f(a, b)! < c"]).answer();
    let mut rest = all.as_str();
    for algorithm in ALGORITHMS {
        let one = run(&["explain", "--algorithm", algorithm, "-f(a, b)! < c"]).answer();
        let steps = one.strip_suffix("Result: ((-((f(a, b))!)) < c)").unwrap();
        rest = rest.strip_prefix(steps).expect(algorithm);
    }
    assert!(rest.starts_with("The tree\n========\n\n<\n├─ -\n"), "{rest}");
}

#[test]
fn on_an_error_it_shows_the_steps_up_to_it() {
    let steps = ["build 1 * 2", "pop *", "led * with left = 1", "finish 1 * 2"];
    for (algorithm, step) in ALGORITHMS.into_iter().zip(steps) {
        let outcome = run(&["explain", "--algorithm", algorithm, "1 * 2 + / 3"]);
        outcome.assert_fails(1, &["expected an operand, found `/`"]);
        let (before, _) = outcome.stdout.split_once("It stops at `/`").expect(algorithm);
        assert!(before.contains(step), "{before}");
    }
}

#[test]
fn the_expansion_parses_to_the_same_tree() {
    let loose_index = File::new(
        "spacing = true\nclosed = ['[ _ ]']\n\
         level = [{ left = ['_ [ _ ]'] }, { left = ['_ _'] }, { right = ['- _'] }]",
    );
    for (dialect, text) in [
        ("math", "-a ^ 2"),
        ("math", "a * not b + c"),
        ("math", "-f(a, b + 1,)! < (c ? 1 : 2) <= g()"),
        ("algebra", "2x f(y)^2 (a)(b)"),
        ("spaced", "1 * 2+3 ^ - 4"),
        ("python", "lambda: a[c] if not d in e else [1, -2]"),
        ("javascript", "a.in ?? new b.c"),
        ("lua", "e[ [[s]] ] .. - -x"),
        ("postgres", "a not between b + 1 and c and d is null"),
        (loose_index.path(), "-c [x]"),
    ] {
        let steps =
            run(&["explain", "--algorithm", "fortran", "--dialect", dialect, text]).answer();
        let (_, rest) = steps.split_once("The expansion:\n\n  ").unwrap();
        let expansion = rest.lines().next().unwrap();
        let parse = |text| run(&["parse", "--dialect", dialect, text]).answer();
        assert!(expansion.matches('(').count() > text.matches('(').count());
        assert_eq!(parse(expansion), parse(text), "{expansion}");
    }
}

#[test]
fn a_long_expression_is_cut_short() {
    let steps = run(&["explain", "--max-steps", "20", &("a ^ b + ".repeat(1000) + "c")]).answer();
    assert_eq!(steps.matches("--max-steps shows more").count(), 4);
    assert!(steps.lines().count() < 200);
}
