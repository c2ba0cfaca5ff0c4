//! One module for each subcommand.

mod check;
mod compare;
mod completions;
mod dialects;
mod eval;
mod examined;
mod explain;
mod infer;
mod parse;

/// How a command that could do its work ended. One that could not returns an error, for status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Status 0.
    Good,
    /// Status 1: an expression was refused, or parsers disagree.
    Bad,
}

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
    pub fn run(self) -> anyhow::Result<Verdict> {
        match self {
            Command::Parse(command) => command.run(),
            Command::Eval(command) => command.run(),
            Command::Explain(command) => command.run(),
            Command::Compare(command) => command.run(),
            Command::Check(command) => command.run(),
            Command::Infer(command) => command.run(),
            Command::Dialects(command) => command.run(),
            Command::Completions(command) => command.run(),
        }
    }
}
