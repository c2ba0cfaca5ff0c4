//! Plants faults and bad habits in `examples/planted`, and sees what the probe makes of them.

mod faults;
mod habits;
mod inference;

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;
use std::time::Duration;

use yardstick::{Associativity, Dialect, Level, Table};
use yardstick_probe::{Program, Report};

/// Built here, because Cargo builds examples only for some ways of running tests.
static PLANTED: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR"));
    let scratch = tempfile::tempdir_in(&folder).unwrap();
    let name = format!("planted{}", std::env::consts::EXE_SUFFIX);
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args([
        "--edition=2024",
        concat!(env!("CARGO_MANIFEST_DIR"), "/examples/planted/main.rs"),
        "-o",
    ]);
    assert!(rustc.arg(scratch.path().join(&name)).status().unwrap().success());
    std::fs::rename(scratch.path().join(&name), folder.join(&name)).unwrap();
    folder.join(name)
});

/// Pairs only, which is quick.
fn planted(levels: &str, options: &[&str]) -> Program {
    Program::new(&*PLANTED, [levels].iter().chain(options)).search_time(Duration::ZERO)
}

/// With time for every triple, however slow the machine.
fn searched(levels: &str, options: &[&str]) -> Program {
    planted(levels, options)
        .search_time(Duration::from_secs(600))
        .time_limit(Duration::from_secs(600))
}

/// The dialect that the planted program follows for these levels.
fn table(levels: &str) -> Table {
    let level = |text: &str| {
        let (kind, spellings) = text.trim().split_once(' ').unwrap();
        let (associativity, pattern) = match kind {
            "ternary" => (Associativity::Right, "_ OP _ : _"),
            "prefix" => (Associativity::Right, "OP _"),
            "postfix" => (Associativity::Left, "_ OP"),
            _ => (
                Associativity::ALL.into_iter().find(|known| known.name() == kind).unwrap(),
                "_ OP _",
            ),
        };
        Level::new().with(
            associativity,
            spellings.split(' ').map(|spelling| pattern.replace("OP", spelling)),
        )
    };
    levels.split(';').map(level).fold(Dialect::new("inferred"), Dialect::level).compile().unwrap()
}

fn check(program: &Program, levels: &str) -> Report {
    yardstick_probe::check(program, &table(levels), |_| true).unwrap()
}

fn messages(report: &Report) -> Vec<&str> {
    report.findings.iter().map(|finding| finding.message.as_str()).collect()
}
