//! Tables of results, and how they and errors are printed.

use itertools::Itertools;
use yardstick::Algorithm;
use yardstick_reports::grouped;
use yardstick_reports::record::{Memory, Role};
use yardstick_reports::table::{self, Table};

use crate::experiment::Entry;
use crate::run::Setup;
use crate::timing::Timing;

/// A table under its title.
pub type Titled = (String, Table);

/// The speeds of one measure, and their ratios to the fastest peer's in `setup`.
pub fn speeds(title: &str, timings: &[Timing], setup: Setup) -> Vec<Titled> {
    let speed = |timing: &Timing| timing.bytes_per_second().median;
    let cell = |it: &Timing, figure| [it.entry.label(), it.entry.corpus.name.to_owned(), figure];
    let ratio = |timing: &Timing, setup| {
        let peer = (timing.entry.corpus.name, Role::Peer, setup);
        let is_peer = |it: Entry| (it.corpus.name, it.contestant.role(), it.setup) == peer;
        let peers = timings.iter().filter(|it| is_peer(it.entry));
        let fastest = peers.map(speed).max_by(f64::total_cmp)?;
        Some(cell(timing, format!("{:.2}", speed(timing) / fastest)))
    };
    let megabytes = timings.iter().map(|it| cell(it, format!("{:.0}", speed(it) / 1e6)));
    let ratios = |setup| timings.iter().filter_map(move |it| ratio(it, setup));
    let is_one_of_the_four = |[row, ..]: &Cell| Algorithm::ALL.iter().any(|it| it.name() == row);
    let lean = ratios(Setup::LeanNodes).filter(is_one_of_the_four);
    let tables = [
        grid(&format!("{title}, over the fastest peer"), ratios(setup)),
        grid(&format!("{title}, over the fastest peer with lean nodes"), lean),
        grid(&format!("{title}, in MB/s"), megabytes),
    ];
    tables.into_iter().flatten().collect()
}

/// The cost of a token at each step of each series.
pub fn growth(title: &str, timings: &[Timing]) -> Vec<Titled> {
    let cell = |timing: &Timing| {
        let cost = format!("{:.1}", timing.nanoseconds_per_token().median);
        Some([timing.entry.label(), grouped(timing.entry.scale? as u64), cost])
    };
    let table = |series: &[Timing]| {
        let title = format!("{title}: {}, in nanoseconds a token", series[0].entry.corpus.name);
        grid(&title, series.iter().filter_map(cell))
    };
    timings.chunk_by(|a, b| a.entry.corpus.name == b.entry.corpus.name).filter_map(table).collect()
}

pub fn memory(rows: &[Memory]) -> Vec<Titled> {
    let table = |title, figure: fn(&Memory) -> Option<u64>| {
        let cell = |row: &Memory| {
            let figure = grouped(figure(row)?);
            Some([row.contestant.clone(), row.workload.clone(), figure])
        };
        grid(title, rows.iter().filter_map(cell))
    };
    let tables = [
        table("Allocations in one pass", |row| Some(row.allocations)),
        table("Peak heap, in bytes", |row| Some(row.peak_heap_bytes)),
        table("Peak stack, in bytes", |row| row.peak_stack_bytes),
    ];
    tables.into_iter().flatten().collect()
}

/// A row's name, a column's name, and the text where they meet.
type Cell = [String; 3];

fn grid(title: &str, cells: impl Iterator<Item = Cell>) -> Option<Titled> {
    let cells = cells.collect_vec();
    if cells.is_empty() {
        return None;
    }
    let [rows, columns] =
        [0, 1].map(|part| cells.iter().map(|it| &*it[part]).unique().collect_vec());
    let table = Table::grid("", &rows, &columns, |row, column| {
        let cell = cells.iter().find(|it| it[0] == row && it[1] == column);
        table::Cell::optional(cell.map(|[.., text]| text.clone()))
    });
    Some((title.to_owned(), table))
}

pub fn print<'a>(tables: impl Iterator<Item = &'a Titled>) {
    tables.for_each(|(title, table)| print!("\n{title}\n{}", table.plain()));
}

pub fn fail<T>(error: anyhow::Error) -> T {
    eprintln!("error: {error:#}");
    std::process::exit(1)
}
