//! What the current token is, where an operand is due and after one.

use std::hint::cold_path;

use super::{Op, Parse, Parsed, Sink, Tokens};
use crate::error::ErrorKind;
use crate::table::{Fixity, Rule};
use crate::token::{Token, TokenKind};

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
        let mut rule = self.opener(token.kind);
        if rule != Rule::NONE {
            if rule.needs_context() {
                cold_path();
                if !self.tokens.space_follows() {
                    rule = self.unspaced(rule);
                }
            }
            self.tokens.advance();
            return Ok(Operand::Opener(Op { rule, span: token.span }));
        }
        if self.tokens.foreign_operand() {
            return Ok(Operand::Atom(self.previous()));
        }
        Err(self.unexpected(ErrorKind::ExpectedOperand, None))
    }

    /// After an operand, the infix or postfix operator that comes next. It is not read.
    ///
    /// At the end of an inner hole or of the input, and before a stray token, there is none. That has
    /// rank 0, so that an algorithm can treat it as the loosest of operators.
    #[inline(always)]
    pub fn next_operator(&mut self) -> Op {
        let token = self.current();
        let mut rule = rule_of(token.kind, self.operators);
        if rule.needs_context() {
            cold_path();
            rule = self.operator_in_context(rule.with_context(false));
        }
        Op { rule, span: token.span }
    }

    /// The [`next_operator`](Parse::next_operator), if there is one.
    #[inline(always)]
    pub fn peek_operator(&mut self) -> Option<Op> {
        Some(self.next_operator()).filter(|op| !op.is_none())
    }

    /// Reads the next operator, which is `op`.
    #[inline(always)]
    pub fn take(&mut self, op: Op) {
        if !op.rule.is_juxtaposition() {
            self.tokens.advance();
        }
    }

    #[inline(always)]
    fn opener(&self, kind: TokenKind) -> Rule {
        rule_of(kind, self.openers)
    }

    /// With spacing, an operator written without spaces ranks above all those written with them.
    #[inline(always)]
    fn unspaced(&self, rule: Rule) -> Rule {
        rule.with_rank(rule.rank() + self.grammar.levels)
    }

    #[inline(always)]
    fn operator_in_context(&mut self, mut rule: Rule) -> Rule {
        let (previous, token, hole) = (self.previous(), self.current(), self.open_hole());
        if token.kind == hole.closer || token.kind == hole.separator {
            return Rule::NONE;
        }
        let juxtaposition = self.grammar.juxtaposition;
        if juxtaposition != Rule::NONE
            && (token.kind.is_atom() || self.opener(token.kind) != Rule::NONE)
        {
            // `f(x)` is a call, and `2(x)` is a juxtaposition.
            let is_like_call = rule.fixity() == Fixity::Postfix && rule.has_inner_holes();
            if rule == Rule::NONE || is_like_call && previous.kind != TokenKind::NAME {
                rule = juxtaposition;
            }
        }
        if !self.grammar.spacing || rule == Rule::NONE {
            return rule;
        }
        let is_spaced = previous.span.end() < token.span.start()
            || rule.has_right_hole() && !rule.is_juxtaposition() && self.tokens.space_follows();
        if is_spaced { rule } else { self.unspaced(rule) }
    }
}

/// A caller's token may be of a kind that only another table has.
#[inline(always)]
fn rule_of(kind: TokenKind, rules: &[Rule]) -> Rule {
    rules.get(kind.index()).copied().unwrap_or_else(|| {
        cold_path();
        Rule::NONE
    })
}
