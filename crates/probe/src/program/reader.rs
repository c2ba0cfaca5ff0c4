//! Turns replies into answers that can be compared.
//!
//! Taking an answer for a refusal can only leave a question undecided, because like replies are
//! treated alike. The reverse can invent a fault, as messages hold positions. So doubt is a refusal.

use std::collections::{HashMap, HashSet};

use super::answer::{Answer, BLANK, Reply};
use super::counters::numbers;
use super::noise::Noise;

const COMPLAINTS: [&str; 20] = [
    "error",
    "exception",
    "invalid",
    "expected",
    "illegal",
    "unknown",
    "undefined",
    "unsupported",
    "unrecogni",
    "cannot",
    "can't",
    "fail",
    "syntax",
    "ambiguous",
    "overflow",
    "by zero",
    "panic",
    "traceback",
    "refused",
    "associative",
];

#[derive(Default)]
pub(super) struct Reader {
    pub noise: Noise,
    /// Whether the answers are known to be values, so that a sentence is none.
    pub expects_values: bool,
    /// The answers to lone operands, in lower case. Nothing in them is a sign of refusal.
    ordinary: String,
    /// What sets the replies to malformed lines apart.
    refusals: HashSet<String>,
    /// The replies to malformed lines that could be answers too, such as `0`.
    fallbacks: HashSet<String>,
    /// The answers to small numbers, which may be in any notation.
    numerals: HashMap<String, f64>,
    /// The text around a number, if numbers are printed in decimal.
    around_number: Option<(String, String)>,
}

impl Reader {
    pub fn learn_operand(&mut self, operand: &str, answer: &str) {
        self.ordinary += &(answer.to_lowercase() + "\n");
        if let Ok(value) = operand.parse() {
            self.numerals.entry(answer.to_owned()).or_insert(value);
            if let Some((before, _, after)) =
                lone_number(answer).filter(|&(_, found, _)| found == value)
            {
                self.around_number = Some((before.to_owned(), after.to_owned()));
            }
        }
    }

    pub fn learn_refusal(&mut self, malformed: &str, reply: &str) {
        let text = self.noise.remove(malformed, reply);
        // A lenient program answers `2 )` as it answers `2`.
        if text != BLANK && self.ordinary.contains(&text.to_lowercase()) {
            self.fallbacks.insert(text);
        } else {
            self.refusals.insert(self.hallmark(&text));
        }
    }

    /// Whether it is an answer that says nothing when every operand gets it.
    pub fn is_fallback(&self, answer: &Answer) -> bool {
        answer.text().is_some_and(|text| text == BLANK || self.fallbacks.contains(text))
    }

    pub fn reads_decimals(&self) -> bool {
        self.around_number.is_some()
    }

    pub fn read(&self, question: &str, reply: Reply) -> Answer {
        let text = match reply {
            Reply::Text(text) => self.noise.remove(question, &text),
            Reply::Crashed => return Answer::Crashed,
            Reply::Hung => return Answer::Hung,
            Reply::Flooded => return Answer::Flooded,
            Reply::Unasked => return Answer::Unasked,
        };
        let lower = text.to_lowercase();
        let complains = complaints(&lower).any(|word| !self.ordinary.contains(word))
            || words(&lower).any(|word| word == "nan");
        let is_sentence = self.expects_values
            && words(&lower).filter(|word| word.len() > 1 && !self.ordinary.contains(word)).count()
                > 1;
        if text.is_empty()
            || complains
            || is_sentence
            || (!self.refusals.is_empty() && self.refusals.contains(&self.hallmark(&text)))
        {
            return Answer::Refused;
        }
        // Perl prints false as an empty line.
        let value = if text == BLANK { Some(0.0) } else { self.value(&text, &lower) };
        Answer::Given { value, text }
    }

    /// The first word that no operand's answer has, or else the whole text without its numbers.
    fn hallmark(&self, text: &str) -> String {
        let lower = text.to_lowercase();
        if let Some(word) =
            words(&lower).find(|word| word.len() > 1 && !self.ordinary.contains(word))
        {
            return word.to_owned();
        }
        if lone_number(text).is_some() || text.contains('(') {
            lower
        } else {
            lower.replace(char::is_numeric, "")
        }
    }

    fn value(&self, text: &str, lower: &str) -> Option<f64> {
        let decimal = || {
            let (before, value, after) = lone_number(text)?;
            self.around_number
                .as_ref()
                .filter(|around| around.0 == before && around.1 == after)
                .map(|_| value)
        };
        let truth = || {
            let mut novel =
                words(lower).filter(|word| word.len() == 1 || !self.ordinary.contains(word));
            match (novel.next()?, novel.next()) {
                _ if lower.contains(char::is_numeric) => None,
                ("true" | "yes" | "t", None) => Some(1.0),
                ("false" | "no" | "f", None) => Some(0.0),
                _ => None,
            }
        };
        decimal().or_else(|| self.numerals.get(text).copied()).or_else(truth)
    }
}

/// The words of an error message that stand in `lower`, a text in lower case.
pub(super) fn complaints(lower: &str) -> impl Iterator<Item = &'static str> {
    COMPLAINTS.into_iter().filter(move |word| lower.contains(word))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

/// The only number in `text`, between what precedes and follows it.
fn lone_number(text: &str) -> Option<(&str, f64, &str)> {
    let mut found = numbers(text);
    let (first, last) = (found.next()?, found.last());
    let before = &text[..first.start];
    let before = before.strip_suffix('.').unwrap_or(before);
    let before = before.strip_suffix('-').unwrap_or(before);
    // A second number can only be an exponent, which parsing verifies.
    let end = last.unwrap_or(first).end;
    Some((before, text[before.len()..end].parse().ok()?, &text[end..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(reader: &Reader, reply: &str) -> Answer {
        reader.read("", Reply::Text(reply.to_owned()))
    }

    #[test]
    fn values_are_read_in_the_programs_own_notation() {
        let mut reader = Reader::default();
        reader.learn_operand("2", "ans = 2.0");
        reader.learn_operand("10", "X");
        for (reply, value) in [
            ("ans = -.5", Some(-0.5)),
            ("ans = 1e+21", Some(1e21)),
            ("ans = True", Some(1.0)),
            ("X", Some(10.0)),
            ("(neg 2)", None),
            ("ans = 2 3", None),
        ] {
            assert_eq!(read(&reader, reply).value(), value, "{reply}");
        }
    }

    #[test]
    fn refusals_are_known_by_their_words_or_by_example() {
        let mut reader = Reader::default();
        reader.learn_operand("2", r#"{"errors": [], "value": 2}"#);
        reader.learn_refusal(")", "Pardon? (column 1)");
        reader.learn_refusal(")", "?");
        for reply in ["", "?", "Pardon? (column 7)", "Division by zero", "-nan"] {
            assert!(!read(&reader, reply).is_given(), "{reply}");
        }
        assert!(read(&reader, r#"{"errors": [], "value": 5}"#).is_given());
    }
}
