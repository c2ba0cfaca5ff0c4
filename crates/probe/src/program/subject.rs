//! The program under examination, once its habits are known.

use std::time::Duration;

use super::answer::Answer;
use super::batches::Batches;
use super::noise::Family;
use super::reader::Reader;
use crate::error::Result;

pub(crate) struct Subject<'a> {
    pub(super) batches: Batches<'a>,
    /// Lines that no parser should take, with the replies.
    pub(super) malformed: Family,
    pub reader: Reader,
    /// The largest number that may be an operand.
    pub largest_number: u32,
    /// The operands, unless they are numbers: letters, or those that the user gave.
    pub words: Vec<String>,
}

impl Subject<'_> {
    /// Answers are remembered, so asking for many at once beforehand saves runs.
    pub fn ask(&mut self, questions: impl IntoIterator<Item = String>) -> Result<Vec<Answer>> {
        let questions: Vec<String> = questions.into_iter().collect();
        let replies = questions.iter().zip(self.batches.ask(&questions)?);
        Ok(replies.map(|(question, reply)| self.reader.read(question, reply)).collect())
    }

    pub fn ask_one(&mut self, question: &str) -> Result<Answer> {
        Ok(self.ask([question.to_owned()])?.remove(0))
    }

    /// Asks a new process, which no earlier line can have affected.
    pub fn ask_afresh(&mut self, question: &str) -> Result<Answer> {
        Ok(self.reader.read(question, self.batches.session.ask_alone(question)?))
    }

    /// Whether one operand is answered otherwise than another.
    pub fn tells_operands_apart(&mut self) -> Result<bool> {
        let operands = self.words.iter().cloned().chain(["2".into(), "3".into()]);
        let answers = self.ask(operands.take(2).collect::<Vec<_>>())?;
        Ok(!answers[0].matches(&answers[1]))
    }

    pub fn time_left(&self) -> Duration {
        self.batches.session.time_left()
    }
}
