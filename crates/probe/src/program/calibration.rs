//! Learns to read a program from lines that must be refused, and lines that must be answered alike.

use super::answer::Answer;
use super::batches::Batches;
use super::noise::Family;
use super::reader::Reader;
use super::session::Session;
use super::settings::Program;
use super::subject::Subject;
use crate::error::{Error, Result};
use crate::notation::Notation;
use crate::wording::excerpt;

/// No `e`, `i` or `j`, which are often constants, and none of the markers.
const NAMES: &[&str] = &["a", "b", "c", "d", "g", "h", "k", "m", "n", "p", "q", "r"];
const NUMBERS: &[&str] = &["2", "3"];

impl<'a> Subject<'a> {
    /// Tries operands, and the first of the `infixes` that it has. Widens `notation` if it must.
    pub fn meet(program: &'a Program, notation: &mut Notation, infixes: &[String]) -> Result<Self> {
        let mut batches = Batches::new(Session::start(program)?);
        let given: Vec<&str> = program.operands.iter().map(String::as_str).collect();
        let [first, second] = match &batches.session.framing {
            _ if !given.is_empty() => [&given[..]; 2],
            Some(framing) if framing.markers[0].parse::<u32>().is_err() => [NAMES, NUMBERS],
            _ => [NUMBERS, NAMES],
        };
        let (x, mut malformed) = (first[0], Vec::new());
        // These do nothing in a program that takes them.
        let lines = [")".into(), format!("{x} ?@ ~$ {x}"), format!("({x}"), format!("{x} + )")];
        for (at, line) in lines.clone().into_iter().enumerate() {
            // A program that has answered one will survive the rest, so they can share a run.
            let last = if malformed.is_empty() { at } else { lines.len() - 1 };
            match batches.ask(&lines[at..=last])?.remove(0) {
                Answer::Given { text, .. } => malformed.push((line, text)),
                // The first line may break the template instead; the second settles it.
                Answer::Refused(_) if line == ")" => {}
                _ => break,
            }
        }
        let (reader, words) = Default::default();
        let mut subject = Self { batches, malformed, reader, largest_number: 0, words };
        let has_failed = subject.calibrate(notation, first, infixes).is_err();
        // A tree is best asked with names, which may stand wherever numbers may.
        let is_second_better = (has_failed
            || subject.reader.shows_operands
            || !subject.tells_operands_apart()?)
            && (has_failed || first == NUMBERS)
            && subject.calibrate(notation, second, infixes).is_ok()
            && (has_failed || subject.reader.shows_operands || subject.reader.marks().is_some());
        let operands = if is_second_better { second } else { first };
        subject.calibrate(notation, operands, infixes)?;
        if given.is_empty() && operands == NUMBERS {
            subject.learn_numbers()?;
        } else {
            subject.words = operands.iter().map(|&word| word.to_owned()).collect();
        }
        Ok(subject)
    }

    fn calibrate(&mut self, notation: &mut Notation, with: &[&str], ops: &[String]) -> Result<()> {
        let (x, y) = (with[0], with[1 % with.len()]);
        self.reader = Reader::new(with, self.batches.session.program.refusal.clone());
        let [tight, spaced] = [false, true].map(|wide| notation.group(x, wide));
        let lone = [x.to_owned(), tight, spaced];
        let raw = self.batches.ask(&lone)?;
        self.reader
            .learn(raw[0].text().map(|text| (x.into(), text.into())).as_slice(), &self.malformed);
        let is_refused = !self.ask_one(&lone[1])?.is_given();
        notation.wide = is_refused || (raw[2].matches(&raw[0]) && !raw[1].matches(&raw[0]));
        let group = |text: &str| notation.group(text, notation.wide);
        for question in [x, &group(x)] {
            self.insist(question)?;
        }
        let mut families = vec![self.answered(&[x.into(), group(x), lone[2].clone()])?];
        for op in ops {
            let (bare, each) = (format!("{x} {op} {y}"), format!("{} {op} {}", group(x), group(y)));
            let (wide, whole, twice) =
                (bare.replace(' ', "  "), group(&bare), group(&group(&each)));
            let family = self.answered(&[bare.clone(), wide, whole, each, twice])?;
            if family.first().is_some_and(|first| first.0 == bare) {
                families.push(family);
                break;
            }
        }
        self.reader.noise.learn(&families).map_err(unlike)?;
        self.reader.learn(&families.concat(), &self.malformed);
        self.reader.shows_operands =
            families.get(1).is_some_and(|family| self.reader.is_tree_of(&family[0]));
        Ok(())
    }

    /// The questions that are not refused, with the replies as they came.
    fn answered(&mut self, questions: &[String]) -> Result<Family> {
        let mut replies: Vec<_> = questions.iter().zip(self.batches.ask(questions)?).collect();
        replies.retain(|(question, reply)| self.reader.read(question, reply.clone()).is_given());
        let texts =
            replies.iter().map(|(one, reply)| (one.to_string(), reply.text().unwrap_or("").into()));
        Ok(texts.collect())
    }

    fn insist(&mut self, question: &str) -> Result<()> {
        let line = excerpt(&self.batches.session.program.template.replace("{}", question));
        let advice =
            "Is the template right? If that is no refusal, say what one is with --refusal REGEX";
        let answer = match self.ask_one(question)? {
            Answer::Refused(said) if said.is_empty() => self.ask_afresh(question)?,
            answer => answer,
        };
        Err(Error::Unusable(match answer {
            Answer::Given { .. } => return Ok(()),
            Answer::Unasked => "out of time before the first operator: raise --time-limit".into(),
            Answer::Refused(said) => format!(
                "the program printed no answer on standard output for the line `{line}`, and said \"{}\". {advice}",
                excerpt(&said)
            ),
            other => format!("for the line `{line}`: {}. Is the template right?", other.describe()),
        }))
    }

    fn learn_numbers(&mut self) -> Result<()> {
        let numbers = |last: u32| (0..=last).map(|number| number.to_string()).collect::<Vec<_>>();
        let answers = self.ask(numbers(13))?;
        // A program that reads one digit may refuse `12` in any way, but not as it answers `13`.
        let is_read = [13, 1, 2].iter().all(|&at| !answers[at].matches(&answers[12]));
        let twelve = answers[12].text().filter(|_| is_read);
        self.largest_number = if twelve.is_some() { 20 } else { 6 };
        // 64 are enough to recognise the results of the samples in any notation.
        let last = twelve.map_or(9, |text| if text.contains("12") { 13 } else { 64 });
        // A program may answer malformed lines with a number, which then is no refusal.
        self.reader.learn(&[], &Vec::new());
        let numerals = self.answered(&numbers(last))?;
        self.reader.learn(&numerals, &self.malformed);
        Ok(())
    }
}

fn unlike([one, other]: [&(String, String); 2]) -> Error {
    let shared = one.1.chars().zip(other.1.chars()).take_while(|(a, b)| a == b).count();
    let [one, other] = [one, other].map(|(question, reply)| {
        let rest: String = reply.chars().skip(shared.saturating_sub(60)).collect();
        format!("    {question}  ->  {}{}", if shared > 60 { "…" } else { "" }, excerpt(&rest))
    });
    Error::Unusable(format!(
        "the program answers these differently, though they are grouped alike:\n{one}\n{other}\nTake out \
         what differs with --ignore REGEX. If the second is a refusal, say so with --refusal REGEX"
    ))
}
