//! The steps as data. The tests of the command hold their text.

use yardstick::{Algorithm, dialects};
use yardstick_explain::{Detail, Explanation, Lesson};

fn explain(dialect: &str, text: &str, algorithm: Algorithm) -> Explanation {
    Lesson::new(&dialects::table(dialect).unwrap(), text).explain(algorithm)
}

#[test]
fn the_four_take_their_steps_at_the_same_token() {
    let expected = [
        "* has precedence 14 < 19: leave it [19 14 1]; return c [14 1]; build b ^ c [14 1]; \
         * has precedence 14 ≥ 14: take it [14 1]",
        "pop ^: it is tighter than * [+]; push *: it is tighter than + [* +]",
        "* has lbp 70 < rbp 90: the caller keeps the operand [90 61 0]; return c [61 0]; \
         * has lbp 70 > rbp 61: it wins the operand [61 0]; led * with left = b ^ c [61 0]",
        "finish b ^ c [+@1]; * waits [*@2 +@1]",
    ];
    for (algorithm, expected) in Algorithm::ALL.into_iter().zip(expected) {
        let told = explain("math", "a + b ^ c * d", algorithm);
        let shown = told.steps_at(5).iter().map(|step| {
            let stack: Vec<_> = told.stack(step).map(|entry| entry.label.as_str()).collect();
            format!("{} [{}]", step.action, stack.join(" "))
        });
        assert_eq!(shown.collect::<Vec<_>>().join("; "), expected);
    }
}

#[test]
fn steps_never_go_back_and_the_expansion_places_each_token() {
    for (dialect, text) in [
        ("math", "-f(a, b + 1,)! < (c ? 1 : 2) <= g()"),
        ("algebra", "2x f(y)^2 (a)(b)"),
        ("python", "lambda x: a.b[c] if not d in e else [1, -2] # end"),
    ] {
        for algorithm in Algorithm::ALL {
            let told = explain(dialect, text, algorithm);
            assert!(told.steps.is_sorted_by_key(|step| step.token), "{algorithm} on {text}");
            let last = told.steps.last().unwrap();
            assert_eq!((last.token, told.stack(last).count()), (told.tokens.len() - 1, 0));
            let Some(expansion) = told.expansion else { continue };
            let placed = expansion.tokens.iter().map(|span| &expansion.text[span.range()]);
            assert!(placed.eq(told.tokens[..last.token].iter().map(|it| &text[it.span.range()])));
        }
    }
}

#[test]
fn climbing_and_pratt_make_the_same_calls() {
    let calls = |text, algorithm| {
        let steps = explain("math", text, algorithm).steps.into_iter();
        let calls = steps.filter(|step| matches!(step.detail, Detail::Call | Detail::Return));
        calls.map(|step| (step.token, step.detail)).collect::<Vec<_>>()
    };
    for text in ["2 + 3 ^ 2 ^ -1 * 3 + 4", "not f(a, b)! < (c ? 1 : 2) <= g()", "a * (b + ) - c"] {
        assert!(calls(text, Algorithm::Pratt).len() > 3);
        assert_eq!(calls(text, Algorithm::Climbing), calls(text, Algorithm::Pratt), "{text}");
    }
}
