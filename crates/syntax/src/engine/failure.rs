//! Why a parse stopped, as plain data. It becomes an [`Error`] once the algorithm has returned.

use crate::error::{Error, ErrorKind};
use crate::table::Table;
use crate::token::{Span, Token, TokenKind};

#[derive(Clone, Copy)]
pub(super) enum Failure {
    Unexpected { kind: ErrorKind, opener: Option<Span> },
    Ambiguous { left: Span, right: Span },
    TooDeep(Span),
}

impl Failure {
    /// The parse stopped at `token`, in the inner hole `hole`.
    #[cold]
    #[inline(never)]
    pub(super) fn into_error(self, table: &Table, token: Token, hole: u16) -> Error {
        let span = token.span;
        match self {
            // A fault of the token itself comes before `kind`.
            Failure::Unexpected { kind, opener } => match token.kind {
                TokenKind::BAD_CHARACTER => Error::new(ErrorKind::BadCharacter, span),
                TokenKind::UNCLOSED_STRING => Error::new(ErrorKind::UnclosedString, span),
                TokenKind::UNCLOSED_COMMENT => Error::new(ErrorKind::UnclosedComment, span),
                _ => {
                    let closer = table.grammar().holes[usize::from(hole)].closer;
                    let awaited = opener.and(table.scanner().vocabulary().spelling(closer));
                    Error { kind, span, related: opener, awaited: awaited.cloned() }
                }
            },
            Failure::Ambiguous { left, right } => {
                Error { related: Some(left), ..Error::new(ErrorKind::Ambiguous, right) }
            }
            Failure::TooDeep(span) => Error::new(ErrorKind::TooDeep, span),
        }
    }
}
