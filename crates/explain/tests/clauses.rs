//! The steps for clauses, empty and skipped atoms, and patterns that share a first part.

use yardstick::{Algorithm, Parser, Table, Tree};
use yardstick_explain::{Explanation, Lesson};

const TEXTS: [&str; 16] = [
    "if a then if b then c else d",
    "(int) -c unless b done",
    "a like b escape c or d like escape",
    "a[:2] + b[ :: ] + c[1: ]",
    "f(k = 1, *b or c)",
    "case when a then b end",
    "case x when a then b when c then d otherwise e end",
    "[ , a, , (f(x))]",
    "[a for x in y for z in w]",
    "{a: b, c: d}",
    "(a?.b).c + ((a or b)).d",
    "(select (1) ;) + (select 2 + 3)",
    "new new a.b(c) @ then",
    "f 'x' + (nil).y",
    "async x => async",
    "(pointer to int) a",
];

fn table() -> Table {
    Table::from_toml(include_str!("../../yardstick/tests/clauses/holes.toml")).unwrap()
}

fn actions(told: &Explanation) -> Vec<&str> {
    told.steps.iter().map(|step| step.action.as_str()).collect()
}

#[test]
fn each_algorithm_tells_of_what_is_new() {
    use Algorithm::{Climbing, Fortran, Pratt, ShuntingYard};

    let (table, goes_on) = (table(), "if_then_ goes on with else, as a longer pattern");
    for (text, algorithm, action) in [
        ("if a then b else c", Climbing, "primary if…, which several patterns begin with"),
        ("if a then b else c", Climbing, goes_on),
        ("if a then b else c", Climbing, "build if a then b else c, as if_then_else_"),
        ("if a then b else c", Pratt, goes_on),
        ("if a then b else c", ShuntingYard, goes_on),
        ("if a then b else c", ShuntingYard, "pop if_then_else_"),
        ("if a then b else c", Fortran, goes_on),
        ("(int) a", Fortran, "(… turns out to be (<type>)_"),
        ("(int) a", ShuntingYard, "(… now awaits its last operand"),
        ("f(*a)", Pratt, "nud *_, a clause"),
        ("f(k = 1)", ShuntingYard, "pop <name>=_: it is complete"),
        ("a[:b]", Climbing, "primary <empty>"),
        ("a[:b]", Pratt, "led : with left = <empty>"),
        ("a[:b]", ShuntingYard, "output an empty operand"),
        ("a[:b]", Fortran, "empty operand"),
        ("(select 1)", Pratt, "nud 1, skipped as it is"),
    ] {
        let told = Lesson::new(&table, text).explain(algorithm);
        assert!(actions(&told).contains(&action), "{action} is not in {:#?}", actions(&told));
    }
}

#[test]
fn steps_never_go_back_and_end_with_nothing_unfinished() {
    let table = table();
    for (text, algorithm) in TEXTS.iter().flat_map(|text| Algorithm::ALL.map(|it| (text, it))) {
        let told = Lesson::new(&table, text).explain(algorithm);
        assert_eq!(told.error, None, "{algorithm} on {text}");
        assert!(told.steps.is_sorted_by_key(|step| step.token), "{told}");
        let last = told.steps.last().unwrap();
        assert_eq!((last.token, told.stack(last).count()), (told.tokens.len() - 1, 0), "{told}");
    }
}

#[test]
fn the_expansion_has_only_the_pairs_that_keep_the_tree() {
    let table = table();
    let mut parser = Parser::new(&table);
    for text in TEXTS {
        let expansion = Lesson::new(&table, text).explain(Algorithm::Fortran).expansion.unwrap();
        let tree = parser.parse(text).unwrap().into_owned();
        // Skipped text may lose its spaces.
        let squeezed = |tree: Tree| tree.to_string().replace(' ', "");
        assert_eq!(parser.parse(&expansion.text).map(squeezed), Ok(squeezed(tree.as_tree())));
        assert!(expansion.text.matches('(').count() > text.matches('(').count(), "{text}");
    }
}

#[test]
fn any_start_of_a_text_is_explained_up_to_its_error() {
    let table = table();
    for text in TEXTS.iter().flat_map(|text| (0..text.len()).map(|end| &text[..end])) {
        let error = Parser::new(&table).parse(text).err();
        for algorithm in Algorithm::ALL {
            let told = Lesson::new(&table, text).explain(algorithm);
            assert_eq!(
                told.error.as_ref().map(|it| it.span()),
                error.as_ref().map(|it| it.span()),
                "{told}"
            );
            assert_eq!(told.to_string().contains("It stops at"), error.is_some(), "{told}");
        }
    }
}
