//! `yardstick parse`.

use super::Verdict;
use crate::batch::{self, Answers};
use crate::diagnostic::write_syntax_error;
use crate::input::Line;
use crate::options::{Expressions, ParserOptions};

/// Show how expressions group
#[derive(clap::Args)]
pub struct Parse {
    #[command(flatten)]
    expressions: Expressions,
    #[command(flatten)]
    parser: ParserOptions,
}

impl Parse {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let settings = self.parser.load()?;
        batch::answer(&self.expressions, move || {
            let (mut parser, max_depth) = (settings.parser(), settings.max_depth);
            move |line: Line, answers: &mut Answers| match parser.parse(line.text) {
                Ok(tree) => {
                    tree.write_parens(&mut answers.results);
                    answers.results.push('\n');
                }
                Err(error) => {
                    let offset = error.span().start().to_string();
                    answers.results.extend(["error: ", error.kind().name(), " at ", &offset, "\n"]);
                    write_syntax_error(answers.refuse(), &error, line, max_depth);
                }
            }
        })
    }
}
