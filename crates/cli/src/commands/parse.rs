//! `yardstick parse`.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use yardstick::Error;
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
  yardstick parse --recover --file drafts.txt
  yardstick parse --file rules.csv --column formula")]
pub struct Parse {
    #[command(flatten)]
    expressions: Expressions,
    /// How to print each tree
    #[arg(long, default_value = Format::default().name(), value_parser = format())]
    format: Format,
    /// Go on past errors: print a tree for every expression, and show all its errors
    #[arg(long)]
    recover: bool,
    #[command(flatten)]
    parser: ParserOptions,
}

impl Parse {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let (settings, format, recover) = (self.parser.load()?, self.format, self.recover);
        batch::answer(&self.expressions, &settings.table.clone(), move || {
            let (mut parser, settings) = (settings.parser(), settings.clone());
            let mut printer = Printer::new(format, &settings.table);
            move |line: Line, answers: &mut Answers| {
                let end_line = |errors: &[Error], answers: &mut Answers| {
                    answers.results.push('\n');
                    for error in errors {
                        settings.style().write(error, line, answers.refuse());
                    }
                };
                if recover {
                    let recovered = parser.recover(line.text);
                    printer.write_recovered(&recovered, answers);
                    return end_line(recovered.errors(), answers);
                }
                match parser.parse(line.text) {
                    Ok(tree) => {
                        printer.write(tree, answers);
                        end_line(&[], answers);
                    }
                    Err(error) => {
                        printer.write_error(&error, answers);
                        end_line(&[error], answers);
                    }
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
