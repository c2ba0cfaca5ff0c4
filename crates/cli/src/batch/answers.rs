//! What one thread has to print, and the queue in which it waits to do so.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Condvar, Mutex};

use yardstick_print::Sink;

use crate::output::{self, Pipe};
use crate::verdict::Verdict;

/// Answers that outgrow this are printed before they are complete.
const SPILL_BYTES: usize = 8 << 20;

/// Whose turn it is to print. No lock is ever poisoned, since a panic in a thread ends the program.
pub(super) struct Queue {
    /// The block whose turn it is, and the verdict on those before it.
    state: Mutex<(u64, Verdict)>,
    moved: Condvar,
    shares_screen: bool,
}

impl Default for Queue {
    fn default() -> Queue {
        Queue {
            state: Mutex::new((0, Verdict::Good)),
            moved: Condvar::new(),
            shares_screen: io::stdout().is_terminal() && io::stderr().is_terminal(),
        }
    }
}

/// What is to be printed for one block of lines.
#[derive(Default)]
pub struct Answers {
    /// For standard output.
    pub results: String,
    notes: String,
    /// How long both were where each line's diagnostics begin.
    marks: Vec<(usize, usize)>,
    has_refused: bool,
    queue: Arc<Queue>,
    /// The number of the block.
    pub(super) turn: u64,
    /// Why nothing more can be printed: an error, or none if the pipe is closed.
    stop: Option<anyhow::Result<()>>,
}

impl Sink for Answers {
    #[inline]
    fn room(&mut self) -> &mut String {
        if self.results.len() > SPILL_BYTES {
            self.print_in_turn();
        }
        &mut self.results
    }
}

impl Answers {
    pub(super) fn new(queue: &Arc<Queue>) -> Answers {
        Answers { queue: queue.clone(), ..Answers::default() }
    }

    /// Counts the line just answered as refused, and returns the buffer for its diagnostic.
    pub fn refuse(&mut self) -> &mut String {
        self.has_refused = true;
        self.warn()
    }

    /// Returns the buffer for a warning about the line just answered.
    pub fn warn(&mut self) -> &mut String {
        self.marks.push((self.results.len(), self.notes.len()));
        &mut self.notes
    }

    /// Prints the rest. Unless that ends the run, which gives its outcome, the next block may print.
    pub(super) fn finish(&mut self) -> Option<anyhow::Result<Verdict>> {
        let verdict = self.print_in_turn();
        if let Some(stop) = self.stop.take() {
            return Some(stop.map(|()| verdict));
        }
        self.queue.state.lock().expect("not poisoned").0 += 1;
        self.queue.moved.notify_all();
        None
    }

    /// Prints the rest as the last of the run.
    pub fn finish_run(mut self) -> anyhow::Result<Verdict> {
        let verdict = self.print_in_turn();
        self.stop.unwrap_or(Ok(())).map(|()| verdict)
    }

    /// Waits for the blocks before, prints and forgets the answers, and returns the verdict so far.
    #[inline(never)]
    fn print_in_turn(&mut self) -> Verdict {
        let state = self.queue.state.lock().expect("not poisoned");
        let mut state = (self.queue.moved.wait_while(state, |(next, _)| *next != self.turn))
            .expect("not poisoned");
        if std::mem::take(&mut self.has_refused) {
            state.1 = Verdict::Bad;
        }
        let verdict = state.1;
        drop(state);
        if self.stop.is_none() {
            self.stop = match self.print() {
                Ok(Pipe::Open) => None,
                ended => Some(ended.map(drop)),
            };
        }
        self.results.clear();
        self.notes.clear();
        self.marks.clear();
        verdict
    }

    /// On a shared screen, each diagnostic comes right after its result.
    fn print(&self) -> anyhow::Result<Pipe> {
        let marks = if self.queue.shares_screen { &self.marks[..] } else { &[] };
        let (mut results, mut notes) = (0, 0);
        for at in 0..=marks.len() {
            let results_end = marks.get(at).map_or(self.results.len(), |this| this.0);
            let notes_end = marks.get(at + 1).map_or(self.notes.len(), |next| next.1);
            if output::print(&self.results[results..results_end])? == Pipe::Closed {
                return Ok(Pipe::Closed);
            }
            output::note(&self.notes[notes..notes_end]);
            (results, notes) = (results_end, notes_end);
        }
        Ok(Pipe::Open)
    }
}
