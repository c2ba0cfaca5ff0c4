//! One module for each subcommand.

mod check;
mod compare;
mod completions;
mod dialects;
mod eval;
mod explain;
mod infer;
mod parse;
mod program_options;

use crate::verdict::Verdict;

#[derive(clap::Subcommand)]
pub enum Command {
    Parse(parse::Parse),
    Eval(eval::Eval),
    Explain(explain::Explain),
    Compare(compare::Compare),
    Check(check::Check),
    Infer(infer::Infer),
    Dialects(dialects::Dialects),
    Completions(completions::Completions),
}

impl Command {
    /// `whole` describes the command line that this is a part of.
    pub fn run(self, whole: fn() -> clap::Command) -> anyhow::Result<Verdict> {
        match self {
            Command::Parse(command) => command.run(),
            Command::Eval(command) => command.run(),
            Command::Explain(command) => command.run(),
            Command::Compare(command) => command.run(),
            Command::Check(command) => command.run(),
            Command::Infer(command) => command.run(),
            Command::Dialects(command) => command.run(),
            Command::Completions(command) => command.run(whole()),
        }
    }
}
