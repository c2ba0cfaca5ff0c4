//! `yardstick compare`, as scripts use it.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};

fn compare(folder: &Path, arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_yardstick"));
    command.current_dir(folder).arg("compare").args(arguments.split(' ')).output().unwrap()
}

fn result(folder: &Path, arguments: &str, status: i32) -> Value {
    let output = compare(folder, &format!("--json {arguments}"));
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &[][..]), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn shards_add_up_to_the_whole() {
    let totals = |shard: &str| {
        let result = result(".".as_ref(), &format!("--seed 5 --count 301 --shard {shard}"), 0);
        assert_eq!(result["disagreements"], json!([]));
        let speeds = result["algorithms"].as_array().unwrap();
        let names: Vec<_> = speeds.iter().map(|speed| &speed["name"]).collect();
        assert_eq!(names, ["climbing", "shunting-yard", "pratt", "fortran"]);
        assert!(speeds.iter().all(|speed| speed["bytes_per_second"].is_f64()));
        let digest = u64::from_str_radix(result["digest"].as_str().unwrap(), 16).unwrap();
        [result["expressions"].as_u64().unwrap(), result["refused"].as_u64().unwrap(), digest]
    };
    let (whole, first, second) = (totals("1/1"), totals("1/2"), totals("2/2"));
    assert_eq!(whole[0], 301);
    assert_eq!(whole, [0, 1, 2].map(|at| first[at].wrapping_add(second[at])));
}

#[test]
fn a_file_that_all_refuse_in_part_is_agreement() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("lines"), "\u{feff}alpha * beta + gamma\r\n\r\na +\r\n((b))")
        .unwrap();
    let result = result(folder.path(), "--file lines --max-depth 1", 0);
    assert_eq!([&result["expressions"], &result["refused"]], [3, 2]);

    let output = compare(folder.path(), "--file lines --dialect bench --count 2");
    let report = String::from_utf8(output.stdout).unwrap();
    assert!(
        report.contains("agree on 2 expressions") && report.contains("priority-list"),
        "{report}"
    );
}

#[test]
fn a_failure_has_status_1_and_a_command_that_replays_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("it's.toml"), "name = 'x'\n[[level]]\nleft = ['_ - _']").unwrap();
    fs::write(folder.path().join("it's.tsv"), "yardstick-cases 1\na-b-c\t(a - (b - c))").unwrap();
    let result = result(folder.path(), "--replay it's.tsv", 1);
    let disagreement = &result["disagreements"][0];
    assert_eq!(disagreement["expression"], "a-b-c");
    assert_eq!(disagreement["answers"]["pratt"], "((a - b) - c)");
    assert_eq!(disagreement["replay"], "yardstick compare --replay=\"it's.tsv\"");
}

#[test]
fn an_unusable_call_has_status_2() {
    for arguments in
        ["--shard 0/4", "--shard 5/4", "--file missing", "--replay missing.tsv", "--dialect no"]
    {
        let output = compare(".".as_ref(), arguments);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
    }
}
