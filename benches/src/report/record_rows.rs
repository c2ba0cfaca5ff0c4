//! Runs every experiment in rounds, and turns the times into the rows of the record.

use std::time::Instant;

use anyhow::Result;
use yardstick_harness::workloads::GROWING;
use yardstick_reports::record::{
    self, LengthPoint, LevelPoint, Origin, PathSpeed, PrintSpeed, Role, Speed, ThreadPoint,
    Timings, WaySpeed,
};

use super::{method_and_bias, targets};
use crate::contestant::Contestant;
use crate::corpus::{Corpus, Size};
use crate::experiment::{Experiment, path_name};
use crate::run::Setup;
use crate::timing::{self, Budget, Timing};
use crate::{events, memory, printing_memory, real_code, tables};

const fn budget(rounds_in_a_set: usize, seconds: u64) -> Budget {
    Budget { rounds_in_a_set, seconds }
}

// With the verifying and the counting, these make about six minutes.
const REAL_TEXT: Budget = budget(3, 35);
const ORDINARY_TEXT: Budget = budget(3, 100);
const OTHER_TEXT: Budget = budget(2, 20);
const TOKENS: Budget = budget(2, 15);
// For each shape. The others are slow, and are there only for scale.
const LENGTH_OF_THE_FOUR: Budget = budget(2, 3);
const LENGTH_OF_OTHERS: Budget = budget(1, 0);
const LEVELS: Budget = budget(2, 5);
const THREADS: Budget = budget(2, 8);

const QUICK_BUDGET: Budget = budget(1, 0);
const QUICK: Size = Size { bytes: 256 << 10, tokens: 50_000, longest: 100_000 };

struct Measuring {
    record: Timings,
    began: Instant,
    /// The rounds of each experiment so far.
    rounds: Vec<usize>,
}

pub fn everything(origin: Origin, is_quick: bool) -> Result<Timings> {
    let size = if is_quick { QUICK } else { Size::FULL };
    let workloads = real_code::with_generated(size);
    let record = Timings { origin, is_quick, ..Timings::default() };
    let mut measuring = Measuring { record, began: Instant::now(), rounds: Vec::new() };
    let text = measuring.text(&workloads)?;
    let tokens = Experiment::joined(workloads.iter().copied().map(Experiment::tokens));
    let tokens = measuring.time("tokens to tree", tokens, TOKENS)?;
    measuring.length(size)?;
    // The peers are left out of this series as a whole, which the method says once.
    let levels = Experiment { absences: Vec::new(), ..Experiment::levels(size) };
    let levels = measuring.time("growth with levels", levels, LEVELS)?;
    let threads = measuring.time("threads", Experiment::threads(&workloads), THREADS)?;
    measuring.announce("counting instructions, branches and the memory of printing");
    let counted = workloads.iter().copied().filter(|it| it.is_real() || it.is_ordinary());
    let events = events::measure(&counted.collect::<Vec<_>>());
    let events = events.inspect_err(|why| eprintln!("Skipping the counts: {why:#}")).ok();
    let printing_memory = printing_memory::measure(printing_memory::LINE_BYTES)?;
    measuring.announce("done");
    tables::print(tables::speeds("Text to tree", &text, Setup::Text).iter().rev());

    Ok(Timings {
        contestants: Contestant::all().map(contestant).collect(),
        workloads: workloads.iter().copied().map(workload).collect(),
        targets: targets::ratios(),
        events,
        printing_memory,
        estimator: Some(method_and_bias::estimator()),
        method: method_and_bias::method(size, &measuring.rounds, &text),
        biases: method_and_bias::biases(&workloads),
        tokens_to_tree: tokens.iter().map(speed).collect(),
        growth_with_levels: levels.iter().map(level_point).collect(),
        threads: threads.iter().map(thread_point).collect(),
        ..measuring.record
    })
}

impl Measuring {
    fn announce(&self, step: &str) {
        eprintln!("{:>3} s: {step}", self.began.elapsed().as_secs());
    }

    fn time(&mut self, title: &str, experiment: Experiment, budget: Budget) -> Result<Vec<Timing>> {
        self.announce(&format!("timing {title}"));
        let budget = if self.record.is_quick { QUICK_BUDGET } else { budget };
        let timings = timing::time(&experiment.entries, budget)?;
        self.rounds.extend(timings.first().map(|it| it.rounds));
        for absence in experiment.absences {
            if !self.record.absences.contains(&absence) {
                self.record.absences.push(absence);
            }
        }
        Ok(timings)
    }

