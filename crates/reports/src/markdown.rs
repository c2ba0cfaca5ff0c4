//! Building a Markdown page in which text from a record stays text.

use maud::html;

use crate::table::Table;
use crate::text::printable;

#[derive(Default)]
pub(crate) struct Markdown {
    blocks: Vec<String>,
}

impl Markdown {
    /// Adds a block that is Markdown already.
    pub fn verbatim(&mut self, markdown: impl Into<String>) {
        self.blocks.push(markdown.into().trim_end().to_owned());
    }

    pub fn heading(&mut self, level: usize, text: &str) {
        self.verbatim(format!("{} {}", "#".repeat(level), escape(text)));
    }

    pub fn paragraph(&mut self, text: &str) {
        self.verbatim(escape_block(text));
    }

    /// Adds a paragraph whose opening is bold.
    pub fn lead(&mut self, opening: &str, rest: &str) {
        self.verbatim(format!("**{}** {}", escape(opening), escape(rest)));
    }

    pub fn list(&mut self, items: &[String]) {
        if !items.is_empty() {
            let item = |text: &String| format!("- {}\n", escape_block(text));
            self.verbatim(items.iter().map(item).collect::<String>());
        }
    }

    pub fn table(&mut self, table: &Table) {
        if !table.is_empty() {
            self.verbatim(table.markdown());
        }
    }

    /// Adds a table that stays closed until the reader asks for it.
    pub fn folded(&mut self, summary: &str, table: &Table) {
        if !table.is_empty() {
            let summary = html! { summary { (printable(summary)) } }.into_string();
            let table = table.markdown();
            self.verbatim(format!("<details>\n{summary}\n\n{table}\n</details>"));
        }
    }

    pub fn finish(self) -> String {
        self.blocks.join("\n\n") + "\n"
    }
}

/// Text for the middle of a line.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).trim().chars() {
        if "\\`*_[]<>|&~#$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// Text for the start of a line, where `-` or `1.` would open a list.
fn escape_block(text: &str) -> String {
    let mut escaped = escape(text);
    let rest = escaped.trim_start_matches(|it: char| it.is_ascii_digit());
    if rest.starts_with(['-', '+', '=', '.', ')']) {
        escaped.insert(escaped.len() - rest.len(), '\\');
    }
    escaped
}

/// A code span, fenced with more backticks than the text has.
pub(crate) fn code(text: &str) -> String {
    match text.matches('`').count() {
        0 => format!("`{}`", printable(text)),
        inner => format!("{0} {1} {0}", "`".repeat(inner + 1), printable(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(escape("<b>a|b</b>\n[x](y)"), r"\<b\>a\|b\</b\> \[x\](y)");
        assert_eq!(escape_block("12. a"), r"12\. a");
        assert_eq!(escape_block("    - a"), r"\- a");
        assert_eq!(code("a `b`"), "``` a `b` ```");
    }
}
