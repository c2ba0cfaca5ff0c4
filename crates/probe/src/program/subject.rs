//! The program under examination, once its habits are known.

use super::answer::{Answer, Reply};
use super::batches::Batches;
use super::noise::Noise;
use super::reader::Reader;
use super::session::Session;
use super::settings::Program;
use crate::error::{Error, Result};
use crate::notation::Notation;
use crate::wording::excerpt;

/// No `e`, `i` or `j`, which are often constants, and none of the markers.
const NAMES: [&str; 12] = ["a", "b", "c", "d", "g", "h", "k", "m", "n", "p", "q", "r"];
/// Enough to recognise the results of the samples in any notation.
const NUMERALS: u32 = 64;
/// Lines that no parser should take, and that do nothing in one that does.
const MALFORMED: [&str; 4] = [")", "2 ?@ ~$ 3", "(2", "2 )"];

pub(crate) struct Subject<'a> {
    batches: Batches<'a>,
    reader: Reader,
    /// The largest number that may be an operand, if any may.
    pub largest_number: Option<u32>,
    /// The other operands that it takes: letters, or those that the user gave.
    pub words: Vec<String>,
}

impl<'a> Subject<'a> {
    /// Learns what operands the program takes and how it refuses. Widens `notation` if it must.
    pub fn meet(program: &'a Program, notation: &mut Notation) -> Result<Self> {
        let batches = Batches::new(Session::start(program)?);
        let mut subject =
            Self { batches, reader: Reader::default(), largest_number: None, words: Vec::new() };
        let marker = subject.batches.session.marker().unwrap_or("0");
        let number = marker.parse::<u32>().ok();
        let candidates = match program.operands.first() {
            Some(operand) => vec![operand.as_str()],
            None if number.is_some() => vec!["2", NAMES[0]],
            None => vec![NAMES[0], "2"],
        };
        if program.operands.is_empty() && number > Some(9) {
            // One run for what is about to be asked, since starting up may be slow.
            let numbers = (0..=13).map(|number| number.to_string());
            subject.batches.ask(&numbers.chain([notation.group("2")]).collect::<Vec<_>>())?;
        }
        let mut failure = None;
        for operand in candidates {
            match subject.learn_noise(operand, notation) {
                Ok(()) => {
                    subject.learn_operands(operand)?;
                    subject.learn_refusals()?;
                    return Ok(subject);
                }
                Err(error @ Error::Unusable(_)) => failure = failure.or(Some(error)),
                Err(error) => return Err(error),
            }
        }
        Err(failure.unwrap_or(Error::Interrupted))
    }

    pub fn ask(&mut self, questions: &[String]) -> Result<Vec<Answer>> {
        let replies = self.batches.ask(questions)?;
        Ok(questions
            .iter()
            .zip(replies)
            .map(|(question, reply)| self.reader.read(question, reply))
            .collect())
    }

    pub fn ask_one(&mut self, question: &str) -> Result<Answer> {
        Ok(self.ask(&[question.to_owned()])?.remove(0))
    }

    /// Asks a new process, which no earlier line can have affected.
    pub fn ask_afresh(&mut self, question: &str) -> Result<Answer> {
        let reply = self.batches.session.ask_alone(question)?;
        Ok(self.reader.read(question, reply))
    }

    /// From now on a sentence is a refusal, if numbers are printed in digits.
    pub fn expect_values(&mut self) {
        self.reader.expects_values = self.reader.reads_decimals();
    }

    /// Whether it is an answer that says nothing when every operand gets it.
    pub fn is_fallback(&self, answer: &Answer) -> bool {
        self.reader.is_fallback(answer)
    }

    pub fn is_out_of_time(&self) -> bool {
        self.batches.session.is_out_of_time()
    }

    /// Whether the time limit has left any question unasked.
    pub fn cut_short(&mut self) -> &mut bool {
        &mut self.batches.session.cut_short
    }

    /// Finds out whether letters are operands. A calculator may give them all one value.
    pub fn try_names(&mut self) -> Result<()> {
        if self.words.is_empty() && self.ask_one(NAMES[0])?.is_given() {
            let names = NAMES.map(String::from);
            let answers = self.ask(&names)?;
            if answers.iter().all(Answer::is_given) && !answers[0].matches(&answers[1]) {
                self.words = names.to_vec();
            }
        }
        Ok(())
    }

