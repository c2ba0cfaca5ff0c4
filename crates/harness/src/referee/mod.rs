//! The rules of the manual, followed word for word and with no thought for speed.
//!
//! The four algorithms share the vector lexer, the automaton of the patterns and the bookkeeping of
//! holes and depth, so a fault there would make them wrong together. The referee uses none of those. It
//! keeps the patterns that are still in play, and asks each hole what it admits.

mod operands;
mod operators;
mod patterns;
mod places;
mod state;

use yardstick::{Error, ErrorKind, Lexer, LexerPath, MAX_TEXT_BYTES, Node, Span, Table};
use yardstick::{Token, TokenKind};

use crate::roles::Roles;
use state::{Due, OpenHole, Operand, Reader, Start, Thing};

pub(crate) struct Referee {
    lexer: Lexer,
    /// Of the last text, with the end.
    pub(crate) tokens: Vec<Token>,
    /// Of the last text, up to any error.
    pub(crate) nodes: Vec<Node>,
    /// The token after its expression, unless that has an error.
    pub(crate) rest: Option<Token>,
}

impl Referee {
    pub(crate) fn new(table: &Table) -> Referee {
        let lexer = Lexer::with_path(table, LexerPath::Scalar);
        Referee { lexer, tokens: Vec::new(), nodes: Vec::new(), rest: None }
    }

    pub(crate) fn parse(
        &mut self,
        roles: &Roles,
        text: &str,
        max_depth: usize,
    ) -> Result<(), Error> {
        self.tokens.clear();
        self.tokens.extend(self.lexer.tokens(text));
        if text.len() > MAX_TEXT_BYTES {
            return Err(Error::new(ErrorKind::TooLong, MAX_TEXT_BYTES..MAX_TEXT_BYTES));
        }
        self.nodes.clear();
        self.rest = None;
        let mut reader = Reader {
            roles,
            text,
            tokens: &self.tokens,
            next: 0,
            max_depth,
            nodes: &mut self.nodes,
            unfinished: Vec::new(),
            holes: vec![OpenHole::default()],
            operand: Operand {
                start: Start::default(),
                top: Thing::Word,
                token: Span::default(),
                group: None,
            },
            last_content: Vec::new(),
            end: 0,
        };
        let mut due = Due::Operand { may_be_empty: false };
        loop {
            due = match due {
                Due::Operand { may_be_empty } => reader.read_operand(may_be_empty)?,
                Due::Operator => reader.after_operand()?,
                Due::Pattern { offers, follows_operand } => {
                    reader.read_pattern(offers, follows_operand)?
                }
                Due::Nothing => break,
            };
        }
        self.rest = Some(reader.token());
        if reader.token().kind == TokenKind::END { Ok(()) } else { Err(reader.stray()) }
    }
}
