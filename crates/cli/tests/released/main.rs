//! Holds the command to what release 0.1.0 printed. docs/testing.md has the form of `outputs.txt`.

use std::io::{Seek, Write};
use std::process::Command;

use serde_json::Value;

/// Objects may gain keys.
fn keeps(then: &Value, now: &Value) -> bool {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            then.iter().all(|(key, then)| now.get(key).is_some_and(|now| keeps(then, now)))
        }
        (Value::Array(then), Value::Array(now)) => {
            then.len() == now.len() && then.iter().zip(now).all(|(then, now)| keeps(then, now))
        }
        _ => then == now,
    }
}

fn json(text: &str) -> Value {
    serde_json::Deserializer::from_str(text).into_iter::<Value>().map(Result::unwrap).collect()
}

#[test]
fn the_command_prints_what_the_release_did() {
    for run in include_str!("outputs.txt").split("\n$ ").skip(1) {
        let call = run.lines().next().unwrap();
        let marked = |mark| run.lines().filter_map(move |line| line.strip_prefix(mark));
        let text = |mark| marked(mark).flat_map(|line| [line, "\n"]).collect::<String>();
        let mut input = tempfile::tempfile().unwrap();
        input.write_all(text("< ").as_bytes()).and_then(|()| input.rewind()).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_yardstick"));
        command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released"));
        let output = command.args(shlex::split(call).unwrap()).stdin(input).output().unwrap();
        let (then, now) = (text("> "), String::from_utf8(output.stdout).unwrap());
        let status = marked("? ").next().map_or(0, |status| status.parse().unwrap());
        assert_eq!(output.status.code(), Some(status), "{call}\n{now}");
        if let Some(words) = marked("~ ").next() {
            let has = |word| now.split([' ', ',', ':', '\n', '[', ']']).any(|it| it == word);
            assert_eq!(words.split(' ').find(|&word| !has(word)), None, "{call}");
        } else if call.contains("json") {
            assert!(keeps(&json(&then), &json(&now)), "{call}\nthen: {then}\nnow: {now}");
        } else {
            assert_eq!(now, then, "{call}");
        }
    }
}
