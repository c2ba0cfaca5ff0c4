//! Follows the parser through one pattern, to see whether it reads a way to write it as meant.

mod operands;

use yardstick_syntax::foresight::{Choice, Foresight};
use yardstick_syntax::{Fixity, Operator, OperatorId, TokenKind};

use super::edges::{Claims, Lead, Meaning, Way};
use super::joints::Joint;
use super::parts::Part;
use super::progress::{At, Progress};
use super::roles::{Pattern, Roles};
use super::tails::{Open, Tail, Tails};

/// Where an operand stands in its operator.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) hole: usize,
    /// Whether it is the one that the operator judges when it ends.
    pub(super) is_last: bool,
    /// The operator of a chain that follows it.
    pub(super) link: Option<OperatorId>,
}

pub(super) struct Reading<'a> {
    roles: &'a Roles,
    tails: &'a mut Tails,
    operator: &'a Operator,
    pattern: &'a Pattern,
    claims: Claims,
}

impl<'a> Reading<'a> {
    pub(super) fn new(roles: &'a Roles, tails: &'a mut Tails, so_far: &Progress) -> Self {
        let id = so_far.pattern.expect("a whole operand is read no further");
        let promotion =
            if so_far.way.form.is_tight { roles.table.dialect().levels.len() } else { 0 };
        let (operator, pattern) = (&roles.table[id], roles.pattern(id));
        Reading { roles, tails, operator, pattern, claims: Claims::new(operator, promotion) }
    }

    pub(super) fn joint(&mut self, so_far: &mut Progress, joint: Joint) -> Option<()> {
        let (separator, parts) = joint.parts(self.roles);
        let is_link = so_far.at == At::Right(None) && !parts.is_empty();
        separator.into_iter().chain(parts).try_for_each(|part| self.part(so_far, part))?;
        if is_link {
            so_far.way.content.seen |= self.roles.pattern(joint.operator).content.seen;
        }
        Some(())
    }

    /// Reads a whole group around `held`.
    pub(super) fn group(&mut self, so_far: &mut Progress, held: &Way) -> Option<Way> {
        let (opener, closers) = self.pattern.parts.split_first()?;
        self.part(so_far, opener)?;
        self.operand(so_far, held, Place { hole: 0, is_last: false, link: None })?;
        closers.iter().try_for_each(|closer| self.part(so_far, closer))?;
        self.finish(so_far, self.operator.id())
    }

    fn part(&mut self, so_far: &mut Progress, part: &Part) -> Option<()> {
        let (roles, way) = (self.roles, &mut so_far.way);
        let next = (part.kind, roles.of(part.kind).can.begins);
        let start = roles.engine.start(self.operator.id()).0;
        let meaning = match (so_far.at, self.is_clause()) {
            (At::Start, true) => Meaning::Clause(start),
            (At::Start, false) => Meaning::Usual,
            (_, true) => Meaning::ClauseAfterEmpty,
            (_, false) => Meaning::AfterEmpty,
        };
        self.token(way, Lead { token: next, meaning })?;
        let step = |state| match roles.engine.choice(state, part.kind, 0, 0) {
            Choice::Part(to) => Some(to),
            _ => None,
        };
        so_far.at = At::State(match so_far.at {
            At::Start => self.note(way, start),
            // The second is a link of a chain.
            At::Operator | At::Right(None) => {
                self.arrive(way, part.kind)?;
                self.note(way, start)
            }
            At::State(state) => step(state)?,
            At::Right(Some(sequel)) => {
                self.go_on(way, part.kind);
                step(sequel)?
            }
        });
        way.right = Way::nothing().right;
        way.ends_in_name = roles.has_calls_by_name && roles.of(part.kind).can.is_soft;
        so_far.follows_member = part.is_member;
        Some(())
    }

    /// The finished way. `node` is the operator of the node that it must make.
    pub(super) fn finish(&mut self, so_far: &Progress, node: OperatorId) -> Option<Way> {
        let mut way = so_far.way;
        match so_far.at {
            At::State(state) => {
                let offer = &self.roles.stage(state).offer;
                (offer.end == Some(node)).then_some(())?;
                if !offer.is_last {
                    self.tails.push(&mut way.tail, Open::Pattern(state, Choice::End));
                }
            }
            At::Right(Some(sequel)) => self.tails.push(&mut way.tail, Open::Sequel(sequel)),
            _ => {}
        }
        Some(way)
    }

    /// Appends a token, unless something that is open would take it.
    #[inline]
    fn token(&mut self, way: &mut Way, lead: Lead) -> Option<()> {
        self.tails.pass(self.roles, way.tail, lead.token).then_some(())?;
        way.tail = Tail::default();
        match way.lead.meaning {
            Meaning::Nothing => way.lead = lead,
            Meaning::Keyword(None) => way.lead.meaning = Meaning::Keyword(Some(lead.token)),
            _ => {}
        }
        Some(())
    }

    /// The first token after an operand is of this kind, and must be read as this pattern's.
    fn arrive(&self, way: &mut Way, kind: TokenKind) -> Option<()> {
        if self.is_clause() {
            return Some(());
        }
        let (roles, role) = (self.roles, self.roles.of(kind));
        way.exposed |= role.stop;
        if way.content.seen == 0 {
            // The left operand is empty.
            way.shunned |= role.can.opens | role.can.begins & (Foresight::NAME | Foresight::WORD);
        }
        way.suffixes |= roles.admitting(role.suffixes, way.content.seen);
        if !roles.can_be_juxtaposed(kind) {
            return Some(());
        }
        let is_touching = roles.table.dialect().touching;
        let misread = match roles.juxtaposition == Some(self.operator.id()) {
            true if role.can.is_like_call && (is_touching || !way.ends_in_name) => 0,
            true => role.can.follows,
            false if role.can.is_like_call && !is_touching && !way.ends_in_name => roles.juxtaposed,
            false => 0,
        };
        way.shunned |= misread;
        (misread == 0 || !roles.is_plain).then_some(())
    }

    /// This pattern goes on after a shorter one's operand, with a token that may be an operator too.
    fn go_on(&self, way: &mut Way, kind: TokenKind) {
        let (roles, role) = (self.roles, self.roles.of(kind));
        way.suffixes |= roles.admitting(role.suffixes, way.content.seen);
        let juxtaposition = roles.juxtaposition.filter(|_| roles.can_be_juxtaposed(kind));
        for (rival, classes) in
            [(role.can.operator, role.can.follows), (juxtaposition, roles.juxtaposed)]
        {
            if rival.is_some_and(|id| !Claims::new(&roles.table[id], 0).can_follow(way.right)) {
                way.shunned |= classes;
            }
        }
    }

    /// Enters the pattern among what stands in the hole, and returns `state`.
    fn note(&self, way: &mut Way, state: u32) -> u32 {
        match self.is_clause() {
            true => way.content = self.pattern.content,
            false => way.content.seen |= self.pattern.content.seen,
        }
        state
    }

    fn is_clause(&self) -> bool {
        self.operator.fixity() == Fixity::Clause
    }
}
