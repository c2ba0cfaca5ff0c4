//! Puts cases to a program. `check` and `infer` differ only in what they make of the answers.

mod asking;
mod case;
mod common_meanings;
mod exchange;
mod grouping_answers;
mod lone_operator;
mod longer_expressions;
mod operands;
mod operator_rows;
mod pairs;
mod predicted_values;
mod supported_operators;
mod verdict;

pub(crate) use asking::Exam;
pub(crate) use case::{Case, Expected};
pub use exchange::{Exchange, Missing};
pub(crate) use exchange::{list_missing, tabulate};
pub(crate) use grouping_answers::{Seen, Trial};
pub(crate) use longer_expressions::Search;
pub use verdict::Fault;
