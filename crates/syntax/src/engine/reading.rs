//! What the current token is, where an operand is due and after one.

use super::scope::Due;
use super::{Op, Parse, Parsed, Sink, Tokens, cold_path};
use crate::error::ErrorKind;
use crate::table::{Fixity, Role, Rule, class};
use crate::token::{Token, TokenKind};

/// How an operand begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// With a name or a literal, which is all of it. An empty or skipped operand is one too.
    Atom(Token),
    /// With the first part of a prefix operator, a closed operator, a clause or a group.
    Opener(Op),
}

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    /// Reads the first token of an operand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn operand(&mut self) -> Parsed<Operand> {
        let token = self.current();
        if !S::IS_PLAIN {
            return self.admitted_operand(token);
        }
        if token.kind.is_atom() {
            self.tokens.advance();
            return Ok(Operand::Atom(token));
        }
        let rule = rule_of(token.kind, self.openers);
        if rule != Rule::NONE {
            return Ok(self.opener(rule, token));
        }
        if self.tokens.foreign_operand() {
            return Ok(Operand::Atom(self.previous()));
        }
        Err(self.unexpected(ErrorKind::ExpectedOperand))
    }

    /// After an operand, the infix or postfix operator that comes next. It is not read.
    ///
    /// At the end of an inner hole or of the input, and before a stray token, there is none. That has
    /// rank 0, so that an algorithm can treat it as the loosest of operators.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_operator(&mut self) -> Op {
        let token = self.current();
        let mut rule = match S::IS_PLAIN {
            true => rule_of(token.kind, self.operators),
            false => match self.grammar.roles.get(token.kind.index()) {
                Some(role) if role.is_usual => {
                    let rule = if self.admits(role) { role.operator } else { Rule::NONE };
                    return Op { rule, span: token.span };
                }
                _ => self.unusual_operator(token.kind),
            },
        };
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, op: Op) {
        if !op.rule.has_no_first_part() {
            self.tokens.advance();
        }
        self.note(op.rule);
    }

    /// Reads the current token, which is the first part of `rule`.
    #[inline(always)]
    pub(super) fn opener(&mut self, mut rule: Rule, token: Token) -> Operand {
        if rule.needs_context() {
            cold_path();
            if !self.tokens.space_follows() {
                rule = self.unspaced(rule);
            }
        }
        self.tokens.advance();
        self.note(rule);
        Operand::Opener(Op { rule, span: token.span })
    }

    /// Enters an operator in the books of the open hole.
    #[inline(always)]
    pub(super) fn note(&mut self, rule: Rule) {
        if S::IS_PLAIN {
            return;
        }
        self.scope.seen |= rule.class();
        if rule.is_clause() {
            self.scope.clause = self.state(rule.state()).clause().1;
            (self.scope.reads, self.scope.seen) = (0, class::CLAUSE);
        }
        self.due = if rule.right_may_be_empty() { Due::AnythingOrNothing } else { Due::Anything };
    }

    #[inline(always)]
    pub(super) fn admits(&self, role: &Role) -> bool {
        role.follows & self.scope.reads != 0 && role.stop & self.scope.stops == 0
    }

    #[inline(always)]
    fn unusual_operator(&self, kind: TokenKind) -> Rule {
        cold_path();
        let (role, scope) = (self.grammar.role(kind), self.scope);
        if role.begins_suffix
            && let Some(clause) = self.state(scope.state).suffix(kind, scope.seen, scope.clause)
        {
            return clause;
        }
        if self.admits(role) { role.operator } else { role.operator.only_context() }
    }

    /// With spacing, an operator written without spaces ranks above all those written with them.
    #[inline(always)]
    fn unspaced(&self, rule: Rule) -> Rule {
        rule.with_rank(rule.rank() + self.grammar.levels)
    }

    #[inline(always)]
    fn operator_in_context(&mut self, mut rule: Rule) -> Rule {
        let (previous, token) = (self.previous(), self.current());
        let role = self.grammar.role(token.kind);
        let follows = |after: u32| self.state(after).edge(token.kind, true).is_some();
        let is_awaited = match (S::IS_PLAIN, self.grammar.is_plain) {
            (true, _) => follows(self.scope.state),
            (false, true) => follows(self.state(self.scope.state).after),
            (false, false) => role.stop & self.scope.stops != 0,
        };
        if is_awaited {
            return Rule::NONE;
        }
        let juxtaposition = self.grammar.juxtaposition;
        if juxtaposition != Rule::NONE
            && (S::IS_PLAIN || juxtaposition.class() & self.scope.reads != 0)
            && (S::IS_PLAIN || !self.grammar.touching || previous.span.end() < token.span.start())
            && (token.kind.is_atom() || role.opener != Rule::NONE || role.is_soft)
        {
            // `f(x)` is a call, and `2(x)` is a juxtaposition.
            let is_like_call = rule.fixity() == Fixity::Postfix && rule.has_inner_holes();
            let is_apart = match S::IS_PLAIN {
                true => previous.kind != TokenKind::NAME,
                false => self.stands_apart(),
            };
            if rule == Rule::NONE || is_like_call && is_apart {
                rule = juxtaposition;
            }
        }
        if !self.grammar.spacing || rule == Rule::NONE {
            return rule;
        }
        let is_spaced = previous.span.end() < token.span.start()
            || rule.has_right_hole() && !rule.has_no_first_part() && self.tokens.space_follows();
        if is_spaced { rule } else { self.unspaced(rule) }
    }

    /// Whether the current token begins an operand of its own, where it could begin a call.
    #[inline(always)]
    fn stands_apart(&self) -> bool {
        let (previous, token) = (self.previous().kind, self.current());
        let follows_name = previous == TokenKind::NAME || self.grammar.role(previous).is_soft;
        let role = self.grammar.role(token.kind);
        let begins = match token.kind.is_atom() {
            true => self.class_of(token),
            false => role.opens | if role.is_soft { class::NAME } else { 0 },
        };
        (self.grammar.touching || !follows_name) && begins & self.scope.reads != 0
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
