//! `yardstick parse`.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use yardstick_print::{Format, Line, Printer};

use crate::batch::{self, Answers};
use crate::options::{Expressions, ParserOptions};
use crate::verdict::Verdict;

/// Show how expressions group
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  yardstick parse '-a ^ 2 + 1'
  yardstick parse --dialect postgres --format tree 'a || b = c is null'
  yardstick parse --format json --file expressions.txt
  yardstick parse --file rules.csv --column formula")]
pub struct Parse {
    #[command(flatten)]
    expressions: Expressions,
    /// How to print each tree
    #[arg(long, default_value = Format::default().name(), value_parser = format())]
    format: Format,
    #[command(flatten)]
    parser: ParserOptions,
}

impl Parse {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let (settings, format) = (self.parser.load()?, self.format);
        batch::answer(&self.expressions, &settings.table.clone(), move || {
            let (mut parser, settings) = (settings.parser(), settings.clone());
            let mut printer = Printer::new(format, &settings.table);
            move |line: Line, answers: &mut Answers| match parser.parse(line.text) {
                Ok(tree) => {
                    printer.write(tree, answers);
                    answers.results.push('\n');
                }
                Err(error) => {
                    printer.write_error(&error, answers);
                    answers.results.push('\n');
                    settings.style().write(&error, line, answers.refuse());
                }
            }
        })
    }
}

fn format() -> impl TypedValueParser<Value = Format> {
    let values = Format::ALL.iter().map(|it| PossibleValue::new(it.name()).help(it.description()));
    PossibleValuesParser::new(values)
        .try_map(|name| Format::from_name(&name).ok_or("unknown format"))
}
