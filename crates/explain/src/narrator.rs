//! Builds an explanation step by step, with short, printable words for the pieces of the expression.

use std::collections::HashMap;

use yardstick::{Algorithm, Fixity, Lexer, Piece, Span, Table, Token, TokenKind};
use yardstick_print::names::Names;
use yardstick_print::text::{clipped, printable};
use yardstick_syntax::engine::{Op, Operand};
use yardstick_syntax::foresight::Foresight;

use crate::explanation::{Detail, Entry, Explanation, Step};
use crate::lesson::{Lesson, Recording};

/// A longer piece of text is shown by its two ends.
const CHARACTERS: usize = 41;

pub struct Narrator {
    pub names: Names,
    pub told: Explanation,
    table: Table,
    /// For each operator, whether another pattern shares its first part.
    shares: Vec<bool>,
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
        let (table, foresight) = (lesson.table.clone(), Foresight::new(lesson.table));
        let families = || table.operators().iter().map(|it| foresight.start(it.id()).0);
        let mut sizes = HashMap::<u32, usize>::new();
        families().for_each(|family| *sizes.entry(family).or_default() += 1);
        let shares = families().map(|family| sizes[&family] > 1).collect();
        Narrator { names: Names::new(&table), told, table, shares, token: 0, top: None }
    }

    /// Moves on to the token that has the byte `offset`, or else to the first one after it. It never goes
    /// back, though a pattern that ends with a hole is complete only at the token after its last.
    pub fn turn_to(&mut self, offset: usize) {
        let before_end = &self.told.tokens[..self.told.tokens.len().saturating_sub(1)];
        self.token = before_end.partition_point(|token| token.span.end() <= offset).max(self.token);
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
            Operand::Atom(token) => format!("{routine} {}", self.atom(token)),
            Operand::Opener(op) => {
                let kind = match self.table[op.id()].fixity() {
                    _ if self.is_unsettled(op) => "which several patterns begin with",
                    Fixity::Group => "a group",
                    // A clause has no rank, even if it makes the node of a level's operator.
                    Fixity::Prefix if op.rank() > 0 => "a prefix operator",
                    Fixity::Prefix | Fixity::Clause => "a clause",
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

    /// Tells that `op` has won its operand, and becomes a longer pattern at the byte `offset`.
    pub fn go_on(&mut self, op: Op, offset: usize) {
        self.turn_to(offset);
        let part = self.quote(self.told.tokens[self.token].span);
        self.say(format!("{} goes on with {part}, as a longer pattern", self.full_name(op)));
    }

    /// Tells that the innermost call has read `span`, which it knows by the token after that.
    pub fn give_back(&mut self, span: Span) {
        self.turn_to(span.end());
        self.pop().into_iter().for_each(|call| call.end = Some(span.end().max(call.start)));
        self.show(format!("return {}", self.quote(span)), Detail::Return);
    }

    /// The text of an operand or a token.
    pub fn quote(&self, span: Span) -> String {
        Some(quote(&self.told.text, span)).filter(|it| !it.is_empty()).unwrap_or("<empty>".into())
    }

    pub fn atom(&self, atom: Token) -> String {
        let note = if atom.kind == TokenKind::SKIPPED { ", skipped as it is" } else { "" };
        self.quote(atom.span) + note
    }

    /// Whether `op` stands for all the patterns that share its first part.
    pub fn is_unsettled(&self, op: Op) -> bool {
        self.shares[op.id().index()] && op.has_inner_holes()
    }

    /// An operator as it is known at its first part: `if…`, if several patterns begin so.
    pub fn name(&self, op: Op) -> String {
        match self.table[op.id()].pieces() {
            [Piece::Part(part), ..] if self.is_unsettled(op) => {
                format!("{}…", clipped(part, CHARACTERS))
            }
            [_, Piece::Part(part), ..] if self.is_unsettled(op) => {
                format!("_{}…", clipped(part, CHARACTERS))
            }
            _ => self.full_name(op),
        }
    }

    /// An infix operator goes by its part, and any other by its pattern: `+`, `-_`, `_?_:_`.
    pub fn full_name(&self, op: Op) -> String {
        let name = &self.names.of(op.id()).text;
        let is_prefix =
            matches!(self.table[op.id()].pieces(), [Piece::Part(part), _] if part == name);
        format!("{}{}", clipped(name, CHARACTERS), if is_prefix { "_" } else { "" })
    }
}

/// An empty operand begins at the token after it and ends at the one before, so `span` may run backwards.
pub fn quote(text: &str, span: Span) -> String {
    let text = text.get(span.range()).unwrap_or_default().trim_end();
    let shown = match text.char_indices().nth_back(CHARACTERS / 2 - 1) {
        Some((end, _)) if text.chars().nth(CHARACTERS).is_some() => {
            [clipped(text, CHARACTERS / 2), printable(&text[end..])].concat()
        }
        _ => printable(text).into_owned(),
    };
    shown.replace('\t', " ")
}
