//! `yardstick parse`.

use std::io::{BufWriter, Write};

use yardstick::{Algorithm, DEFAULT_MAX_DEPTH, Parser};

use super::Verdict;
use crate::options::load_table;

/// Show how expressions group.
#[derive(clap::Args)]
pub struct Parse {
    #[arg(long, default_value = "math")]
    dialect: String,
    #[arg(long, default_value_t)]
    algorithm: Algorithm,
    #[arg(long, default_value_t = DEFAULT_MAX_DEPTH)]
    max_depth: usize,
    #[arg(long)]
    file: Option<String>,
    #[arg(allow_hyphen_values = true, required_unless_present = "file")]
    expression: Option<String>,
}

impl Parse {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let table = load_table(&self.dialect)?;
        let mut parser = Parser::new(&table)
            .algorithm(self.algorithm)
            .max_depth(self.max_depth);
        let text = match self.file.as_deref() {
            Some("-") => std::io::read_to_string(std::io::stdin())?,
            Some(path) => std::fs::read_to_string(path)?,
            None => self.expression.unwrap_or_default(),
        };
        let mut out = BufWriter::new(std::io::stdout().lock());
        let mut verdict = Verdict::Good;
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            match parser.parse(line) {
                Ok(tree) => writeln!(out, "{tree}")?,
                Err(error) => {
                    verdict = Verdict::Bad;
                    writeln!(out, "error: {} at {}", error.kind(), error.span().start())?;
                }
            }
        }
        out.flush()?;
        Ok(verdict)
    }
}
