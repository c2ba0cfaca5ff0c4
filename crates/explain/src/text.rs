//! An explanation as text. Each block of it ends with a blank line.

use std::fmt::{self, Display, Formatter};

use yardstick::{Algorithm, ErrorKind, Span, TokenKind};
use yardstick_print::text::{printable, width};

use crate::explanation::{Detail, Expansion, Explanation, Step};
use crate::narrator::quote;

const CLIMBING: &str = "\
expression(min) reads a primary, and then takes each operator whose precedence is at least min.
For the right operand it calls itself with a min above that operator's, so that only tighter
operators get in. A right-associative operator passes on its own precedence, and lets its like in.
Each level has two precedences, and the odd one is for its right-associative operators.";

const SHUNTING_YARD: &str = "\
An operand goes straight to the output. An operator first pops to the output each one on the stack
that is tighter, or as tight and left-associative, and then waits there itself. An open bracket
shields what lies below it. The output is in reverse Polish order.";

const PRATT: &str = "\
A token that begins an operand has a nud, and one that follows an operand has a led. Each operator
pulls on the operand to its left with its left binding power (lbp), and on the one to its right
with its rbp. expression(rbp) calls a nud, and then the led of each operator that pulls harder.
The rbp of a left-associative operator is above its lbp, and of a right-associative one below.";

const FIRST_PASS: &str = "\
Pass 1 puts closing parentheses before each operator and opening ones after it: the looser the
operator, the more. Only the levels that this expression uses are counted here.";

const SPACING: &str = "An operator that is written with spaces gets more than any without.";

const OMISSION: &str = "\
Some parentheses are not shown, such as those right after a member's dot. This dialect would refuse
them, or read them as something else.";

const SECOND_PASS: &str = "\
Pass 2 knows no precedence. It counts the open parentheses. An operator waits at the depth where it
stands, and is finished when the parenthesis around it closes.";

impl Explanation {
    /// The name of the algorithm, and a few lines on how it works.
    pub fn introduction(&self) -> (&'static str, &'static str) {
        match self.algorithm {
            Algorithm::Climbing => ("Precedence climbing", CLIMBING),
            Algorithm::Pratt => ("Pratt", PRATT),
            Algorithm::Fortran => ("Fortran I", FIRST_PASS),
            _ => ("Shunting yard", SHUNTING_YARD),
        }
    }

    /// Why the steps stop short, if they do: a sentence for each reason.
    pub fn endings(&self) -> impl Iterator<Item = String> {
        let place = |span: Span| match quote(&self.text, span) {
            token if token.is_empty() => "the end".into(),
            token => format!("`{token}`"),
        };
        let steps = if self.left_out == 1 { "step" } else { "steps" };
        let cut = format!("… and {} more {steps}. --max-steps shows more.", self.left_out);
        let stop = self.error.as_ref().map(|error| {
            let cause = match error.related().filter(|_| error.kind() == ErrorKind::Ambiguous) {
                Some(rival) => format!("{} is of the same level, and neither yields", place(rival)),
                None => printable(&error.message()).into_owned(),
            };
            format!("It stops at {}: {cause} ({}).", place(error.span()), error.kind())
        });
        (self.left_out > 0).then_some(cut).into_iter().chain(stop)
    }

    /// A step of a recursive algorithm, indented by the calls around it.
    fn call_line(&self, step: &Step) -> [String; 1] {
        /// After so many levels the indentation starts over, or the log would take quadratic room.
        const LEVELS_SHOWN: usize = 24;
        let calls = self.stack(step).next().map_or(0, |top| top.height + 1);
        let depth = calls - usize::from(step.detail == Detail::Call);
        let hidden = depth - depth % LEVELS_SHOWN;
        let offset = if hidden > 0 { format!("[+{hidden}] ") } else { String::new() };
        let corner = if step.detail == Detail::Return { "└ " } else { "" };
        [[&offset, &"│ ".repeat(depth - hidden), corner, &step.action].concat()]
    }

    /// The expression, and under it what each call read, with a row for each level of calls.
    fn call_spans(&self) -> Vec<[String; 2]> {
        const DRAWN_CHARACTERS: usize = 100;
        let text = &self.text;
        let end = text.char_indices().nth(DRAWN_CHARACTERS).map_or(text.len(), |(end, _)| end);
        let shown = |end: usize| printable(&text[..end]).replace('\t', " ");
        let column = |offset: usize| width(&shown(offset.min(end)));
        // A call that has not returned is drawn with an open end, as far as the text has been read.
        let reached = (self.steps.iter())
            .rfind(|step| matches!(step.detail, Detail::Call | Detail::Compare { .. }))
            .map_or(0, |step| self.tokens[step.token].span.end());
        let cut = if end < text.len() { "…" } else { "" };
        let mut rows = vec![[shown(end) + cut, "min".into()]];
        for call in self.entries.iter().filter(|call| call.start < end) {
            rows.resize_with(rows.len().max(call.height + 2), Default::default);
            let [bars, arguments] = &mut rows[call.height + 1];
            let (first, last) = (column(call.start), column(call.end.unwrap_or(reached)));
            bars.push_str(&" ".repeat(first.saturating_sub(width(bars))));
            let right = call.end.filter(|&it| it <= end).map_or("…", |_| "┤");
            match last.saturating_sub(first) {
                length @ 2.. => bars.extend(["├", &"─".repeat(length - 2), right]),
                _ => bars.push(if right == "…" { '…' } else { '│' }),
            }
            arguments.extend([if arguments.is_empty() { "" } else { ", " }, &call.label]);
        }
        rows
    }

