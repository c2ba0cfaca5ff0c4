//! The formats of `yardstick parse`. The manual's test holds an example of each.

use serde_json::{Value, json};

use crate::program::{ALGORITHMS, File, feed, run};

/// Patterns of every shape, and parts that run into their neighbours.
const SHAPES: &str = r#"
closed = ["[ ... ]", "{ ... | ... ; _ }", "<< >>"]
level = [
  { right = ["fn ... => _", "if _ then _ else _"] },
  { chain = ["_ < _", "_ not in _"] },
  { right = ["* _"] },
  { left = ["_ is null", "_ ( ... )", "_ @ ... @@ ... !"] },
]
tokens.comments = [{ open = "(*", close = "*)" }]
"#;

fn print(dialect: &str, format: &str, text: &str) -> String {
    run(&["parse", "--dialect", dialect, "--format", format, text]).answer()
}

#[test]
fn parens_are_read_back_as_the_same_tree() {
    let shapes = File::new(SHAPES);
    let shapes = shapes.path();
    for (dialect, text, form) in [
        ("math", "((a))", "a"),
        ("math", "f(x, y + 1,)()!", "(((f(x, (y + 1)))())!)"),
        ("math", "a_name_of_more_than_16_bytes?é:-1", "(a_name_of_more_than_16_bytes ? é : (-1))"),
        ("lua", "e[ [[s]] ]", "(e[ [[s]]])"),
        ("lua", "e[ [=[s]=] ] - -1", "((e[ [=[s]=]]) - (-1))"),
        ("c", "a,- -b", "(a, (-(-b)))"),
        ("haskell", "f x (g y)", "((f x) (g y))"),
        (shapes, "*a", "( *a)"),
        (shapes, "a<b not in c(d)<e is null", "(a < b not in (c(d)) < (e is null))"),
        (shapes, "[[],[a],<<>>]", "[[], [a], << >>]"),
        (shapes, "fn=>fn a,b=>if a then b else c", "(fn => (fn a, b => (if a then b else c)))"),
        (shapes, "{|;a}", "{ | ; a}"),
        (shapes, "{a,b|;{|c,d;e}}", "{a, b | ; { | c, d ; e}}"),
        (shapes, "a@b@@!", "(a@b @@ !)"),
    ] {
        assert_eq!(print(dialect, "parens", text), form);
        assert_eq!(print(dialect, "parens", form), form);
    }
}

#[test]
fn minimal_keeps_only_the_groups_that_matter() {
    assert_eq!(
        print("math", "minimal", "((-a)^(2))+((b*c)-(d-e))"),
        "(-a) ^ 2 + (b * c - (d - e))"
    );
    assert_eq!(print("math", "minimal", "((a < b) < c)"), "(a < b) < c");
}

#[test]
fn sexp_and_rpn_tell_operators_of_one_spelling_apart() {
    for (dialect, text, sexp, rpn) in [
        ("math", "-a - b", "(- (- a) b)", "a -/1 b -"),
        ("math", "a < b < c", "(_<_<_ a b c)", "a b c _<_<_/3"),
        ("math", "(a < b) < c", "(< (< a b) c)", "a b < c <"),
        ("math", "f() + f(a)", r#"(+ ("_(...)" f) ("_(...)" f a))"#, "f _(...)/1 f a _(...)/2 +"),
        ("python", "'a b' not in c", r#"("not in" "'a b'" c)"#, r#""'a b'" c "not in"/2"#),
    ] {
        assert_eq!(print(dialect, "sexp", text), sexp);
        assert_eq!(print(dialect, "rpn", text), rpn);
    }
}

#[test]
fn json_has_one_object_for_each_line() {
    let call = ["parse", "--dialect", "python", "--format", "json", "--file", "-"];
    let outcome = feed(&call, "f(\"\\\"é\t\")\na < b <= 1\n(a\n");
    let objects: Vec<Value> = outcome.stdout.lines().map(|line| line.parse().unwrap()).collect();
    let atom = |kind, text, span: [u8; 2]| json!({ "kind": kind, "text": text, "span": span });
    let expected = [
        json!({
            "kind": "postfix", "operator": "_ ( ... )", "span": [0, 10], "token": [1, 2], "lists": [1],
            "operands": [atom("name", "f", [0, 1]), atom("literal", "\"\\\"é\t\"", [2, 9])],
        }),
        json!({
            "kind": "chain", "span": [0, 10],
            "links": [
                { "operator": "_ < _", "token": [2, 3] },
                { "operator": "_ <= _", "token": [6, 8] },
            ],
            "operands": [
                atom("name", "a", [0, 1]), atom("name", "b", [4, 5]), atom("number", "1", [9, 10]),
            ],
        }),
        json!({
            "error": "unclosed", "offset": 2, "span": [2, 2], "related": [0, 1], "awaited": ")",
            "expected": ["operator", ")", "for", "async for"],
            "message": objects[2]["message"].as_str().unwrap(),
        }),
    ];
    assert_eq!(objects, expected);
}

#[test]
fn dot_keeps_text_as_text() {
    let graph = print("python", "dot", r#""\N&lt;""#);
    assert!(graph.contains(r#"n0 [label="\"\\N&amp;lt;\"", shape=box];"#), "{graph}");
}

#[test]
fn the_algorithm_changes_nothing() {
    let input = "-a ^ 2 + f(b, c)!\na < b <= c ? 1 : 2\n(a +\na b\n";
    for format in ["parens", "minimal", "sexp", "json", "flat-json", "rpn", "tree", "dot"] {
        let [first, others @ ..] = ALGORITHMS.map(|algorithm| {
            feed(&["parse", "--format", format, "--algorithm", algorithm, "--file", "-"], input)
        });
        assert_eq!(first.status, 1);
        others.iter().for_each(|other| assert_eq!(*other, first));
    }
}
