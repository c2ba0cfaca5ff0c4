//! `yardstick completions`.

use clap_complete::Shell;

use crate::output;
use crate::verdict::Verdict;

/// Print a script that makes a shell complete this command
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(yardstick completions bash)
  yardstick completions fish > ~/.config/fish/completions/yardstick.fish")]
pub struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut whole: clap::Command) -> anyhow::Result<Verdict> {
        // The generator panics on a closed pipe, so it gets a buffer.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut whole, "yardstick", &mut script);
        output::print(&String::from_utf8(script)?)?;
        Ok(Verdict::Good)
    }
}
