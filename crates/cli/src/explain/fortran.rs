//! Fortran I: the expansion, and how it is read.

use yardstick::Fixity;
use yardstick_fortran::{Fortran, Item, Step, Symbol};
use yardstick_print::text::printable;
use yardstick_syntax::engine::Op;

use super::layout::{heading, paragraph, table, tail};
use super::source::Source;
use super::{Lesson, Recording, expansion};

const FIRST_PASS: &str = "\
Pass 1 puts closing parentheses before each operator and opening ones after it: the looser the
operator, the more. Only the levels that this expression uses are counted here.";

const SPACING: &str = "An operator that is written with spaces gets more than any without.";

const OMISSION: &str = "\
The parentheses right after a member's dot, or right before a call, are not shown. This dialect
would read them as something else.";

const SECOND_PASS: &str = "\
Pass 2 knows no precedence. It counts the open parentheses. An operator waits at the depth where it
stands, and is finished when the parenthesis around it closes.";

pub fn explain(lesson: &Lesson, out: &mut String) {
    let text = lesson.source.text;
    let squeezed = expansion::without_unused_levels(lesson.source.table, text, lesson.max_depth);
    let source = &Source::new(&squeezed, text);
    let first = lesson.record::<Fortran>(&squeezed, |step| matches!(step, Step::Expanded(_)));
    let second = lesson.record::<Fortran>(&squeezed, |step| !matches!(step, Step::Expanded(_)));
    let items: Vec<_> = (first.steps.iter())
        .filter_map(|step| if let Step::Expanded(item) = step { Some(*item) } else { None })
        .collect();
    let expansion = expansion::write(&squeezed, text, &items);
    let is_whole = first.left_out == 0 && first.error.is_none();

    heading(out, "Fortran I");
    paragraph(out, FIRST_PASS);
    if squeezed.dialect().spacing {
        paragraph(out, SPACING);
    } else {
        table(out, &replacements(&items, source));
    }
    paragraph(out, if is_whole { "The expansion:" } else { "The expansion, as far as it goes:" });
    let cut = if first.left_out > 0 || items.is_empty() { "…" } else { "" };
    table(out, &[[printable(&expansion.text).into_owned() + cut]]);
    if expansion.omits_a_pair {
        paragraph(out, OMISSION);
    }
    paragraph(out, SECOND_PASS);
    table(out, &reading(&second, source));
    second.write_ending(source, out);
}

/// What pass 1 does with each operator, loosest first.
fn replacements(items: &[Item], source: &Source) -> Vec<[String; 3]> {
    let (dialect, [open, close]) = (source.table.dialect(), expansion::brackets(source.table));
    let mut ranked: Vec<_> = (items.iter())
        .filter_map(|item| match item.symbol {
            Symbol::Operator(op) | Symbol::Opener(op) => Some((source.table[op.id()].level()?, op)),
            _ => None,
        })
        .collect();
    ranked.sort_by_key(|&(level, op)| (level, op.id()));
    ranked.dedup_by_key(|(_, op)| op.id());
    let row = |(level, op): (usize, Op)| {
        let [opening, closing] = [open, close].map(|it| it.repeat(dialect.levels.len() - level));
        let parts =
            printable(&source.table[op.id()].parts().collect::<Vec<_>>().join("…")).into_owned();
        let replacement = match op.fixity() {
            Fixity::Prefix => {
                format!("{open}{parts}{opening}, and all close where its operand ends")
            }
            Fixity::Postfix => {
                format!("{closing}{parts}, and as many open where its operand begins")
            }
            _ => format!("{closing}{parts}{opening}"),
        };
        [source.name(op), "becomes".into(), replacement]
    };
    ranked.into_iter().map(row).collect()
}

/// The rows of pass 2: each item's run and symbol, and what it causes.
fn reading(recording: &Recording<Step>, source: &Source) -> Vec<[String; 5]> {
    let mut rows = vec![["run", "depth", "symbol", "action", "waiting@depth"].map(String::from)];
    let mut waiting: Vec<(Op, u64)> = Vec::new();
    let mut items =
        recording.steps.chunk_by(|_, next| !matches!(next, Step::Read { .. })).peekable();
    while let Some(steps) = items.next() {
        let [Step::Read { item, depth }, effects @ ..] = steps else { continue };
        let [run, symbol] = run_and_symbol(*item, source);
        let mut lead = [run, depth.to_string(), symbol];
        let mut row = |action: String, waiting: &[(Op, u64)]| {
            let [run, depth, symbol] = std::mem::take(&mut lead);
            let waiting = waiting.iter().map(|&(op, depth)| format!("{}@{depth}", source.name(op)));
            rows.push([run, depth, symbol, action, tail(waiting)]);
        };
        for effect in effects {
            match *effect {
                Step::Finish { span, .. } => {
                    let reason = match (waiting.pop(), item.symbol) {
                        (Some((_, own)), Symbol::Operator(_)) if own == *depth => {
                            ": left-associative"
                        }
                        _ => "",
                    };
                    row(format!("finish {}{reason}", source.quote(span)), &waiting);
                }
                Step::Link(op) => row(format!("{} joins the chain", source.name(op)), &waiting),
                _ => {}
            }
        }
        let is_last = items.peek().is_none();
        let stops_at =
            |op: Op| is_last && recording.error.as_ref().is_some_and(|it| it.span() == op.span());
        match item.symbol {
            _ if matches!(effects, [.., Step::Link(_)]) || is_last && recording.left_out > 0 => {}
            Symbol::Operator(op) | Symbol::Opener(op) if stops_at(op) => {
                row("stop".into(), &waiting)
            }
            Symbol::Operator(op) | Symbol::Opener(op) => {
                waiting.push((op, *depth));
                row(format!("{} waits", source.name(op)), &waiting);
            }
            Symbol::Atom(_) => row("operand".into(), &waiting),
            _ if effects.is_empty() && *depth > 0 => row("the hole is filled".into(), &waiting),
            _ if effects.is_empty() => row("done".into(), &waiting),
            _ => {}
        }
    }
    rows
}

fn run_and_symbol(item: Item, source: &Source) -> [String; 2] {
    const LONGEST_RUN: u64 = 12;
    let [open, close] = expansion::brackets(source.table);
    let (bracket, symbol) = match item.symbol {
        Symbol::Atom(token) => (open, source.quote(token.span)),
        Symbol::Opener(op) => (open, source.quote(op.span())),
        Symbol::Operator(op) if source.table[op.id()].parts().next().is_some() => {
            (close, source.quote(op.span()))
        }
        Symbol::ListEnd(span) | Symbol::Complete(span) => (close, source.quote(span)),
        _ => (close, String::new()),
    };
    match item.run {
        run @ ..=LONGEST_RUN => [bracket.repeat(run as usize), symbol],
        run => [format!("{bracket}×{run}"), symbol],
    }
}
