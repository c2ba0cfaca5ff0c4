//! Why a parse stopped, as plain data. It becomes an [`Error`] once the algorithm has returned.

use crate::{Error, ErrorKind, Span, Table, Token, TokenKind};

#[derive(Clone, Copy)]
pub(super) enum Failure {
    Unexpected { kind: ErrorKind, token: Token, opener: Option<Span>, hole: u16 },
    Ambiguous { left: Span, right: Span },
    TooDeep(Span),
}

impl Failure {
    #[cold]
    #[inline(never)]
    pub(super) fn into_error(self, table: &Table) -> Error {
        match self {
            // A fault of the token itself comes before `kind`.
            Failure::Unexpected { kind, token: Token { kind: found, span }, opener, hole } => match found {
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
