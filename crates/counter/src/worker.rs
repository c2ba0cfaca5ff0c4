//! Whatever makes a pass over a workload: a parser, a printer, or the compiler of tables.

use std::hint::black_box;
use std::ops::Range;

#[cfg(has_printing)]
use yardstick::print::{Format, Printer};
use yardstick::{Algorithm, Error, Parser, Table, dialects};

use crate::workloads::{Input, Work};

pub enum Worker {
    Parsing(Parser),
    #[cfg(has_recovery)]
    Recovery(Parser),
    #[cfg(has_printing)]
    Printing(Printer, String),
    Compiling,
}

impl Worker {
    /// Each worker with its name. It is made only when asked for, so that its allocations can be counted.
    pub fn all(work: Work, table: &Table) -> impl Iterator<Item = (&'static str, Worker)> {
        (0..).map_while(move |index| Worker::new(work, table, index))
    }

    fn new(work: Work, table: &Table, index: usize) -> Option<(&'static str, Worker)> {
        let with_parser = |worker: fn(Parser) -> Worker| {
            let algorithm = *Algorithm::ALL.get(index)?;
            Some((algorithm.name(), worker(Parser::new(table).algorithm(algorithm))))
        };
        match work {
            Work::Parsing(_) => with_parser(Worker::Parsing),
            #[cfg(has_recovery)]
            Work::Recovery(_) => with_parser(Worker::Recovery),
            #[cfg(has_printing)]
            Work::Printing(_) => {
                let format = *[Format::Parens, Format::Json, Format::Minimal].get(index)?;
                Some((format.name(), Worker::Printing(Printer::new(format, table), String::new())))
            }
            Work::Compiling(_) => (index == 0).then_some(("compiler", Worker::Compiling)),
            #[cfg(not(all(has_recovery, has_printing)))]
            _ => None,
        }
    }

    /// Goes over these lines of `input`.
    #[inline(never)]
    pub fn pass(&mut self, input: &Input, range: Range<usize>) {
        let lines = input.lines[range.clone()].iter();
        match self {
            Worker::Parsing(parser) => lines.for_each(|line| _ = black_box(&parser.parse(line))),
            #[cfg(has_recovery)]
            Worker::Recovery(parser) => lines.for_each(|line| _ = black_box(&parser.recover(line))),
            #[cfg(has_printing)]
            Worker::Printing(printer, out) => {
                for tree in &input.trees[range] {
                    out.clear();
                    printer.write(tree.as_tree(), black_box(&mut *out));
                }
            }
            Worker::Compiling => lines.for_each(|name| _ = black_box(&compile(name))),
        }
    }

    /// What it says to a line, in a form that can be compared between algorithms and between commits.
    pub fn answer(&mut self, input: &Input, index: usize) -> String {
        let line = &input.lines[index];
        let refusal = |it: &Error| format!("error: {} at {}", it.kind(), it.span().start());
        match self {
            Worker::Parsing(parser) => {
                parser.parse(line).map_or_else(|error| refusal(&error), |tree| tree.to_string())
            }
            #[cfg(has_recovery)]
            Worker::Recovery(parser) => {
                let recovered = parser.recover(line);
                let errors: Vec<_> = recovered.errors().iter().map(refusal).collect();
                format!("{recovered} {}", errors.join(", "))
            }
            #[cfg(has_printing)]
            Worker::Printing(printer, _) => {
                let mut out = String::new();
                printer.write(input.trees[index].as_tree(), &mut out);
                out
            }
            Worker::Compiling => compile(line).is_some().to_string(),
        }
    }
}

/// `dialects::table` would compile only once.
fn compile(dialect: &str) -> Option<Table> {
    Table::from_toml(dialects::source(dialect)?).ok()
}
