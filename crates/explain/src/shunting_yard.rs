//! The shunting yard: for each token the action, the stack and the output.

use yardstick::{Algorithm, Associativity, Fixity, OperatorId, Token, TokenKind};
use yardstick_print::names::write_counted;
use yardstick_shunting_yard::{ShuntingYard, Step};
use yardstick_syntax::engine::Op;

use crate::explanation::Explanation;
use crate::lesson::Lesson;
use crate::narrator::Narrator;

pub fn explain(lesson: Lesson) -> Explanation {
    let recording = lesson.record::<ShuntingYard>(|_| true);
    let narrator = Narrator::new(Algorithm::ShuntingYard, lesson, &recording);
    let mut yard = Yard { narrator, token: None, stack: Vec::new(), operands: 0 };
    for (at, &step) in recording.steps.iter().enumerate() {
        // The operator that causes a pop is the next to be pushed, unless it never gets that far.
        let arriving = recording.steps[at..].iter().find_map(|step| match *step {
            Step::Pop(_) => None,
            Step::Push(op) | Step::Link(op) => Some(Some(op)),
            _ => Some(None),
        });
        // Whether a pattern has a right hole may be known only by the operand that follows its last part.
        let reads_on = matches!(recording.steps.get(at + 1), Some(Step::Read(_)));
        yard.follow(step, arriving.flatten(), reads_on);
    }
    if recording.left_out == 0 && yard.owes_a_step() {
        let action = if recording.error.is_some() { "stop" } else { "nothing is left to pop" };
        yard.narrator.say(action.into());
    }
    yard.narrator.told
}

/// The stack and the output, as the steps change them.
struct Yard {
    narrator: Narrator,
    token: Option<Token>,
    stack: Vec<Waiting>,
    /// How many operands the output comes to.
    operands: usize,
}

struct Waiting {
    op: Op,
    /// More than itself, if it has become a chain.
    links: Vec<OperatorId>,
    /// Whether it is reading an inner hole.
    is_open: bool,
    /// How many operands in the output are not its own.
    operands_below: usize,
}

impl Yard {
    fn follow(&mut self, step: Step, arriving: Option<Op>, reads_on: bool) {
        let action = match step {
            Step::Read(token) => return self.turn_to(token),
            Step::Output(token) => {
                self.narrator.told.output.push(self.narrator.quote(token.span));
                self.operands += 1;
                match token.kind {
                    TokenKind::EMPTY => "output an empty operand".into(),
                    TokenKind::SKIPPED => format!("output {}", self.narrator.atom(token)),
                    _ => "output it".into(),
                }
            }
            Step::Push(op) => self.push(op),
            Step::Pop(op) => self.pop(op, arriving),
            Step::Close(token) => {
                if self.token.is_none_or(|current| current.span.start() <= token.span.start()) {
                    self.turn_to(token);
                }
                let Some(top) = self.stack.last_mut() else { return };
                top.is_open = false;
                if !reads_on {
                    return;
                }
                format!("{} now awaits its last operand", self.top_label())
            }
            Step::Link(op) => self.link(op),
            Step::GoOn(op, token) => {
                self.turn_to(token);
                self.stack.last_mut().into_iter().for_each(|top| top.is_open = true);
                return self.narrator.go_on(op, token.span.start());
            }
            _ => return,
        };
        self.narrator.say(action);
    }

    fn turn_to(&mut self, token: Token) {
        if self.token != Some(token) && self.owes_a_step() {
            self.narrator.say(format!("go on inside {}", self.top_label()));
        }
        self.token = Some(token);
        self.narrator.turn_to(token.span.start());
    }

    fn owes_a_step(&self) -> bool {
        self.token.is_some() && !self.narrator.has_spoken()
    }

    fn push(&mut self, op: Op) -> String {
        let has_left_operand = matches!(op.fixity(), Fixity::Infix | Fixity::Postfix);
        let reason = match self.stack.last().filter(|top| has_left_operand && !top.is_open) {
            _ if op.fixity() == Fixity::Prefix && !self.narrator.is_unsettled(op) => {
                ": a prefix operator pops nothing".into()
            }
            Some(top) if top.op.rank() < op.rank() => {
                format!(": it is tighter than {}", self.top_label())
            }
            Some(_) => ": right-associative".into(),
            None => String::new(),
        };
        self.stack.push(Waiting {
            op,
            links: vec![op.id()],
            is_open: op.has_inner_holes(),
            operands_below: self.operands - usize::from(has_left_operand),
        });
        self.narrator.push(self.narrator.name(op), op.span().start());
        format!("push {}{reason}", self.top_label())
    }

    fn link(&mut self, op: Op) -> String {
        const LINKS_SHOWN: usize = 8;
        let Some(top) = self.stack.last_mut() else { return String::new() };
        top.links.push(op.id());
        let chain = self.narrator.names.chain(top.links.iter().copied().take(LINKS_SHOWN));
        let cut = if top.links.len() > LINKS_SHOWN { "…" } else { "" };
        self.narrator.pop();
        self.narrator.push(chain + cut, top.op.span().start());
        "join the chain on top".into()
    }

    fn pop(&mut self, op: Op, arriving: Option<Op>) -> String {
        let Some(top) = self.stack.pop() else { return String::new() };
        let label =
            if top.links.len() > 1 { self.top_label() } else { self.narrator.full_name(op) };
        self.narrator.pop();
        if op.fixity() == Fixity::Group {
            return format!("drop {label}: it is closed");
        }
        let name = self.narrator.names.of(op.id());
        let mut word = String::new();
        match top.links.len() {
            1 if name.is_plain_infix => word.push_str(&label),
            1 => write_counted(&mut word, &name.text, self.operands - top.operands_below),
            links => write_counted(&mut word, &label, links + 1),
        }
        self.narrator.told.output.push(word);
        self.operands = top.operands_below + 1;
        let is_left = op.associativity() == Associativity::Left;
        match arriving {
            _ if !op.has_right_hole() => format!("pop {label}: it is complete"),
            Some(next) if is_left && next.rank() == op.rank() => {
                format!("pop {label}: left-associative")
            }
            Some(next) => format!("pop {label}: it is tighter than {}", self.narrator.name(next)),
            None => format!("pop {label}"),
        }
    }

    fn top_label(&self) -> String {
        self.narrator.top().map(|top| top.label.clone()).unwrap_or_default()
    }
}
