//! Turns replies into answers that can be compared, or into refusals.

use std::collections::{HashMap, HashSet};

use regex_lite::Regex;

use super::answer::{Answer, BLANK};
use super::counters::numbers;
use super::noise::{Family, Noise, tokens};
use crate::wording::excerpt;

/// Stems of the words in error messages. In a tree they count only once malformed input has
/// brought them out.
const COMPLAINTS: &str = "error exception invalid expected illegal unknown undefined unsupported \
    unrecogni cannot fail syntax ambiguous overflow zero panic traceback refused associative missing";
/// With fewer words than this in all answers, a message could have them by chance.
const FEWEST_MARKS: usize = 3;

/// All that it has learnt is in lower case.
#[derive(Default)]
pub(crate) struct Reader {
    pub noise: Noise,
    /// The user's own test for a refusal, which replaces all others.
    refusal: Option<Regex>,
    /// Whether the answers are known to be values, so that a sentence is none.
    pub computes: bool,
    /// Whether the answers are trees that hold every operand.
    pub shows_operands: bool,
    /// The words in any answer to a well-formed line, and those in all of them.
    ordinary: HashSet<String>,
    marks: Option<HashSet<String>>,
    /// How the messages for malformed lines begin.
    refusals: HashSet<String>,
    /// The nodes with which a parser that recovers marks a fault in its tree.
    error_nodes: HashSet<String>,
    /// The replies to malformed lines that could be answers too, such as `0`.
    fallbacks: HashSet<String>,
    /// The answers to small numbers, which may be in any notation.
    numerals: HashMap<String, f64>,
    /// The text around a number, if numbers are printed in decimal.
    around_number: Option<(String, String)>,
}

impl Reader {
    pub(super) fn new(operands: &[&str], refusal: Option<Regex>) -> Self {
        let mut reader = Self { refusal, ..Self::default() };
        let mut words: Vec<&str> = operands.iter().flat_map(|operand| tokens(operand)).collect();
        words.retain(|word| word.starts_with(char::is_alphabetic));
        reader.noise.operands = words.into_iter().map(String::from).collect();
        reader
    }

    /// Adds the replies to well-formed lines, and sees anew what sets those to `malformed` apart.
    pub(super) fn learn(&mut self, well_formed: &[(String, String)], malformed: &Family) {
        for (question, reply) in well_formed {
            let lower = reply.to_lowercase();
            let own: HashSet<String> = words(&lower).map(str::to_owned).collect();
            self.marks =
                Some(self.marks.as_ref().map_or_else(|| own.clone(), |marks| marks & &own));
            self.ordinary.extend(own);
            if let Ok(value) = question.parse() {
                let answer = self.noise.remove(question, reply);
                let found = lone_number(&answer).filter(|found| found.1 == value);
                let around = found.map(|(before, _, after)| (before.to_owned(), after.to_owned()));
                self.around_number = around.or(self.around_number.take());
                self.numerals.entry(answer).or_insert(value);
            }
        }
        (self.refusals, self.error_nodes) = Default::default();
        for (question, reply) in malformed {
            let lower = self.noise.without_echo(question, reply).to_lowercase();
            let answer = self.noise.remove(question, reply);
            // A lenient program answers `2 )` as it answers `2`.
            if self.numerals.contains_key(&answer) && answer != BLANK {
                self.fallbacks.insert(answer);
            } else if self.is_tree(question, &lower)
                || well_formed.iter().any(|good| good.1 == *reply)
            {
                let nodes = self.novel_words(question, &lower).filter(|word| complains(word));
                self.error_nodes.extend(nodes.map(str::to_owned).collect::<Vec<_>>());
            } else {
                self.refusals.insert(self.opening(question, &lower));
            }
        }
    }

    /// Whether it is an answer that says nothing when every operand gets it.
    pub fn is_fallback(&self, answer: &Answer) -> bool {
        answer.text().is_some_and(|text| text == BLANK || self.fallbacks.contains(text))
    }

    pub fn read(&self, question: &str, reply: Answer) -> Answer {
        let Answer::Given { text: reply, .. } = reply else { return reply };
        let lower = self.noise.without_echo(question, &reply).to_lowercase();
        let is_partial = || self.shows_operands && !self.holds_operands(question, &lower);
        let is_learnt = || self.is_message(question, &lower) || is_partial();
        if lower.is_empty()
            || self.refusal.as_ref().map_or_else(is_learnt, |own| own.is_match(&reply))
        {
            return Answer::Refused(reply);
        }
        let text = self.noise.remove(question, &reply);
        Answer::Given { value: (!self.shows_operands).then(|| self.value(&text)).flatten(), text }
    }

    fn is_message(&self, question: &str, lower: &str) -> bool {
        let novel = || self.novel_words(question, lower);
        if !self.error_nodes.is_empty() && novel().any(|word| self.error_nodes.contains(word)) {
            return true;
        }
        let is_foreign = self.shows_operands && self.marks().is_some();
        let is_sentence = self.computes && self.around_number.is_some() && novel().count() > 1;
        !self.has_marks(lower)
            && (is_sentence
                || self.refusals.contains(&self.opening(question, lower))
                || (!self.is_tree(question, lower) && (is_foreign || novel().any(complains))))
    }

