//! What `infer` found, as data and as a dialect file.

use std::fmt;

use yardstick::Dialect;

use crate::exam::{Exchange, Missing, list_missing, tabulate};
use crate::wording::{fill, harmless};

/// The result of [`infer`](crate::infer). It displays as a dialect file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inference {
    /// A table that fits all the answers but those of the conflict, unless nothing was decided.
    pub dialect: Option<Dialect>,
    /// What no table fits together with the rest.
    pub conflict: Option<Conflict>,
    /// For how many ordered pairs of operators the answers showed which takes the operand between them.
    pub decided: usize,
    /// The pairs that might group either way, such as `a + b + c`. The table had to choose.
    pub undecided: Vec<String>,
    /// The pairs that no operands decided, but that a table can group in only one way.
    pub implied: Vec<String>,
    /// What the program fails on although every table accepts it, such as `a + not b`.
    pub exceptions: Vec<String>,
    /// The operators that the program lacks. The table leaves them out.
    pub missing: Vec<Missing>,
    /// Whether the time limit ended the run before all pairs were tried.
    pub cut_short: bool,
}

/// Answers that no table fits.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// For each expression: its answer, and then the answers to groupings of it.
    pub answers: Vec<Vec<Exchange>>,
}

impl fmt::Display for Inference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text: String = self.dialect.iter().map(Dialect::to_toml).collect();
        let indent = "#     ";
        let table = |answers: &Vec<Exchange>| {
            tabulate(indent, &answers.iter().map(|answer| (answer, "")).collect::<Vec<_>>())
        };
        let conflict: Vec<_> =
            self.conflict.iter().flat_map(|conflict| &conflict.answers).map(table).collect();
        for (heading, lines) in [
            (
                "No table fits these answers together with the rest, so this one does not.",
                conflict.join("#\n"),
            ),
            (
                "Undecided: no operands told the groupings apart, so the table's choice is arbitrary.",
                fill(indent, &self.undecided),
            ),
            (
                "Undecided by their own answers, but the others leave a table no choice.",
                fill(indent, &self.implied),
            ),
            (
                "The program fails on these, which levels cannot state.",
                fill(indent, &self.exceptions),
            ),
            (
                "Left out, because the program lacks them or needs other operands.",
                list_missing(indent, &self.missing),
            ),
        ] {
            if !lines.is_empty() {
                text += &format!("\n# {heading}\n{lines}");
            }
        }
        if self.cut_short {
            text += "\n# The time limit came before all pairs were tried.\n";
        }
        f.write_str(&harmless(text.trim_start()))
    }
}
