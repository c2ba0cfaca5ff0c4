//! `yardstick check`.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use yardstick::{Fixity, Operator, OperatorId, Table};

use super::program_options::{Named, ProgramOptions, operators};
use crate::options::DialectOption;
use crate::output;
use crate::verdict::Verdict;

const OUT_OF_TIME: &str = "out of time: raise --time-limit, or try fewer operators with --only";

/// Find where another parser or calculator groups operators otherwise than a dialect.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  yardstick check --dialect math -- bc
  yardstick check --dialect lua --template 'print({})' -- lua5.4
  yardstick check --dialect postgres --accepted differences.txt -- ./my-parser
  yardstick check --only '+ - * / ^' --json -- ./my-parser")]
pub struct Check {
    #[command(flatten)]
    dialect: DialectOption,
    /// Try only these operators: spellings such as '+ - *', or one pattern such as '- _'
    #[arg(long, value_name = "'OP …'", allow_hyphen_values = true)]
    only: Vec<String>,
    /// Leave these operators out
    #[arg(long, value_name = "'OP …'", allow_hyphen_values = true)]
    without: Vec<String>,
    /// Fail only on differences that this file does not list
    #[arg(long, value_name = "FILE")]
    accepted: Option<PathBuf>,
    /// Rewrite that file to list all that is found
    #[arg(long, requires = "accepted")]
    update: bool,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    program: ProgramOptions,
}

impl Check {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let table = self.dialect.load()?;
        let (only, without) = (select(&table, &self.only)?, select(&table, &self.without)?);
        let wanted = |operator: &Operator| {
            (self.only.is_empty() || only.contains(&operator.id()))
                && !without.contains(&operator.id())
        };
        let accepted = match self.accepted.as_ref().filter(|_| !self.update) {
            Some(path) => fs::read_to_string(path)
                .with_context(|| format!("cannot read {} (--update makes it)", path.display()))?,
            None => String::new(),
        };
        let report = self.program.examine(|program| {
            yardstick_probe::check(&program.accepted(accepted), &table, wanted)
        })?;
        output::print(&if self.json {
            serde_json::to_string_pretty(&report)? + "\n"
        } else {
            report.to_string()
        })?;
        if let Some(path) = self.accepted.filter(|_| self.update && report.is_conclusive()) {
            ensure!(!report.cut_short, "{OUT_OF_TIME}; {} is unchanged", path.display());
            write_by_rename(&path, &report.to_accepted())
                .with_context(|| format!("cannot write {}", path.display()))?;
            return Ok(Verdict::Good);
        }
        match report.is_conclusive() {
            true if report.findings.is_empty() => Ok(Verdict::Good),
            true => Ok(Verdict::Bad),
            false if report.cut_short => {
                bail!(OUT_OF_TIME)
            }
            false => bail!("no pair of operators was decided, so this is not a pass"),
        }
    }
}

fn write_by_rename(path: &Path, text: &str) -> std::io::Result<()> {
    let draft = path.with_extension(format!("{}.tmp", std::process::id()));
    let written = fs::write(&draft, text).and_then(|()| fs::rename(&draft, path));
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}

/// The operators that the values of `--only` or `--without` name.
fn select(table: &Table, values: &[String]) -> anyhow::Result<HashSet<OperatorId>> {
    let mut selected = HashSet::new();
    for named in values.iter().flat_map(|value| operators(value)) {
        let is_named = |operator: &&Operator| match &named {
            _ if operator.fixity() == Fixity::Group => false,
            Named::Pattern(pattern) => operator.pattern() == pattern,
            Named::Spelling(spelling) => operator.parts().next() == Some(spelling.as_str()),
        };
        let found: Vec<_> = table.operators().iter().filter(is_named).map(Operator::id).collect();
        let (Named::Pattern(name) | Named::Spelling(name)) = &named;
        ensure!(!found.is_empty(), "the dialect has no operator `{name}`");
        selected.extend(found);
    }
    Ok(selected)
}
