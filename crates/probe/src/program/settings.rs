//! The command to run, and the limits on it.

use std::ffi::OsString;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use regex_lite::{Regex, RegexBuilder};

use crate::error::{Error, Result};
use crate::wording::excerpt;

/// A parser or calculator that reads one expression a line and prints an answer for each.
///
/// It is started directly, many times, one process at a time. No process outlives the call that
/// started it.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) name: OsString,
    pub(crate) arguments: Vec<OsString>,
    pub(crate) template: String,
    pub(crate) operands: Vec<String>,
    pub(crate) ignored: Option<Regex>,
    pub(crate) refusal: Option<Regex>,
    pub(crate) accepted: String,
    pub(crate) timeout: Duration,
    pub(crate) time_limit: Duration,
    pub(crate) search_time: Duration,
    pub(crate) stop: Arc<AtomicBool>,
}

impl Program {
    /// The program `name`, found as the system finds it, with its arguments.
    pub fn new(
        name: impl Into<OsString>,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Self {
        Self {
            name: name.into(),
            arguments: arguments.into_iter().map(Into::into).collect(),
            template: "{}".to_owned(),
            operands: Vec::new(),
            ignored: None,
            refusal: None,
            accepted: String::new(),
            timeout: Duration::from_secs(2),
            time_limit: Duration::from_secs(60),
            search_time: Duration::from_secs(3),
            stop: Arc::default(),
        }
    }

    /// The line to send, with `{}` in place of the expression. The default is `{}`.
    #[must_use]
    pub fn template(self, template: impl Into<String>) -> Self {
        Self { template: template.into(), ..self }
    }

    /// The operands to use, for a program that takes neither small numbers nor letters.
    #[must_use]
    pub fn operands(self, operands: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { operands: operands.into_iter().map(Into::into).collect(), ..self }
    }

    /// A regular expression for text to take out of all that the program prints.
    pub fn ignore(self, pattern: &str) -> Result<Self> {
        Ok(Self { ignored: Some(regex(pattern)?), ..self })
    }

    /// A regular expression that is found in every refusal and in no answer.
    pub fn refusal(self, pattern: &str) -> Result<Self> {
        Ok(Self { refusal: Some(regex(pattern)?), ..self })
    }

    /// Differences that make no finding, as [`Report::to_accepted`](crate::Report::to_accepted) lists them.
    #[must_use]
    pub fn accepted(self, lines: impl Into<String>) -> Self {
        Self { accepted: lines.into(), ..self }
    }

    /// How long one answer may take, besides starting up. The default is 2 seconds.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// When to stop asking and report what is known. The default is 60 seconds.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: limit, ..self }
    }

    /// How long to spend on triples and random expressions. The default is 3 seconds.
    #[must_use]
    pub fn search_time(self, time: Duration) -> Self {
        Self { search_time: time, ..self }
    }

    /// A flag, such as a signal handler raises, that ends the program and the examination at once.
    #[must_use]
    pub fn stop_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop: flag, ..self }
    }
}

fn regex(pattern: &str) -> Result<Regex> {
    let unusable = |error| format!("`{}` is no regular expression: {error}", excerpt(pattern));
    RegexBuilder::new(pattern)
        .multi_line(true)
        .build()
        .map_err(|error| Error::Request(unusable(error)))
}
