//! The result for people.

use std::fmt::{self, Display, Formatter};

use indicatif::HumanCount;
use yardstick::{Algorithm, Table};
use yardstick_harness::{Tally, Timing};
use yardstick_print::text::{clipped, printable};

use super::outcome::{Count, Finding, Outcome};

/// The longest name of a parser.
const NAME_WIDTH: usize = "recursive-descent".len();
const BAR_WIDTH: f64 = 24.0;

impl Display for Outcome {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.findings.iter().try_for_each(|finding| writeln!(f, "{finding}"))?;
        self.write_verdict(f)?;
        write_census(f, &self.census)?;
        let timed =
            || self.samples.iter().zip(&self.timings).filter(|(_, timing)| timing.bytes > 0);
        timed().try_for_each(|((table, _), timing)| write_speeds(f, table, timing))?;
        if timed().next().is_some() {
            writeln!(
                f,
                "\nText to tree on one thread, lexing included. ± is how much slower the worst set of rounds was."
            )?;
        }
        if timed().any(|(_, timing)| timing.speeds.len() <= Algorithm::ALL.len()) {
            writeln!(
                f,
                "The three baselines run only where all operators are prefix or plain infix."
            )?;
        }
        if cfg!(debug_assertions) && timed().next().is_some() {
            writeln!(f, "This is a debug build, so its speeds mean little: build with --release.")?;
        }
        Ok(())
    }
}

impl Outcome {
    fn write_verdict(&self, f: &mut Formatter) -> fmt::Result {
        let Tally { expressions, refused, from_trees, failed, digest, .. } = self.tally;
        let all = counted(expressions);
        match (expressions, failed) {
            (0, _) => {
                return writeln!(f, "There is nothing to compare: no expressions {}.", self.origin);
            }
            (_, 0) => writeln!(f, "The four algorithms agree on {all}.\n")?,
            _ => writeln!(f, "FAILED on {} of {all}.\n", HumanCount(failed))?,
        }
        writeln!(f, "  input    {}", self.origin)?;
        write!(f, "  parsed   {}", HumanCount(expressions - refused - failed))?;
        if from_trees > 0 {
            write!(f, " ({} were printed from a tree, which came back)", HumanCount(from_trees))?;
        }
        let alike = if refused > 0 { " (the same error at the same place)" } else { "" };
        writeln!(f, "\n  refused  {}{alike}", HumanCount(refused))?;
        writeln!(f, "  digest   {digest:016x}")?;
        writeln!(f, "  time     {:.2} s", self.elapsed.as_secs_f64())
    }
}

fn counted(expressions: u64) -> String {
    format!("{} expression{}", HumanCount(expressions), if expressions == 1 { "" } else { "s" })
}

fn write_census(f: &mut Formatter, census: &[Count]) -> fmt::Result {
    let width = census.iter().map(|row| row.dialect.len()).max().unwrap_or(0);
    for rows in census.chunk_by(|one, other| one.dialect == other.dialect) {
        write!(f, "\n  {:width$}", printable(&rows[0].dialect))?;
        for Count { kind, count, .. } in rows {
            write!(f, " {:>11} {kind}", HumanCount(*count).to_string())?;
        }
    }
    if census.is_empty() { Ok(()) } else { writeln!(f) }
}

fn write_speeds(f: &mut Formatter, table: &Table, timing: &Timing) -> fmt::Result {
    let Timing { expressions, bytes, .. } = *timing;
    let (dialect, length) = (clipped(&table.dialect().name, 40), bytes as f64 / expressions as f64);
    let sample = counted(expressions as u64);
    writeln!(
        f,
        "\nSpeed in the dialect `{dialect}`, on {sample} of {length:.0} bytes on average\n"
    )?;
    writeln!(f, "  {:NAME_WIDTH$}     MB/s      ±    ns each  relative", "algorithm")?;
    let mut speeds: Vec<_> = timing.speeds.iter().collect();
    speeds.sort_by(|one, other| other.bytes_per_second.total_cmp(&one.bytes_per_second));
    for speed in &speeds {
        let share = speed.bytes_per_second / speeds[0].bytes_per_second;
        writeln!(
            f,
            "  {:NAME_WIDTH$} {:8.1} {:5.1}% {:10.0} {share:9.2}  {}",
            speed.parser,
            speed.bytes_per_second / 1e6,
            speed.spread * 50.0,
            length / speed.bytes_per_second * 1e9,
            "■".repeat((share * BAR_WIDTH).ceil() as usize),
        )?;
    }
    Ok(())
}

impl Display for Finding {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.failure.fmt(f)?;
        self.replay.iter().try_for_each(|command| writeln!(f, "\n  {}", printable(command)))
    }
}
