//! The options that several commands share.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgGroup, Command, ValueHint};
use yardstick::{Algorithm, DEFAULT_MAX_DEPTH, Parser, Table, dialects};
use yardstick_print::Diagnostics;

use crate::diagnostic::syntax_style;
use crate::input::{FileOptions, load_table};

#[derive(clap::Args)]
pub struct DialectOption {
    /// A built-in dialect (see `yardstick dialects`) or a TOML file
    #[arg(long, value_name = "NAME|FILE", default_value = "math")]
    #[arg(value_parser = DialectName, hide_possible_values = true)]
    pub dialect: PathBuf,
}

/// Takes any name or path, and offers the built-in dialects for completion.
#[derive(Clone)]
pub struct DialectName;

impl TypedValueParser for DialectName {
    type Value = PathBuf;

    fn parse_ref(
        &self,
        command: &Command,
        argument: Option<&Arg>,
        value: &OsStr,
    ) -> Result<PathBuf, clap::Error> {
        PathBufValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(dialects::names().map(PossibleValue::new)))
    }
}

impl DialectOption {
    pub fn load(&self) -> anyhow::Result<Table> {
        load_table(&self.dialect)
    }
}

#[derive(Clone, Copy, clap::Args)]
pub struct DepthOption {
    /// How many operators may be unfinished at once
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_DEPTH)]
    pub max_depth: usize,
}

/// All that it takes to make a parser.
#[derive(clap::Args)]
pub struct ParserOptions {
    #[command(flatten)]
    dialect: DialectOption,
    /// The algorithm to parse with; all give the same result
    #[arg(long, value_name = "NAME", default_value_t, value_parser = algorithm())]
    algorithm: Algorithm,
    #[command(flatten)]
    depth: DepthOption,
}

impl ParserOptions {
    pub fn load(&self) -> anyhow::Result<Settings> {
        Ok(Settings {
            table: self.dialect.load()?,
            algorithm: self.algorithm,
            max_depth: self.depth.max_depth,
        })
    }
}

/// [`ParserOptions`] with the dialect read. Each thread makes its own parser from them.
#[derive(Clone)]
pub struct Settings {
    pub table: Table,
    algorithm: Algorithm,
    max_depth: usize,
}

impl Settings {
    /// How the errors of its parsers are drawn.
    pub fn style(&self) -> Diagnostics<'_> {
        syntax_style(self.max_depth).table(&self.table)
    }

    pub fn parser(&self) -> Parser {
        (Parser::new(&self.table).algorithm(self.algorithm)).max_depth(self.max_depth)
    }
}

/// One expression, or a file of them.
#[derive(clap::Args)]
#[command(group = ArgGroup::new("source").args(["expression", "file"]).required(true))]
pub struct Expressions {
    /// One expression; it may begin with `-`
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["encoding", "column", "header", "delimiter"])]
    pub expression: Option<String>,
    /// Read one expression a line; `-` is standard input
    #[arg(long, value_name = "F", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub reading: FileOptions,
}

/// Reads `--algorithm`, so that help and completions list the names.
pub fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name)).try_map(|name| name.parse())
}
