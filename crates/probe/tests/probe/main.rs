//! Plants faults and bad habits in `tests/planted`, and sees what the probe makes of them.

mod faults;
mod habits;
mod inference;
#[cfg(target_os = "linux")]
mod processes;
mod reports;
mod trees;

use std::time::Duration;

use yardstick::{Associativity, Dialect, Level, Table};
use yardstick_probe::{Program, Report};

const AGES: Duration = Duration::from_secs(600);

/// Pairs only, which is quick, and with limits that the slowest machine keeps.
fn planted(levels: &str, options: &[&str]) -> Program {
    Program::new(env!("CARGO_BIN_EXE_planted"), [levels].iter().chain(options))
        .search_time(Duration::ZERO)
        .timeout(AGES)
        .time_limit(AGES)
}

/// With time for every triple.
fn searched(levels: &str, options: &[&str]) -> Program {
    planted(levels, options).search_time(AGES)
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
