//! Pratt: the `nud` and `led` calls, and the binding powers that are compared.

use yardstick::{Algorithm, Span};
use yardstick_pratt::{BindingPower, Pratt, Step};

use crate::explanation::Explanation;
use crate::lesson::Lesson;
use crate::narrator::Narrator;

pub fn explain(lesson: Lesson) -> Explanation {
    let recording = lesson.record::<Pratt>(|_| true);
    let mut narrator = Narrator::new(Algorithm::Pratt, lesson, &recording);
    for step in recording.steps {
        match step {
            Step::Expression { rbp, next } => {
                let is_inner = rbp == BindingPower::NONE && narrator.top().is_some();
                let purpose = if is_inner { " afresh, between two parts" } else { "" };
                narrator.call("rbp", rbp.to_string(), next.span.start(), purpose);
            }
            Step::Nud(operand) => narrator.operand("nud", operand),
            Step::Compare { op, rbp, lbp } => {
                let (sign, outcome, wins) = if rbp.ties_with(lbp) {
                    ("against", "one level, and no common direction", false)
                } else if lbp.exceeds(rbp) {
                    (">", "it wins the operand", true)
                } else {
                    ("<", "the caller keeps the operand", false)
                };
                let verdict = format!("lbp {lbp} {sign} rbp {rbp}: {outcome}");
                narrator.compare(op, &verdict, lbp.to_string(), wins);
            }
            Step::Led(op) => {
                let start = narrator.top().map_or(0, |call| call.start);
                let left = narrator.quote(Span::new(start, op.span().start()));
                narrator.say(format!("led {} with left = {left}", narrator.name(op)));
            }
            Step::Link(op) => narrator.link(op),
            Step::GoOn(op, token) => narrator.go_on(op, token.span.start()),
            Step::Return { span } => narrator.give_back(span),
            _ => {}
        }
    }
    narrator.told
}
