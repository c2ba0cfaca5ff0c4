//! `yardstick explain`.

use anyhow::ensure;
use yardstick::{Algorithm, Error, Parser};
use yardstick_explain::{Lesson, expansion_of_1957};
use yardstick_print::text::clipped;
use yardstick_print::{Format, Line, Printer};

use crate::batch::Answers;
use crate::diagnostic::write_syntax_error;
use crate::options::{self, DepthOption, DialectOption};
use crate::verdict::Verdict;

/// Show each algorithm at work, step by step
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  yardstick explain '2 + 3 ^ 2 * 3 + 4'
  yardstick explain --algorithm pratt --dialect python 'not a in b'
  yardstick explain --algorithm fortran --historical '- a ^ 2'")]
pub struct Explain {
    /// One expression; it may begin with `-`
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// Show this algorithm alone
    #[arg(long, value_name = "NAME", value_parser = options::algorithm())]
    algorithm: Option<Algorithm>,
    /// Print Fortran's expansion of 1957, which knows + - * / ^ only and misreads -a ^ 2
    #[arg(long)]
    historical: bool,
    /// How many steps of each algorithm to show
    #[arg(long, value_name = "N", default_value_t = Lesson::DEFAULT_MAX_STEPS)]
    max_steps: usize,
    #[command(flatten)]
    dialect: DialectOption,
    #[command(flatten)]
    depth: DepthOption,
}

impl Explain {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let mut answers = Answers::default();
        let outcome =
            if self.historical { self.expand(&mut answers)? } else { self.teach(&mut answers)? };
        if let Err(error) = outcome {
            let (notes, line) = (answers.refuse(), Line::new(&self.expression));
            write_syntax_error(notes, &error, line, self.depth.max_depth);
            if self.historical {
                notes.push_str("The method of 1957 knows only + - * / ^ and parentheses.\n");
            }
        }
        answers.finish_run()
    }

    fn expand(&self, answers: &mut Answers) -> anyhow::Result<Result<(), Error>> {
        let algorithm = self.algorithm.unwrap_or(Algorithm::Fortran);
        ensure!(
            algorithm == Algorithm::Fortran,
            "--historical is for fortran, not for {algorithm}"
        );
        Ok(expansion_of_1957(&self.expression).map(|text| answers.results = text + "\n"))
    }

    fn teach(&self, answers: &mut Answers) -> anyhow::Result<Result<(), Error>> {
        const RESULT_CHARACTERS: usize = 2000;
        let (table, max_depth) = (self.dialect.load()?, self.depth.max_depth);
        let lesson =
            Lesson::new(&table, &self.expression).max_depth(max_depth).max_steps(self.max_steps);
        for algorithm in Algorithm::ALL {
            if self.algorithm.is_none_or(|chosen| chosen == algorithm) {
                answers.results.push_str(&lesson.explain(algorithm).to_string());
            }
        }
        let mut parser =
            Parser::new(&table).algorithm(self.algorithm.unwrap_or_default()).max_depth(max_depth);
        Ok(parser.parse(&self.expression).map(|tree| {
            if self.algorithm.is_none() && tree.nodes().len() <= self.max_steps {
                answers.results.push_str("The tree\n========\n\n");
                Printer::new(Format::Tree, &table).write(tree, answers);
                answers.results.push_str("\n\n");
            }
            answers.results.extend([
                "Result: ",
                &clipped(&tree.to_string(), RESULT_CHARACTERS),
                "\n",
            ]);
        }))
    }
}