    /// The words that all answers share, if they are enough to know one by.
    pub fn marks(&self) -> Option<&HashSet<String>> {
        self.marks.as_ref().filter(|marks| !self.computes && marks.len() >= FEWEST_MARKS)
    }

    /// An answer for a report. Of a long tree it gives the operands, the operators and the shape.
    pub fn brief(&self, question: &str, answer: &Answer) -> String {
        let (Some(tree), Some(marks)) = (answer.text(), self.marks()) else {
            return answer.describe();
        };
        let is_telling = |token: &str| match token.starts_with(char::is_alphabetic) {
            true => self.noise.is_operand(token) || !marks.contains(&token.to_lowercase()),
            false => question.contains(token) && !":,".contains(token),
        };
        let outline =
            self.noise.outline("", tree, is_telling).replace("( ", "(").replace(" )", ")");
        excerpt(if tree.len() > 80 { &outline } else { tree })
    }

    fn has_marks(&self, lower: &str) -> bool {
        let found =
            |marks: &HashSet<String>| marks.iter().filter(|mark| lower.contains(*mark)).count();
        self.marks().is_some_and(|marks| 2 * found(marks) > marks.len())
    }

    /// Whether the reply to an infix operator holds its operands. A calculator's 2.3 does not.
    pub fn is_tree_of(&self, (question, reply): &(String, String)) -> bool {
        let reply = self.noise.without_echo(question, reply);
        self.holds_operands(question, &reply)
            && tokens(&reply).count() > 2
            && reply.parse::<f64>().is_err()
    }

    /// A message may hold the operands too, but then it quotes the line.
    fn is_tree(&self, question: &str, lower: &str) -> bool {
        let quotes = lower.contains(&question.to_lowercase());
        self.has_marks(lower) || (!self.computes && !quotes && self.holds_operands(question, lower))
    }

    fn holds_operands(&self, question: &str, text: &str) -> bool {
        let mut operands = tokens(question).filter(|token| self.noise.is_operand(token)).peekable();
        operands.peek().is_some()
            && operands.all(|operand| tokens(text).any(|token| token.eq_ignore_ascii_case(operand)))
    }

    fn novel_words<'a>(&self, question: &str, lower: &'a str) -> impl Iterator<Item = &'a str> {
        foreign_words(question, lower).filter(|word| !self.ordinary.contains(*word))
    }

    /// Its words up to the first that no answer has, or else the whole text without positions.
    fn opening(&self, question: &str, lower: &str) -> String {
        let words: Vec<&str> = foreign_words(question, lower).collect();
        match words.iter().position(|word| !self.ordinary.contains(*word)) {
            Some(novel) => words[..=novel].join(" "),
            None if lone_number(lower).is_some() || lower.contains('(') => lower.to_owned(),
            None => lower.replace(char::is_numeric, ""),
        }
    }

    fn value(&self, text: &str) -> Option<f64> {
        let around = self.around_number.as_ref().map(|(before, after)| (&**before, &**after));
        let decimal =
            lone_number(text).filter(|&(before, _, after)| around == Some((before, after)));
        let lower = text.to_lowercase();
        let mut novel = tokens(&lower).filter(|word| {
            word.starts_with(char::is_alphanumeric) && !self.ordinary.contains(*word)
        });
        let truth = match (novel.next(), novel.next()) {
            (Some("true" | "yes" | "t"), None) => Some(1.0),
            (Some("false" | "no" | "f"), None) => Some(0.0),
            // Perl prints false as an empty line.
            _ => (text == BLANK).then_some(0.0),
        };
        decimal.map(|found| found.1).or(self.numerals.get(text).copied()).or(truth)
    }
}

/// Whether a word, in lower case, is usual in error messages.
pub(super) fn complains(word: &str) -> bool {
    word == "nan" || COMPLAINTS.split(' ').any(|stem| word.contains(stem))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    tokens(text).filter(|token| token.len() > 1 && token.starts_with(char::is_alphabetic))
}

/// The words that a reply did not take from its question.
fn foreign_words<'a>(question: &str, lower: &'a str) -> impl Iterator<Item = &'a str> {
    words(lower).filter(|word| !tokens(question).any(|own| own.eq_ignore_ascii_case(word)))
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
        reader.read("2 / 0", Answer::of(reply.to_owned()))
    }

    fn family(pairs: &[(&str, &str)]) -> Family {
        pairs.iter().map(|&(question, reply)| (question.into(), reply.into())).collect()
    }

    #[test]
    fn values_are_read_in_the_programs_own_notation() {
        let mut reader = Reader::default();
        reader.learn(&family(&[("2", "ans = 2.0"), ("10", "X")]), &Vec::new());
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
        let malformed = family(&[(")", "Pardon? (column 1)"), (")", "?")]);
        reader.learn(&family(&[("2", r#"{"errors": [], "value": 2}"#)]), &malformed);
        for reply in ["", "?", "Pardon? (column 7)", "Division by zero", "-nan"] {
            assert!(!read(&reader, reply).is_given(), "{reply}");
        }
        assert!(read(&reader, r#"{"errors": [], "value": 5}"#).is_given());
    }
}
