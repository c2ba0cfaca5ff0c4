//! Headings, paragraphs and tables. Each block ends with a blank line.

use yardstick_print::text::width;

pub fn heading(out: &mut String, title: &str) {
    out.extend([title, "\n", &"=".repeat(width(title)), "\n\n"]);
}

pub fn paragraph(out: &mut String, text: &str) {
    out.extend([text, "\n\n"]);
}

/// Writes `rows` indented, with their columns lined up.
pub fn table<const COLUMNS: usize>(out: &mut String, rows: &[[String; COLUMNS]]) {
    if rows.is_empty() {
        return;
    }
    let widths: [usize; COLUMNS] =
        std::array::from_fn(|column| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0));
    for row in rows {
        let mut line = String::new();
        for (cell, column) in row.iter().zip(widths) {
            line.extend(["  ", cell, &" ".repeat(column - width(cell))]);
        }
        out.extend([line.trim_end(), "\n"]);
    }
    out.push('\n');
}

/// The last of `words`, as many as fit in a column.
pub fn tail(words: impl DoubleEndedIterator<Item: AsRef<str>>) -> String {
    const COLUMNS: usize = 36;
    let mut shown = String::new();
    for word in words.rev() {
        if shown.is_empty() {
            shown = word.as_ref().into();
        } else if width(&shown) + width(word.as_ref()) < COLUMNS {
            shown = format!("{} {shown}", word.as_ref());
        } else {
            return format!("… {shown}");
        }
    }
    shown
}
