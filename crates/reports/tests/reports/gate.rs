use yardstick_reports::gate::{Outcome, Verdict};
use yardstick_reports::record::{Counts, Disagreement};

use crate::scratch::{assert_has, sample_counts};

/// Pratt on `short`, with 350,000 instructions and 12 allocations.
const PRATT: usize = 2;

fn verdict_after(change: impl FnOnce(&mut Counts)) -> Verdict {
    let mut after = sample_counts();
    change(&mut after);
    Verdict::of(Some(&sample_counts()), &after)
}

#[track_caller]
fn check(change: impl FnOnce(&mut Counts), outcome: Outcome, words: &str) {
    let verdict = verdict_after(change);
    assert_eq!(verdict.outcome, outcome);
    assert_has(&verdict.plain(), words);
    assert_has(&verdict.markdown(), words);
}

#[test]
fn two_percent_passes_and_one_instruction_more_fails() {
    check(|it| it.results[PRATT].instructions = 357_000, Outcome::Passed, "+2.00%");
    let words = "pratt on short: instructions rose from 350,000 to 357,001";
    check(|it| it.results[PRATT].instructions = 357_001, Outcome::Failed, words);
}

#[test]
fn a_gain_does_not_pay_for_a_loss() {
    let trade = |counts: &mut Counts| {
        counts.results[0].instructions /= 2;
        counts.results[PRATT].allocations += 1;
    };
    check(trade, Outcome::Failed, "pratt on short: allocations rose from 12 to 13");
    check(|it| it.results[0].instructions /= 2, Outcome::Passed, "Some counts fell");
}

#[test]
fn a_first_allocation_fails() {
    let mut before = sample_counts();
    before.results[PRATT].allocations = 0;
    assert_eq!(Verdict::of(Some(&before), &before).outcome, Outcome::Passed);
    assert_has(&Verdict::of(Some(&before), &sample_counts()).plain(), "rose from 0 to 12");
}

#[test]
fn wall_time_is_shown_and_never_gates() {
    check(|it| it.results[PRATT].bytes_per_second /= 10.0, Outcome::Passed, "190 → 19.0");
}

#[test]
fn four_that_change_their_answers_alike_fail() {
    let change = |it: &mut Counts| it.results.iter_mut().for_each(|it| it.output_digest.push('x'));
    check(change, Outcome::Failed, "fortran on long: its trees or errors changed");
}

#[test]
fn a_lost_count_fails_and_a_new_one_passes() {
    check(
        |it| drop(it.results.remove(PRATT)),
        Outcome::Failed,
        "pratt on short: it is no longer measured",
    );
    let mut before = sample_counts();
    before.results.remove(PRATT);
    assert_eq!(Verdict::of(Some(&before), &sample_counts()).outcome, Outcome::Passed);
}

#[test]
fn other_conditions_are_not_comparable() {
    let refused = |change: fn(&mut Counts), words| check(change, Outcome::NotComparable, words);
    refused(
        |it| it.origin.toolchain = "rustc 2".into(),
        "toolchain changed from rustc 1.95.0 to rustc 2",
    );
    refused(|it| it.origin.target = "arm".into(), "`just regress 0123456`");
    refused(|it| it.vectors = "portable".into(), "path changed from AVX2 to portable");
    refused(|it| it.workloads[1].input_digest.clear(), "the text of long changed");
    assert_eq!(Verdict::of(None, &sample_counts()).outcome, Outcome::NotComparable);
}

#[test]
fn another_processor_with_the_same_path_is_comparable() {
    check(|it| it.origin.processor = "other".into(), Outcome::Passed, "Passed");
}

#[test]
fn a_disagreement_fails_even_with_nothing_to_compare() {
    let disagree = |counts: &mut Counts| {
        counts.origin.toolchain = "rustc 2".into();
        counts.disagreements.push(Disagreement {
            workload: "short".into(),
            expression: "-a!".into(),
            answers: vec![
                ("pratt".into(), "((-a)!)".into()),
                ("fortran".into(), "(-(a!))".into()),
                ("climbing".into(), "(-(a!))".into()),
            ],
        });
    };
    check(
        disagree,
        Outcome::Failed,
        "on short, for -a!: pratt gives ((-a)!); fortran and climbing give (-(a!))",
    );
}

#[test]
fn work_that_mostly_allocates_may_vary_more() {
    let mut before = sample_counts();
    before.results[PRATT].allocations = 10_000;
    for (instructions, faults) in [(370_000, 0), (372_000, 1)] {
        let mut after = before.clone();
        after.results[PRATT].instructions = instructions;
        assert_eq!(yardstick_reports::gate::faults(&before, &after).len(), faults);
    }
}
