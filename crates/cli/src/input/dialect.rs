//! Finds and reads the dialect that `--dialect` names.

use std::fs::File;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, anyhow, bail, ensure};
use yardstick::{Dialect, Table, dialects};
use yardstick_print::text::printable;

use super::decoder::Decoder;
use crate::spelling::nearest;
use crate::{diagnostic, output};

/// The table of a built-in dialect, or else of the file at this path, whose warnings it shows.
pub fn load_table(dialect: impl AsRef<Path>) -> anyhow::Result<Table> {
    let path = dialect.as_ref();
    if let Some(table) = path.to_str().and_then(dialects::table) {
        return Ok(table);
    }
    let name = printable(&path.to_string_lossy()).into_owned();
    let is_bare_name = path.extension().is_none() && path.components().count() <= 1;
    let file = match File::open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound && is_bare_name => {
            return Err(unknown_dialect("dialect or file", &name));
        }
        opened => opened.with_context(|| format!("cannot read the dialect file {name}"))?,
    };
    let text = read(file, &name)?;
    ensure!(!text.trim().is_empty(), "the dialect file {name} is empty");
    let (style, mut drawing) = (diagnostic::style(), String::new());
    match Table::from_toml(&text) {
        Ok(table) => {
            for warning in table.warnings() {
                style.write_dialect_warning(&warning, &name, &text, &mut drawing);
            }
            output::note(&drawing);
            Ok(table)
        }
        Err(error) => {
            style.write_dialect_error(&error, &name, &text, &mut drawing);
            Err(diagnostic::drawn(drawing))
        }
    }
}

fn read(file: File, name: &str) -> anyhow::Result<String> {
    let mut decoder = Decoder::new(Box::new(file), None);
    let mut text = String::new();
    // TOML takes no other space than the plain one, and text from a web page is full of others.
    let plain_space = |c: char| {
        if c.is_whitespace() && !c.is_ascii() { ' ' } else { c }
    };
    loop {
        match decoder.next_piece() {
            Ok(Some(piece)) => text.extend(piece.chars().map(plain_space)),
            Ok(None) => return Ok(text),
            Err(fault) => {
                let line = text.matches('\n').count() as u64 + 1;
                return Err(fault.in_file(name, line, "save it as UTF-8"));
            }
        }
        if text.len() > Dialect::MAX_FILE_BYTES {
            let limit = Dialect::MAX_FILE_BYTES >> 20;
            bail!("{name} is too large; the limit for a dialect file is {limit} MiB");
        }
    }
}

/// The error for a `name` that no `thing` has, with the built-in dialect that may be meant.
pub fn unknown_dialect(thing: &str, name: &str) -> anyhow::Error {
    let known = dialects::names().collect::<Vec<_>>().join(", ");
    let guess = suggest(&name.to_lowercase()).map(|guess| format!("; did you mean `{guess}`?"));
    anyhow!(
        "there is no {thing} called `{}`{}\nThe built-in dialects are {known}.",
        printable(name),
        guess.unwrap_or_default()
    )
}

fn suggest(name: &str) -> Option<&'static str> {
    let shares_a_start = |known: &&str| {
        name.len() > 1 && known.starts_with(name) || known.len() > 1 && name.starts_with(known)
    };
    match name {
        "js" | "ecmascript" | "node" | "typescript" => Some("javascript"),
        "pg" | "psql" | "pgsql" => Some("postgres"),
        "c++" | "cpp" | "c89" | "c99" | "c11" | "c17" | "c23" => Some("c"),
        "hs" => Some("haskell"),
        _ => nearest(name, dialects::names()).or_else(|| dialects::names().find(shares_a_start)),
    }
}
