//! `--file` answers as it reads, in order, and stops when nobody listens.

use std::io::{BufRead, BufReader, Write};
use std::thread;

use crate::program::{Dialogue, command, feed};

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    for (name, answer) in [("parse", "(1 + 2)"), ("eval", "3")] {
        let mut dialogue = Dialogue::start(&[name, "--file", "-"]);
        assert_eq!(dialogue.ask("1\n", 1), ["1"]);
        assert_eq!(dialogue.ask("1 +\r", 1), ["error: expected-operand at 3"]);
        assert_eq!(dialogue.ask("\n1 + 2\n", 1), [answer]);
        assert_eq!(dialogue.end(), Some(1));
    }
}

#[test]
fn many_threads_keep_the_order_of_answers_and_diagnostics() {
    const LINES: usize = 50_000;
    let is_bad = |line: &usize| line.is_multiple_of(997);
    let text = |line| if is_bad(&line) { "*\n".into() } else { format!("{line} + 0\n") };
    let outcome = feed(&["eval", "--file", "-"], (1..=LINES).map(text).collect::<String>());

    let answer =
        |line| if is_bad(&line) { "error: expected-operand at 0".into() } else { line.to_string() };
    assert!(outcome.stdout.lines().eq((1..=LINES).map(answer)));
    let places = outcome.stderr.lines().filter_map(|line| line.trim().strip_prefix("--> <stdin>:"));
    assert!(places.eq((1..=LINES).filter(is_bad).map(|line| format!("{line}:1"))));
    assert_eq!(outcome.status, 1);
}

#[test]
fn a_closed_pipe_ends_an_endless_run_quietly() {
    for name in ["parse", "eval"] {
        let mut child = command(&[name, "--file", "-"]).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let writer = thread::spawn(move || while stdin.write_all(&b"1\n".repeat(500)).is_ok() {});
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert_eq!(first.unwrap().unwrap(), "1");
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
        writer.join().unwrap();
    }
}

#[test]
fn no_command_minds_a_pipe_that_is_closed_from_the_start() {
    let calls: [&[&str]; 5] =
        [&["parse", "a"], &["explain", "a"], &["dialects"], &["completions", "zsh"], &["--help"]];
    for call in calls {
        let (_, writer) = std::io::pipe().unwrap();
        let output = command(call).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{call:?}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let output = command(&["parse", "a"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: cannot write to standard output"));
}