    fn learn_noise(&mut self, operand: &str, notation: &mut Notation) -> Result<()> {
        let mut complaint = None;
        // Taking group nodes away loses the most, so it is the last resort.
        for (has_nodes, wide) in [(false, false), (false, true), (true, false), (true, true)] {
            notation.wide = wide;
            let questions = [operand.to_owned(), notation.group(operand)];
            let replies = self.batches.ask(&questions)?;
            let (plain, grouped) = match &replies[..] {
                [Reply::Text(plain), Reply::Text(grouped)] if !plain.is_empty() => {
                    (plain, grouped.as_str())
                }
                [Reply::Text(plain), _] if !plain.is_empty() => (plain, ""),
                _ => return Err(self.no_answer(operand, &replies[0])),
            };
            let has_digits = operand.contains(char::is_numeric);
            let candidates = match has_nodes {
                false if has_digits => vec![Noise::None, Noise::EchoBefore, Noise::EchoAfter],
                false => vec![Noise::None, Noise::EchoBefore, Noise::EchoAfter, Noise::Positions],
                true => vec![Noise::group_nodes(plain, grouped)],
            };
            for noise in candidates {
                let answer = noise.remove(operand, plain);
                if !answer.is_empty() && answer == noise.remove(&questions[1], grouped) {
                    self.reader.noise = noise;
                    return Ok(());
                }
            }
            complaint.get_or_insert(format!(
                "the program answers `{operand}` with \"{}\" but `{}` with \"{}\". Its answers must \
                 depend on the grouping alone",
                excerpt(plain),
                questions[1],
                excerpt(grouped),
            ));
        }
        Err(Error::Unusable(complaint.unwrap_or_default()))
    }

    fn no_answer(&self, operand: &str, reply: &Reply) -> Error {
        let what = match reply {
            Reply::Text(_) => "printed nothing on standard output for",
            Reply::Crashed => "crashed on",
            Reply::Flooded => "printed without end for",
            Reply::Hung | Reply::Unasked => "did not answer in time to",
        };
        let said = match self.batches.session.first_words.as_str() {
            "" => String::new(),
            words => format!(" On standard error it said: {words}"),
        };
        let line = excerpt(&self.batches.session.program.line(operand));
        Error::Unusable(format!(
            "the program {what} the line `{line}`. Is the template right?{said}"
        ))
    }

    fn learn_operands(&mut self, first: &str) -> Result<()> {
        let mut operands = self.batches.session.program.operands.clone();
        if !operands.is_empty() {
            self.words.clone_from(&operands);
        } else if first == NAMES[0] || self.refuses_numbers_aloud()? {
            operands = NAMES.map(String::from).to_vec();
            self.words.clone_from(&operands);
        } else {
            // A program that reads one digit may refuse `12` in any way, but not as it answers `(12)`.
            let two_digits = self.ask(&["12", "13", "1", "2"].map(String::from))?;
            let is_read = two_digits[0].is_given()
                && !two_digits[1..].iter().any(|other| other.matches(&two_digits[0]));
            self.largest_number = Some(if is_read { 20 } else { 6 });
            let largest = match two_digits[0].text() {
                _ if !is_read => 9,
                Some(text) if text.contains("12") => 13,
                _ => NUMERALS,
            };
            operands = (0..=largest).map(|number| number.to_string()).collect();
        }
        for (operand, reply) in operands.iter().zip(self.batches.ask(&operands)?) {
            if let Reply::Text(reply) = reply {
                let answer = self.reader.noise.remove(operand, &reply);
                self.reader.learn_operand(operand, &answer);
            }
        }
        Ok(())
    }

    /// Whether the like replies to `2` and `(2)` were one and the same complaint.
    fn refuses_numbers_aloud(&mut self) -> Result<bool> {
        let numbers = self.ask(&["2", "3"].map(String::from))?;
        if numbers[0].is_given() && !numbers[0].matches(&numbers[1]) {
            return Ok(false);
        }
        self.try_names()?;
        Ok(!self.words.is_empty())
    }

    fn learn_refusals(&mut self) -> Result<()> {
        for malformed in MALFORMED {
            match self.batches.session.ask_alone(malformed)? {
                Reply::Text(reply) if !reply.is_empty() => {
                    self.reader.learn_refusal(malformed, &reply)
                }
                // The first line may break the template instead; the second settles it.
                Reply::Text(_) if malformed == MALFORMED[0] => {}
                _ => break,
            }
        }
        Ok(())
    }
}
