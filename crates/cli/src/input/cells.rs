//! Cuts a row of CSV or TSV into cells.
//!
//! The `csv` crate drops blank rows, which have numbers too, and mends stray quotes silently, which
//! would turn `"a" + b` into `a + b`.

use std::borrow::Cow;

/// Those that are found without being named.
pub const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];
/// The delimiter of a file with one column, whose commas are all in its cells.
pub const UNDIVIDED: char = '\n';

pub struct Row<'a> {
    pub cells: Vec<Cow<'a, str>>,
    /// Its bytes, with the line break.
    pub length: usize,
}

/// Why there is no row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Broken {
    /// The text ends within quotes.
    Open,
    /// Quotes hold a delimiter or a line break, and the cell goes on after them.
    Stray,
}

/// The first row of `text`, which ends with a line break.
pub fn split(text: &str, delimiter: char) -> Result<Row<'_>, Broken> {
    let (mut cells, mut rest) = (Vec::new(), text);
    loop {
        let (cell, after) = cell(rest, delimiter)?;
        cells.push(cell);
        match after.strip_prefix('\n') {
            Some(next) => return Ok(Row { cells, length: text.len() - next.len() }),
            None => rest = &after[delimiter.len_utf8()..],
        }
    }
}

/// The first cell of `text`, and the rest from the delimiter or line break that ends it.
fn cell(text: &str, delimiter: char) -> Result<(Cow<'_, str>, &str), Broken> {
    let ends = [delimiter, '\n'];
    let is_padding = |c: char| c.is_whitespace() && !ends.contains(&c);
    if let Some(quoted) = text.trim_start_matches(is_padding).strip_prefix('"') {
        let mut length = quoted.find('"').ok_or(Broken::Open)?;
        while quoted[length + 1..].starts_with('"') {
            length += 2 + quoted[length + 2..].find('"').ok_or(Broken::Open)?;
        }
        let (content, after) =
            (&quoted[..length], quoted[length + 1..].trim_start_matches(is_padding));
        if after.starts_with(ends) {
            let has_quotes = content.contains('"');
            return Ok((
                if has_quotes { content.replace("\"\"", "\"").into() } else { content.into() },
                after,
            ));
        } else if content.contains(ends) {
            return Err(Broken::Stray);
        }
        // So the quotes are the expression's own.
    }
    let (cell, after) = text.split_at(text.find(ends).ok_or(Broken::Open)?);
    Ok((cell.into(), after))
}

/// The delimiter of the first row of `text`, where no heading can tell: a tab, `;` or `,` outside
/// quotes and brackets. It is an error if the row has both of the last two.
pub fn guess_delimiter(text: &str) -> Result<Option<char>, ()> {
    let (mut is_quoted, mut depth) = (false, 0_usize);
    let (mut semicolon, mut comma, mut decimal_comma) = (false, false, false);
    let bytes = text.as_bytes();
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'\n' => break,
            b'\t' => return Ok(Some('\t')),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            b';' => semicolon = true,
            b',' if at > 0 && bytes[at - 1].is_ascii_digit() && bytes[at + 1].is_ascii_digit() => {
                decimal_comma = true;
            }
            b',' => comma = true,
            _ => {}
        }
    }
    match (semicolon, comma) {
        (true, true) => Err(()),
        (true, false) => Ok(Some(';')),
        _ => Ok((comma || decimal_comma).then_some(',')),
    }
}

/// The delimiter that Excel's first line `sep=;` names, and that line's length.
pub fn announced_delimiter(text: &str) -> Option<(char, usize)> {
    let line = text.split_inclusive('\n').next()?;
    let (key, rest) = line.trim_start_matches('"').split_at_checked("sep=".len())?;
    let named = rest.chars().next().filter(|&c| !c.is_alphanumeric() && !"\"\n".contains(c))?;
    let is_alone = rest.chars().all(|c| c == named || c == '"' || c.is_whitespace());
    (key.eq_ignore_ascii_case("sep=") && is_alone).then_some((named, line.len()))
}

/// Reads `--delimiter`.
pub fn delimiter(name: &str) -> Result<char, &'static str> {
    match (name, name.parse()) {
        ("tab" | "\\t", _) => Ok('\t'),
        (_, Ok(delimiter)) if !"\"\r\n".contains(delimiter) => Ok(delimiter),
        _ => Err("give one character other than a quote, or `tab`"),
    }
}
