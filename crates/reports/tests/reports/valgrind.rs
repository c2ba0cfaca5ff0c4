//! The gate from end to end, with real builds, git and Valgrind, on a toy workspace.

use yardstick_reports::record;

use crate::scratch::{Scratch, assert_has};

const SLOWER: &str = "second on w: instructions rose from";

impl Scratch {
    fn with_toy_workspace() -> Self {
        let scratch = Self::new();
        let package = |name| format!("[package]\nname = '{name}'\nedition = '2024'\n");
        let dependency = "[dependencies]\ntoy-parsers.path = '../parsers'";
        scratch.write("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['crates/*']");
        scratch.write("crates/parsers/Cargo.toml", &package("toy-parsers"));
        scratch.write("crates/counter/Cargo.toml", &(package("yardstick-counter") + dependency));
        scratch.write("crates/counter/src/main.rs", include_str!("../fixtures/toy_counter.rs"));
        scratch.set_parsers(10_000, "");
        scratch.commit("Add the parsers");
        scratch
    }

    fn set_parsers(&self, steps: u64, disagreement: &str) {
        let steps = format!("pub const STEPS: [u64; 2] = [10_000, {steps}];");
        let disagreement = format!("pub const DISAGREEMENT: &str = {disagreement:?};");
        self.write("crates/parsers/src/lib.rs", &(steps + &disagreement));
    }
}

#[test]
#[ignore = "needs Valgrind"]
fn a_slowdown_fails_until_it_is_accepted() {
    let scratch = Scratch::with_toy_workspace();
    assert_has(&scratch.run("regress", 2), "the record has no counts");
    scratch.run("accept", 0);
    scratch.commit("Accept");
    assert_eq!(scratch.run("regress", 0).matches(" same ").count(), 2);

    scratch.set_parsers(10_300, "");
    let printed = scratch.run("regress --summary kept.md --keep kept", 1);
    assert_has(&printed, SLOWER);
    assert!(!printed.contains("first on w"));
    assert_has(&scratch.read("kept.md"), SLOWER);
    assert_eq!(scratch.path("kept").read_dir().unwrap().count(), 1);
    scratch.run("regress HEAD --unless-accepted", 1);

    scratch.run("accept", 0);
    scratch.commit("Slow down on purpose");
    scratch.run("regress", 0);
    // Two commits one after the other: the second must not get the first one's build.
    scratch.run("count target/past HEAD~ HEAD", 0);
    assert_eq!(scratch.path("target/past").read_dir().unwrap().count(), 2);
    scratch.run("regress HEAD", 0);
    assert_has(&scratch.run("regress HEAD~", 1), SLOWER);
    assert_has(&scratch.run("regress HEAD~ --unless-accepted", 0), "accepted in the record");
}

#[test]
#[ignore = "needs Valgrind"]
fn another_toolchain_is_told_and_can_be_rebuilt() {
    let scratch = Scratch::with_toy_workspace();
    scratch.set_parsers(20_000, "");
    scratch.run("accept", 0);
    scratch.write(record::PATH, &scratch.read(record::PATH).replace("rustc ", "other "));
    scratch.commit("Change the code and accept it, with another toolchain");
    assert_has(&scratch.run("regress", 2), "the toolchain changed from other");
    scratch.run("regress --or-rebuild", 0);
    scratch.set_parsers(21_000, "");
    assert_has(&scratch.run("regress --or-rebuild", 1), SLOWER);
}

#[test]
#[ignore = "needs Valgrind"]
fn a_disagreement_cannot_be_accepted() {
    let scratch = Scratch::with_toy_workspace();
    scratch.set_parsers(10_000, r#"{"workload": "w", "expression": "a", "answers": []}"#);
    assert_has(&scratch.run("accept", 1), "cannot be accepted");
    assert!(!scratch.path(record::PATH).exists());
    assert_has(&scratch.run("regress nowhere", 2), "\"nowhere\" names no commit");
}
