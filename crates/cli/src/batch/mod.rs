//! Answers each line of a file, on every core and in order.
//!
//! Each thread in turn reads a block, answers it into buffers of its own, and prints those once the
//! block before is printed. So memory is one block a thread, and nothing waits for further input.

mod answers;

use std::sync::{Arc, Mutex, mpsc};

pub use answers::Answers;
use answers::Queue;
use yardstick_print::Line;

use crate::input::{Block, LineReader};
use crate::options::Expressions;
use crate::verdict::Verdict;

/// A block this large holds a giant line, whose tree takes many times its size.
const GIANT_BYTES: usize = 1 << 20;

/// Prints the answer to each of `expressions`. Every thread calls `worker` for one of its own.
pub fn answer<W: FnMut(Line, &mut Answers)>(
    expressions: &Expressions,
    worker: impl Fn() -> W + Send + Sync + 'static,
) -> anyhow::Result<Verdict> {
    let Some(path) = &expressions.file else {
        let mut answers = Answers::default();
        let text = expressions.expression.as_deref().unwrap_or_default();
        worker()(Line::new(text), &mut answers);
        return answers.finish_run();
    };
    let (outcome, ending) = mpsc::channel();
    let run = Run {
        reading: Mutex::new((LineReader::open(path, expressions.encoding.code_page)?, Some(0))),
        queue: Arc::default(),
    };
    // The threads are not joined: when the pipe closes, one of them may be waiting for input.
    rayon::spawn_broadcast(move |_| {
        if let Some(result) = run.work(&worker) {
            let _ = outcome.send(result);
        }
    });
    ending.recv()?
}

/// What the threads share.
struct Run {
    /// The file, and the number of its next block unless it has ended.
    reading: Mutex<(LineReader, Option<u64>)>,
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
