//! `yardstick check`.

use std::collections::HashSet;

use anyhow::{bail, ensure};
use yardstick::{Fixity, Operator, OperatorId, Table};

use super::program_options::{Named, ProgramOptions, operators};
use crate::options::DialectOption;
use crate::output;
use crate::verdict::Verdict;

/// Find where another parser or calculator groups operators otherwise than a dialect.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  yardstick check --dialect math -- bc
  yardstick check --dialect lua --template 'print({})' -- lua5.4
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
        let report =
            self.program.examine(|program| yardstick_probe::check(program, &table, wanted))?;
        output::print(&if self.json {
            serde_json::to_string_pretty(&report)? + "\n"
        } else {
            report.to_string()
        })?;
        match report.is_conclusive() {
            true if report.findings.is_empty() => Ok(Verdict::Good),
            true => Ok(Verdict::Bad),
            false if report.cut_short => {
                bail!("out of time: raise --time-limit, or try fewer operators with --only")
            }
            false => bail!("no pair of operators was decided, so this is not a pass"),
        }
    }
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
