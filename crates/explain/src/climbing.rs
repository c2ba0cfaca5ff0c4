//! Precedence climbing: the calls with their minimum precedence.

use yardstick::{Algorithm, Associativity, Fixity};
use yardstick_climbing::{Climbing, Step};
use yardstick_syntax::engine::{Op, Operand};

use crate::explanation::Explanation;
use crate::lesson::Lesson;
use crate::narrator::Narrator;

pub fn explain(lesson: Lesson) -> Explanation {
    let recording = lesson.record::<Climbing>(|_| true);
    let mut narrator = Narrator::new(Algorithm::Climbing, lesson, &recording);
    // The operators that have been taken and not built.
    let mut unfinished: Vec<Op> = Vec::new();
    for step in recording.steps {
        match step {
            Step::Call { min_precedence: min, next } => {
                let purpose = unfinished.last().map(|&op| purpose(op, min, &narrator.name(op)));
                let purpose = purpose.unwrap_or_default();
                narrator.call("min", min.to_string(), next.span.start(), &purpose);
            }
            Step::Primary(operand) => {
                narrator.operand("primary", operand);
                if let Operand::Opener(op) = operand {
                    unfinished.push(op);
                }
            }
            Step::Compare { op, precedence, min_precedence: min } => {
                let wins = precedence >= min;
                let (sign, verb) = if wins { ("≥", "take") } else { ("<", "leave") };
                let verdict = format!("precedence {precedence} {sign} {min}: {verb} it");
                narrator.compare(op, &verdict, precedence.to_string(), wins);
                unfinished.extend(wins.then_some(op));
            }
            Step::Link(op) => {
                narrator.link(op);
                unfinished.pop();
                unfinished.push(op);
            }
            Step::Build { op, span } => {
                // With no right operand, it is complete at its own last part.
                narrator.turn_to(span.end().saturating_sub(usize::from(!op.has_right_hole())));
                let verb = if op.fixity() == Fixity::Group { "close" } else { "build" };
                let is_news = unfinished
                    .pop()
                    .is_some_and(|it| it.id() != op.id() || narrator.is_unsettled(it));
                let pattern = if is_news {
                    format!(", as {}", narrator.full_name(op))
                } else {
                    String::new()
                };
                narrator.say(format!("{verb} {}{pattern}", narrator.quote(span)));
            }
            Step::GoOn(op, token) => narrator.go_on(op, token.span.start()),
            Step::Return { span } => narrator.give_back(span),
            _ => {}
        }
    }
    narrator.told
}

/// What a call that `op` makes is for. Only an inner hole is read with the least minimum.
fn purpose(op: Op, min_precedence: u32, name: &str) -> String {
    match op.associativity() {
        _ if min_precedence == 1 => format!(" inside {name}"),
        Associativity::Right => format!(" for right-associative {name}"),
        _ => format!(" for {name}"),
    }
}
