//! Running a process for what cannot be measured in this one.

use std::io::{self, Write};
use std::process::{Command, Output, Stdio};

/// Runs `command`, which reads all of `input` before it writes much.
pub fn run(command: &mut Command, input: &str) -> io::Result<Output> {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn()?;
    let written = child.stdin.take().expect("it is piped").write_all(input.as_bytes());
    let output = child.wait_with_output()?;
    // A child that fails early breaks the pipe, and its own complaint says more.
    if output.status.success() { written.map(|()| output) } else { Ok(output) }
}
