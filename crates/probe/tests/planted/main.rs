//! A small parser with faults and bad habits to order. The tests examine it, and so can you:
//!
//! ```text
//! cargo build --package yardstick-probe
//! yardstick check -- target/debug/planted 'left + -; left * /; right ^; prefix -' values
//! ```
//!
//! The first argument is its table, loosest level first. The others are words, or `word=text`,
//! that the code below asks `Options` for. It uses nothing but the standard library.

mod parser;
mod styles;

use std::io::{self, BufRead, BufWriter, Write};
use std::process::{Command, Stdio, abort, exit};
use std::time::Duration;

use parser::{Node, Table};

struct Options(Vec<String>);

impl Options {
    fn has(&self, word: &str) -> bool {
        self.0.iter().any(|option| option == word)
    }

    fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find_map(|option| option.strip_prefix(key)?.strip_prefix('='))
    }

    fn occurs(&self, key: &str, line: &str) -> bool {
        self.get(key).is_some_and(|text| line.contains(text))
    }
}

fn main() -> io::Result<()> {
    let options = Options(std::env::args().skip(1).collect());
    if options.has("idle") {
        hang();
    }
    if let Some(file) = options.get("grandchildren") {
        leave_grandchildren(file)?;
    }
    let table = Table::read(&options.0[0]);
    let mut out =
        BufWriter::with_capacity(if options.has("buffered") { 4096 } else { 0 }, io::stdout());
    let mut lines: Vec<String> = io::stdin().lock().lines().collect::<Result<_, _>>()?;
    if options.has("one-line") {
        lines.truncate(1);
    }
    if let Some(file) = options.get("log") {
        std::fs::File::options().append(true).open(file)?.write_all(lines.join("\n").as_bytes())?;
    }
    let refused = |line: &String| table.parse(line, &options).is_err();
    if let Some(index) =
        options.has("whole-batch").then(|| lines.iter().position(refused)).flatten()
    {
        if let Some(text) = options.get("preamble") {
            eprintln!("{text}");
        }
        eprintln!(
            "bad input{}",
            options
                .get("blames")
                .map_or(String::new(), |off| format!(" on line {}", index + off.len()))
        );
        exit(1);
    }
    if options.has("banner") {
        write!(out, "Planted 1.0, process {}\n\nReady. ", std::process::id())?;
    }
    for (index, line) in lines.iter().enumerate() {
        write!(out, "{}", options.get("prompt").unwrap_or("").replace('N', &index.to_string()))?;
        misbehave(&options, line, index, &mut out)?;
        match answer(&table, &options, line) {
            Ok(answer) if options.has("echo") => writeln!(out, "{line} = {answer}")?,
            Ok(answer) if options.has("colour") => writeln!(out, "\x1b[32m{answer}\x1b[0m\r")?,
            Ok(answer) if options.has("drifts") && index > 20 && index % 7 == 0 => {
                writeln!(out, "{answer}1")?
            }
            Ok(answer) => writeln!(out, "{answer}")?,
            Err(column) => complain(&options, line, column, &mut out)?,
        }
    }
    write!(out, "{}", options.get("prompt").unwrap_or("").replace('N', &lines.len().to_string()))?;
    out.flush()?;
    while options.has("prompts-for-ever") {
        write!(out, "{}", "> ".repeat(500))?;
    }
    if options.has("never-exits") {
        hang();
    }
    Ok(())
}

fn answer(table: &Table, options: &Options, line: &str) -> Result<String, usize> {
    let tree = table.parse(line, options)?;
    if let Some(text) = options.get("says") {
        return Ok(text.replace("{}", line));
    }
    if let Some(style) = options.get("style") {
        return Ok(styles::print(style, &tree, line.len(), 0));
    }
    if let Some(word) = options.get("calls-less") {
        return Ok(tree.to_string().replace('<', word) + &format!(" from {line}"));
    }
    if options.has("quotes") {
        return Ok(format!("{tree} from {line:?}"));
    }
    if options.has("signs") {
        return Ok(format!("{tree} #{}", "x".repeat(line.len())));
    }
    if options.has("positions") {
        return Ok(format!("{tree} up to column {}", line.len()));
    }
    if !options.has("values") {
        return Ok(if options.has("tall") { tree.indented(0) } else { tree.to_string() });
    }
    let value = Node::value(&tree, options.has("typed")).ok_or(line.len())?;
    Ok(match options.get("modulo").and_then(|text| text.parse().ok()) {
        _ if options.has("typed") && tree.is_truth() => (value != 0.0).to_string(),
        _ if options.has("empty-false") && tree.is_truth() && value == 0.0 => String::new(),
        Some(modulus) => value.rem_euclid(modulus).to_string(),
        None if options.has("hex") => format!("{:#x}", value as i64),
        None => value.to_string(),
    })
}

fn complain(options: &Options, line: &str, column: usize, out: &mut impl Write) -> io::Result<()> {
    match options.get("errors") {
        Some("stdout") => writeln!(out, "{line}\n{:column$}^ syntax error", "")?,
        Some("odd") => writeln!(out, "Pardon? ({column})")?,
        Some("unterminated") => write!(out, "what?")?,
        // A message that no malformed line gives away.
        Some("prose") if line.matches('<').count() > 1 => writeln!(out, "one at a time, please")?,
        Some("node") => writeln!(out, "ErrorNode(Ident {{ value: {line:?}, span: Span(1..2) }})")?,
        Some("empty") => writeln!(out)?,
        Some("zero") => writeln!(out, "0")?,
        Some("silent") => {}
        Some("crash") => abort(),
        Some("hang") => hang(),
        _ => eprintln!("error at {column}"),
    }
    if options.has("stops") {
        out.flush()?;
        exit(1);
    }
    Ok(())
}

fn misbehave(options: &Options, line: &str, index: usize, out: &mut impl Write) -> io::Result<()> {
    if options.occurs("crash-on", line) || (options.has("short-lived") && index == 40) {
        abort();
    }
    if options.occurs("hang-on", line) {
        hang();
    }
    while options.occurs("flood-on", line) {
        writeln!(out, "{}", "more ".repeat(2000))?;
    }
    if options.has("chatty") {
        eprintln!("{}", "warning ".repeat(200));
    }
    Ok(())
}

/// Starts two processes that keep the pipes open, one in a group of its own, and notes their ids.
fn leave_grandchildren(file: &str) -> io::Result<()> {
    for escapes in [false, true] {
        let mut command = Command::new(std::env::current_exe()?);
        if escapes {
            #[cfg(unix)]
            std::os::unix::process::CommandExt::process_group(&mut command, 0);
        }
        let ids = format!(
            "{} {} ",
            std::process::id(),
            command.arg("idle").stdin(Stdio::null()).spawn()?.id()
        );
        std::fs::File::options().create(true).append(true).open(file)?.write_all(ids.as_bytes())?;
    }
    Ok(())
}

/// Long enough to be a hang, short enough to clear up after a failed test.
fn hang() -> ! {
    std::thread::sleep(Duration::from_secs(120));
    exit(3)
}
