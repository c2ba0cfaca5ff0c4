//! Turns replies into answers that can be compared.
//!
//! Taking an answer for a refusal can only leave a question undecided, because like replies are
//! treated alike. The reverse can invent a fault, as messages hold positions. So doubt is a refusal.

use std::collections::{HashMap, HashSet};

use super::counters::numbers;
use super::session::Reply;
use crate::text::excerpt;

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

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    /// The same `text` means the same grouping. `value` only guides the choice of operands and
    /// keeps rounding from being called a fault.
    Given {
        text: String,
        value: Option<f64>,
    },
    Refused,
    Crashed,
    Hung,
    Flooded,
    Unasked,
}

impl Answer {
    pub fn text(&self) -> Option<&str> {
        if let Self::Given { text, .. } = self { Some(text) } else { None }
    }

    pub fn value(&self) -> Option<f64> {
        if let Self::Given { value, .. } = self { *value } else { None }
    }

    pub fn is_given(&self) -> bool {
        self.text().is_some()
    }

    /// Whether both were given and are the same.
    pub fn matches(&self, other: &Self) -> bool {
        self.is_given() && self.text() == other.text()
    }

    /// Whether the program's opinion is not known, and might be with more time.
    pub fn is_missing(&self) -> bool {
        matches!(self, Self::Hung | Self::Flooded | Self::Unasked)
    }

    pub fn describe(&self) -> String {
        match self {
            Self::Given { text, .. } => return excerpt(text),
            Self::Refused => "refused",
            Self::Crashed => "crashed",
            Self::Hung => "no answer in time",
            Self::Flooded => "too much output",
            Self::Unasked => "not asked",
        }
        .to_owned()
    }
}

/// What must go from a reply before `2` and `(2)` are answered alike.
#[derive(Clone, Debug, Default)]
pub(super) enum Noise {
    #[default]
    None,
    /// The question is repeated before the answer.
    EchoBefore,
    EchoAfter,
    /// Groups leave a node, such as `(group 2)`, with these words in it.
    GroupNodes(HashSet<String>),
}

impl Noise {
    /// The kinds worth trying, given the replies to an operand and to the same in a group.
    pub fn candidates(plain: &str, grouped: &str) -> [Self; 4] {
        let added = words(grouped).filter(|word| !words(plain).any(|known| known == *word));
        [
            Self::None,
            Self::EchoBefore,
            Self::EchoAfter,
            Self::GroupNodes(added.map(str::to_owned).collect()),
        ]
    }

    pub fn remove(&self, question: &str, reply: &str) -> String {
        let without_echo = |at: Option<usize>| match at {
            Some(at) => [&reply[..at], &reply[at + question.len()..]].concat().trim().to_owned(),
            None => reply.to_owned(),
        };
        match self {
            Self::None => reply.to_owned(),
            Self::EchoBefore => without_echo(reply.find(question)),
            Self::EchoAfter => without_echo(reply.rfind(question)),
            // Without brackets, a tree written with its operators first still shows its shape.
            Self::GroupNodes(added) => {
                let pieces = reply.split(|c: char| c.is_whitespace() || "()[]{},".contains(c));
                pieces
                    .filter(|piece| !piece.is_empty() && !added.contains(*piece))
                    .collect::<Vec<_>>()
                    .join(" ")
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Reader {
    pub noise: Noise,
    /// The answers to lone operands, in lower case. Nothing in them is a sign of refusal.
    ordinary: String,
    /// What sets the replies to malformed lines apart.
    refusals: HashSet<String>,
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
        if !self.ordinary.contains(&text.to_lowercase()) {
            self.refusals.insert(self.hallmark(&text));
        }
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
        let complains =
            COMPLAINTS.iter().any(|word| lower.contains(word) && !self.ordinary.contains(word))
                || words(&lower).any(|word| word == "nan");
        if text.is_empty()
            || complains
            || (!self.refusals.is_empty() && self.refusals.contains(&self.hallmark(&text)))
        {
            return Answer::Refused;
        }
        Answer::Given { value: self.value(&text, &lower), text }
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
