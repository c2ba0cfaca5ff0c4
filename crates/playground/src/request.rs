//! Reads a request, holds it to the limits, and hands it on.

use serde::{Deserialize, Serialize};
use yardstick::Table;

use crate::limits::{self, Refusal, check_length};
use crate::table::Compiled;
use crate::{catalogue, completion, languages, parsed, steps};

#[derive(Deserialize)]
struct Request {
    ask: Question,
    #[serde(default)]
    expression: String,
    /// The text of a dialect file.
    #[serde(default)]
    table: String,
    #[serde(default)]
    cursor: usize,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Question {
    Catalogue,
    Table,
    Parse,
    Complete,
    Explain,
    Compare,
}

/// Answers the page's requests. It keeps the last table, which most requests share.
#[derive(Default)]
pub struct Playground {
    last: Option<Compiled>,
}

impl Playground {
    /// Answers a request in JSON with `{"value": …}`, or with `{"refusal": "why not"}`.
    pub fn answer(&mut self, request: &str) -> String {
        match self.value(request) {
            Ok(value) => format!(r#"{{"value":{value}}}"#),
            Err(Refusal(reason)) => format!(r#"{{"refusal":{}}}"#, json(&reason)),
        }
    }

    fn value(&mut self, request: &str) -> Result<String, Refusal> {
        let Request { ask, expression, table, cursor } = serde_json::from_str(request)
            .map_err(|error| Refusal(format!("The request cannot be read: {error}.")))?;
        check_length("The expression", &expression, limits::EXPRESSION)?;
        check_length("The table", &table, limits::TABLE)?;
        Ok(match ask {
            Question::Catalogue => json(&catalogue::catalogue()),
            Question::Table => json(&self.compile(table).view),
            Question::Parse => json(&parsed::parse(self.table(table)?, &expression)?),
            Question::Complete => {
                json(&completion::complete(self.table(table)?, &expression, cursor))
            }
            Question::Explain => json(&steps::explain(self.table(table)?, &expression)?),
            Question::Compare => json(&languages::compare(&expression)),
        })
    }

    fn compile(&mut self, source: String) -> &Compiled {
        self.last.take_if(|last| last.source != source);
        self.last.get_or_insert_with(|| Compiled::new(source))
    }

    fn table(&mut self, source: String) -> Result<&Table, Refusal> {
        let table = self.compile(source).table.as_ref();
        table.ok_or_else(|| Refusal("The table has an error.".into()))
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("no answer has a map, whose keys could fail")
}
