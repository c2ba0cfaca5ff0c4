//! Large input. The ignored tests are for a release build, and `.ci/steps/large-input` runs them.

#[cfg(target_os = "linux")]
use crate::program::Dialogue;
use crate::program::{ALGORITHMS, feed};

const MILLION: usize = 1_000_000;

/// Groups, prefixes, powers and calls, each with its parens form.
fn nestings(depth: usize) -> [(String, String); 4] {
    let nest = |open: &str, close: &str| [&open.repeat(depth), "a", &close.repeat(depth)].concat();
    [
        (nest("(", ")"), "a".into()),
        (nest("-", ""), nest("(-", ")")),
        (nest("a^", ""), nest("(a ^ ", ")")),
        (nest("f(", ")"), nest("(f(", "))")),
    ]
}

fn check_sum(terms: usize) {
    let (more, sum) = (terms - 1, "1+".repeat(terms - 1) + "1");
    let print = |format| feed(&["parse", "--format", format, "--file", "-"], &sum).answer();
    assert!(print("parens") == "(".repeat(more) + "1" + &" + 1)".repeat(more));
    assert!(print("minimal") == "1 + ".repeat(more) + "1");
    assert!(print("sexp") == "(+ ".repeat(more) + "1" + &" 1)".repeat(more));
    assert!(print("rpn") == "1".to_owned() + &" 1 +".repeat(more));
    let json = print("json");
    assert_eq!((json.lines().count(), json.matches("\"number\"").count()), (1, terms));
    assert_eq!(print("tree").lines().count(), terms + more);
    assert_eq!(print("dot").matches("->").count(), 2 * more);
    assert_eq!(feed(&["eval", "--file", "-"], &sum).answer(), terms.to_string());
}

#[test]
fn a_long_sum_prints_in_every_format() {
    check_sum(20_000);
}

#[test]
fn the_limit_is_a_thousand_unless_it_is_raised() {
    let (texts, forms): (Vec<_>, Vec<_>) = nestings(20_000).into_iter().unzip();
    for algorithm in ALGORITHMS {
        let call = ["parse", "--algorithm", algorithm, "--file", "-"];
        let refused = feed(&call, texts.join("\n"));
        refused.assert_fails(1, &["--max-depth"]);
        let lines = [1000, 1000, 2001, 2001].map(|at| format!("error: too-deep at {at}\n"));
        assert_eq!(refused.stdout, lines.concat());
        let parsed = feed(&[&call[..], &["--max-depth", "20000"]].concat(), texts.join("\n"));
        assert!(parsed.answer() == forms.join("\n"), "{algorithm}");
    }
}

#[test]
#[ignore = "for a release build"]
fn a_sum_of_a_million_terms_prints_in_every_format() {
    check_sum(MILLION);
}

#[test]
#[ignore = "for a release build"]
#[cfg(target_os = "linux")]
fn a_million_levels_take_less_than_a_gibibyte() {
    for (text, form) in nestings(MILLION) {
        for algorithm in ALGORITHMS {
            let call = ["parse", "--algorithm", algorithm, "--max-depth", "1000000", "--file", "-"];
            let mut dialogue = Dialogue::start(&call);
            assert!(dialogue.ask(&format!("{text}\n"), 1) == [form.as_str()], "{algorithm}");
            assert!(dialogue.peak_mebibytes() < 1024, "{algorithm}: {}", &text[..10]);
            assert_eq!(dialogue.end(), Some(0));
        }
    }
}

#[test]
#[ignore = "for a release build"]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_number_of_lines() {
    let lines = "1 + 2 * max(3, 4)\n(1 +\n".repeat(50_000);
    for name in ["parse", "eval"] {
        let mut dialogue = Dialogue::start(&[name, "--file", "-"]);
        let peaks = [(); 30].map(|()| {
            assert_eq!(dialogue.ask(&lines, 100_000).len(), 100_000);
            dialogue.peak_mebibytes()
        });
        assert!(peaks[29] <= peaks[2] + 4, "{name}: {peaks:?}");
        assert_eq!(dialogue.end(), Some(1));
    }
}

#[test]
#[ignore = "for a release build"]
fn a_line_may_have_64_mebibytes_and_no_more() {
    let line = " ".repeat((64 << 20) - 1) + "a";
    assert_eq!(feed(&["parse", "--file", "-"], &line).answer(), "a");
    let outcome = feed(&["parse", "--file", "-"], format!("b\n{line}a\n"));
    outcome.assert_fails(2, &["line 2", "64 MiB"]);
    assert_eq!(outcome.stdout, "b\n");
}
