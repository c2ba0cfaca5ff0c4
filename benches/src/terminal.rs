//! Tables and errors for the terminal.

use itertools::Itertools;
use yardstick::Algorithm;
use yardstick_reports::grouped;
use yardstick_reports::record::{Memory, Role};
use yardstick_reports::table::{self, Table};

use crate::run::Setup;
use crate::timing::Timing;

/// The median speed of the fastest peer on `workload`.
fn fastest_peer(timings: &[Timing], workload: &str, setup: Setup) -> Option<f64> {
    let peers = timings.iter().filter(|Timing { entry, .. }| {
        (entry.corpus.name, entry.contestant.role(), entry.setup) == (workload, Role::Peer, setup)
    });
    let speeds = peers.map(|timing| timing.bytes_per_second().median);
    speeds.max_by(f64::total_cmp)
}

/// Prints the speeds of one measure, and their ratios to the fastest peer's in `setup`.
pub fn speeds(title: &str, timings: &[Timing], setup: Setup) {
    let cells = |figure: &dyn Fn(&Timing) -> Option<String>| {
        let cell = |timing: &Timing| {
            let workload = timing.entry.corpus.name.to_owned();
            Some([timing.entry.label(), workload, figure(timing)?])
        };
        timings.iter().filter_map(cell).collect::<Vec<_>>()
    };
    let speed = |timing: &Timing| timing.bytes_per_second().median;
    let megabytes = cells(&|timing| Some(format!("{:.0}", speed(timing) / 1e6)));
    let ratios = |setup| {
        cells(&|timing| {
            let peer = fastest_peer(timings, timing.entry.corpus.name, setup)?;
            Some(format!("{:.2}", speed(timing) / peer))
        })
    };
    let mut lean = ratios(Setup::LeanNodes);
    lean.retain(|[row, ..]| Algorithm::ALL.iter().any(|it| it.name() == row));
    grid(&format!("{title}, in MB/s"), &megabytes);
    grid(&format!("{title}, over the fastest peer with lean nodes"), &lean);
    grid(&format!("{title}, over the fastest peer"), &ratios(setup));
}

/// Prints the cost of a token at each step of a series.
pub fn growth(title: &str, timings: &[Timing]) {
    let cell = |timing: &Timing| {
        let cost = format!("{:.1}", timing.nanoseconds_per_token().median);
        Some([timing.entry.label(), grouped(timing.entry.scale? as u64), cost])
    };
    let cells: Vec<Cell> = timings.iter().filter_map(cell).collect();
    grid(&format!("{title}, in nanoseconds a token"), &cells);
}

pub fn memory(rows: &[Memory]) {
    let print = |title, figure: fn(&Memory) -> Option<u64>| {
        let cell = |row: &Memory| {
            let figure = grouped(figure(row)?);
            Some([row.contestant.clone(), row.workload.clone(), figure])
        };
        grid(title, &rows.iter().filter_map(cell).collect::<Vec<_>>());
    };
    print("Allocations in one pass", |row| Some(row.allocations));
    print("Peak heap, in bytes", |row| Some(row.peak_heap_bytes));
    print("Peak stack, in bytes", |row| row.peak_stack_bytes);
}

/// A row's name, a column's name, and the text where they meet.
type Cell = [String; 3];

fn grid(title: &str, cells: &[Cell]) {
    if cells.is_empty() {
        return;
    }
    let [rows, columns] =
        [0, 1].map(|part| cells.iter().map(|it| &*it[part]).unique().collect_vec());
    let table = Table::grid("", &rows, &columns, |row, column| {
        let cell = cells.iter().find(|it| it[0] == row && it[1] == column);
        table::Cell::optional(cell.map(|[.., text]| text.clone()))
    });
    print!("\n{title}\n{}", table.plain());
}

pub fn fail<T>(error: anyhow::Error) -> T {
    eprintln!("error: {error:#}");
    std::process::exit(1)
}
