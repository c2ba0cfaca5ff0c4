//! Questions and answers, as reports show them.

use serde::Serialize;
use yardstick_print::text::clipped;

use crate::program::{Answer, Subject, tokens};
use crate::wording::{excerpt, fill, some};

/// How many different answers of missing operators the text shows, and how many operators for each.
const MISSING_SHOWN: [usize; 2] = [6, 12];

/// One question and what came of it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Exchange {
    /// What was put into the template.
    pub expression: String,
    /// The answer, shortened to one line, or a word such as `refused` or `crashed`.
    pub answer: String,
    /// What the program said in refusing, if anything.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub said: Option<String>,
}

impl Exchange {
    pub(super) fn new(subject: &Subject, expression: String, answer: &Answer) -> Self {
        let said = if let Answer::Refused(said) = answer { excerpt(said) } else { String::new() };
        let answer = subject.reader.brief(&expression, answer);
        Self { expression, answer, said: Some(said).filter(|said| !said.is_empty()) }
    }
}

/// An operator that the program lacks. It is left out of all expressions.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Missing {
    /// Its pattern, such as `_ % _`.
    pub operator: String,
    /// What happened when it was tried.
    pub reason: String,
    /// The question and the answer that showed it.
    #[serde(flatten)]
    pub exchange: Exchange,
}

/// The operators that were left out, with one answer for those that were answered alike.
pub(crate) fn list_missing(indent: &str, missing: &[Missing]) -> String {
    let mut sorts: Vec<(_, &Missing, Vec<String>)> = Vec::new();
    for one in missing {
        let said = tokens(one.exchange.said.as_deref().unwrap_or_default());
        let sort = (&one.reason, said.filter(|word| word.len() > 3).take(2).collect::<Vec<_>>());
        let operator = format!("`{}`", one.operator);
        match sorts.iter_mut().find(|known| known.0 == sort) {
            Some(known) => known.2.push(operator),
            None => sorts.push((sort, one, vec![operator])),
        }
    }
    let mut text = String::new();
    for (_, first, operators) in sorts.iter().take(MISSING_SHOWN[0]) {
        let reason = if first.reason == first.exchange.answer { "" } else { &first.reason };
        text += &fill(indent, &some(operators, MISSING_SHOWN[1]));
        text += &tabulate(&format!("{indent}    "), &[(&first.exchange, reason)]);
    }
    let rest: Vec<_> = sorts.into_iter().skip(MISSING_SHOWN[0]).flat_map(|sort| sort.2).collect();
    text + &fill(indent, &some(&rest, MISSING_SHOWN[1]))
}

/// Expressions over their answers, aligned.
pub(crate) fn tabulate(indent: &str, rows: &[(&Exchange, &str)]) -> String {
    let width = |text: &str| text.chars().count();
    let expressions = rows.iter().map(|(row, _)| width(&row.expression)).max().unwrap_or(0);
    let labels = rows.iter().map(|(_, label)| width(label)).max().unwrap_or(0);
    let line = |(row, label): &(&Exchange, &str)| {
        let gap = if labels > 0 { "  " } else { "" };
        let said = row.said.iter().map(|said| format!(": {said}")).collect::<String>();
        let answer = clipped(&(row.answer.clone() + &said), 100).into_owned();
        format!("{indent}{label:labels$}{gap}{:expressions$}  ->  {answer}\n", row.expression)
    };
    rows.iter().map(line).collect()
}
