//! Gets a reply to each question in few runs, whatever a bad line does to the rest of its run.

use std::collections::{HashMap, HashSet, VecDeque};
use std::time::{Duration, Instant};

use super::Program;
use super::counters::numbers;
use super::descendants::Family;
use super::framing::{Framing, Markers};
use super::process::{self, End, Run};
use crate::error::{Error, Result};
use crate::text::excerpt;

/// Tried in turn: some programs read only numbers, only names, or only one character of either.
const MARKERS: [Markers; 4] =
    [["28657", "30011", "19531"], ["xqzwu", "yqzwv", "zqxwy"], ["7", "8", "9"], ["x", "y", "z"]];
/// Allowed for the first start, besides the timeout.
const START_UP: Duration = Duration::from_secs(6);
const LEAST_PATIENCE: Duration = Duration::from_millis(300);
const LARGEST_BATCH: usize = 1024;
/// Output shorter than this fills no buffer, so if any of it was seen, none was lost.
const SMALLEST_BUFFER: usize = 4000;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Reply {
    /// Empty if the program printed nothing, or stopped.
    Text(String),
    Crashed,
    Hung,
    Flooded,
    /// The time limit came first.
    Unasked,
}

/// Whether a way to guess the bad line of a run has been right often enough to go unverified.
#[derive(Default)]
struct Record {
    right: usize,
    wrong: bool,
}

impl Record {
    fn is_trusted(&self) -> bool {
        self.right >= 3 && !self.wrong
    }
}

#[derive(Clone, Copy)]
enum Clue {
    /// The output stops at this question.
    OutputStops,
    /// The diagnostics give this question's line number.
    LineNumber,
}

pub(super) struct Session<'a> {
    pub program: &'a Program,
    family: Family,
    /// `None` for a program that must be started anew for each question.
    framing: Option<Framing>,
    replies: HashMap<String, Reply>,
    batch_size: usize,
    clues: [Record; 2],
    slowest_run: Duration,
    hangs: usize,
    runs: usize,
    started: Instant,
    /// What the program said when it was first run, to explain a failure.
    pub first_words: String,
    pub cut_short: bool,
}

impl<'a> Session<'a> {
    pub fn start(program: &'a Program) -> Result<Self> {
        if !program.template.contains("{}") {
            return Err(Error::Request(
                "the template has no `{}` to put the expression in".to_owned(),
            ));
        }
        let mut session = Self {
            program,
            family: Family::new(),
            framing: None,
            replies: HashMap::new(),
            batch_size: 64,
            clues: Default::default(),
            slowest_run: Duration::ZERO,
            hangs: 0,
            runs: 0,
            started: Instant::now(),
            first_words: String::new(),
            cut_short: false,
        };
        session.rehearse()?;
        Ok(session)
    }

    fn rehearse(&mut self) -> Result<()> {
        let mut limit = self.program.timeout.saturating_add(START_UP).min(self.program.time_limit);
        for markers in MARKERS {
            let is_complete = |output: &str| Framing::learn(markers, output).is_some();
            let run = process::run(
                self.program,
                &self.family,
                &Framing::rehearsal(markers),
                limit,
                &is_complete,
            )?;
            self.framing = Framing::learn(markers, &run.output);
            if self.first_words.is_empty() {
                self.first_words = excerpt(&run.diagnostics);
            }
            if run.end != End::OutOfTime || self.framing.is_some() {
                self.slowest_run = self.slowest_run.max(run.took);
                limit = self.full_limit();
            } else if self.slowest_run.is_zero() {
                return Err(Error::Unusable(format!(
                    "the program neither answered nor exited in {:.1} s. It must read standard input, and print its \
                     answers when that ends at the latest",
                    run.took.as_secs_f64()
                )));
            }
            if self.framing.is_some() {
                break;
            }
        }
        Ok(())
    }

    /// The replies in the order of the questions. Each question is put to the program once.
    pub fn ask(&mut self, questions: &[String]) -> Result<Vec<Reply>> {
        let mut seen = HashSet::new();
        let new = questions
            .iter()
            .filter(|&question| !self.replies.contains_key(question) && seen.insert(question));
        self.work_through(new.map(String::as_str).collect())?;
        Ok(questions
            .iter()
            .map(|question| self.replies.get(question).cloned().unwrap_or(Reply::Unasked))
            .collect())
    }

    /// Asks in a run of its own, whatever was replied before.
    pub fn ask_alone(&mut self, question: &str) -> Result<Reply> {
        // A program that has proved to hang is not given the benefit of the doubt each time.
        self.ask_alone_within(
            question,
            if self.hangs < 2 { self.full_limit() } else { self.patience() },
        )
    }

    /// Asks something that the program is not expected to survive.
    pub fn ask_briefly(&mut self, question: &str) -> Result<Reply> {
        self.ask_alone_within(question, self.patience())
    }

    pub fn is_out_of_time(&self) -> bool {
        self.started.elapsed() > self.program.time_limit
    }

    fn full_limit(&self) -> Duration {
        self.program.timeout.saturating_add(self.slowest_run * 2)
    }

    /// How long a batch may take. It can be short, because nothing is concluded from it.
    fn patience(&self) -> Duration {
        LEAST_PATIENCE.max(self.slowest_run * 3).min(self.full_limit())
    }

