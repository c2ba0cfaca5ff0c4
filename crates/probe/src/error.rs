//! Why a program could not be examined.

use std::io;

/// Why a program could not be examined. Texts that came from the program are fit for a terminal.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The program could not be started.
    #[error("cannot start `{program}`: {cause}")]
    Start {
        /// The program's name.
        program: String,
        /// What the system said.
        cause: io::Error,
    },
    /// The program runs, but its answers cannot be compared.
    #[error("{0}")]
    Unusable(String),
    /// The template, the operators or the dialect cannot be used.
    #[error("{0}")]
    Request(String),
    /// The flag given to [`Program::stop_on`](crate::Program::stop_on) was raised.
    #[error("interrupted")]
    Interrupted,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;
