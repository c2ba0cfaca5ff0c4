//! Reads the start of an operand in a hole that admits only some, or also odd ones: a keyword as a
//! name, a clause, nothing, or skipped text.

use super::scope::Due;
use super::{Op, Operand, Parse, Parsed, Sink, Tokens, cold_path};
use crate::error::ErrorKind;
use crate::table::{Rule, class};
use crate::token::{Span, Token, TokenKind};

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    #[inline(always)]
    pub(super) fn admitted_operand(&mut self, token: Token) -> Parsed<Operand> {
        let (due, reads) = (self.due, self.scope.reads);
        let is_usual = matches!(due, Due::Anything | Due::AnythingOrNothing);
        if is_usual
            && token.kind.is_atom()
            && let class @ 1.. = reads & self.class_of(token)
        {
            self.scope.seen |= class;
            self.tokens.advance();
            return Ok(Operand::Atom(token));
        }
        let role = self.grammar.role(token.kind);
        let rule = match due {
            Due::Clause(state) => self.state(state).clause().0,
            _ if is_usual && reads & role.opens != 0 => role.opener,
            _ => {
                cold_path();
                return self.odd_atom(token).map(Operand::Atom);
            }
        };
        if !(role.is_soft && reads & class::NAME != 0) {
            return Ok(self.opener(rule, token));
        }
        self.tokens.advance();
        if !self.grammar.goes_on(rule, self.current().kind, self.begins(), reads) {
            self.scope.seen |= class::NAME;
            return Ok(Operand::Atom(Token::new(TokenKind::NAME, token.span)));
        }
        self.note(rule);
        Ok(Operand::Opener(Op { rule, span: token.span }))
    }

    #[inline(always)]
    fn odd_atom(&mut self, token: Token) -> Parsed<Token> {
        let (role, scope) = (self.grammar.role(token.kind), self.scope);
        let empty_at = |offset| Token::new(TokenKind::EMPTY, offset..offset);
        let (on_left, on_right) =
            (empty_at(token.span.start()), empty_at(self.previous().span.end()));
        let whole = match self.due {
            Due::Skipped => Some(Token::new(TokenKind::SKIPPED, self.skip()?)),
            Due::Nothing => Some(on_right),
            Due::NothingOnLeft => Some(on_left),
            _ => None,
        };
        if let Some(atom) = whole {
            (self.scope.reads, self.scope.seen) = (0, class::of(atom.kind));
            return Ok(atom);
        }
        if self.tokens.is_repaired() && token.kind == TokenKind::MISSING {
            self.scope.seen |= class::ANY;
            self.tokens.advance();
            return Ok(token);
        }
        let name = if token.kind.is_atom() { 0 } else { role.begins & scope.reads };
        let name = if name & class::NAME != 0 { class::NAME } else { name & class::WORD };
        if name != 0 {
            self.scope.seen |= name;
            self.tokens.advance();
            Ok(Token::new(TokenKind::NAME, token.span))
        } else if !token.kind.is_atom()
            && role.opener == Rule::NONE
            && self.tokens.foreign_operand()
        {
            self.scope.seen |= class::ANY;
            Ok(self.previous())
        } else if role.needs_no_left && self.admits(role) {
            Ok(on_left)
        } else if self.due == Due::AnythingOrNothing {
            Ok(on_right)
        } else if token.kind.is_atom() || role.opener != Rule::NONE {
            Err(self.misplaced(token.span, None))
        } else {
            Err(self.unexpected(ErrorKind::ExpectedOperand))
        }
    }

    /// Passes over tokens up to a closing bracket that none of them opened.
    #[inline(always)]
    fn skip(&mut self) -> Parsed<Span> {
        // A gap that recovery has put here keeps its offset in its end alone.
        let first = self.current().span;
        let (first, mut open) = (first.start().min(first.end()), 0_usize);
        loop {
            let kind = self.current().kind;
            let role = self.grammar.role(kind);
            let is_unclosed =
                matches!(kind, TokenKind::UNCLOSED_STRING | TokenKind::UNCLOSED_COMMENT);
            if is_unclosed || kind == TokenKind::END && open > 0 {
                return Err(self.unexpected(ErrorKind::Unclosed));
            }
            match open.checked_sub(role.closed_brackets.into()) {
                Some(rest) if kind != TokenKind::END => {
                    open = rest + usize::from(role.open_brackets)
                }
                _ => break,
            }
            self.tokens.advance();
        }
        let end = self.previous().span.end();
        Ok(Span::new(first.min(end), end))
    }
}
