//! What the page needs to know before its first question.

use serde::Serialize;
use yardstick::dialects;

use crate::limits;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    dialects: Vec<BuiltIn>,
    longest_expression: usize,
    longest_table: usize,
}

#[derive(Serialize)]
struct BuiltIn {
    name: &'static str,
    source: &'static str,
}

pub fn catalogue() -> Catalogue {
    let built_in = |name| Some(BuiltIn { name, source: dialects::source(name)? });
    Catalogue {
        dialects: dialects::names().filter_map(built_in).collect(),
        longest_expression: limits::EXPRESSION,
        longest_table: limits::TABLE,
    }
}
