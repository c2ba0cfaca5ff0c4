//! Puts many questions into each run, whatever a bad line does to the rest of its run.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::time::Duration;

use super::answer::Answer;
use super::counters::numbers;
use super::framing::Framing;
use super::process::End;
use super::session::{LEAST_PATIENCE, Session};
use crate::error::Result;

const LARGEST_BATCH: usize = 4096;
/// Output shorter than this fills no buffer, so if any of it was seen, none was lost.
const SMALLEST_BUFFER: usize = 4000;

/// A session, and what its earlier runs have taught.
pub(super) struct Batches<'a> {
    pub session: Session<'a>,
    size: usize,
    records: [Record; 2],
}

/// A way to tell the bad line of a run.
#[derive(Clone, Copy)]
enum Clue {
    /// The output stops at this question.
    OutputStops,
    /// The diagnostics give this question's line number.
    LineNumber,
}

/// How a clue has fared when its suspect was asked alone.
#[derive(Default)]
struct Record {
    right: usize,
    /// Where in their batches the culprits stood. A number that never varies is no line of ours.
    places: BTreeSet<usize>,
    was_wrong: bool,
}

impl Record {
    fn is_trusted(&self) -> bool {
        self.right >= 3 && self.places.len() > 1 && !self.was_wrong
    }
}

impl<'a> Batches<'a> {
    pub fn new(session: Session<'a>) -> Self {
        Self { session, size: 128, records: Default::default() }
    }

    /// The replies in the order of the questions. Each question is put to the program once.
    pub fn ask(&mut self, questions: &[String]) -> Result<Vec<Answer>> {
        let (mut seen, replies) = (HashSet::new(), &self.session.replies);
        let new = questions.iter().filter(|&one| !replies.contains_key(one) && seen.insert(one));
        self.work_through(new.map(String::as_str).collect())?;
        let reply = |question| self.session.replies.get(question).cloned().unwrap_or_default();
        Ok(questions.iter().map(reply).collect())
    }

    fn work_through(&mut self, mut queue: VecDeque<&str>) -> Result<()> {
        // So many questions at the front hold one that spoils a whole run.
        let mut spoilt = 0;
        while !queue.is_empty() && !self.session.time_left().is_zero() {
            let size = if spoilt > 0 { spoilt / 2 } else { self.size.min(queue.len()) }.max(1);
            let batch: Vec<&str> = queue.iter().take(size).copied().collect();
            let Some(framing) = self.session.framing.as_ref().filter(|_| size > 1) else {
                let survived = self.session.ask_alone(batch[0])?.is_given();
                spoilt = if survived { spoilt.saturating_sub(1) } else { 0 };
                queue.pop_front();
                continue;
            };
            let run = self.session.run(framing, &batch, self.session.patience())?;
            let replies = framing.split(&run.output, size);
            self.session.tidy_up(&run);
            let answered = replies.texts.len();
            let texts = replies.texts.into_iter().map(Answer::of);
            self.session.replies.extend(queue.drain(..answered).map(str::to_owned).zip(texts));

            let exited = matches!(run.end, End::Exited { .. });
            if answered == size {
                self.session.slowest_run = self.session.slowest_run.max(run.took);
                if spoilt == 0 {
                    let grown = LARGEST_BATCH.min(size * self.growth(run.took));
                    self.size = self.size.max(grown);
                }
                spoilt = spoilt.saturating_sub(size);
            } else if run.end == End::CutShort {
                break;
            } else if replies.began {
                let is_sure = exited && replies.orderly && run.output.len() < SMALLEST_BUFFER;
                self.blame(&batch, answered, is_sure.then_some(Clue::OutputStops))?;
                queue.pop_front();
                if !exited {
                    self.size = (4 * answered).clamp(32, LARGEST_BATCH);
                }
                spoilt = 0;
            } else if exited && let Some(index) = self.question_named_in(&run.diagnostics, size) {
                self.blame(&batch, index, Some(Clue::LineNumber))?;
                queue.remove(index);
                spoilt = 0;
            } else {
                if spoilt == 0 {
                    self.size = (size / 2).max(2);
                }
                spoilt = size;
            }
        }
        Ok(())
    }

    /// How many times larger than one that took so long a batch can be, and still end in time.
    fn growth(&self, took: Duration) -> usize {
        match took {
            _ if took < (LEAST_PATIENCE / 4).max(self.session.start_up * 2) => 4,
            _ if took < LEAST_PATIENCE.max(self.session.start_up * 5) => 2,
            _ => 1,
        }
    }

    /// Settles the question that seems to have stopped a run.
    fn blame(&mut self, batch: &[&str], index: usize, clue: Option<Clue>) -> Result<()> {
        if clue.is_some_and(|clue| self.records[clue as usize].is_trusted()) {
            self.session.replies.insert(batch[index].to_owned(), Answer::Refused(String::new()));
            return Ok(());
        }
        let is_innocent = self.session.ask_alone(batch[index])?.is_given();
        if let Some(clue) = clue {
            let record = &mut self.records[clue as usize];
            record.right += usize::from(!is_innocent);
            record.places.insert(index);
            record.was_wrong |= is_innocent;
        }
        Ok(())
    }

    /// The first question that an error points at with `line 7` or `stdin:7:`.
    fn question_named_in(&self, diagnostics: &str, questions: usize) -> Option<usize> {
        if self.records[Clue::LineNumber as usize].was_wrong {
            return None;
        }
        let named = |text: &str| {
            let number = numbers(text).find(|at| {
                text[..at.start].ends_with("line ") || text[..at.start].ends_with(':')
            })?;
            Framing::question_on(text[number].parse().ok()?).filter(|&index| index < questions)
        };
        diagnostics.lines().filter(|line| !line.to_lowercase().contains("warning")).find_map(named)
    }
}
