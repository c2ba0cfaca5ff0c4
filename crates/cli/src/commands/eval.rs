//! `yardstick eval`.

use anyhow::{Context, ensure};
use yardstick::{NodeKind, TokenKind};
use yardstick_print::text::printable;
use yardstick_print::{Line, write_refusal};

use crate::batch::{self, Answers};
use crate::diagnostic::{self};
use crate::eval::{Evaluator, FUNCTIONS, number};
use crate::options::{Expressions, ParserOptions, Settings};
use crate::output;
use crate::verdict::Verdict;

/// Compute the value of expressions
#[derive(clap::Args)]
#[command(after_help = after_help())]
pub struct Eval {
    #[command(flatten)]
    expressions: Expressions,
    /// Give a variable a value, which may be an expression in the variables before it
    #[arg(long = "let", value_name = "NAME=VALUE")]
    definitions: Vec<String>,
    #[command(flatten)]
    parser: ParserOptions,
}

fn after_help() -> String {
    let names: Vec<_> = FUNCTIONS.iter().map(|(name, _)| *name).collect();
    let rows: Vec<_> = names.chunks(names.len().div_ceil(3)).map(|row| row.join(" ")).collect();
    format!(
        "\
A dialect decides the grouping only. Values are 64-bit floats in all of them.

Constants:
  pi tau e inf nan true false

Functions:
  {}

Examples:
  yardstick eval '2 + 3 ^ 2 * 3 + 4'
  yardstick eval --let r=2 --let 'area=pi * r^2' 'round(area, 2)'
  yardstick eval --dialect algebra --let x=3 '2x^2 + 1'",
        rows.join("\n  ")
    )
}

impl Eval {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let settings = self.parser.load()?;
        let mut evaluator = Evaluator::new(&settings.table);
        for definition in &self.definitions {
            define(definition, &settings, &mut evaluator)?;
        }
        batch::answer(&self.expressions, &settings.table.clone(), move || {
            let (mut parser, mut evaluator) = (settings.parser(), evaluator.clone());
            let settings = settings.clone();
            move |line: Line, answers: &mut Answers| match parser
                .parse(line.text)
                .map(|tree| evaluator.evaluate(tree))
            {
                Ok(Ok(value)) => {
                    number::write(&mut answers.results, value);
                    answers.results.push('\n');
                    for doubt in evaluator.doubts() {
                        doubt.write(answers.warn(), line);
                    }
                }
                Ok(Err(fault)) => {
                    write_refusal(&mut answers.results, fault.cause.name(), fault.span.start());
                    answers.results.push('\n');
                    evaluator.write_fault(answers.refuse(), fault, line);
                }
                Err(error) => {
                    write_refusal(&mut answers.results, error.kind().name(), error.span().start());
                    answers.results.push('\n');
                    settings.style().write(&error, line, answers.refuse());
                }
            }
        })
    }
}

fn define(definition: &str, settings: &Settings, evaluator: &mut Evaluator) -> anyhow::Result<()> {
    let (name, text) = (definition.split_once('=')).with_context(|| {
        format!("--let takes NAME=VALUE, and `{}` has no `=`", printable(definition))
    })?;
    let (name, shown) = (name.trim(), printable(name.trim()));
    let mut parser = settings.parser();
    let is_name = (parser.parse(name)).is_ok_and(|tree| {
        tree.root().kind() == NodeKind::Atom(TokenKind::NAME) && tree.text() == name
    });
    ensure!(is_name, "--let takes NAME=VALUE, and `{shown}` is not a name in this dialect");

    let origin = format!("--let {shown}");
    let line = Line::new(text).at(&origin, 1);
    let mut note = String::new();
    match parser.parse(text).map(|tree| evaluator.evaluate(tree)) {
        Ok(Ok(value)) => {
            evaluator.doubts().for_each(|doubt| doubt.write(&mut note, line));
            output::note(&note);
            evaluator.define(name, value);
            return Ok(());
        }
        Ok(Err(fault)) => evaluator.write_fault(&mut note, fault, line),
        Err(error) => settings.style().write(&error, line, &mut note),
    }
    Err(diagnostic::drawn(note))
}
