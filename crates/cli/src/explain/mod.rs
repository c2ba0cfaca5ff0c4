//! Tells the steps that each algorithm records as it parses, in that algorithm's own terms.

mod calls;
mod climbing;
mod expansion;
mod fortran;
mod layout;
mod pratt;
mod shunting_yard;
mod source;

pub use layout::heading;
use layout::paragraph;
use source::Source;
use yardstick::{Algorithm, Error, ErrorKind, Table};
use yardstick_print::text::printable;
use yardstick_syntax::Parser;
use yardstick_syntax::engine::{Method, Trace};

/// An expression to explain, and the bounds on doing so.
pub struct Lesson<'a> {
    source: Source<'a>,
    max_depth: usize,
    max_steps: usize,
}

impl<'a> Lesson<'a> {
    pub fn new(table: &'a Table, text: &'a str, max_depth: usize, max_steps: usize) -> Lesson<'a> {
        Lesson { source: Source::new(table, text), max_depth, max_steps }
    }

    pub fn write(&self, algorithm: Algorithm, out: &mut String) {
        match algorithm {
            Algorithm::Climbing => climbing::explain(self, out),
            Algorithm::Pratt => pratt::explain(self, out),
            Algorithm::Fortran => fortran::explain(self, out),
            _ => shunting_yard::explain(self, out),
        }
    }

    /// Runs the real parser, and keeps the first of the steps that are `wanted`.
    fn record<M: Method>(&self, table: &Table, wanted: fn(&M::Step) -> bool) -> Recording<M::Step> {
        let mut recording =
            Recording { steps: Vec::new(), wanted, room: self.max_steps, left_out: 0, error: None };
        let mut parser = Parser::<M>::new(table).max_depth(self.max_depth);
        recording.error = parser.parse_traced(self.source.text, &mut recording).err();
        recording
    }
}

struct Recording<Step> {
    steps: Vec<Step>,
    wanted: fn(&Step) -> bool,
    room: usize,
    left_out: usize,
    error: Option<Error>,
}

impl<Step> Trace<Step> for Recording<Step> {
    fn record(&mut self, step: impl FnOnce() -> Step) {
        match Some(step()).filter(self.wanted) {
            Some(step) if self.steps.len() < self.room => self.steps.push(step),
            Some(_) => self.left_out += 1,
            None => {}
        }
    }
}

impl<Step> Recording<Step> {
    /// Says why the steps stop short, if they do.
    fn write_ending(&self, source: &Source, out: &mut String) {
        if self.left_out > 0 {
            let steps = if self.left_out == 1 { "step" } else { "steps" };
            paragraph(
                out,
                &format!("… and {} more {steps}. --max-steps shows more.", self.left_out),
            );
        }
        if let Some(error) = &self.error {
            let cause = match error.related().filter(|_| error.kind() == ErrorKind::Ambiguous) {
                Some(rival) => {
                    format!("{} is of the same level, and neither yields", source.place(rival))
                }
                None => printable(&error.message()).into_owned(),
            };
            let (place, kind) = (source.place(error.span()), error.kind());
            paragraph(out, &format!("It stops at {place}: {cause} ({kind})."));
        }
    }
}
