//! The formats other than `minimal`, on clauses, kept groups, empty and skipped atoms and bare lists.

use yardstick::{Parser, Table};
use yardstick_print::{Format, Printer};

fn print(format: Format, text: &str) -> String {
    let table = Table::from_toml(include_str!("../../yardstick/tests/clauses/holes.toml")).unwrap();
    let mut out = String::new();
    Printer::new(format, &table).write(Parser::new(&table).parse(text).unwrap(), &mut out);
    out
}

#[test]
fn each_new_kind_of_node_has_a_form_of_its_own() {
    for [text, parens, sexp, rpn] in [
        ["(int)a", "((int) a)", r#"("(<type>)_" (int) a)"#, "int/0 a (<type>)_/2"],
        ["a[::2]", "(a[(: : 2)])", r#"(_[_] a (_:_:_ "" "" 2))"#, r#"a "" "" 2 _:_:_/3 _[_]/2"#],
        ["a[1:]", "(a[(1 :)])", r#"(_[_] a (: 1 ""))"#, r#"a 1 "" : _[_]/2"#],
        ["[,a,]", "[, a,]", r#"([...] "" a "")"#, r#""" a "" [...]/3"#],
        ["f(k=1)", "(f(k = 1))", r#"("_(...)" f (<name>=_ k 1))"#, "f k 1 <name>=_/2 _(...)/2"],
        ["(a?.b).c", "(((a ?. b)) . c)", r#"(. ("(_)" (?. a b)) c)"#, "a b ?. (_)/1 c ."],
        [
            "(select +)",
            "(select +)",
            r#"("(<query>)" (select<skipped> +))"#,
            r#""+" select<skipped>/1 (<query>)/1"#,
        ],
        [
            "(select )",
            "(select)",
            r#"("(<query>)" (select<skipped> ""))"#,
            r#""" select<skipped>/1 (<query>)/1"#,
        ],
        ["a @ or", "(a@or)", "(_@<word> a or)", r#"a "or" _@<word>/2"#],
        ["f'x'", "(f 'x')", "(_<string> f 'x')", "f 'x' _<string>/2"],
        [
            "case when a then b end",
            "case when a then b end",
            r#"(case<expression>?<when>+<else>?end "" (when_then_ a b) "")"#,
            r#""" a b when_then_/2 "" case<expression>?<when>+<else>?end/3"#,
        ],
    ] {
        let printed = [Format::Parens, Format::Sexp, Format::Rpn].map(|it| print(it, text));
        assert_eq!(printed, [parens, sexp, rpn]);
    }
}

#[test]
fn drawings_name_empty_and_skipped_atoms() {
    let outline = "[...]\n├─ <empty>\n└─ (<query>)\n   └─ select<skipped>\n      └─ <skipped: 1>";
    assert_eq!(print(Format::Tree, "[, (select 1)]"), outline);
    assert!(print(Format::Dot, "[,]").contains(r#"n1 [label="<empty>", shape=box];"#));
}

#[test]
fn dot_cuts_a_long_label_into_strings_that_graphviz_takes() {
    let graph = print(Format::Dot, &format!("'{}'", "&\"é".repeat(10_000)));
    assert!(graph.lines().all(|line| line.len() < 16_000));
    assert_eq!(graph.replace("\\l\" +\n    \"", "").matches("&amp;\\\"é").count(), 10_000);
}

#[test]
fn flat_json_lists_the_nodes_with_the_root_last() {
    let nodes = [
        r#"{"kind":"empty","text":"","span":[1,1]}"#,
        r#"{"kind":"name","text":"a","span":[4,5]}"#,
        r#"{"kind":"prefix","operator":"- _","span":[3,5],"token":[3,4],"operands":[1]}"#,
        r#"{"kind":"closed","operator":"[ ... ]","span":[0,6],"token":[0,1],"lists":[2],"operands":[0,2]}"#,
    ];
    assert_eq!(print(Format::FlatJson, "[, -a]"), format!(r#"{{"nodes":[{}]}}"#, nodes.join(",")));
}

#[test]
fn json_has_atoms_and_offsets_of_every_length_at_every_depth() {
    for length in (1..40).chain([990, 999, 1000, 9000, 100_000]) {
        for (atom, kind, shown) in [
            ("x".repeat(length), "name", "x".repeat(length)),
            ("é".repeat(length), "name", "é".repeat(length)),
            (
                format!("'{}'", "\"".repeat(length)),
                "literal",
                format!("'{}'", r#"\""#.repeat(length)),
            ),
        ] {
            let (depth, mut expected) = (length % 200, String::new());
            let end = 2 * depth + atom.len();
            for start in (0..2 * depth).step_by(2) {
                expected += &format!(
                    r#"{{"kind":"prefix","operator":"- _","span":[{start},{end}],"token":[{start},{}],"operands":["#,
                    start + 1
                );
            }
            expected +=
                &format!(r#"{{"kind":"{kind}","text":"{shown}","span":[{},{end}]}}"#, 2 * depth);
            let text = "- ".repeat(depth) + &atom;
            assert!(
                print(Format::Json, &text) == expected + &"]}".repeat(depth),
                "{kind} {length}"
            );
        }
    }
}
