//! Pratt: the `nud` and `led` calls, and the binding powers that are compared.

use yardstick::Span;
use yardstick_pratt::{BindingPower, Pratt, Step};

use super::Lesson;
use super::calls::Calls;
use super::layout::{heading, paragraph};

const METHOD: &str = "\
A token that begins an operand has a nud, and one that follows an operand has a led. Each operator
pulls on the operand to its left with its left binding power (lbp), and on the one to its right
with its rbp. expression(rbp) calls a nud, and then the led of each operator that pulls harder.
The rbp of a left-associative operator is above its lbp, and of a right-associative one below.";

pub fn explain(lesson: &Lesson, out: &mut String) {
    let source = &lesson.source;
    let recording = lesson.record::<Pratt>(source.table, |_| true);
    let mut calls = Calls::default();
    for &step in &recording.steps {
        match step {
            Step::Expression { rbp, next } => {
                let is_inner = rbp == BindingPower::NONE && calls.is_under_way();
                let purpose = if is_inner { " afresh, between two parts" } else { "" };
                calls.call("rbp", rbp.to_string(), next.span.start(), purpose);
            }
            Step::Nud(operand) => calls.note(format!("nud {}", source.operand(operand))),
            Step::Compare { op, rbp, lbp } => {
                let name = source.name(op);
                calls.note(if rbp.ties_with(lbp) {
                    format!(
                        "{name} has lbp {lbp} against rbp {rbp}: one level, and no common direction"
                    )
                } else if lbp.exceeds(rbp) {
                    format!("{name} has lbp {lbp} > rbp {rbp}: it wins the operand")
                } else {
                    format!("{name} has lbp {lbp} < rbp {rbp}: the caller keeps the operand")
                });
            }
            Step::Led(op) => {
                let left = source.quote(Span::new(calls.start(), op.span().start()));
                calls.note(format!("led {} with left = {left}", source.name(op)));
            }
            Step::Link(op) => calls.note(format!("{} joins the chain", source.name(op))),
            Step::Return { span } => calls.finish(span, source),
            _ => {}
        }
    }
    heading(out, "Pratt");
    paragraph(out, METHOD);
    calls.write_log(out);
    recording.write_ending(source, out);
}
