//! A line editor for a filter language: Tab completes, and errors are marked as you type.
//!
//! `assistant.rs` has all that concerns the language, and would serve a text box as well. This file
//! ties it to a terminal.

mod assistant;

use std::borrow::Cow;
use std::cell::RefCell;
use std::error::Error;

use assistant::{Assistant, Choices, Status};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::MemHistory;
use rustyline::validate::Validator;
use rustyline::{Config, Context, Editor, Helper};

const UNDERLINED_RED: &str = "\x1b[4;31m";
const RED: &str = "\x1b[31m";
const GREEN: &str = "\x1b[32m";
const FAINT: &str = "\x1b[2m";
const RESET: &str = "\x1b[0m";

struct Terminal(RefCell<Assistant>);

impl Helper for Terminal {}
impl Validator for Terminal {}

impl Completer for Terminal {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let Choices { start, texts } = self.0.borrow_mut().choices(line, cursor);
        Ok((start, texts))
    }
}

impl Highlighter for Terminal {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let (mut shown, mut copied) = (String::new(), 0);
        for mark in self.0.borrow_mut().review(line, Some(cursor)).marks {
            shown.extend([&line[copied..mark.start], UNDERLINED_RED, &line[mark.clone()], RESET]);
            copied = mark.end;
        }
        (shown + &line[copied..]).into()
    }

    fn highlight_char(&self, _: &str, _: usize, _: CmdKind) -> bool {
        true
    }
}

/// The rest of the only choice, which the right arrow accepts, and a status line below it.
struct Below {
    shown: String,
    rest: Option<String>,
}

impl Hint for Below {
    fn display(&self) -> &str {
        &self.shown
    }

    fn completion(&self) -> Option<&str> {
        self.rest.as_deref()
    }
}

impl Hinter for Terminal {
    type Hint = Below;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Below> {
        let mut assistant = self.0.borrow_mut();
        let Choices { start, texts } = assistant.choices(line, cursor);
        let rest = match &texts[..] {
            [only] if cursor == line.len() => only.strip_prefix(&line[start..]).map(String::from),
            _ => None,
        };
        let status = coloured(assistant.review(line, Some(cursor)).status);
        let shown = format!("{FAINT}{}{RESET}\n{status}", rest.as_deref().unwrap_or_default());
        Some(Below { shown, rest })
    }
}

fn coloured(status: Status) -> String {
    let (colour, text) = match status {
        Status::Sound(tree) => (GREEN, tree),
        Status::Unfinished(next) => (FAINT, format!("next: {next}")),
        Status::Faulty(messages) => (RED, messages.join("\n        ")),
    };
    format!("        {colour}{text}{RESET}")
}

fn main() -> Result<(), Box<dyn Error>> {
    let config = Config::builder().auto_add_history(true).build();
    let mut editor = Editor::with_history(config, MemHistory::new())?;
    let mut assistant = Assistant::new()?;
    editor.set_helper(Some(Terminal(assistant.clone().into())));
    println!(
        "Try: status in (404, 500) and user is not null. Tab goes through the choices; Ctrl-D ends."
    );
    loop {
        match editor.readline("filter> ") {
            Ok(line) if line.trim().is_empty() => {}
            Ok(line) => println!("{}", coloured(assistant.review(&line, None).status)),
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(error.into()),
        }
    }
}
