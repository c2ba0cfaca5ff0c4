//! One run of the program, bounded in time and in output.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use anstream::adapter::strip_str;

use super::descendants::Family;
use super::settings::Program;
use crate::error::{Error, Result};
use crate::wording::excerpt;

/// How often a quiet program is looked at.
const TICK: Duration = Duration::from_millis(10);
/// How long output is awaited from the descendants of a program that has exited.
const GRACE: Duration = Duration::from_millis(100);
/// A longer gap between two looks means that the machine stalled, which is not the program's doing.
const LONGEST_GAP: Duration = Duration::from_millis(40);
const OUTPUT_PER_RUN: usize = 1 << 20;
const OUTPUT_PER_LINE: usize = 16 << 10;
const DIAGNOSTICS_KEPT: u64 = 4 << 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum End {
    Exited {
        success: bool,
    },
    Crashed,
    OutOfTime,
    /// The time limit of the whole examination came.
    CutShort,
    Flooded,
    /// It had printed all that was wanted.
    Dismissed,
}

pub(super) struct Run {
    pub output: String,
    pub diagnostics: String,
    pub end: End,
    pub took: Duration,
}

pub(super) type Test<'a> = &'a dyn Fn(&str) -> bool;

enum Event {
    Output(Vec<u8>),
    Diagnostics(Vec<u8>),
}

/// Sends `expressions`, closes the input so that buffers get flushed, and collects the output.
///
/// `is_complete` lets a run end although the program ignores the end of its input.
pub(super) fn run(
    program: &Program,
    family: &Family,
    expressions: &[&str],
    [limit, time_left]: [Duration; 2],
    is_complete: Test,
) -> Result<Run> {
    let cannot_start =
        |cause| Error::Start { program: excerpt(&program.name.to_string_lossy()), cause };
    let (mut took, mut last_look, began) = (Duration::ZERO, Instant::now(), Instant::now());
    let mut command = Command::new(&program.name);
    command.args(&program.arguments).stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut group = family.spawn(&mut command).map_err(cannot_start)?;
    let input = expressions
        .iter()
        .map(|expression| program.template.replace("{}", expression) + "\n")
        .collect();
    let events = connect(&mut group.0, input).map_err(cannot_start)?;

    let tidy = |output: &[u8]| match &program.ignored {
        Some(pattern) => pattern.replace_all(&decode(output), "").into_owned(),
        None => decode(output),
    };
    let cap = OUTPUT_PER_RUN + OUTPUT_PER_LINE * expressions.len();
    let (mut output, mut diagnostics) = (Vec::new(), Vec::new());
    let mut examined = 0;
    let mut exited = None;
    let mut pause = Duration::from_micros(50);
    let end = loop {
        if program.stop.load(Ordering::Relaxed) {
            return Err(Error::Interrupted);
        }
        let event = events.recv_timeout(TICK);
        took += std::mem::replace(&mut last_look, Instant::now()).elapsed().min(LONGEST_GAP);
        let (idle, closed) = (event.is_err(), matches!(event, Err(RecvTimeoutError::Disconnected)));
        match event {
            Ok(Event::Output(bytes)) => output.extend(bytes),
            Ok(Event::Diagnostics(bytes)) => diagnostics.extend(bytes),
            Err(_) => {}
        }
        if idle && let Some(status) = group.0.try_wait().map_err(cannot_start)? {
            let since = *exited.get_or_insert(took);
            if closed || took - since > GRACE {
                let exit = |code| End::Exited { success: code == 0 };
                break status.code().map_or(End::Crashed, exit);
            }
        }
        let worth_a_look =
            if idle { output.len() > examined } else { output.len() > 2 * examined + (64 << 10) };
        if worth_a_look && !closed {
            examined = output.len();
            if is_complete(&tidy(&output)) {
                break End::Dismissed;
            }
        }
        match () {
            _ if output.len() > cap => break End::Flooded,
            _ if began.elapsed() > time_left => break End::CutShort,
            _ if took > limit => break End::OutOfTime,
            _ if closed => thread::sleep(pause),
            _ => continue,
        }
        pause = TICK.min(pause * 2);
    };
    Ok(Run { output: tidy(&output), diagnostics: decode(&diagnostics), end, took })
}

/// Gives each pipe a thread, so that none can block another. The threads end with the pipes.
fn connect(child: &mut std::process::Child, input: String) -> io::Result<mpsc::Receiver<Event>> {
    let (Some(mut stdin), Some(stdout), Some(mut stderr)) =
        (child.stdin.take(), child.stdout.take(), child.stderr.take())
    else {
        return Err(io::ErrorKind::BrokenPipe.into());
    };
    let (output, events) = mpsc::sync_channel(16);
    let diagnostics = output.clone();
    // A program may stop reading whenever it likes; its output shows how far it came.
    thread::Builder::new().spawn(move || stdin.write_all(input.as_bytes()))?;
    thread::Builder::new().spawn(move || forward(stdout, &output, Event::Output))?;
    thread::Builder::new().spawn(move || {
        forward(stderr.by_ref().take(DIAGNOSTICS_KEPT), &diagnostics, Event::Diagnostics);
        io::copy(&mut stderr, &mut io::sink())
    })?;
    Ok(events)
}

fn forward(mut pipe: impl Read, events: &SyncSender<Event>, event: fn(Vec<u8>) -> Event) {
    let mut buffer = [0; 16 << 10];
    loop {
        match pipe.read(&mut buffer) {
            Ok(length @ 1..) if events.send(event(buffer[..length].to_vec())).is_ok() => {}
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            _ => return,
        }
    }
}

/// The text without its colours.
fn decode(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    if text.contains('\x1b') { strip_str(&text).to_string() } else { text.into_owned() }
}
