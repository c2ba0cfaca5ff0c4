//! The options that `check` and `infer` share: someone else's program, and how to run it.

use std::ffi::OsString;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use anyhow::Context;
use clap::ValueHint;
use signal_hook::{consts, flag, low_level};
use yardstick_probe::{Error, Program};

#[cfg(unix)]
const SIGNALS: &[i32] = &[consts::SIGINT, consts::SIGTERM, consts::SIGQUIT, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: &[i32] = consts::TERM_SIGNALS;

#[derive(clap::Args)]
pub struct ProgramOptions {
    /// The line to send, with {} in place of the expression
    #[arg(long, value_name = "T", default_value = "{}", allow_hyphen_values = true)]
    template: String,
    /// Operands to use instead of small numbers or letters, such as 'true false'
    #[arg(long, value_name = "'A B …'", allow_hyphen_values = true)]
    operands: Option<String>,
    /// Take what matches out of all that the program prints, such as '0x[0-9a-f]+'
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    ignore: Option<String>,
    /// What is in every refusal and in no answer, such as '^Error'; learnt by default
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    refusal: Option<String>,
    /// How long one answer may take, besides starting up
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = positive_seconds)]
    timeout: Duration,
    /// How long to spend on triples and random expressions; 0 tries pairs only
    #[arg(long, value_name = "SECONDS", default_value = "3", value_parser = seconds)]
    search_time: Duration,
    /// When to stop asking and report what is known
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = positive_seconds)]
    time_limit: Duration,
    /// The program and its arguments; it reads lines on standard input and answers each
    #[arg(last = true, required = true, value_name = "COMMAND", value_hint = ValueHint::CommandName)]
    command: Vec<OsString>,
}

impl ProgramOptions {
    /// Runs `examine`. A signal ends the program first, and then us as it would have.
    pub fn examine<T>(
        self,
        examine: impl FnOnce(Program) -> Result<T, Error>,
    ) -> anyhow::Result<T> {
        let (name, arguments) = self.command.split_first().context("no COMMAND after `--`")?;
        let [stop, is_over] = [(); 2].map(|()| Arc::new(AtomicBool::new(false)));
        let received = Arc::new(AtomicUsize::new(0));
        // The program has its own process group, which the terminal's Ctrl-C does not reach.
        for &signal in SIGNALS {
            flag::register_conditional_default(signal, is_over.clone())?;
            flag::register_usize(signal, received.clone(), signal as usize)?;
            flag::register(signal, stop.clone())?;
        }
        let mut program = Program::new(name, arguments)
            .template(self.template)
            .operands(self.operands.iter().flat_map(|operands| operands.split_whitespace()))
            .timeout(self.timeout)
            .search_time(self.search_time)
            .time_limit(self.time_limit)
            .stop_on(stop);
        if let Some(pattern) = &self.ignore {
            program = program.ignore(pattern).context("--ignore")?;
        }
        if let Some(pattern) = &self.refusal {
            program = program.refusal(pattern).context("--refusal")?;
        }
        let result = examine(program);
        is_over.store(true, Ordering::SeqCst);
        if let signal @ 1.. = received.load(Ordering::SeqCst) {
            low_level::emulate_default_handler(signal as i32)?;
        }
        Ok(result?)
    }
}

/// The operators in one option's value: a whole pattern if it has a hole, else a list of spellings.
pub fn operators(value: &str) -> Vec<Named> {
    let words: Vec<&str> = value.split_whitespace().collect();
    if words.len() > 1 && words.contains(&"_") {
        return vec![Named::Pattern(words.join(" "))];
    }
    words.into_iter().map(|word| Named::Spelling(word.into())).collect()
}

pub enum Named {
    Pattern(String),
    Spelling(String),
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 0.5")
}

fn positive_seconds(text: &str) -> Result<Duration, &'static str> {
    Some(seconds(text)?).filter(|time| !time.is_zero()).ok_or("it must be more than 0")
}
