//! The rules of the manual, followed word for word and with no thought for speed.
//!
//! The four algorithms share the vector lexer, the automaton of the patterns and the bookkeeping of
//! holes and depth, so a fault there would make them wrong together. The referee uses none of those. It
//! keeps the patterns that are still in play, and asks each hole what it admits.

mod operands;
mod operators;
mod patterns;
mod places;
mod repairs;
mod state;

use yardstick::{Error, ErrorKind, Lexer, LexerPath, MAX_TEXT_BYTES, Node, Span, Table, Token};

use crate::roles::Roles;
use state::{Due, Reader};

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
        self.rest = None;
        let mut reader = Reader::new(roles, text, &self.tokens, max_depth, &mut self.nodes);
        read_expression(&mut reader)?;
        self.rest = Some(reader.token());
        reader.expect_end()
    }
}

/// What recovery makes of `tokens` when the referee reads each repair of them.
///
/// There is no answer if a missing operand stood where the manual leaves open which patterns go on.
pub(crate) fn recover(
    roles: &Roles,
    text: &str,
    tokens: &[Token],
    max_depth: usize,
) -> Option<(Vec<Node>, Vec<Error>)> {
    let mut has_guessed = false;
    let recovered =
        yardstick_syntax::recover_with(&roles.table, text, tokens.into(), &mut |tokens| {
            let mut nodes = Vec::new();
            let mut reader = Reader::new(roles, text, tokens, max_depth, &mut nodes);
            let read = read_expression(&mut reader).and_then(|()| reader.expect_end());
            has_guessed |= reader.has_guessed;
            read.map(|()| nodes)
        });
    (!has_guessed).then_some(recovered)
}

/// All that the referee says of an error.
pub(crate) fn place(error: &Error) -> (ErrorKind, Span, Option<Span>) {
    (error.kind(), error.span(), error.related())
}

fn read_expression(reader: &mut Reader) -> Result<(), Error> {
    let mut due = Due::Operand { may_be_empty: false };
    loop {
        due = match due {
            Due::Operand { may_be_empty } => reader.read_operand(may_be_empty)?,
            Due::Operator => reader.after_operand()?,
            Due::Pattern { offers, follows_operand } => {
                reader.read_pattern(offers, follows_operand)?
            }
            Due::Nothing => return Ok(()),
        };
    }
}
