//! Precedence climbing: the calls with their minimum precedence.

use yardstick::{Associativity, Fixity};
use yardstick_climbing::{Climbing, Step};
use yardstick_syntax::engine::{Op, Operand};

use super::Lesson;
use super::calls::Calls;
use super::layout::{heading, paragraph};
use super::source::Source;

const METHOD: &str = "\
expression(min) reads a primary, and then takes each operator whose precedence is at least min.
For the right operand it calls itself with a min above that operator's, so that only tighter
operators get in. A right-associative operator passes on its own precedence, and lets its like in.
Each level has two precedences, and the odd one is for its right-associative operators.";

pub fn explain(lesson: &Lesson, out: &mut String) {
    let source = &lesson.source;
    let recording = lesson.record::<Climbing>(source.table, |_| true);
    let mut calls = Calls::default();
    // The operators that have been taken and not built, and how far the text has been read.
    let (mut unfinished, mut reached): (Vec<Op>, _) = (Vec::new(), 0);
    for &step in &recording.steps {
        match step {
            Step::Call { min_precedence, next } => {
                let purpose = unfinished.last().map(|&op| purpose(op, min_precedence, source));
                let argument = min_precedence.to_string();
                calls.call("min", argument, next.span.start(), &purpose.unwrap_or_default());
                reached = next.span.end();
            }
            Step::Primary(operand) => {
                calls.note(format!("primary {}", source.operand(operand)));
                if let Operand::Opener(op) = operand {
                    unfinished.push(op);
                }
            }
            Step::Compare { op, precedence, min_precedence: min } => {
                let (sign, verb) = if precedence < min { ("<", "leave") } else { ("≥", "take") };
                let name = source.name(op);
                calls.note(format!("{name} has precedence {precedence} {sign} {min}: {verb} it"));
                unfinished.extend((precedence >= min).then_some(op));
                reached = op.span().end();
            }
            Step::Link(op) => {
                calls.note(format!("{} joins the chain", source.name(op)));
                unfinished.pop();
                unfinished.push(op);
            }
            Step::Build { op, span } => {
                let verb = if op.fixity() == Fixity::Group { "close" } else { "build" };
                calls.note(format!("{verb} {}", source.quote(span)));
                unfinished.pop();
            }
            Step::Return { span } => calls.finish(span, source),
            _ => {}
        }
    }
    heading(out, "Precedence climbing");
    paragraph(out, METHOD);
    calls.write_log(out);
    recording.write_ending(source, out);
    calls.write_spans(source.text, reached, "min", out);
}

/// What a call that `op` makes is for. Only an inner hole is read with the least minimum.
fn purpose(op: Op, min_precedence: u32, source: &Source) -> String {
    let name = source.name(op);
    match op.associativity() {
        _ if min_precedence == 1 => format!(" inside {name}"),
        Associativity::Right => format!(" for right-associative {name}"),
        _ => format!(" for {name}"),
    }
}
