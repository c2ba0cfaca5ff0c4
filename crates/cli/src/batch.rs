//! Answers each line of a file, on every core and in order.
//!
//! Each thread in turn reads a block, answers it into buffers of its own, and prints those once the
//! block before is printed. So memory is one block a thread, and nothing waits for further input.

use std::io::{self, IsTerminal};
use std::sync::{Condvar, Mutex, mpsc};

use crate::commands::Verdict;
use crate::input::{Block, Line, LineReader};
use crate::options::Expressions;
use crate::output::{self, Pipe};

/// A block this large holds a giant line, whose tree takes many times its size.
const GIANT_BYTES: usize = 4 << 20;

/// What is to be printed for some lines.
#[derive(Default)]
pub struct Answers {
    /// For standard output.
    pub results: String,
    notes: String,
    /// How long both were at each refusal.
    refusals: Vec<(usize, usize)>,
}

impl Answers {
    /// Counts the line just answered as refused, and returns the buffer for its diagnostic.
    pub fn refuse(&mut self) -> &mut String {
        self.refusals.push((self.results.len(), self.notes.len()));
        &mut self.notes
    }

    fn verdict(&self) -> Verdict {
        if self.refusals.is_empty() { Verdict::Good } else { Verdict::Bad }
    }

    /// Prints and forgets them. On a shared screen, each diagnostic comes right after its result.
    fn print(&mut self, shares_screen: bool) -> anyhow::Result<Pipe> {
        let refusals = if shares_screen { &self.refusals[..] } else { &[] };
        let (mut results, mut notes) = (0, 0);
        for at in 0..=refusals.len() {
            let results_end = refusals.get(at).map_or(self.results.len(), |this| this.0);
            let notes_end = refusals.get(at + 1).map_or(self.notes.len(), |next| next.1);
            if output::print(&self.results[results..results_end])? == Pipe::Closed {
                return Ok(Pipe::Closed);
            }
            output::note(&self.notes[notes..notes_end]);
            (results, notes) = (results_end, notes_end);
        }
        self.results.clear();
        self.notes.clear();
        self.refusals.clear();
        Ok(Pipe::Open)
    }
}

/// Prints the answer to each of `expressions`. Every thread calls `worker` for one of its own.
pub fn answer<W: FnMut(Line, &mut Answers)>(
    expressions: &Expressions,
    worker: impl Fn() -> W + Send + Sync + 'static,
) -> anyhow::Result<Verdict> {
    let Some(path) = &expressions.file else {
        let mut answers = Answers::default();
        let text = expressions.expression.as_deref().unwrap_or_default();
        worker()(Line::argument(text), &mut answers);
        let verdict = answers.verdict();
        return answers.print(false).map(|_| verdict);
    };
    let (outcome, ending) = mpsc::channel();
    let run = Run {
        reading: Mutex::new((LineReader::open(path, expressions.encoding)?, Some(0))),
        printing: Mutex::new((0, Verdict::Good)),
        printed: Condvar::new(),
        shares_screen: io::stdout().is_terminal() && io::stderr().is_terminal(),
    };
    // The threads are not joined: when the pipe closes, one of them may be waiting for input.
    rayon::spawn_broadcast(move |_| {
        if let Some(result) = run.work(&worker).transpose() {
            let _ = outcome.send(result);
        }
    });
    ending.recv()?
}

/// What the threads share. No lock is ever poisoned, since a panic in a thread ends the program.
struct Run {
    /// The file, and the number of its next block unless it has ended.
    reading: Mutex<(LineReader, Option<u64>)>,
    /// The block whose turn it is, and the verdict on those before it.
    printing: Mutex<(u64, Verdict)>,
    printed: Condvar,
    shares_screen: bool,
}

impl Run {
    /// One thread's share. The thread that meets the end, in order, returns the verdict.
    fn work<W: FnMut(Line, &mut Answers)>(
        &self,
        new_worker: impl Fn() -> W,
    ) -> anyhow::Result<Option<Verdict>> {
        let (mut worker, mut block, mut answers) =
            (new_worker(), Block::default(), Answers::default());
        loop {
            let mut reading = self.reading.lock().expect("not poisoned");
            let Some(turn) = reading.1 else {
                return Ok(None);
            };
            let has_lines = reading.0.read(&mut block);
            reading.1 = matches!(has_lines, Ok(true)).then_some(turn + 1);
            // Giants are taken one at a time, so that memory does not grow with the cores.
            let giant = (block.bytes() > GIANT_BYTES).then_some(reading);

            if let Ok(true) = has_lines {
                block.lines().for_each(|line| worker(line, &mut answers));
            }

            let printing = self.printing.lock().expect("not poisoned");
            let mut printing = (self.printed.wait_while(printing, |(next, _)| *next != turn))
                .expect("not poisoned");
            if answers.verdict() == Verdict::Bad {
                printing.1 = Verdict::Bad;
            }
            if !has_lines? || answers.print(self.shares_screen)? == Pipe::Closed {
                return Ok(Some(printing.1));
            }
            printing.0 += 1;
            drop(printing);
            self.printed.notify_all();
            if giant.is_some() {
                (worker, block, answers) = (new_worker(), Block::default(), Answers::default());
            }
        }
    }
}
