//! Standard output and standard error. Unlike `println!`, nothing here panics on a closed pipe.

use std::io::{self, ErrorKind, Write};
use std::sync::LazyLock;

use anstream::{AutoStream, ColorChoice};
use anyhow::Context;

/// Whether anyone still reads standard output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pipe {
    Open,
    Closed,
}

/// Writes results at once. A closed pipe is no error, so a command's verdict still stands.
pub fn print(text: &str) -> anyhow::Result<Pipe> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(Pipe::Closed),
        result => (result.map(|()| Pipe::Open)).context("cannot write to standard output"),
    }
}

/// Writes diagnostics. If that fails there is nowhere left to say so.
pub fn note(text: &str) {
    let _ = if notes_have_colour() {
        anstream::stderr().write_all(text.as_bytes())
    } else {
        io::stderr().write_all(text.as_bytes())
    };
}

/// Whether standard error is a terminal that wants colour.
pub fn notes_have_colour() -> bool {
    static CHOICE: LazyLock<ColorChoice> = LazyLock::new(|| AutoStream::choice(&io::stderr()));
    *CHOICE != ColorChoice::Never
}
