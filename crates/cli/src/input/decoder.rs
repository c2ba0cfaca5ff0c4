//! Bytes to text, a piece at a time, with every line end made `\n`.

use std::io::{self, ErrorKind, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// How much is read at once. A piece and the answers to it stay in a core's own cache.
const PIECE_BYTES: usize = 64 << 10;

/// Why the text stops early.
#[derive(Debug)]
pub enum Fault {
    Io(io::Error),
    /// The bytes are not in this encoding.
    Malformed(&'static Encoding),
    Utf32,
    /// A ZIP or OLE container, as `.xlsx`, `.ods` and `.xls` are.
    Workbook,
}

pub struct Decoder {
    source: Box<dyn Read + Send>,
    /// The user's word on the encoding. A byte-order mark overrules it.
    declared: Option<&'static Encoding>,
    /// Chosen by the first bytes.
    decoder: Option<encoding_rs::Decoder>,
    bytes: Box<[u8]>,
    piece: String,
    follows_cr: bool,
    has_ended: bool,
    /// Held back until the good text before it has been handed out.
    fault: Option<Fault>,
}

impl Decoder {
    pub fn new(source: Box<dyn Read + Send>, declared: Option<&'static Encoding>) -> Decoder {
        Decoder {
            source,
            declared,
            decoder: None,
            bytes: vec![0; PIECE_BYTES].into(),
            piece: String::new(),
            follows_cr: false,
            has_ended: false,
            fault: None,
        }
    }

    /// The text that has arrived, without waiting for more. None at the end.
    pub fn next_piece(&mut self) -> Result<Option<&str>, Fault> {
        if self.has_ended {
            return self.fault.take().map_or(Ok(None), Err);
        }
        let length = self.read().map_err(Fault::Io)?;
        let bytes = &self.bytes[..length];
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            unchosen => unchosen.insert(choose(bytes, self.declared)?.new_decoder()),
        };
        let room = decoder.max_utf8_buffer_length_without_replacement(length);
        self.piece.clear();
        self.piece.reserve(room.expect("a piece is small"));
        let (result, _) =
            decoder.decode_to_string_without_replacement(bytes, &mut self.piece, self.has_ended);
        if result != DecoderResult::InputEmpty {
            (self.fault, self.has_ended) = (Some(Fault::Malformed(decoder.encoding())), true);
        }
        self.unify_line_ends();
        Ok(Some(&self.piece))
    }

    /// Reads once. At the start it reads on until there is a line, or enough to tell the encoding.
    fn read(&mut self) -> io::Result<usize> {
        let mut length = 0;
        loop {
            match self.source.read(&mut self.bytes[length..]) {
                Ok(count) => (length, self.has_ended) = (length + count, count == 0),
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            }
            let is_enough = length >= 4 || self.bytes[..length].iter().any(|b| b"\n\r".contains(b));
            if self.decoder.is_some() || self.has_ended || is_enough {
                return Ok(length);
            }
        }
    }

    /// A CR ends its line at once, so an LF at the start of the next piece may be its other half.
    fn unify_line_ends(&mut self) {
        let Some(&last) = self.piece.as_bytes().last() else {
            return;
        };
        if std::mem::replace(&mut self.follows_cr, last == b'\r') && self.piece.starts_with('\n') {
            self.piece.remove(0);
        }
        let mut returns = memchr::memchr_iter(b'\r', self.piece.as_bytes()).peekable();
        if returns.peek().is_none() {
            return;
        }
        let (mut unified, mut copied) = (String::with_capacity(self.piece.capacity()), 0);
        for at in returns {
            unified.push_str(&self.piece[copied..at]);
            copied = at + 1;
            if !self.piece[copied..].starts_with('\n') {
                unified.push('\n');
            }
        }
        unified.push_str(&self.piece[copied..]);
        self.piece = unified;
    }
}

/// The encoding of a file that begins with `start`, should it have no byte-order mark.
fn choose(start: &[u8], declared: Option<&'static Encoding>) -> Result<&'static Encoding, Fault> {
    if let [0xff, 0xfe, 0, 0, ..]
    | [0, 0, 0xfe, 0xff, ..]
    | [1..=255, 0, 0, 0, ..]
    | [0, 0, 0, 1..=255, ..] = start
    {
        return Err(Fault::Utf32);
    }
    if let [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] = start {
        return Err(Fault::Workbook);
    }
    // In UTF-16 each ASCII character has a zero byte, always on the same side.
    let (units, _) = start.as_chunks::<2>();
    let units = &units[..units.len().min(512)];
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let is_high = |side: usize| 3 * zeros(side) > units.len() && zeros(side) > 4 * zeros(1 - side);
    Ok(match declared {
        Some(encoding) => encoding,
        None if units.len() >= 2 && is_high(1) => UTF_16LE,
        None if units.len() >= 2 && is_high(0) => UTF_16BE,
        None => UTF_8,
    })
}

impl Fault {
    /// The error for a fault met in `line` of `file`. A legacy code page gets `remedy`.
    pub fn in_file(self, file: &str, line: u64, remedy: &str) -> anyhow::Error {
        anyhow::anyhow!(match self {
            Fault::Io(error) => format!("cannot read {file}: {error}"),
            Fault::Utf32 => format!("{file} is in the encoding UTF-32; save it as UTF-8"),
            Fault::Workbook =>
                format!("{file} is a workbook or an archive; save it as CSV or text"),
            Fault::Malformed(encoding) if encoding == UTF_8 => format!(
                "{file}, line {line}: the encoding is not UTF-8, but perhaps a legacy code page \
                 such as Windows-1252; {remedy}"
            ),
            Fault::Malformed(encoding) => format!(
                "{file}, line {line}: the bytes here are not valid in the encoding {}",
                encoding.name()
            ),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands out its bytes so many at a time, as a slow pipe does.
    struct Trickle(io::Cursor<Vec<u8>>, usize);

    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..self.1])
        }
    }

    #[test]
    fn the_text_does_not_depend_on_where_reads_end() {
        let text = "a + é\r\n\r\n𝑥 * 2\rb\n\rc\r";
        let marked = format!("\u{feff}{text}");
        let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let files: [Vec<u8>; 6] = [
            text.into(),
            marked.clone().into(),
            little(text),
            little(&marked),
            big(text),
            big(&marked),
        ];
        for file in files {
            for step in 1..=file.len() {
                let source = Trickle(io::Cursor::new(file.clone()), step);
                let mut decoder = Decoder::new(Box::new(source), None);
                let mut read = String::new();
                while let Some(piece) = decoder.next_piece().unwrap() {
                    read.push_str(piece);
                }
                assert_eq!(read, "a + é\n\n𝑥 * 2\nb\n\nc\n", "{file:?} by {step}");
            }
        }
    }
}
