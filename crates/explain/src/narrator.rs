//! Builds an explanation step by step, with short, printable words for the pieces of the expression.

use yardstick::{Algorithm, Fixity, Lexer, Span};
use yardstick_print::names::Names;
use yardstick_print::text::{clipped, printable};
use yardstick_syntax::engine::{Op, Operand};

use crate::explanation::{Detail, Entry, Explanation, Step};
use crate::lesson::{Lesson, Recording};

/// A longer piece of text is shown by its two ends.
const CHARACTERS: usize = 41;

pub struct Narrator {
    pub names: Names,
    pub told: Explanation,
    /// The token that the next step is at.
    token: usize,
    top: Option<usize>,
}

impl Narrator {
    pub fn new<S>(algorithm: Algorithm, lesson: Lesson, recording: &Recording<S>) -> Narrator {
        let told = Explanation {
            algorithm,
            text: lesson.text.into(),
            tokens: Lexer::new(lesson.table).tokens(lesson.text).collect(),
            left_out: recording.left_out,
            error: recording.error.clone(),
            ..Explanation::default()
        };
        Narrator { names: Names::new(lesson.table), told, token: 0, top: None }
    }

    /// Moves on to the token that has the byte `offset`, or else to the first one after it.
    pub fn turn_to(&mut self, offset: usize) {
        let before_end = &self.told.tokens[..self.told.tokens.len().saturating_sub(1)];
        self.token = before_end.partition_point(|token| token.span.end() <= offset);
    }

    /// Whether the current token has a step yet.
    pub fn has_spoken(&self) -> bool {
        self.told.steps.last().is_some_and(|step| step.token == self.token)
    }

    /// Adds a step, with the stack and the output as they are now.
    pub fn show(&mut self, action: String, detail: Detail) {
        let (token, top, output_length) = (self.token, self.top, self.told.output.len());
        self.told.steps.push(Step { token, action, detail, top, output_length });
    }

    pub fn say(&mut self, action: String) {
        self.show(action, Detail::Plain);
    }

    pub fn top(&self) -> Option<&Entry> {
        self.top.map(|top| &self.told.entries[top])
    }

    pub fn push(&mut self, label: String, start: usize) {
        let height = self.top().map_or(0, |top| top.height + 1);
        let below = self.top.replace(self.told.entries.len());
        self.told.entries.push(Entry { label, start, end: None, height, below });
    }

    pub fn pop(&mut self) -> Option<&mut Entry> {
        let entry = &mut self.told.entries[self.top?];
        self.top = entry.below;
        Some(entry)
    }

    /// Tells of a call of `expression`, which begins to read at the byte `start`.
    pub fn call(&mut self, parameter: &str, argument: String, start: usize, purpose: &str) {
        let action = format!("expression({parameter} {argument}){purpose}");
        self.turn_to(start);
        self.push(argument, start);
        self.show(action, Detail::Call);
    }

    /// Tells how a call begins its operand, and what that calls for.
    pub fn operand(&mut self, routine: &str, operand: Operand) {
        self.say(match operand {
            Operand::Atom(token) => format!("{routine} {}", self.quote(token.span)),
            Operand::Opener(op) => {
                let kind = match op.fixity() {
                    Fixity::Group => "a group",
                    Fixity::Prefix => "a prefix operator",
                    _ => "a closed operator",
                };
                format!("{routine} {}, {kind}", self.name(op))
            }
        });
    }

    pub fn compare(&mut self, op: Op, verdict: &str, strength: String, wins: bool) {
        self.turn_to(op.span().start());
        self.show(format!("{} has {verdict}", self.name(op)), Detail::Compare { strength, wins });
    }

    pub fn link(&mut self, op: Op) {
        self.say(format!("{} joins the chain", self.name(op)));
    }

    /// Tells that the innermost call has read `span`, which it knows by the token after that.
    pub fn give_back(&mut self, span: Span) {
        self.turn_to(span.end());
        self.pop().into_iter().for_each(|call| call.end = Some(span.end()));
        self.show(format!("return {}", self.quote(span)), Detail::Return);
    }

    pub fn quote(&self, span: Span) -> String {
        quote(&self.told.text, span)
    }

    /// An infix operator goes by its part, and any other by its pattern: `+`, `-_`, `_?_:_`.
    pub fn name(&self, op: Op) -> String {
        let name = clipped(&self.names.of(op.id()).text, CHARACTERS);
        match op.fixity() {
            Fixity::Prefix if !op.has_inner_holes() => format!("{name}_"),
            _ => name.into_owned(),
        }
    }
}

pub fn quote(text: &str, span: Span) -> String {
    let text = text[span.range()].trim_end();
    let shown = match text.char_indices().nth_back(CHARACTERS / 2 - 1) {
        Some((end, _)) if text.chars().nth(CHARACTERS).is_some() => {
            [clipped(text, CHARACTERS / 2), printable(&text[end..])].concat()
        }
        _ => printable(text).into_owned(),
    };
    shown.replace('\t', " ")
}
