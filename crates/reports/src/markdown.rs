//! Building a Markdown page in which text from a record stays text.

use maud::html;

use crate::escape::{escape, escape_block};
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

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn finish(self) -> String {
        self.blocks.join("\n\n") + "\n"
    }
}
