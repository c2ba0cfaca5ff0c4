//! Which points the dashboard finds, and what it concludes. `browser/` tests how it looks.

use serde_json::Value;
use yardstick_reports::record::{self, Commit, Counts, Record, Timestamp};

use crate::scratch::{Scratch, assert_has, sample, sample_counts};

/// Counts of a commit at which climbing takes so many instructions on `short`.
fn counts(commit: Commit, instructions: u64) -> Counts {
    let mut counts = sample_counts();
    counts.origin.commit = commit;
    counts.results[0].instructions = instructions;
    counts
}

struct Page {
    html: String,
    commits: Vec<Value>,
}

impl Scratch {
    fn store(&self, path: &str, counts: Counts) {
        let counts = Some(counts);
        Record { counts, ..sample() }.save(&self.path(path)).unwrap();
    }

    fn accept(&self, counts: Counts) {
        self.store(record::PATH, counts);
        self.commit("Accept");
    }

    fn keep(&self, subject: &str, instructions: u64) {
        let counts = counts(self.commit(subject), instructions);
        self.store(&format!("kept/run/{subject}.json"), counts);
    }

    fn dashboard(&self) -> Page {
        self.write("kept/notes.txt", "");
        self.run("dashboard kept", 0);
        let html = self.read("target/dashboard/index.html");
        let (_, data) = html.split_once("application/json\">").unwrap();
        let data: Value = serde_json::from_str(data.split_once("</script>").unwrap().0).unwrap();
        let commits = data["commits"].as_array().unwrap().clone();
        Page { html, commits }
    }
}

impl Page {
    /// The subjects, with `|` for a break and `!` for a regression.
    fn story(&self) -> String {
        let has = |commit: &Value, key: &str| usize::from(commit[key][0] != Value::Null);
        let words = self.commits.iter().map(|commit| {
            let (gap, mark) =
                ("| ".repeat(has(commit, "breaks")), "!".repeat(has(commit, "complaints")));
            format!("{gap}{}{mark}", commit["subject"].as_str().unwrap())
        });
        words.collect::<Vec<_>>().join(" ")
    }

    fn regression_card(&self) -> &str {
        let (_, rest) = self.html.split_once("id=\"regression\"").unwrap();
        rest.split_once("</article>").unwrap().0
    }
}

#[test]
fn points_are_in_the_order_of_the_code_and_come_once() {
    let scratch = Scratch::new();
    let [a, b, c] = ["a", "b", "c"].map(|subject| scratch.commit(subject));
    scratch.accept(counts(c.clone(), 1000));
    scratch.accept(counts(a, 900));
    scratch.accept(counts(b, 1000));
    let mut record = scratch.record();
    record.timings = None;
    record.save(&scratch.path(record::PATH)).unwrap();
    scratch.commit("Change another section");
    scratch.store("kept/again.json", counts(c, 1001));
    let page = scratch.dashboard();
    assert_eq!(page.story(), "a b! c");
    assert_has(page.regression_card(), "No regression");
}

#[test]
fn uncommitted_code_is_credited_to_the_commit_that_brings_its_counts() {
    let scratch = Scratch::new();
    let parent = scratch.commit("parent");
    scratch.accept(counts(parent.clone(), 1000));
    let mut changed = counts(scratch.commit("docs"), 1100);
    changed.origin.modified = true;
    scratch.store(record::PATH, changed);
    assert_eq!(scratch.dashboard().story(), "parent docs (with uncommitted changes)!");
    scratch.commit("slower");
    let page = scratch.dashboard();
    assert_eq!(page.story(), "parent slower!");
    assert_has(page.regression_card(), "Regressed, and accepted");
    assert_has(page.regression_card(), &format!("against {}, 3 commits back", parent.short_id()));
}

#[test]
fn a_regression_stands_until_it_is_undone() {
    let scratch = Scratch::new();
    scratch.accept(counts(scratch.commit("base"), 1000));
    scratch.keep("culprit", 1100);
    scratch.keep("bystander", 1100);
    let page = scratch.dashboard();
    assert_eq!(page.story(), "base culprit! bystander");
    assert_has(page.regression_card(), "Still regressed");
    assert_has(page.regression_card(), "culprit");
    scratch.keep("fix", 1000);
    assert_has(scratch.dashboard().regression_card(), "No regression");
}