    fn yard_rows(&self) -> Vec<[String; 4]> {
        let mut rows = vec![["token", "action", "stack", "output"].map(String::from)];
        for steps in self.steps.chunk_by(|one, next| one.token == next.token) {
            let mut token = match self.tokens[steps[0].token] {
                token if token.kind == TokenKind::END => "(end)".into(),
                token => quote(&self.text, token.span),
            };
            rows.extend(steps.iter().map(|step| {
                let output = tail(self.output(step).iter().rev());
                [std::mem::take(&mut token), step.action.clone(), self.waiting(step), output]
            }));
        }
        rows
    }

    fn write_passes(&self, f: &mut Formatter, expansion: &Expansion) -> fmt::Result {
        let becomes = |[name, text]: [String; 2]| [name, "becomes".into(), text];
        match expansion.replacements.clone() {
            Some(rows) => table(f, rows.into_iter().map(becomes).collect())?,
            None => paragraph(f, SPACING)?,
        }
        let is_whole = !expansion.is_cut && self.error.is_none();
        paragraph(
            f,
            if is_whole { "The expansion:" } else { "The expansion, as far as it goes:" },
        )?;
        let cut = if expansion.is_cut { "…" } else { "" };
        table(f, vec![[printable(&expansion.text).into_owned() + cut]])?;
        if expansion.omits_a_pair {
            paragraph(f, OMISSION)?;
        }
        paragraph(f, SECOND_PASS)?;
        let mut rows =
            vec![["run", "depth", "symbol", "action", "waiting@depth"].map(String::from)];
        rows.extend(self.steps.iter().map(|step| {
            let [run, depth, symbol] = match step.detail.clone() {
                Detail::Item { run, depth, symbol } => [run, depth.to_string(), symbol],
                _ => Default::default(),
            };
            [run, depth, symbol, step.action.clone(), self.waiting(step)]
        }));
        table(f, rows)
    }

    fn waiting(&self, step: &Step) -> String {
        tail(self.stack(step).map(|entry| &entry.label))
    }
}

impl Display for Explanation {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (title, method) = self.introduction();
        write!(f, "{title}\n{}\n\n{method}\n\n", "=".repeat(title.len()))?;
        match (self.algorithm, &self.expansion) {
            (_, Some(expansion)) => self.write_passes(f, expansion)?,
            (Algorithm::ShuntingYard, _) => table(f, self.yard_rows())?,
            _ => table(f, self.steps.iter().map(|step| self.call_line(step)).collect())?,
        }
        self.endings().try_for_each(|sentence| paragraph(f, &sentence))?;
        if self.algorithm == Algorithm::Climbing
            && let spans = self.call_spans()
            && spans.len() > 1
        {
            paragraph(f, "What each call read, level by level:")?;
            table(f, spans)?;
        }
        Ok(())
    }
}

fn paragraph(f: &mut Formatter, text: &str) -> fmt::Result {
    write!(f, "{text}\n\n")
}

/// Writes `rows` indented, with their columns lined up.
fn table<const COLUMNS: usize>(f: &mut Formatter, rows: Vec<[String; COLUMNS]>) -> fmt::Result {
    let widths: [usize; COLUMNS] =
        std::array::from_fn(|column| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0));
    for row in &rows {
        let mut line = String::new();
        for (cell, column) in row.iter().zip(widths) {
            line.extend(["  ", cell, &" ".repeat(column - width(cell))]);
        }
        writeln!(f, "{}", line.trim_end())?;
    }
    if rows.is_empty() { Ok(()) } else { writeln!(f) }
}

/// As many words as fit in a column, given from the last to the first.
fn tail<'a>(backwards: impl Iterator<Item = &'a String>) -> String {
    const COLUMNS: usize = 36;
    let mut shown = String::new();
    for word in backwards {
        if shown.is_empty() {
            shown = word.clone();
        } else if width(&shown) + width(word) < COLUMNS {
            shown = format!("{word} {shown}");
        } else {
            return format!("… {shown}");
        }
    }
    shown
}
