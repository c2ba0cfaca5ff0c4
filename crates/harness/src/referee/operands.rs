//! What a token is where an operand is due, and how an outer hole judges one that has ended.

use yardstick::{Error, ErrorKind, Fixity, Hole, Node, Operator, OperatorId, Span};
use yardstick::{Token, TokenKind};

use super::places::{Offers, Place, add_once};
use super::state::{Due, Group, Operand, Reader, Step, Thing};

impl Reader<'_> {
    pub(super) fn read_operand(&mut self, may_be_empty: bool) -> Step {
        let (token, role) = (self.token(), self.roles.of(self.token().kind));
        if self.is_whole_operand(token, |thing| self.reads(thing)) {
            Ok(self.read_atom(token.kind, self.thing(token)))
        } else if self.reads_any(&role.openers) {
            self.open(&role.openers)
        } else if role.is_soft && self.reads(Thing::name()) {
            Ok(self.read_atom(TokenKind::NAME, Thing::name()))
        } else if role.is_word && self.reads(Thing::Word) {
            Ok(self.read_atom(TokenKind::NAME, Thing::Word))
        } else if self.reads_any(self.needing_no_left(token)) && !self.waits_for(token.kind) {
            Ok(self.put_empty(token.span.start()))
        } else if may_be_empty {
            Ok(self.put_empty(self.end))
        } else if token.kind.is_atom() || !role.openers.is_empty() {
            Err(Error::new(ErrorKind::Misplaced, token.span))
        } else {
            Err(self.unexpected(ErrorKind::ExpectedOperand))
        }
    }

    /// Begins `patterns`, unless their first part is a soft keyword that the next token cannot follow.
    pub(super) fn open(&mut self, patterns: &[OperatorId]) -> Step {
        let roles = self.roles;
        if roles.of(self.token().kind).is_soft && self.reads(Thing::name()) {
            let places = patterns.iter().map(|&id| Place::after_first_part(roles, id));
            if !self.can_go_on(&Offers::of(roles, places), self.tokens[self.next + 1]) {
                return Ok(self.read_atom(TokenKind::NAME, Thing::name()));
            }
        }
        self.begin(patterns, self.start())
    }

    fn can_go_on(&self, offers: &Offers, next: Token) -> bool {
        offers.expects(self.roles, next.kind)
            || offers.skips(self.roles)
            || self.begins_hole(offers, next)
            || offers.end.is_some()
            || offers.right.is_some() && self.begins(next, |thing| self.reads(thing))
            || offers.after_nothing(self.roles).is_some_and(|later| self.can_go_on(&later, next))
    }

    pub(super) fn begins_hole(&self, offers: &Offers, token: Token) -> bool {
        let roles = self.roles;
        self.begins(token, |thing| offers.reads(roles, |hole| thing.is_admitted(roles, hole)))
    }

    /// Whether `token` can begin an operand that is admitted.
    pub(super) fn begins(&self, token: Token, admits: impl Fn(Thing) -> bool) -> bool {
        let role = self.roles.of(token.kind);
        let mut patterns = role.openers.iter().chain(self.needing_no_left(token));
        self.is_whole_operand(token, &admits)
            || patterns.any(|&id| admits(Thing::Operator(id)))
            || role.is_soft && admits(Thing::name())
            || role.is_word && admits(Thing::Word)
    }

    fn is_whole_operand(&self, token: Token, admits: impl Fn(Thing) -> bool) -> bool {
        (token.kind.is_atom() || token.kind == TokenKind::MISSING) && admits(self.thing(token))
    }

    /// The operators of `token`, if their left hole may be empty.
    fn needing_no_left(&self, token: Token) -> &[OperatorId] {
        let operators = &self.roles.of(token.kind).operators;
        let left = operators.first().and_then(|&id| self.roles.first_hole(id));
        let may_be_empty = left.is_some_and(|hole| hole.admits_atom(TokenKind::EMPTY));
        if may_be_empty && !token.kind.is_atom() { operators } else { &[] }
    }

    fn read_atom(&mut self, kind: TokenKind, thing: Thing) -> Due {
        add_once(&mut self.hole_mut().content, thing);
        self.put_atom(Token::new(kind, self.token().span));
        self.advance();
        Due::Operator
    }

    pub(super) fn put_empty(&mut self, offset: usize) -> Due {
        self.put_atom(Token::new(TokenKind::EMPTY, offset..offset));
        self.end = offset;
        Due::Operator
    }

    /// Passes over all tokens up to the first closing bracket that they did not open.
    pub(super) fn skip(&mut self) -> Step {
        // A gap has its offset in its end alone.
        let (first, mut open) = (self.token().span.start().min(self.token().span.end()), 0_usize);
        let count =
            |open: usize, &opens: &bool| open.checked_add_signed(if opens { 1 } else { -1 });
        loop {
            let kind = self.token().kind;
            if matches!(kind, TokenKind::UNCLOSED_STRING | TokenKind::UNCLOSED_COMMENT)
                || kind == TokenKind::END && open > 0
            {
                return Err(self.unexpected(ErrorKind::Unclosed));
            }
            match self.roles.of(kind).brackets.iter().try_fold(open, count) {
                Some(still_open) if kind != TokenKind::END => open = still_open,
                _ => break,
            }
            self.advance();
        }
        self.put_atom(Token::new(TokenKind::SKIPPED, first.min(self.end)..self.end));
        Ok(Due::Operator)
    }

    fn put_atom(&mut self, atom: Token) {
        let (start, top) = (self.start(), self.thing(atom));
        self.operand = Operand { start, top, token: atom.span, group: None };
        self.nodes.push(Node::atom(atom));
    }

    /// Holds the last operand to `hole`, and keeps its group if that counts there. The hole is that of
    /// the operator at `by`, or the whole input's.
    pub(super) fn judge(&mut self, hole: &Hole, by: Option<Span>) -> Result<(), Error> {
        let Operand { top, token, ref group, .. } = self.operand;
        let table = &self.roles.table;
        let is = |thing, test: fn(&Hole, &Operator) -> bool| match thing {
            Thing::Operator(id) => test(hole, &table[id]),
            _ => false,
        };
        let lacks_group = |it: &Group| !it.is_double && is(it.top, Hole::needs_two_groups);
        if hole.is_outer() && !top.is_admitted(self.roles, hole)
            || group.as_ref().is_some_and(lacks_group)
        {
            return Err(by
                .into_iter()
                .fold(Error::new(ErrorKind::Misplaced, token), Error::with_related));
        }
        let counts = |group: &mut Group| {
            let holds = group.content.iter().any(|&thing| is(thing, Hole::holding));
            matches!(group.top, Thing::Atom(class) if hole.keeps_atom(class))
                || is(group.top, Hole::keeps) && (holds || !hole.needs_holding())
        };
        self.nodes.extend(self.operand.group.take_if(counts).map(|group| group.node));
        Ok(())
    }

    /// Ends the innermost operator.
    pub(super) fn finish(&mut self) {
        let it = self.unfinished.pop().expect("one is unfinished");
        let (span, size) = (Span::new(it.start.byte, self.end), self.nodes.len() - it.start.node);
        let node = Node::operator(self.roles.node_of(it.id), it.token, span, size as u32 + 1);
        let group = if self.roles.table[it.id].fixity() == Fixity::Group {
            let content = std::mem::take(&mut self.last_content);
            Some(match self.operand.group.take() {
                Some(inner) => Group { node, is_double: true, ..inner },
                None => Group { node, top: self.operand.top, content, is_double: false },
            })
        } else {
            self.nodes.push(node);
            None
        };
        self.operand =
            Operand { start: it.start, top: Thing::Operator(it.id), token: it.token, group };
    }
}
