//! Starts the binary, and collects what it prints.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::thread;

use tempfile::{NamedTempFile, TempPath};

pub const ALGORITHMS: [&str; 4] = ["climbing", "shunting-yard", "pratt", "fortran"];

/// The binary under test, or the one that `YARDSTICK` names, with all three streams piped.
pub fn command(arguments: &[&str]) -> Command {
    let built = env!("CARGO_BIN_EXE_yardstick");
    let mut command = Command::new(std::env::var_os("YARDSTICK").unwrap_or(built.into()));
    command.args(arguments).env("NO_COLOR", "1").env("RAYON_NUM_THREADS", "3");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(arguments: &[&str]) -> Outcome {
    feed(arguments, "")
}

/// Runs it with `input` on standard input.
pub fn feed(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = thread::scope(|scope| {
        // The program may stop reading.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Outcome {
        status: output.status.code().expect("no signal ends it"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Outcome {
    /// The output, without its last line end, of a run in which all was well.
    #[track_caller]
    pub fn answer(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""));
        self.stdout.strip_suffix('\n').expect("the last line is ended").into()
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, words: &[&str]) {
        assert_eq!(self.status, status, "{self:#?}");
        for word in words {
            assert!(self.stderr.contains(word), "no `{word}` in:\n{}", self.stderr);
        }
    }
}

pub struct File(TempPath);

impl File {
    pub fn new(content: impl AsRef<[u8]>) -> File {
        let mut file = NamedTempFile::new().unwrap();
        file.write_all(content.as_ref()).unwrap();
        // Closed, since Windows may refuse to replace an open file.
        File(file.into_temp_path())
    }

    pub fn path(&self) -> &str {
        self.0.to_str().unwrap()
    }
}

/// `text`, which has LF line ends, in each way that people save it.
pub fn as_people_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let marked = format!("\u{feff}{text}");
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE with CRLF", little(&marked.replace('\n', "\r\n"))),
        ("UTF-16BE", big(&marked)),
        ("UTF-16LE with no mark", little(text)),
        ("UTF-16BE with no mark", big(text)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("blank lines", format!("\n{}", text.replace('\n', "\n\n \t\u{a0}\n")).into()),
        ("trailing spaces", text.replace('\n', " \t\u{a0}\n").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

/// A run whose standard input stays open.
pub struct Dialogue {
    child: Child,
    stdin: ChildStdin,
    stdout: BufReader<ChildStdout>,
}

impl Dialogue {
    pub fn start(arguments: &[&str]) -> Dialogue {
        let mut child = command(arguments).stderr(Stdio::null()).spawn().unwrap();
        let (stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        Dialogue { child, stdin, stdout: BufReader::new(stdout) }
    }

    /// Sends `text`, and waits for so many lines.
    pub fn ask(&mut self, text: &str, lines: usize) -> Vec<String> {
        let Dialogue { stdin, stdout, .. } = self;
        thread::scope(|scope| {
            scope.spawn(|| stdin.write_all(text.as_bytes()).unwrap());
            stdout.lines().take(lines).map(Result::unwrap).collect()
        })
    }

    /// The most memory that it has held so far.
    #[cfg(target_os = "linux")]
    pub fn peak_mebibytes(&self) -> u64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        peak.trim_end_matches("kB").trim().parse::<u64>().unwrap() / 1024
    }

    /// Ends the input, and returns the exit status.
    pub fn end(mut self) -> Option<i32> {
        drop(self.stdin);
        self.child.wait().unwrap().code()
    }
}
