//! `yardstick dialects`.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use yardstick::dialects;

use crate::input::unknown_dialect;
use crate::options::DialectName;
use crate::output;
use crate::verdict::Verdict;

/// List the built-in dialects, or print the file of one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  yardstick dialects
  yardstick dialects python > mine.toml")]
pub struct Dialects {
    /// The dialect to print
    #[arg(value_parser = DialectName, hide_possible_values = true)]
    name: Option<PathBuf>,
}

impl Dialects {
    pub fn run(self) -> anyhow::Result<Verdict> {
        match self.name.as_deref().map(Path::to_string_lossy) {
            Some(name) => {
                let source = dialects::source(&name);
                output::print(source.ok_or_else(|| unknown_dialect("built-in dialect", &name))?)?
            }
            None => output::print(&listing()?)?,
        };
        Ok(Verdict::Good)
    }
}

fn listing() -> anyhow::Result<String> {
    let width = dialects::names().map(str::len).max().unwrap_or(0);
    let mut out = String::new();
    for table in dialects::names().filter_map(dialects::table) {
        let dialect = table.dialect();
        writeln!(out, "{:width$}  {}", dialect.name, dialect.description)?;
    }
    Ok(out)
}
