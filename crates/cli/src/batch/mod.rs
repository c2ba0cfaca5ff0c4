//! Answers each line of a file, on every core and in order.
//!
//! Each thread in turn reads a block, answers it into buffers of its own, and prints those once the
//! block before is printed. So memory is one block a thread, and nothing waits for further input.

mod answers;

use std::path::Path;
use std::sync::{Arc, Mutex, mpsc};

pub use answers::Answers;
use answers::Queue;
use yardstick::Table;
use yardstick_print::Line;
use yardstick_print::text::printable;

use crate::input::{Block, ExpressionReader};
use crate::options::Expressions;
use crate::output;
use crate::verdict::Verdict;

/// A block this large holds a giant line, whose tree takes many times its size.
const GIANT_BYTES: usize = 1 << 20;

/// Prints the answer to each of `expressions`. Every thread calls `worker` for one of its own.
pub fn answer<W: FnMut(Line, &mut Answers)>(
    expressions: &Expressions,
    table: &Table,
    worker: impl Fn() -> W + Send + Sync + 'static,
) -> anyhow::Result<Verdict> {
    let Some(path) = &expressions.file else {
        let mut answers = Answers::default();
        let text = expressions.expression.as_deref().unwrap_or_default();
        worker()(Line::new(text), &mut answers);
        let verdict = answers.finish_run()?;
        if verdict == Verdict::Bad && is_file_name(text) {
            let name = shlex::try_quote(text).unwrap_or_default();
            output::note(&format!("help: to read a file, write --file {}\n", printable(&name)));
        }
        return Ok(verdict);
    };
    let (outcome, ending) = mpsc::channel();
    let run = Run {
        reading: Mutex::new((ExpressionReader::open(path, &expressions.reading, table)?, Some(0))),
        queue: Arc::default(),
    };
    // The threads are not joined: when the pipe closes, one of them may be waiting for input.
    rayon::spawn_broadcast(move |_| {
        if let Some(result) = run.work(&worker) {
            let _ = outcome.send(result);
        }
    });
    let verdict = ending.recv()??;
    if verdict == Verdict::Bad && !expressions.reading.takes_column() && is_spreadsheet(path) {
        output::note("help: whole lines were read; to read one column, write --column NAME\n");
    }
    Ok(verdict)
}

fn is_file_name(text: &str) -> bool {
    let path = Path::new(text);
    path.is_file() || is_spreadsheet(path) || path.extension().is_some_and(|it| it == "txt")
}

fn is_spreadsheet(path: &Path) -> bool {
    path.extension().is_some_and(|it| ["csv", "tsv"].iter().any(|end| it.eq_ignore_ascii_case(end)))
}

/// What the threads share.
struct Run {
    /// The file, and the number of its next block unless it has ended.
    reading: Mutex<(ExpressionReader, Option<u64>)>,
    queue: Arc<Queue>,
}

impl Run {
    /// One thread's share. The thread that meets the end, in order, returns the outcome.
    fn work<W: FnMut(Line, &mut Answers)>(
        &self,
        new_worker: impl Fn() -> W,
    ) -> Option<anyhow::Result<Verdict>> {
        let fresh = || (new_worker(), Block::default(), Answers::new(&self.queue));
        let (mut worker, mut block, mut answers) = fresh();
        loop {
            let mut reading = self.reading.lock().expect("a panic in a thread ends the program");
            answers.turn = reading.1.take()?;
            match reading.0.read(&mut block) {
                Ok(true) => reading.1 = Some(answers.turn + 1),
                ended => return Some(answers.finish_run().and_then(|all| ended.map(|_| all))),
            }
            // Giants are taken one at a time, so that memory does not grow with the cores.
            let giant = (block.bytes() > GIANT_BYTES).then_some(reading);

            block.lines().for_each(|line| worker(line, &mut answers));
            if let Some(outcome) = answers.finish() {
                return Some(outcome);
            }
            if giant.is_some() {
                (worker, block, answers) = fresh();
            }
        }
    }
}
