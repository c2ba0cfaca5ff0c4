//! Dialects as TOML.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::dialect::{Dialect, DialectError, Place};
use crate::table::Table;

impl Dialect {
    /// The longest dialect file: 1 MiB.
    pub const MAX_FILE_BYTES: usize = 1 << 20;

    /// Writes the dialect as a file that [`Table::from_toml`] reads.
    pub fn to_toml(&self) -> String {
        toml::to_string(self).expect("TOML has a form for strings, lists and tables")
    }
}

impl Table {
    /// Reads and compiles a dialect file. An error has the line and the cause.
    pub fn from_toml(text: &str) -> Result<Table, DialectError> {
        if text.len() > Dialect::MAX_FILE_BYTES {
            return Err(DialectError::new(Place::File, "a dialect file may have at most 1 MiB"));
        }
        let dialect: Dialect = toml::from_str(text).map_err(|error| {
            DialectError::new(Place::File, reword(error.message())).at(text, error.span())
        })?;
        let table = dialect.compile().map_err(|error| error.located(text))?;
        Ok(table.read_from(text, DialectError::located))
    }
}

impl DialectError {
    fn located(self, text: &str) -> DialectError {
        let span = locate(text, self.place);
        self.at(text, span)
    }

    fn at(mut self, text: &str, span: Option<Range<usize>>) -> DialectError {
        self.source = span.map(|span| {
            let breaks = text.bytes().take(span.start).filter(|&byte| byte == b'\n');
            (breaks.count() + 1, span.into())
        });
        self
    }
}

fn locate(text: &str, place: Place) -> Option<Range<usize>> {
    let root = DeTable::parse(text).ok()?;
    let key = |key: &str| root.get_ref().get(key);
    let level = |level: usize| key("level")?.get_ref().get(level);
    let value: &Spanned<DeValue> = match place {
        Place::File => return None,
        Place::Group(index) => key("groups")?.get_ref().get(index)?,
        Place::Closed(index) => key("closed")?.get_ref().get(index)?,
        Place::Level(index) => level(index)?,
        Place::Pattern { level: number, associativity, index } => {
            level(number)?.get_ref().get(associativity.name())?.get_ref().get(index)?
        }
        Place::Key(name, entry) => entry_of(key(name)?, entry),
        Place::Named(section, name, entry) => {
            let mut lists: Vec<_> = key(section)?.get_ref().as_table()?.iter().collect();
            lists.sort_by_key(|(name, _)| name.get_ref());
            entry_of(lists.get(name)?.1, entry)
        }
        Place::Tokens(name, entry) => {
            entry_of(key("tokens")?.get_ref().get(name).or(key("tokens"))?, entry)
        }
    };
    Some(value.span())
}

type Value<'a> = Spanned<DeValue<'a>>;

fn entry_of<'v, 'a>(list: &'v Value<'a>, entry: Option<usize>) -> &'v Value<'a> {
    entry.and_then(|entry| list.get_ref().get(entry)).unwrap_or(list)
}

/// Turns serde's "unknown field `x`, expected one of `a`, `b`" into a suggestion where one is near.
fn reword(message: &str) -> String {
    let message = message.replacen("unknown field", "unknown key", 1);
    let message = message.replacen("unknown variant", "unknown value", 1);
    let Some((unknown, known)) = message.rsplit_once("`, expected ") else {
        return message;
    };
    let Some((_, written)) = unknown.split_once('`').filter(|_| unknown.starts_with("unknown"))
    else {
        return message;
    };
    let written = written.to_lowercase();
    let nearest = (known.split('`').skip(1).step_by(2))
        .map(|name| (strsim::osa_distance(&written, name), name))
        .filter(|(distance, name)| *distance <= name.len().div_ceil(3))
        .min();
    match nearest {
        Some((_, name)) => format!("{unknown}`; did you mean `{name}`?"),
        None => message,
    }
}
