//! The other ways to call the library, and printing.

use itertools::Itertools;

use super::page::Page;
use crate::markdown::Markdown;
use crate::ranking::{Headline, Ranking};
use crate::record::{Role, Timings, Way};
use crate::table::{Cell, Table};
use crate::text::{self, rounded, series, size, times};

pub(super) fn write(page: &mut Page, timings: &Timings, _: &Headline) {
    if !timings.ways.is_empty() {
        page.text.heading(2, "Ways to call the parser");
        let algorithms = timings.contestants_in(&timings.ways, |row| &row.contestant);
        page.text.paragraph(&format!(
            "Each is timed with {}, in the same rounds as parse with a parser that is kept.",
            series(algorithms, "and")
        ));
        Way::ALL.into_iter().for_each(|it| way(&mut page.text, timings, it));
    }
    if !timings.printing.is_empty() {
        printing(&mut page.text, timings);
    }
}

fn way(page: &mut Markdown, timings: &Timings, way: Way) {
    let table = Table::of(timings.ways.iter().filter(|it| it.way == way), |row, timed| {
        let (ranking, speed) =
            (Ranking::on(timings, &timed.workload), timed.bytes_per_second.median);
        let cost = ranking.figure(&timed.contestant).map(|parse| times(parse.median / speed));
        row.text("Input", &timed.workload);
        row.figure("Speed", text::speed(speed));
        row.figure("Time over that of parse", Cell::optional(cost));
        // The peers do more than lex.
        if way != Way::LexerAlone {
            let peer = ranking.best(Role::Peer);
            let ratio = peer.map(|it| format!("{} {}", times(speed / it.figure.median), it.name));
            row.text("Speed over the peer's", Cell::optional(ratio));
        }
    });
    if table.is_empty() {
        return;
    }
    let (title, about) = match way {
        Way::Arena => (
            "Into an arena AST",
            "`build` makes a typed tree in an arena that is reused. Numbers are converted, and \
             strings lose their quotes and their simple escapes.",
        ),
        Way::NewParser => (
            "A new parser for each expression",
            "Each line gets `Parser::new`, `parse` and `into_owned`, and then all is dropped. The \
             table is compiled once, and the peer runs as before.",
        ),
        Way::ParseFrom => (
            "From an offset in a long text",
            "The corpus is one text, with `;` between its lines. `parse_from` is called at each.",
        ),
        Way::Hosted => (
            "Hosted",
            "A host lexes that same text as it goes, and calls `parse_hosted` at each line. Its \
             values only count nodes.",
        ),
        Way::LexerAlone => ("The lexer alone", "`Lexer::tokens` hands out each line's tokens."),
    };
    page.heading(3, title);
    page.verbatim(about);
    page.table(&table);
}

fn printing(page: &mut Markdown, timings: &Timings) {
    let workloads = timings.workloads_in(&timings.printing, |row| &row.workload);
    let formats = timings.printing.iter().map(|row| row.format.as_str()).unique();
    page.heading(2, "Printing");
    page.paragraph(
        "Text to tree to text on one thread, in MB of input a second, into a buffer that is reused. \
         The command also reads and writes files.",
    );
    page.table(&Table::of(formats, |row, format| {
        row.text("Format", Cell::code(format));
        for workload in &workloads {
            let mut rows = timings.printing.iter();
            let timed = rows.find(|it| it.format == format && it.workload == *workload);
            let speed = timed.map(|it| rounded(it.bytes_per_second.median / 1e6));
            row.figure(workload, Cell::optional(speed));
        }
        if !timings.printing_memory.is_empty() {
            let peak = timings.printing_memory.iter().find(|it| it.format == format);
            let ratio = peak.map(|it| times(it.peak_bytes as f64 / it.line_bytes as f64));
            row.figure("Memory", Cell::optional(ratio));
        }
    }));
    if let Some(peak) = timings.printing_memory.first() {
        page.paragraph(&format!(
            "Memory is how far a process's resident size rises as it holds, parses and prints one \
             sum of {} with a token in every byte, over that size. The format tree is left out, \
             since its output grows with the square of such a line.",
            size(peak.line_bytes)
        ));
    }
}
