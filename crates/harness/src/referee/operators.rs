//! What a token is after an operand, and who takes that operand.

use std::cmp::Ordering;

use yardstick::Associativity::{Chain, Left, Right};
use yardstick::{Error, ErrorKind, Hole, Node, OperatorId, TokenKind};

use super::places::{Offers, add_once};
use super::state::{Due, Reader, Step, Thing};
use crate::roles::Symbol;

impl<'a> Reader<'a> {
    pub(super) fn after_operand(&mut self) -> Step {
        let (roles, token) = (self.roles, self.token());
        let clauses = self.clauses_after_content();
        let patterns = if clauses.is_empty() { self.next_operators() } else { &[] };
        while self.unfinished.len() > self.hole().floor {
            let rival = self.unfinished.last().expect("one is unfinished");
            if let Some(&id) = patterns.first() {
                let ranks = [(rival.is_tight, rival.id), (self.is_tight(id), id)];
                let [left, right] = ranks.map(|(is_tight, id)| (is_tight, roles.table[id].level()));
                match (left.cmp(&right), [rival.id, id].map(|id| roles.table[id].associativity())) {
                    (Ordering::Greater, _) | (Ordering::Equal, [Some(Left), Some(Left)]) => {}
                    (Ordering::Less, _) | (Ordering::Equal, [Some(Right), Some(Right)]) => break,
                    (Ordering::Equal, [Some(Chain), Some(Chain)]) => return self.link(id),
                    (Ordering::Equal, _) => {
                        return Err(
                            Error::new(ErrorKind::Ambiguous, token.span).with_related(rival.token)
                        );
                    }
                }
            }
            // The rival has won the operand.
            let offers = Offers::of(roles, rival.sequels.iter().copied());
            self.judge(
                roles.right_hole(rival.id).expect("it is in its right hole"),
                Some(rival.token),
            )?;
            if offers.after_part(token.kind).next().is_some() {
                return Ok(Due::Pattern { offers, follows_operand: true });
            }
            self.finish();
        }
        if !clauses.is_empty() {
            self.begin(&clauses, self.operand.start)
        } else if let Some(&id) = patterns.first() {
            self.judge(&roles.table[id].holes()[0], Some(token.span))?;
            self.begin(patterns, self.operand.start)
        } else if token.kind == TokenKind::GAP {
            self.pass_gap()
        } else if self.holes.len() > 1 {
            self.close_hole()
        } else {
            self.judge(roles.table.input(), None).map(|()| Due::Nothing)
        }
    }

    /// The clauses that begin with a hole which admits all that has been read, and with this token.
    fn clauses_after_content(&self) -> Vec<OperatorId> {
        let (roles, hole, mut found) = (self.roles, self.hole(), Vec::new());
        let holds_all = |first: &Hole| hole.content.iter().all(|it| it.is_admitted(roles, first));
        // An empty operand that is no content of the hole belongs to this token's operator.
        for id in hole.offers.clauses(roles).filter(|_| !hole.content.is_empty()) {
            if roles.first_part(id).0 == Some(self.token().kind)
                && roles.first_hole(id).is_some_and(holds_all)
            {
                add_once(&mut found, id);
            }
        }
        found
    }

    /// The infix and postfix patterns that begin at this token, unless the open hole ends before it.
    fn next_operators(&mut self) -> &'a [OperatorId] {
        let (roles, kind) = (self.roles, self.token().kind);
        let operators = &roles.of(kind).operators[..];
        let operators = if self.reads_any(operators) { operators } else { &[] };
        let patterns =
            if self.juxtaposes(operators) { roles.juxtaposition.as_slice() } else { operators };
        if patterns.is_empty() || self.waits_for(kind) { &[] } else { patterns }
    }

    /// Whether this token begins the right operand of `_ _`, though it may also begin `operators`.
    fn juxtaposes(&self, operators: &[OperatorId]) -> bool {
        let (roles, token) = (self.roles, self.token());
        let (role, touching) = (roles.of(token.kind), roles.table.dialect().touching);
        let previous = self.next.checked_sub(1).map(|at| self.tokens[at]);
        let is_spaced = previous.is_some_and(|it| it.span.end() < token.span.start());
        if !self.reads_any(roles.juxtaposition.as_slice()) || touching && !is_spaced {
            return false;
        } else if operators.is_empty() {
            return token.kind.is_atom() || !role.openers.is_empty() || role.is_soft;
        }
        let is_like_call = operators.iter().all(|&id| roles.right_hole(id).is_none())
            && operators.iter().any(|&id| roles.pattern(id).len() > roles.first_part(id).1);
        let follows_name =
            previous.is_some_and(|it| it.kind == TokenKind::NAME || roles.of(it.kind).is_soft);
        let begins_operand = token.kind.is_atom() && self.reads(self.thing(token))
            || self.reads_any(&role.openers)
            || role.is_soft && self.reads(Thing::name());
        is_like_call && begins_operand && (touching || !follows_name)
    }

    /// Whether the operator that begins at this token is written without spaces, where that counts.
    pub(super) fn is_tight(&self, id: OperatorId) -> bool {
        let gap_before = |at: usize| self.tokens[at - 1].span.end() < self.tokens[at].span.start();
        let is_spaced = || match self.roles.pattern(id) {
            [Symbol::Hole(_), Symbol::Hole(_)] => gap_before(self.next),
            _ => {
                self.roles.first_hole(id).is_some() && gap_before(self.next)
                    || self.roles.right_hole(id).is_some() && gap_before(self.next + 1)
            }
        };
        self.roles.table.dialect().spacing && !is_spaced()
    }

    /// Joins `id` to the chain that is unfinished.
    fn link(&mut self, id: OperatorId) -> Step {
        let holes = self.roles.table[id].holes();
        holes.iter().rev().try_for_each(|hole| self.judge(hole, Some(self.token().span)))?;
        add_once(&mut self.hole_mut().content, Thing::Operator(id));
        self.nodes.push(Node::link(id, self.token().span));
        self.advance();
        Ok(Due::Operand { may_be_empty: holes[1].admits_atom(TokenKind::EMPTY) })
    }
}
