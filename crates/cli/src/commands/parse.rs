//! `yardstick parse`.

use super::Verdict;
use crate::batch::{self, Answers};
use crate::diagnostic::write_syntax_error;
use crate::format::{Format, Printer};
use crate::input::Line;
use crate::options::{Expressions, ParserOptions};

/// Show how expressions group
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  yardstick parse '-a ^ 2 + 1'
  yardstick parse --dialect postgres --format tree 'a || b = c is null'
  yardstick parse --format json --file expressions.txt")]
pub struct Parse {
    #[command(flatten)]
    expressions: Expressions,
    /// How to print each tree
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    parser: ParserOptions,
}

impl Parse {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let (settings, format) = (self.parser.load()?, self.format);
        batch::answer(&self.expressions, move || {
            let (mut parser, max_depth) = (settings.parser(), settings.max_depth);
            let mut printer = Printer::new(format, &settings.table);
            move |line: Line, answers: &mut Answers| match parser.parse(line.text) {
                Ok(tree) => printer.write(tree, answers),
                Err(error) => {
                    printer.write_error(&error, &mut answers.results);
                    write_syntax_error(answers.refuse(), &error, line, max_depth);
                }
            }
        })
    }
}
