//! The command line as a whole.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser};

use crate::commands::Command;

/// The commands that take an expression as an argument.
const WITH_EXPRESSION: [&str; 3] = ["parse", "eval", "explain"];

/// Parse operator expressions with four algorithms, and compare them.
#[derive(Parser)]
#[command(name = "yardstick", version, max_term_width = 100, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  yardstick parse '-a ^ 2 + 1'
  yardstick parse --dialect python 'not a in b'
  yardstick eval --let x=3 '2 * x ^ 2'
  yardstick explain '2 + 3 ^ 2 * 3 + 4'
  yardstick compare

Exit status:
  0  All is well
  1  An expression was refused, or parsers disagree
  2  The call, a dialect or a file is unusable";

impl Arguments {
    /// Reads the program's arguments, or else ends it with help or an error.
    pub fn read() -> Arguments {
        Arguments::try_parse().unwrap_or_else(|error| match error.kind() {
            ErrorKind::UnknownArgument | ErrorKind::ArgumentConflict => {
                misspelt_option().unwrap_or_else(|| with_advice_to_quote(error)).exit()
            }
            _ => error.exit(),
        })
    }
}

/// An expression may begin with `--`, so a misspelt option passes for one, and the blame falls on
/// a later argument. This reads the arguments again without that freedom.
fn misspelt_option() -> Option<clap::Error> {
    let strict = WITH_EXPRESSION.iter().fold(Arguments::command(), |command, name| {
        command.mut_subcommand(name, |it| {
            it.mut_arg("expression", |expression| expression.allow_hyphen_values(false))
        })
    });
    // An expression such as `-a` must not get the blame in turn.
    let arguments = std::env::args_os().map(|word| match word.as_encoded_bytes() {
        [b'-', second, ..] if *second != b'-' => "0".into(),
        _ => word,
    });
    strict.try_get_matches_from(arguments).err().filter(blames_an_option)
}

fn blames_an_option(error: &clap::Error) -> bool {
    let culprit = error.get(ContextKind::InvalidArg);
    error.kind() == ErrorKind::UnknownArgument
        && matches!(culprit, Some(ContextValue::String(word)) if word.starts_with("--"))
}

fn with_advice_to_quote(mut error: clap::Error) -> clap::Error {
    let command = std::env::args_os().nth(1).unwrap_or_default();
    if error.kind() == ErrorKind::UnknownArgument && WITH_EXPRESSION.iter().any(|it| command == *it)
    {
        let advice = "an expression is one argument, so put it in quotes: '1 + 2'";
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![advice.into()]));
    }
    error
}
