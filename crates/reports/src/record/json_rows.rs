//! JSON laid out for diffs: indented down to the first array, then one element a line.

use std::io::{self, Write};

use anyhow::Result;
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

pub(super) fn to_string(value: &impl Serialize) -> Result<String> {
    let mut json = Vec::new();
    value.serialize(&mut Serializer::with_formatter(&mut json, Rows::default()))?;
    json.push(b'\n');
    Ok(String::from_utf8(json)?)
}

#[derive(Default)]
struct Rows {
    depth: usize,
    /// The depth of the outermost open array's elements. What is deeper stays on their line.
    row_depth: Option<usize>,
    is_empty: bool,
}

impl Rows {
    fn in_row(&self) -> bool {
        self.row_depth.is_some_and(|row| self.depth > row)
    }

    fn open<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &str) -> io::Result<()> {
        self.depth += 1;
        self.is_empty = true;
        write!(out, "{bracket}")
    }

    fn item<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.is_empty = false;
        match (self.in_row(), first) {
            (true, true) => Ok(()),
            (true, false) => write!(out, ", "),
            (false, true) => write!(out, "\n{}", "  ".repeat(self.depth)),
            (false, false) => write!(out, ",\n{}", "  ".repeat(self.depth)),
        }
    }

    fn close<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &str) -> io::Result<()> {
        if !self.in_row() && !self.is_empty {
            write!(out, "\n{}", "  ".repeat(self.depth - 1))?;
        }
        self.row_depth = self.row_depth.filter(|&row| row < self.depth);
        self.depth -= 1;
        self.is_empty = false;
        write!(out, "{bracket}")
    }
}

impl Formatter for Rows {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.row_depth.get_or_insert(self.depth + 1);
        self.open(out, "[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.item(out, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, "]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, "{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.item(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        write!(out, ": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, "}")
    }

    /// Every fraction in a record is a timing, and none is good to more than five digits.
    fn write_f64<W: ?Sized + Write>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        let rounded: f64 = format!("{value:.4e}").parse().unwrap_or(value);
        write!(out, "{rounded}")
    }
}
