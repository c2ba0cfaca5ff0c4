//! The shunting yard: for each token the action, the stack and the output.

use yardstick::{Associativity, Fixity, OperatorId, Token, TokenKind};
use yardstick_print::names::write_counted;
use yardstick_shunting_yard::{ShuntingYard, Step};
use yardstick_syntax::engine::Op;

use super::Lesson;
use super::layout::{heading, paragraph, table, tail};
use super::source::Source;

const METHOD: &str = "\
An operand goes straight to the output. An operator first pops to the output each one on the stack
that is tighter, or as tight and left-associative, and then waits there itself. An open bracket
shields what lies below it. The output is in reverse Polish order.";

pub fn explain(lesson: &Lesson, out: &mut String) {
    let source = &lesson.source;
    let recording = lesson.record::<ShuntingYard>(source.table, |_| true);
    let header = ["token", "action", "stack", "output"].map(String::from);
    let mut yard = Yard {
        source,
        rows: vec![header],
        token: None,
        is_new: false,
        stack: Vec::new(),
        output: Vec::new(),
        operands: 0,
    };
    for (at, &step) in recording.steps.iter().enumerate() {
        // The operator that causes a pop is the next to be pushed, unless it never gets that far.
        let arriving = recording.steps[at..].iter().find_map(|step| match *step {
            Step::Pop(_) => None,
            Step::Push(op) | Step::Link(op) => Some(Some(op)),
            _ => Some(None),
        });
        yard.follow(step, arriving.flatten());
    }
    match (yard.is_new, &recording.error) {
        _ if recording.left_out > 0 => {}
        (true, Some(_)) => yard.row("stop".into()),
        (true, None) => yard.row("nothing is left to pop".into()),
        (false, _) => {}
    }
    heading(out, "Shunting yard");
    paragraph(out, METHOD);
    table(out, &yard.rows);
    recording.write_ending(source, out);
}

/// The stack and the output, as the steps change them.
struct Yard<'a> {
    source: &'a Source<'a>,
    rows: Vec<[String; 4]>,
    token: Option<Token>,
    /// Whether the token has no row yet.
    is_new: bool,
    stack: Vec<Waiting>,
    output: Vec<String>,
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

impl Yard<'_> {
    fn follow(&mut self, step: Step, arriving: Option<Op>) {
        let action = match step {
            Step::Read(token) => return self.turn_to(token),
            Step::Output(token) => {
                self.output.push(self.source.quote(token.span));
                self.operands += 1;
                "output it".into()
            }
            Step::Push(op) => self.push(op),
            Step::Pop(op) => self.pop(op, arriving),
            Step::Close(token) => {
                self.turn_to(token);
                let Some(top) = self.stack.last_mut() else { return };
                top.is_open = false;
                if !top.op.has_right_hole() {
                    return;
                }
                format!("{} now awaits its last operand", self.source.name(top.op))
            }
            Step::Link(op) => {
                self.stack.last_mut().into_iter().for_each(|top| top.links.push(op.id()));
                "join the chain on top".into()
            }
            _ => return,
        };
        self.row(action);
    }

    fn turn_to(&mut self, token: Token) {
        if self.token == Some(token) {
            return;
        }
        if self.is_new {
            let top = self.stack.last().map(|top| self.source.name(top.op));
            self.row(format!("go on inside {}", top.unwrap_or_default()));
        }
        (self.token, self.is_new) = (Some(token), true);
    }

    fn push(&mut self, op: Op) -> String {
        let has_left_operand = matches!(op.fixity(), Fixity::Infix | Fixity::Postfix);
        let reason = match self.stack.last() {
            _ if op.fixity() == Fixity::Prefix => ": a prefix operator pops nothing".into(),
            Some(top) if has_left_operand && !top.is_open && top.op.rank() < op.rank() => {
                format!(": it is tighter than {}", self.label(top))
            }
            Some(top) if has_left_operand && !top.is_open => ": right-associative".into(),
            _ => String::new(),
        };
        self.stack.push(Waiting {
            op,
            links: vec![op.id()],
            is_open: op.has_inner_holes(),
            operands_below: self.operands - usize::from(has_left_operand),
        });
        format!("push {}{reason}", self.source.name(op))
    }

    fn pop(&mut self, op: Op, arriving: Option<Op>) -> String {
        let Some(top) = self.stack.pop() else { return String::new() };
        let label = self.label(&top);
        if op.fixity() == Fixity::Group {
            return format!("drop {label}: it is closed");
        }
        let name = self.source.names.of(op.id());
        let mut word = String::new();
        match top.links.len() {
            1 if name.is_plain_infix => word.push_str(&label),
            1 => write_counted(&mut word, &name.text, self.operands - top.operands_below),
            links => write_counted(&mut word, &label, links + 1),
        }
        self.output.push(word);
        self.operands = top.operands_below + 1;
        let is_left = op.associativity() == Associativity::Left;
        match arriving {
            _ if !op.has_right_hole() => format!("pop {label}: it is complete"),
            Some(next) if is_left && next.rank() == op.rank() => {
                format!("pop {label}: left-associative")
            }
            Some(next) => format!("pop {label}: it is tighter than {}", self.source.name(next)),
            None => format!("pop {label}"),
        }
    }

    fn label(&self, waiting: &Waiting) -> String {
        const LINKS_SHOWN: usize = 8;
        let chain = || self.source.names.chain(waiting.links.iter().copied().take(LINKS_SHOWN));
        match waiting.links.len() {
            1 => self.source.name(waiting.op),
            2..=LINKS_SHOWN => chain(),
            _ => chain() + "…",
        }
    }

    fn row(&mut self, action: String) {
        let token = match self.token.filter(|_| std::mem::take(&mut self.is_new)) {
            Some(token) if token.kind == TokenKind::END => "(end)".into(),
            Some(token) => self.source.quote(token.span),
            None => String::new(),
        };
        let stack = tail(self.stack.iter().map(|waiting| self.label(waiting)));
        self.rows.push([token, action, stack, tail(self.output.iter())]);
    }
}
