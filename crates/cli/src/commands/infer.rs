//! `yardstick infer`.

use anyhow::{bail, ensure};

use super::program_options::{Named, ProgramOptions, operators};
use crate::output;
use crate::verdict::Verdict;

/// Recover the operator table of another parser or calculator, as a dialect file.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  yardstick infer --infix '+ - * / ^ <' --prefix '-' -- bc
  yardstick infer --infix '+ - * // **' --prefix '- ~' --template 'print({})' -- python3
  yardstick infer --infix '+ * ||' --infix '_ ? _ : _' --template 'echo $(({}))' -- bash")]
pub struct Infer {
    /// Infix operators, such as '+ - *', or one pattern such as '_ not in _'; may be repeated
    #[arg(long, value_name = "'OP …'", allow_hyphen_values = true, required = true)]
    infix: Vec<String>,
    /// Prefix operators
    #[arg(long, value_name = "'OP …'", allow_hyphen_values = true)]
    prefix: Vec<String>,
    /// Postfix operators
    #[arg(long, value_name = "'OP …'", allow_hyphen_values = true)]
    postfix: Vec<String>,
    #[command(flatten)]
    program: ProgramOptions,
}

impl Infer {
    pub fn run(self) -> anyhow::Result<Verdict> {
        let mut patterns = Vec::new();
        for (values, left, right) in
            [(&self.infix, "_ ", " _"), (&self.prefix, "", " _"), (&self.postfix, "_ ", "")]
        {
            for named in values.iter().flat_map(|value| operators(value)) {
                let pattern = match named {
                    Named::Pattern(pattern) => pattern,
                    Named::Spelling(spelling) => format!("{left}{spelling}{right}"),
                };
                if !patterns.contains(&pattern) {
                    patterns.push(pattern);
                }
            }
        }
        ensure!(!patterns.is_empty(), "no operators were given");
        let inference =
            self.program.examine(|program| yardstick_probe::infer(&program, patterns))?;
        output::print(&inference.to_string())?;
        match inference.dialect {
            _ if inference.conflict.is_some() => Ok(Verdict::Bad),
            _ if inference.cut_short => {
                bail!("out of time: raise --time-limit, or try fewer operators")
            }
            Some(_) => Ok(Verdict::Good),
            None => bail!("no pair of operators was decided, so there is no table to print"),
        }
    }
}