#[test]
fn a_regression_stands_too_when_the_record_is_from_another_toolchain() {
    let scratch = Scratch::new();
    let accept_at_home = |commit, instructions| {
        let mut counts = counts(commit, instructions);
        counts.origin.toolchain = "rustc 2".into();
        scratch.accept(counts);
    };
    accept_at_home(scratch.commit("base"), 500);
    scratch.keep("first", 1000);
    scratch.keep("culprit", 1100);
    scratch.keep("bystander", 1100);
    assert_has(scratch.dashboard().regression_card(), "Still regressed");
    accept_at_home(scratch.commit("deliberate"), 550);
    scratch.keep("later", 1100);
    assert_has(scratch.dashboard().regression_card(), "No regression");
}

#[test]
fn small_steps_add_up() {
    let scratch = Scratch::new();
    scratch.accept(counts(scratch.commit("base"), 1000));
    for (subject, instructions) in [("one", 1015), ("two", 1030), ("three", 1045)] {
        scratch.keep(subject, instructions);
    }
    assert_eq!(scratch.dashboard().story(), "base one two! three");
}

#[test]
fn another_toolchain_or_target_is_a_break() {
    let scratch = Scratch::new();
    scratch.accept(counts(scratch.commit("a"), 1000));
    let mut other = counts(scratch.commit("b"), 2000);
    other.origin.toolchain = "rustc 2".into();
    scratch.accept(other);
    let mut other = counts(scratch.commit("c"), 3000);
    other.origin.target = "another".into();
    scratch.accept(other);
    assert_has(scratch.dashboard().regression_card(), "Not comparable");
    // Back under the first conditions, there is something to compare with again.
    scratch.keep("d", 1500);
    assert_eq!(scratch.dashboard().story(), "a | b | c | d!");
}

#[test]
fn another_processor_breaks_wall_time_only_and_hides_no_regression() {
    let scratch = Scratch::new();
    scratch.accept(counts(scratch.commit("a"), 1000));
    let mut other = counts(scratch.commit("b"), 1500);
    other.origin.processor = "another model".into();
    scratch.store("kept/b.json", other);
    let page = scratch.dashboard();
    assert_eq!(page.story(), "a b!");
    assert_has(page.regression_card(), "Regressed");
    assert_has(page.regression_card(), "+50.00%");
    assert_has(page.commits[1]["clockBreak"].as_str().unwrap(), "to another model");
}

#[test]
fn a_record_is_not_blamed_for_lacking_what_was_first_counted_after_it() {
    for (measured, story) in
        [(Timestamp::from_unix(u64::MAX), "a b"), (Timestamp::default(), "a b!")]
    {
        let scratch = Scratch::new();
        let mut full = counts(scratch.commit("a"), 1000);
        full.origin.measured = measured;
        scratch.store("kept/a.json", full);
        let mut partial = counts(scratch.commit("b"), 1000);
        partial.results.pop();
        scratch.accept(partial);
        assert_eq!(scratch.dashboard().story(), story);
    }
}

#[test]
fn a_bad_record_in_the_history_is_named_and_skipped() {
    let scratch = Scratch::new();
    scratch.accept(counts(scratch.commit("a"), 1000));
    scratch.write(record::PATH, "<<<<<<< HEAD");
    let damaged = scratch.commit("Merge badly");
    std::fs::remove_file(scratch.path(record::PATH)).unwrap();
    scratch.accept(counts(scratch.commit("b"), 1000));
    let page = scratch.dashboard();
    assert_eq!(page.story(), "a b");
    assert_has(
        &page.html,
        &format!("Skipped reports/record.json at {}: damaged", damaged.short_id()),
    );
}

#[test]
fn no_record_claims_nothing_and_a_missing_folder_is_an_error() {
    let scratch = Scratch::new();
    let page = scratch.dashboard();
    for title in ["Not counted", "Not compared", "Not timed"] {
        assert_has(&page.html, title);
    }
    assert_has(&scratch.run("dashboard nowhere", 2), "cannot read the folder nowhere");
}
