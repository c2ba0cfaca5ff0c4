//! What `check` found, as data and as text.

use std::fmt;

use serde::Serialize;

use super::finding::Finding;
use crate::exam::{Missing, list_missing};
use crate::wording::{count, fill, harmless, some};

/// How many findings the text shows with their answers, and then how many briefly. The data has all.
const FINDINGS_SHOWN: [usize; 2] = [5, 15];
const PAIRS_SHOWN: usize = 12;

/// The result of [`check`](crate::check). It displays as a report for people.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The dialect's name.
    pub dialect: String,
    /// One for each cause, the gravest first.
    pub findings: Vec<Finding>,
    /// The patterns of the operators that were tried.
    pub operators: Vec<String>,
    /// The operators that the program lacks.
    pub missing: Vec<Missing>,
    /// For how many ordered pairs of operators the answers showed which takes the operand between them.
    pub decided: usize,
    /// The pairs that were asked in vain, such as `a + b + c`.
    pub undecided: Vec<String>,
    /// How many pairs were not asked: for lack of time, or of two rare operators among very many.
    pub unasked: usize,
    /// How many of the [accepted](crate::Program::accepted) differences were seen.
    pub accepted: usize,
    /// The lines of the others.
    pub accepted_unseen: Vec<String>,
    /// How many triples were tried.
    pub triples: usize,
    /// Whether every triple had its turn before the search time ended.
    pub all_triples: bool,
    /// How many longer, random expressions were tried.
    pub random: usize,
    /// Whether the time limit ended the run before all pairs were tried.
    pub cut_short: bool,
}

impl Report {
    /// Whether the run says anything: it found a fault, or it tried all pairs and decided some.
    pub fn is_conclusive(&self) -> bool {
        !self.findings.is_empty() || (self.decided > 0 && !self.cut_short)
    }

    /// A file that [accepts](crate::Program::accepted) all these findings.
    pub fn to_accepted(&self) -> String {
        let entry = |finding: &Finding| {
            format!("\n# {}\n{}\n", finding.message, finding.differences.join("\n"))
        };
        let entries: String = self.findings.iter().map(entry).collect();
        format!("# Differences from the dialect that `yardstick check` accepts.\n{entries}")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (first, rest) = self.findings.split_at(self.findings.len().min(FINDINGS_SHOWN[0]));
        let mut text: String = first.iter().map(|finding| format!("{finding}\n")).collect();
        let brief = |finding: &Finding| format!("{:22}  {}", finding.expression, finding.message);
        let rest = some(&rest.iter().map(brief).collect::<Vec<_>>(), FINDINGS_SHOWN[1]);
        for (heading, lines) in [
            (
                "Further findings, with their answers in --json",
                rest.iter().map(|line| format!("    {line}\n")).collect(),
            ),
            (
                "Left out, because the program lacks them or needs other operands",
                list_missing("    ", &self.missing),
            ),
            (
                "Undecided, because no answers told the groupings apart",
                fill("    ", &some(&self.undecided, PAIRS_SHOWN)),
            ),
            (
                "Accepted, but not seen in this run",
                fill("    ", &some(&self.accepted_unseen, PAIRS_SHOWN)),
            ),
        ] {
            if !lines.is_empty() {
                text += &format!("{heading}:\n{lines}");
            }
        }
        if self.cut_short {
            text += "The time limit came before all pairs were asked. The commonest came first.\n";
        } else if self.unasked > 0 {
            text += "Of so many operators, the rare ones were asked with one of each level only.\n";
        }
        let verdict = match self.findings.len() {
            0 if self.is_conclusive() => "No findings".to_owned(),
            0 => "No verdict".to_owned(),
            findings => count(findings, "finding"),
        };
        let mut tried = vec![
            count(self.operators.len(), "operator"),
            format!(
                "{} of {} decided",
                self.decided,
                count(self.decided + self.undecided.len() + self.unasked, "pair")
            ),
        ];
        tried.extend((self.unasked > 0).then(|| format!("{} unasked", self.unasked)));
        tried.extend((self.accepted > 0).then(|| count(self.accepted, "accepted difference")));
        if self.triples + self.random > 0 {
            let extent = if self.all_triples { "" } else { "a sample of " };
            tried.push(format!("{extent}{}", count(self.triples, "triple")));
            tried.push(count(self.random, "longer expression"));
        }
        text += &format!("{verdict}: {}.\n", tried.join(", "));
        f.write_str(&harmless(&text))
    }
}
