//! Why a parse stopped, as plain data. It becomes an [`Error`] once the algorithm has returned.

use crate::error::{Error, ErrorKind};
use crate::table::{Rule, Table};
use crate::token::{Span, Token, TokenKind};

#[derive(Clone, Copy)]
pub(super) enum Failure {
    /// The current token has no place, outside all patterns or where an operand is due.
    Unexpected(ErrorKind),
    /// It has none in this state of the pattern that began at `opener`.
    UnexpectedIn {
        opener: Span,
        state: u32,
    },
    Misplaced {
        token: Span,
        by: Option<Span>,
    },
    Ambiguous {
        left: Span,
        right: Span,
    },
    TooDeep(Span),
}

impl Failure {
    /// The parse stopped at `token`.
    #[cold]
    #[inline(never)]
    pub(super) fn into_error(self, table: &Table, token: Token) -> Error {
        let (grammar, span) = (table.grammar(), token.span);
        let stray = match token.kind {
            TokenKind::END => ErrorKind::Unclosed,
            kind if grammar.role(kind).operator.with_context(false) != Rule::NONE => {
                ErrorKind::Misplaced
            }
            _ => ErrorKind::ExpectedOperator,
        };
        let lexical = match token.kind {
            TokenKind::BAD_CHARACTER => Some(ErrorKind::BadCharacter),
            TokenKind::UNCLOSED_STRING => Some(ErrorKind::UnclosedString),
            TokenKind::UNCLOSED_COMMENT => Some(ErrorKind::UnclosedComment),
            _ => None,
        };
        match (self, lexical) {
            // A fault of the token itself comes first.
            (Failure::Unexpected(_) | Failure::UnexpectedIn { .. }, Some(kind)) => {
                Error::new(kind, span)
            }
            (Failure::Unexpected(ErrorKind::ExpectedOperator), _) => Error::new(stray, span),
            (Failure::Unexpected(kind), _) => Error::new(kind, span),
            (Failure::UnexpectedIn { opener, state }, _) => {
                let part = grammar.awaited(state);
                let awaited = part.and_then(|part| table.scanner().vocabulary().spelling(part));
                Error { kind: stray, span, related: Some(opener), awaited: awaited.cloned() }
            }
            (Failure::Misplaced { token, by }, _) => {
                Error { related: by, ..Error::new(ErrorKind::Misplaced, token) }
            }
            (Failure::Ambiguous { left, right }, _) => {
                Error { related: Some(left), ..Error::new(ErrorKind::Ambiguous, right) }
            }
            (Failure::TooDeep(span), _) => Error::new(ErrorKind::TooDeep, span),
        }
    }
}
