//! What the current token is, where an operand is due and after one.

use super::{Op, Parse, Parsed, Sink, Tokens};
use crate::table::{Roles, Rule};
use crate::{ErrorKind, Fixity, Token, TokenKind};

/// How an operand begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// With a name or a literal, which is all of it.
    Atom(Token),
    /// With the first part of a prefix operator, a closed operator or a group.
    Opener(Op),
}

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    /// Reads the first token of an operand.
    #[inline(always)]
    pub fn operand(&mut self) -> Parsed<Operand> {
        let token = self.current();
        if token.kind.is_atom() {
            self.tokens.advance();
            return Ok(Operand::Atom(token));
        }
        if let Some(&Roles {
            opener: Some(mut rule),
            ..
        }) = self.grammar.roles.get(token.kind.index())
        {
            if self.grammar.spacing && rule.fixity == Fixity::Prefix && !self.tokens.space_follows()
            {
                rule.rank += self.grammar.levels;
            }
            self.tokens.advance();
            return Ok(Operand::Opener(Op {
                rule,
                span: token.span,
            }));
        }
        if self.tokens.foreign_operand() {
            return Ok(Operand::Atom(self.previous()));
        }
        Err(self.unexpected(ErrorKind::ExpectedOperand, None))
    }

    /// After an operand, the infix or postfix operator that comes next. It is not read.
    ///
    /// There is none at the end of an inner hole or of the input, nor before a stray token.
    #[inline(always)]
    pub fn peek_operator(&mut self) -> Option<Op> {
        let token = self.current();
        let roles = self.grammar.roles.get(token.kind.index())?;
        let rule = if roles.needs_context {
            self.operator_in_context(roles)?
        } else {
            roles.operator?
        };
        Some(Op {
            rule,
            span: token.span,
        })
    }

    /// Reads the operator that [`peek_operator`](Parse::peek_operator) gave.
    #[inline(always)]
    pub fn take(&mut self, op: Op) {
        if !self.is_juxtaposition(op.rule) {
            self.tokens.advance();
        }
    }

    #[inline(always)]
    fn is_juxtaposition(&self, rule: Rule) -> bool {
        self.grammar
            .juxtaposition
            .is_some_and(|juxtaposition| juxtaposition.id == rule.id)
    }

    #[inline(never)]
    fn operator_in_context(&mut self, roles: &Roles) -> Option<Rule> {
        let (previous, token) = (self.previous(), self.current());
        if token.kind == self.hole.closer || token.kind == self.hole.separator {
            return None;
        }
        let starts_operand = token.kind.is_atom() || roles.opener.is_some();
        let juxtaposition = self.grammar.juxtaposition.filter(|_| starts_operand);
        let mut rule = match roles.operator {
            // `f(x)` is a call, and `2(x)` is a juxtaposition.
            Some(
                call @ Rule {
                    fixity: Fixity::Postfix,
                    first_hole: 1..,
                    ..
                },
            ) if previous.kind != TokenKind::NAME => juxtaposition.unwrap_or(call),
            operator => operator.or(juxtaposition)?,
        };
        if self.grammar.spacing {
            let has_part_before_hole = rule.fixity == Fixity::Infix && !self.is_juxtaposition(rule);
            let is_spaced = previous.span.end < token.span.start
                || has_part_before_hole && self.tokens.space_follows();
            rule.rank += if is_spaced { 0 } else { self.grammar.levels };
        }
        Some(rule)
    }
}
