//! Why a parse stopped, as plain data. It becomes an [`Error`] once the algorithm has returned.

use crate::error::{Error, ErrorKind, Excerpt, Hole, Site, Wanted};
use crate::table::Table;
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

/// A parse has stopped at `token`, in `hole`.
pub(crate) struct Stopped<'a> {
    pub(super) failure: Failure,
    pub(super) table: &'a Table,
    pub(super) source: &'a [u8],
    pub(super) previous: TokenKind,
    pub(super) token: Token,
    pub(super) hole: Hole,
}

impl Stopped<'_> {
    #[cold]
    #[inline(never)]
    pub(crate) fn into_error(self) -> Error {
        let Stopped { failure, table, source, previous, token, hole } = self;
        let stray = match token.kind {
            TokenKind::END => ErrorKind::Unclosed,
            kind if !kind.is_atom() && table.grammar().role(kind).follows != 0 => {
                ErrorKind::Misplaced
            }
            _ => ErrorKind::ExpectedOperator,
        };
        // A fault of the token itself comes first.
        let lexical = match token.kind {
            TokenKind::BAD_CHARACTER => Some(ErrorKind::BadCharacter),
            TokenKind::UNCLOSED_STRING => Some(ErrorKind::UnclosedString),
            TokenKind::UNCLOSED_COMMENT => Some(ErrorKind::UnclosedComment),
            _ => None,
        };
        let (mut span, mut related) = (token.span, None);
        let (kind, wanted) = match failure {
            Failure::Unexpected(ErrorKind::ExpectedOperator) => {
                (lexical.unwrap_or(stray), Wanted::OperatorOrEnd)
            }
            Failure::Unexpected(kind @ ErrorKind::ExpectedOperand) => {
                (lexical.unwrap_or(kind), Wanted::Operand)
            }
            Failure::Unexpected(kind) => (lexical.unwrap_or(kind), Wanted::Nothing),
            Failure::UnexpectedIn { opener, state } => {
                related = lexical.is_none().then_some(opener);
                (lexical.unwrap_or(stray), Wanted::InState(state))
            }
            Failure::Misplaced { token: at, by } => {
                (span, related) = (at, by);
                let is_unread = at == token.span && by.is_none();
                (ErrorKind::Misplaced, if is_unread { Wanted::Operand } else { Wanted::Nothing })
            }
            Failure::Ambiguous { left, right } => {
                (span, related) = (right, Some(left));
                (ErrorKind::Ambiguous, Wanted::Nothing)
            }
            Failure::TooDeep(at) => {
                span = at;
                (ErrorKind::TooDeep, Wanted::Nothing)
            }
        };
        let site = Site { wanted, previous, hole, excerpt: Excerpt::new(source, span.start()) };
        Error { kind, span, related, site: Some((table.for_errors(), site)) }
    }
}
