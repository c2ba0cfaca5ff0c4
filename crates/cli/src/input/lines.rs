//! A file of expressions, in blocks of whole lines.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, bail};
use encoding_rs::Encoding;
use yardstick::MAX_TEXT_BYTES;
use yardstick_print::text::printable;

use super::block::Block;
use super::decoder::Decoder;

/// Reads a file without ever holding more of it than one piece and one line.
pub struct LineReader {
    name: String,
    decoder: Decoder,
    /// The start of a line whose end has not arrived, and that line's number.
    unfinished: String,
    line: u64,
}

impl LineReader {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path, encoding: Option<&'static Encoding>) -> anyhow::Result<LineReader> {
        let (name, source): (_, Box<dyn Read + Send>) = if path == Path::new("-") {
            ("<stdin>".into(), Box::new(io::stdin()))
        } else {
            let name = printable(&path.to_string_lossy()).into_owned();
            let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
            (name, Box::new(file))
        };
        Ok(LineReader {
            name,
            decoder: Decoder::new(source, encoding),
            unfinished: String::new(),
            line: 1,
        })
    }

    /// Fills `block` with the lines that have arrived, waiting for one at most. False at the end.
    pub fn read(&mut self, block: &mut Block) -> anyhow::Result<bool> {
        const REMEDY: &str = "save it as UTF-8, or name the code page with --encoding";
        block.file.clone_from(&self.name);
        block.first_line = self.line;
        block.text.clear();
        block.text.extend([self.unfinished.drain(..).as_str()]);
        loop {
            let piece = (self.decoder.next_piece())
                .map_err(|fault| fault.in_file(&self.name, self.line, REMEDY))?;
            let piece = match piece {
                Some(piece) => piece,
                None if block.text.is_empty() => return Ok(false),
                None => "\n",
            };
            if block.text.len() + piece.find('\n').unwrap_or(piece.len()) > MAX_TEXT_BYTES {
                let (name, line, limit) = (&self.name, self.line, MAX_TEXT_BYTES >> 20);
                bail!("{name}, line {line}: the line is too long; the limit is {limit} MiB");
            }
            let Some(last) = piece.rfind('\n') else {
                block.text.push_str(piece);
                continue;
            };
            block.text.push_str(&piece[..=last]);
            self.unfinished.push_str(&piece[last + 1..]);
            self.line += memchr::memchr_iter(b'\n', piece.as_bytes()).count() as u64;
            return Ok(true);
        }
    }
}