    fn text(&mut self, workloads: &[&'static Corpus]) -> Result<Vec<Timing>> {
        let on = |is_chosen: fn(&Corpus) -> bool| {
            let parts = |it| [Experiment::text(it), Experiment::ways(it), Experiment::printing(it)];
            Experiment::joined(workloads.iter().copied().filter(|it| is_chosen(it)).flat_map(parts))
        };
        let is_other = |it: &Corpus| !it.is_real() && !it.is_ordinary();
        let mut timings = self.time("text to tree: real code", on(Corpus::is_real), REAL_TEXT)?;
        timings.extend(self.time(
            "text to tree: random input",
            on(Corpus::is_ordinary),
            ORDINARY_TEXT,
        )?);
        timings.extend(self.time("text to tree: special shapes", on(is_other), OTHER_TEXT)?);
        for timing in &timings {
            let row = speed(timing);
            match timing.entry.setup {
                Setup::Text => {
                    self.record.text_to_tree.push(row);
                    self.record.memory.push(memory::measure(&timing.entry));
                }
                Setup::Lexer(path) => self.record.lexer_paths.push(PathSpeed {
                    workload: row.workload,
                    contestant: row.contestant,
                    path: path_name(path).to_owned(),
                    bytes_per_second: row.bytes_per_second,
                }),
                Setup::LeanNodes => self.record.lean_peers.push(row),
                Setup::Way(way) => self.record.ways.push(WaySpeed {
                    target: targets::of_way(way, &row.workload),
                    workload: row.workload,
                    contestant: row.contestant,
                    way,
                    bytes_per_second: row.bytes_per_second,
                }),
                Setup::Printing(format) => self.record.printing.push(PrintSpeed {
                    workload: row.workload,
                    contestant: row.contestant,
                    format: format.name().to_owned(),
                    bytes_per_second: row.bytes_per_second,
                }),
                Setup::Tokens | Setup::Threads(_) => {}
            }
        }
        Ok(timings)
    }

    fn length(&mut self, size: Size) -> Result<()> {
        for shape in GROWING {
            let title = format!("growth with length: {}", shape.name);
            let four = Experiment::length(shape, size, &[Role::Algorithm])?;
            let mut timings = self.time(&title, four, LENGTH_OF_THE_FOUR)?;
            let others = Experiment::length(shape, size, &[Role::Baseline, Role::Peer])?;
            timings.extend(self.time(&format!("{title}, the others"), others, LENGTH_OF_OTHERS)?);
            for timing in timings {
                self.record.growth_with_length.push(LengthPoint {
                    shape: shape.name.to_owned(),
                    contestant: name(&timing),
                    tokens: scale(&timing),
                    nanoseconds_per_token: timing.nanoseconds_per_token(),
                    peak_heap_bytes: Some(memory::heap_of(&timing.entry).bytes_max),
                });
            }
        }
        Ok(())
    }
}

fn name(timing: &Timing) -> String {
    timing.entry.contestant.name().to_owned()
}

fn scale(timing: &Timing) -> u64 {
    timing.entry.scale.expect("it is a step of a series") as u64
}

fn speed(timing: &Timing) -> Speed {
    Speed {
        workload: timing.entry.corpus.name.to_owned(),
        contestant: name(timing),
        bytes_per_second: timing.bytes_per_second(),
    }
}

fn level_point(timing: &Timing) -> LevelPoint {
    let nanoseconds_per_token = timing.nanoseconds_per_token();
    LevelPoint { contestant: name(timing), levels: scale(timing), nanoseconds_per_token }
}

fn thread_point(timing: &Timing) -> ThreadPoint {
    let Speed { workload, contestant, bytes_per_second } = speed(timing);
    ThreadPoint { workload, contestant, threads: timing.entry.threads() as u64, bytes_per_second }
}

fn contestant(contestant: Contestant) -> record::Contestant {
    record::Contestant {
        name: contestant.name().to_owned(),
        role: contestant.role(),
        version: contestant.version().map(str::to_owned),
    }
}

fn workload(corpus: &Corpus) -> record::Workload {
    record::Workload {
        name: corpus.name.to_owned(),
        description: corpus.description.to_owned(),
        headline: corpus.is_ordinary(),
        real: corpus.real,
        bytes: corpus.text.len() as u64,
        expressions: corpus.lines.len() as u64,
    }
}
