//! The calls of a recursive algorithm: as an indented log, and as spans under the expression.

use yardstick::Span;
use yardstick_print::text::{printable, width};

use super::layout::{paragraph, table};
use super::source::Source;

/// After so many levels the indentation starts over, or the log would take quadratic room.
const LEVELS_SHOWN: usize = 24;
/// How much of the expression is drawn.
const DRAWN_CHARACTERS: usize = 100;

#[derive(Default)]
pub struct Calls {
    log: Vec<[String; 1]>,
    calls: Vec<Call>,
    /// The indices of the calls that have not returned.
    open: Vec<usize>,
}

struct Call {
    argument: String,
    depth: usize,
    start: usize,
    end: Option<usize>,
}

impl Calls {
    /// Logs a call of `expression`, which begins to read at the byte `start`.
    pub fn call(&mut self, parameter: &str, argument: String, start: usize, purpose: &str) {
        self.note(format!("expression({parameter} {argument}){purpose}"));
        self.calls.push(Call { argument, depth: self.open.len(), start, end: None });
        self.open.push(self.calls.len() - 1);
    }

    pub fn note(&mut self, line: String) {
        self.push(self.open.len(), "", line);
    }

    pub fn finish(&mut self, span: Span, source: &Source) {
        if let Some(call) = self.open.pop() {
            self.calls[call].end = Some(span.end());
        }
        self.push(self.open.len(), "└ ", format!("return {}", source.quote(span)));
    }

    pub fn is_under_way(&self) -> bool {
        !self.open.is_empty()
    }

    /// Where the innermost call began to read.
    pub fn start(&self) -> usize {
        self.open.last().map_or(0, |&call| self.calls[call].start)
    }

    fn push(&mut self, depth: usize, corner: &str, line: String) {
        let hidden = depth - depth % LEVELS_SHOWN;
        let offset = if hidden > 0 { format!("[+{hidden}] ") } else { String::new() };
        self.log.push([[&offset, &"│ ".repeat(depth - hidden), corner, &line].concat()]);
    }

    pub fn write_log(&self, out: &mut String) {
        table(out, &self.log);
    }

    /// Draws under `text` what each call read, with a row for each level of calls.
    ///
    /// A call that has not returned is drawn with an open end, as far as `reached`.
    pub fn write_spans(&self, text: &str, reached: usize, parameter: &str, out: &mut String) {
        let end = text.char_indices().nth(DRAWN_CHARACTERS).map_or(text.len(), |(end, _)| end);
        let shown = |end: usize| printable(&text[..end]).replace('\t', " ");
        let column = |offset: usize| width(&shown(offset.min(end)));
        let cut = if end < text.len() { "…" } else { "" };
        let mut rows = vec![[shown(end) + cut, parameter.into()]];
        for call in self.calls.iter().filter(|call| call.start < end) {
            rows.resize_with(rows.len().max(call.depth + 2), Default::default);
            let [bars, arguments] = &mut rows[call.depth + 1];
            let (first, last) = (column(call.start), column(call.end.unwrap_or(reached)));
            bars.push_str(&" ".repeat(first.saturating_sub(width(bars))));
            let right = call.end.filter(|&it| it <= end).map_or("…", |_| "┤");
            match last.saturating_sub(first) {
                length @ 2.. => bars.extend(["├", &"─".repeat(length - 2), right]),
                _ => bars.push(if right == "…" { '…' } else { '│' }),
            }
            arguments.extend([if arguments.is_empty() { "" } else { ", " }, &call.argument]);
        }
        if rows.len() > 1 {
            paragraph(out, "What each call read, level by level:");
            table(out, &rows);
        }
    }
}
