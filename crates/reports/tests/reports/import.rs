use yardstick_reports::record;

use crate::scratch::{FORMAT_1, Scratch, assert_has, sample};

const SHARD: &str =
    r#"{"expressions": 70, "refused": 5, "digest": "a", "disagreements": [{}], "algorithms": []}"#;

#[test]
fn shards_add_up_and_the_rest_of_the_record_stays() {
    let scratch = Scratch::new();
    scratch.write(record::PATH, FORMAT_1);
    scratch.write("1.json", SHARD);
    // This shard has more failures than it lists.
    scratch.write("2.json", &SHARD.replace("\"a\"", "\"b\", \"failed\": 30"));
    let commit = scratch.commit("Run a campaign");
    scratch.run("record campaign --name nightly --command=rerun 1.json 2.json", 0);

    let mut record = scratch.record();
    let evidence = record.correctness.campaigns.remove("nightly").unwrap();
    let campaign = evidence.result;
    assert_eq!((campaign.cases, campaign.refused, campaign.disagreements), (140, 10, 31));
    assert_eq!((evidence.origin.commit, evidence.origin.modified), (commit, false));
    assert_eq!(record, sample());
    assert_has(&scratch.read("reports/correctness.md"), "| 140 cases | **31 disagreements** |");
}

#[test]
fn rows_of_one_name_add_up_in_arrays_and_lines() {
    let scratch = Scratch::new();
    let run =
        |target| format!(r#"{{"target": "{target}", "seconds": 60, "runs": 7, "failures": 0}}"#);
    scratch.write("runs.json", &format!("[{}, {}]\n{}\n", run("a"), run("b"), run("a")));
    scratch.run("record fuzzing runs.json", 0);
    let evidence = scratch.record().correctness.fuzzing.unwrap();
    let runs: Vec<_> = evidence.result.iter().map(|it| (it.target.as_str(), it.runs)).collect();
    assert_eq!(runs, [("a", 14), ("b", 7)]);
    assert!(evidence.origin.modified);
}

#[test]
fn an_exception_to_any_rule_of_the_dialects_is_reported() {
    let scratch = Scratch::new();
    let row = |rest| {
        format!(
            r#"{{"dialect": "cel", "reference": "cel-cpp", "same": 100, "both_refuse": 0,
                "accepted_beyond": 0, "refused": 1, "different": 0, {rest}}}"#
        )
    };
    let generated = row(r#""ungrouped": 2, "misprinted": 0"#);
    let real = row(r#""ungrouped": 0, "misprinted": 1, "real": 102, "real_refused": 1"#);
    scratch.write("dialects.json", &format!("[{generated}, {real}]"));
    scratch.run("record dialects dialects.json", 0);
    let report = scratch.read("reports/correctness.md");
    assert_has(&report, "| 205 expressions | **3 exceptions** |");
    assert_has(&report, "| 2 | 0 | **2** | **1** | 99.01% of 102 |");
}

#[test]
fn bad_input_leaves_the_record_alone() {
    let scratch = Scratch::new();
    scratch.write(record::PATH, FORMAT_1);
    scratch.write("1.json", SHARD);
    scratch.write("empty.json", "");
    for (arguments, cause) in [
        ("record campaign 1.json 1.json", "would count twice"),
        ("record mutants 1.json", "1.json: missing field `caught`"),
        ("record dialects empty.json", "empty.json: it has no results"),
        ("record campaign --commit=nowhere 1.json", "\"nowhere\" names no commit"),
    ] {
        assert_has(&scratch.run(arguments, 2), cause);
    }
    assert_eq!(scratch.read(record::PATH), FORMAT_1);

    scratch.write(record::PATH, r#"{"format": 9}"#);
    assert_has(&scratch.run("record campaign 1.json", 2), "newer");
    assert_eq!(scratch.read(record::PATH), r#"{"format": 9}"#);
}
