//! The memory that each format needs for one very long line, each in a process of its own.

use std::hint::black_box;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use yardstick::Parser;
use yardstick::print::{Format, Printer, Sink};
use yardstick_harness::workloads::Grammar;
use yardstick_reports::record::PrintMemory;

use crate::child;

pub const FLAG: &str = "--peak";

/// Just under a power of two. This program's allocator copies a buffer to grow it, and at such a
/// size the old buffer and the copy together are no larger than the full one.
pub const LINE_BYTES: usize = (4 << 20) - 4095;

const LIMIT_OF_MINIMAL: f64 = 50.0;

/// Nothing but on Linux. A drawn tree of such a line would have terabytes.
pub fn measure(line_bytes: usize) -> Result<Vec<PrintMemory>> {
    let peak = |&format: &Format| {
        let mut command = Command::new(env::current_exe()?);
        let output = child::run(command.args([FLAG, format.name(), &line_bytes.to_string()]), "")?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "cannot print {}: {complaint}", format.name());
        Ok(PrintMemory {
            format: format.name().to_owned(),
            line_bytes: line_bytes as u64,
            peak_bytes: String::from_utf8(output.stdout)?.parse()?,
            limit: (format == Format::Minimal).then_some(LIMIT_OF_MINIMAL),
        })
    };
    let formats = Format::ALL.iter().filter(|&&it| it != Format::Tree && cfg!(target_os = "linux"));
    formats.map(peak).collect()
}

/// The child's side: prints by how many bytes its resident memory rose.
pub fn serve(format: &str, line_bytes: &str) -> Result<()> {
    let format = Format::from_name(format).with_context(|| format!("{format:?} is no format"))?;
    let table = Grammar::Bench.table();
    let (mut parser, mut printer) = (Parser::new(&table), Printer::new(format, &table));
    let before = resident("VmRSS:")?;
    let mut line = "a+".repeat(line_bytes.parse::<usize>()?.div_ceil(2));
    line.pop();
    printer.write(parser.parse(&line)?, &mut Discarding::default());
    print!("{}", resident("VmHWM:")?.saturating_sub(before));
    Ok(())
}

fn resident(key: &str) -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let value = status.lines().find_map(|line| line.strip_prefix(key)?.strip_suffix("kB"));
    Ok(value.with_context(|| format!("the process's status lacks {key}"))?.trim().parse::<u64>()?
        << 10)
}

/// Passes its text on when it has some, as the command does.
#[derive(Default)]
struct Discarding(String);

impl Sink for Discarding {
    fn room(&mut self) -> &mut String {
        if self.0.len() > 64 << 10 {
            black_box(&mut self.0).clear();
        }
        &mut self.0
    }
}
