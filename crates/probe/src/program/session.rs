//! Runs the program again and again, and remembers its replies.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::answer::Answer;
use super::descendants::Family;
use super::framing::{Framing, Markers};
use super::process::{self, End, Run, Test};
use super::settings::Program;
use crate::error::{Error, Result};

/// Tried in turn: some programs read only numbers, only names, or only one character of either.
const MARKERS: [Markers; 4] =
    [["28657", "30011", "19531"], ["xqzwu", "yqzwv", "zqxwy"], ["7", "8", "9"], ["x", "y", "z"]];
/// Allowed for the first start, besides the timeout.
const START_UP: Duration = Duration::from_secs(6);
pub(super) const LEAST_PATIENCE: Duration = Duration::from_millis(300);

pub(super) struct Session<'a> {
    pub program: &'a Program,
    family: Family,
    /// `None` for a program that must be started anew for each question.
    pub framing: Option<Framing>,
    pub replies: HashMap<String, Answer>,
    /// How long the rehearsal took, which is mostly starting up.
    pub start_up: Duration,
    pub slowest_run: Duration,
    hangs: usize,
    runs: usize,
    started: Instant,
}

impl<'a> Session<'a> {
    pub fn start(program: &'a Program) -> Result<Self> {
        if !program.template.contains("{}") {
            let message = "the template has no `{}` to put the expression in";
            return Err(Error::Request(message.to_owned()));
        }
        let mut session = Self {
            program,
            family: Family::new(),
            framing: None,
            replies: HashMap::new(),
            start_up: Duration::ZERO,
            slowest_run: Duration::ZERO,
            hangs: 0,
            runs: 0,
            started: Instant::now(),
        };
        session.rehearse()?;
        Ok(session)
    }

    fn rehearse(&mut self) -> Result<()> {
        let mut limit = self.program.timeout.saturating_add(START_UP);
        for markers in MARKERS {
            let is_complete = |output: &str| Framing::learn(markers, output).is_some();
            let run = self.run_lines(&Framing::rehearsal(markers), limit, &is_complete)?;
            let framing = Framing::learn(markers, &run.output);
            if !matches!(run.end, End::OutOfTime | End::CutShort) || framing.is_some() {
                self.start_up = run.took;
                self.slowest_run = self.slowest_run.max(run.took);
                limit = self.full_limit();
            } else if self.slowest_run.is_zero() {
                return Err(Error::Unusable(format!(
                    "the program neither answered nor exited in {:.1} s. It must read standard input, and print its \
                     answers when that ends at the latest",
                    run.took.as_secs_f64()
                )));
            }
            if framing.as_ref().is_some_and(|framing| !framing.complains()) {
                self.framing = framing;
                break;
            }
            // A word such as "error" may be in every answer, so these markers are kept in reserve.
            self.framing = self.framing.take().or(framing);
        }
        Ok(())
    }

    pub fn time_left(&self) -> Duration {
        self.program.time_limit.saturating_sub(self.started.elapsed())
    }

    fn full_limit(&self) -> Duration {
        self.program.timeout.saturating_add(self.slowest_run * 2)
    }

    /// How long a batch may take. It can be short, because nothing is concluded from it.
    pub fn patience(&self) -> Duration {
        LEAST_PATIENCE.max(self.slowest_run * 3).min(self.full_limit())
    }

    /// Asks in a run of its own, whatever was replied before.
    pub fn ask_alone(&mut self, question: &str) -> Result<Answer> {
        if self.time_left().is_zero() {
            return Ok(Answer::Unasked);
        }
        // A program that has proved to hang is not given the benefit of the doubt each time.
        let limit = if self.hangs < 2 { self.full_limit() } else { self.patience() };
        let (run, text) = if let Some(framing) = &self.framing {
            let run = self.run(framing, &[question], limit)?;
            let text = framing.split(&run.output, 1).texts.pop();
            (run, text)
        } else {
            let run = self.run_lines(&[question], limit, &|_| false)?;
            let text =
                (run.end == End::Exited { success: true }).then(|| run.output.trim().to_owned());
            (run, text)
        };
        self.tidy_up(&run);
        let reply = match (text, run.end) {
            (Some(text), _) if !text.is_empty() => {
                self.slowest_run = self.slowest_run.max(run.took);
                Answer::of(text)
            }
            (Some(_), _) | (None, End::Exited { .. } | End::Dismissed) => {
                Answer::Refused(run.diagnostics)
            }
            (None, End::Crashed) => Answer::Crashed,
            (None, End::Flooded) => Answer::Flooded,
            (None, End::OutOfTime) => Answer::Hung,
            (None, End::CutShort) => Answer::Unasked,
        };
        self.hangs += usize::from(matches!(reply, Answer::Hung));
        self.replies.insert(question.to_owned(), reply.clone());
        Ok(reply)
    }

    pub fn run(&self, framing: &Framing, questions: &[&str], limit: Duration) -> Result<Run> {
        let is_complete =
            |output: &str| framing.split(output, questions.len()).texts.len() == questions.len();
        self.run_lines(&framing.surround(questions), limit, &is_complete)
    }

    fn run_lines(&self, lines: &[&str], limit: Duration, is_complete: Test) -> Result<Run> {
        let limits = [limit, self.time_left()];
        process::run(self.program, &self.family, lines, limits, is_complete)
    }

    /// Looking for strays costs as much as a run, so it is done now and then, and at the end.
    pub fn tidy_up(&mut self, run: &Run) {
        self.runs += 1;
        if run.end == End::OutOfTime || self.runs.is_multiple_of(64) {
            self.family.end_strays();
        }
    }
}
