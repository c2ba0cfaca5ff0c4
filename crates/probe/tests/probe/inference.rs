//! `infer` recovers the planted table, or shows why there is none.

use yardstick::Table;
use yardstick_probe::{Inference, Program, infer};

use crate::{planted, searched, table};

/// The patterns go in sorted, so that their order says nothing of their levels.
fn infer_levels(program: &Program, levels: &str) -> Inference {
    let table = table(levels);
    let ranked = table.operators().iter().filter(|operator| operator.level().is_some());
    let mut patterns: Vec<_> = ranked.map(|operator| operator.pattern()).collect();
    patterns.sort_unstable();
    infer(program, patterns).unwrap()
}

#[track_caller]
fn assert_prints(inference: &Inference, levels: &str) {
    let printed = Table::from_toml(&inference.to_string())
        .unwrap_or_else(|error| panic!("{error}\n{inference}"));
    assert_eq!(printed.dialect(), table(levels).dialect(), "{inference}");
}

#[test]
fn the_table_is_recovered_from_trees_and_from_values() {
    for levels in [
        "ternary ?; left or; left and; prefix not; chain < ==; left + -; left % * /; prefix -; right ^; postfix !",
        "left ^; none < ==; right + -; postfix !; left %; prefix -",
    ] {
        for output in ["trees", "values"] {
            let inference = infer_levels(&planted(levels, &[output]), levels);
            assert_prints(&inference, levels);
        }
    }
}

#[test]
fn what_stayed_undecided_is_in_comments() {
    let inference = infer_levels(&planted("left +; left *", &["values"]), "left +; left * %");
    assert_eq!(inference.undecided, ["a * b * c", "a + b + c"]);
    let text = inference.to_string();
    assert!(
        text.contains("#     a * b * c    a + b + c\n") && text.contains("#     `_ % _`\n"),
        "{text}"
    );
    assert!(infer_levels(&planted("left +", &["values"]), "left +").dialect.is_none());
}

#[test]
fn a_triple_decides_what_a_pair_cannot() {
    // `-a / b` has one value either way, but `a / -b / c` has two.
    let levels = "prefix -; left /";
    assert_prints(&infer_levels(&searched(levels, &["values"]), levels), levels);
}

#[test]
fn a_refusal_that_no_table_can_state_is_noted() {
    let levels = "prefix not; left +";
    let inference = infer_levels(&searched(levels, &["strict-prefix"]), levels);
    assert_prints(&inference, levels);
    assert_eq!(inference.exceptions, ["a + not b"]);
}

#[test]
fn an_operator_that_ends_a_hole_is_not_tried_inside_it() {
    let levels = "left :; ternary ?; left +";
    let inference = infer_levels(&planted(levels, &[]), levels);
    assert_prints(&inference, levels);
}

fn conflicting_expressions(inference: &Inference) -> Vec<&str> {
    let text = inference.to_string();
    assert!(Table::from_toml(&text).is_ok() && text.contains("\n# No table fits"), "{text}");
    inference
        .conflict
        .iter()
        .flat_map(|conflict| &conflict.answers)
        .map(|answers| answers[0].expression.as_str())
        .collect()
}

#[test]
fn pairs_that_no_table_fits_are_shown() {
    // Where `-` and `^` meet, the first to come decides, so they share a level but not a direction.
    let inference = infer_levels(&planted("left +; left - ^", &["leans=^"]), "left + - ^");
    assert_eq!(conflicting_expressions(&inference), ["a ^ b ^ c"]);
    assert_prints(&inference, "left +; left - ^");
}

#[test]
fn a_longer_expression_that_no_table_fits_is_shown() {
    let levels = "prefix not; left *";
    let inference = infer_levels(&searched(levels, &["timid-prefix"]), levels);
    assert_eq!(conflicting_expressions(&inference).last(), Some(&"a * not b * c"));
}

#[test]
fn a_pair_that_groups_both_ways_is_shown() {
    let levels = "prefix -; right ^";
    let inference = infer_levels(&planted(levels, &["signed-literals"]), levels);
    assert_eq!(conflicting_expressions(&inference).len(), 2);
}
