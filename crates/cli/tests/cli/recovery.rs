//! `parse --recover`, and what an error says could have stood in its place.

use serde_json::{Value, json};

use crate::program::{ALGORITHMS, feed, run};

fn objects(options: &[&str], text: &str) -> Vec<Value> {
    let outcome = feed(&[&["parse", "--format", "json", "--file", "-"], options].concat(), text);
    outcome.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn an_error_says_what_was_found_and_what_was_expected() {
    for (text, words, expected) in [
        ("a is nul", ["`is null`", "`nul`", "  |   ^^^^^^\n"], "is null"),
        ("a in 1", ["`in (`", "`1`", "  |   ^^^^\n"], "in ("),
        ("a in (1 2)", ["`,`", "`)`", "found `2`"], ","),
    ] {
        run(&["parse", "--dialect", "postgres", text]).assert_fails(1, &words);
        let error = &objects(&["--dialect", "postgres"], text)[0];
        assert!(error["expected"].as_array().unwrap().contains(&expected.into()), "{error}");
    }
    let errors = objects(&[], "a +\na b\na $");
    assert_eq!(errors[0]["expected"], json!(["operand"]));
    assert_eq!(errors[1]["expected"], json!(["operator", "end of input"]));
    assert!(errors[2]["expected"].is_array());
}

#[test]
fn in_json_each_line_has_a_tree_and_its_errors() {
    let text = "a * b\na +\n(a + * b) * c + (d\na $\n";
    let plain = objects(&[], text);
    for algorithm in ALGORITHMS {
        let lines = objects(&["--recover", "--algorithm", algorithm], text);
        assert_eq!(lines[0], json!({ "tree": plain[0], "errors": [] }));
        for (line, count) in [(1, 1), (2, 2), (3, 1)] {
            let errors = lines[line]["errors"].as_array().unwrap();
            assert_eq!((&errors[0], errors.len()), (&plain[line], count));
        }
        let missing = &lines[1]["tree"]["operands"][1];
        assert_eq!([&missing["kind"], &missing["span"]], [&json!("missing"), &json!([3, 3])]);
        assert!(lines[3]["tree"].to_string().contains(r#""kind":"error""#));
    }
}

#[test]
fn every_format_gives_a_tree_and_shows_all_errors() {
    assert_eq!(run(&["parse", "--recover", "a + b"]).answer(), "(a + b)");
    for format in ["parens", "minimal", "sexp", "json", "rpn", "tree", "dot"] {
        let outcome = run(&["parse", "--recover", "--format", format, "(a + * b) * c + d $ e"]);
        outcome.assert_fails(1, &["error[expected-operand]", "error[bad-character]"]);
        assert!(outcome.stdout.contains("missing") && outcome.stdout.contains('$'), "{outcome:?}");
    }
}
