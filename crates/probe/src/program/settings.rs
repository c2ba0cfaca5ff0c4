//! The command to run, and the limits on it.

use std::ffi::OsString;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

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
            timeout: Duration::from_secs(2),
            time_limit: Duration::from_secs(60),
            search_time: Duration::from_secs(3),
            stop: Arc::default(),
        }
    }

    /// The line to send, with `{}` in place of the expression. The default is `{}`.
    #[must_use]
    pub fn template(mut self, template: impl Into<String>) -> Self {
        self.template = template.into();
        self
    }

    /// The operands to use, for a program that takes neither small numbers nor letters.
    #[must_use]
    pub fn operands(mut self, operands: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.operands = operands.into_iter().map(Into::into).collect();
        self
    }

    /// How long one answer may take, besides starting up. The default is 2 seconds.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// When to stop asking and report what is known. The default is 60 seconds.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = limit;
        self
    }

    /// How long to spend on triples and random expressions. The default is 3 seconds.
    #[must_use]
    pub fn search_time(mut self, time: Duration) -> Self {
        self.search_time = time;
        self
    }

    /// A flag, such as a signal handler raises, that ends the program and the examination at once.
    #[must_use]
    pub fn stop_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.stop = flag;
        self
    }

    pub(super) fn line(&self, expression: &str) -> String {
        self.template.replace("{}", expression)
    }
}
