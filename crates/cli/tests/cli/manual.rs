//! Runs the `console` blocks of the manual. With `UPDATE_MANUAL=1` it rewrites their output.

use std::fs;
use std::path::Path;

use crate::program::run;

/// `page`, with what each command really prints: standard output, and then standard error.
fn replayed(page: &str) -> String {
    let (mut replayed, mut is_console) = (String::new(), false);
    for line in page.lines() {
        let command = line.strip_prefix("$ yardstick ").filter(|_| is_console);
        if !is_console || command.is_some() || line == "```" {
            replayed.extend([line, "\n"]);
            is_console = command.is_some() || line == "```console";
        }
        if let Some(command) = command {
            let words = shlex::split(command).expect("the quotes are balanced");
            let outcome = run(&words.iter().map(String::as_str).collect::<Vec<_>>());
            replayed.extend([outcome.stdout, outcome.stderr]);
        }
    }
    replayed
}

fn check(name: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs").join(name);
    let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(page.contains("```console\n$ yardstick "));
    let replayed = replayed(&page);
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        let draft = path.with_extension("new");
        return fs::write(&draft, replayed).and_then(|()| fs::rename(draft, path)).unwrap();
    }
    let difference = (1..).zip(page.lines().zip(replayed.lines())).find(|(_, (a, b))| a != b);
    assert!(page == replayed, "{name} differs at {difference:?}; UPDATE_MANUAL=1 rewrites it");
}

#[test]
fn the_command_line() {
    check("command-line.md");
}

#[test]
fn the_algorithms() {
    check("algorithms.md");
}