    fn work_through(&mut self, mut queue: VecDeque<&str>) -> Result<()> {
        // So many questions at the front hold one that spoils a whole run.
        let mut spoilt = 0;
        while !queue.is_empty() {
            if self.is_out_of_time() {
                self.cut_short = true;
                break;
            }
            let size =
                if spoilt > 0 { spoilt / 2 } else { self.batch_size.min(queue.len()) }.max(1);
            let batch: Vec<&str> = queue.iter().take(size).copied().collect();
            let Some(framing) = self.framing.as_ref().filter(|_| size > 1) else {
                let survived = self.ask_alone(batch[0])?.is_spoken();
                spoilt = if survived { spoilt.saturating_sub(1) } else { 0 };
                queue.pop_front();
                continue;
            };
            let run = self.run(framing, &batch, self.patience())?;
            let replies = framing.split(&run.output, size);
            self.tidy_up(&run);
            let answered = replies.texts.len();
            self.replies.extend(
                queue
                    .drain(..answered)
                    .map(str::to_owned)
                    .zip(replies.texts.into_iter().map(Reply::Text)),
            );

            let exited = matches!(run.end, End::Exited { .. });
            if answered == size {
                self.slowest_run = self.slowest_run.max(run.took);
                if spoilt == 0
                    && size == self.batch_size
                    && run.took < LEAST_PATIENCE.max(self.slowest_run / 2)
                {
                    self.batch_size = LARGEST_BATCH.min(size * 2);
                }
                spoilt = spoilt.saturating_sub(size);
            } else if replies.began {
                let is_sure = exited && replies.orderly && run.output.len() < SMALLEST_BUFFER;
                self.blame(batch[answered], is_sure.then_some(Clue::OutputStops))?;
                queue.pop_front();
                self.batch_size = (4 * answered).clamp(32, LARGEST_BATCH);
                spoilt = 0;
            } else if let Some(index) =
                self.line_blamed(&run).filter(|&index| exited && index < size)
            {
                self.blame(batch[index], Some(Clue::LineNumber))?;
                queue.remove(index);
                spoilt = 0;
            } else {
                if spoilt == 0 {
                    self.batch_size = (size / 2).max(2);
                }
                spoilt = size;
            }
        }
        Ok(())
    }

    /// Settles the question that seems to have stopped a run.
    fn blame(&mut self, question: &str, clue: Option<Clue>) -> Result<()> {
        if clue.is_some_and(|clue| self.clues[clue as usize].is_trusted()) {
            self.replies.insert(question.to_owned(), Reply::Text(String::new()));
            return Ok(());
        }
        let innocent = self.ask_alone(question)?.is_spoken();
        if let Some(clue) = clue {
            let record = &mut self.clues[clue as usize];
            record.right += usize::from(!innocent);
            record.wrong |= innocent;
        }
        Ok(())
    }

    /// The question that a message such as `line 7` or `stdin:7:` points at.
    fn line_blamed(&self, run: &Run) -> Option<usize> {
        if self.clues[Clue::LineNumber as usize].wrong {
            return None;
        }
        let text = &run.diagnostics;
        let number = numbers(text)
            .find(|at| text[..at.start].ends_with("line ") || text[..at.start].ends_with(':'))?;
        Framing::question_on(text[number].parse().ok()?)
    }

    fn ask_alone_within(&mut self, question: &str, limit: Duration) -> Result<Reply> {
        let (run, text) = if let Some(framing) = &self.framing {
            let run = self.run(framing, &[question], limit)?;
            let text = framing.split(&run.output, 1).texts.pop();
            (run, text)
        } else {
            let run = process::run(self.program, &self.family, &[question], limit, &|_| false)?;
            let text =
                (run.end == End::Exited { success: true }).then(|| run.output.trim().to_owned());
            (run, text)
        };
        self.tidy_up(&run);
        let reply = match (text, run.end) {
            (Some(text), _) => {
                self.slowest_run = self.slowest_run.max(run.took);
                Reply::Text(text)
            }
            (None, End::Exited { .. } | End::Dismissed) => Reply::Text(String::new()),
            (None, End::Crashed) => Reply::Crashed,
            (None, End::Flooded) => Reply::Flooded,
            (None, End::OutOfTime) => Reply::Hung,
        };
        self.hangs += usize::from(reply == Reply::Hung);
        self.replies.insert(question.to_owned(), reply.clone());
        Ok(reply)
    }

    fn run(&self, framing: &Framing, questions: &[&str], limit: Duration) -> Result<Run> {
        let is_complete =
            |output: &str| framing.split(output, questions.len()).texts.len() == questions.len();
        process::run(self.program, &self.family, &framing.surround(questions), limit, &is_complete)
    }

    /// Looking for strays costs as much as a run, so it is done now and then, and at the end.
    fn tidy_up(&mut self, run: &Run) {
        self.runs += 1;
        if run.end == End::OutOfTime || self.runs.is_multiple_of(64) {
            self.family.end_strays();
        }
    }
}

impl Reply {
    fn is_spoken(&self) -> bool {
        matches!(self, Self::Text(text) if !text.is_empty())
    }
}
