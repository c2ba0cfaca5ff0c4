//! The options that several commands share.

use anyhow::Context;
use yardstick::{Table, dialects};

/// The table that `--dialect` names.
pub fn load_table(dialect: &str) -> anyhow::Result<Table> {
    if let Some(table) = dialects::table(dialect) {
        return Ok(table);
    }
    let text =
        std::fs::read_to_string(dialect).with_context(|| format!("cannot read {dialect}"))?;
    Table::from_toml(&text).with_context(|| dialect.to_owned())
}
