//! Follows the parser through one pattern, to see whether it reads a way to write it as meant.

use yardstick_syntax::foresight::{Choice, Foresight};
use yardstick_syntax::{Fixity, Operator, OperatorId, TokenKind};

use super::edges::{Claims, Lead, Meaning, Top, Way};
use super::joints::Joint;
use super::judging::{is_kept, is_kept_inside};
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

    pub(super) fn operand(
        &mut self,
        so_far: &mut Progress,
        operand: &Way,
        place: Place,
    ) -> Option<()> {
        match operand.lead.meaning {
            _ if so_far.at == At::Start => {}
            Meaning::Member if !so_far.follows_member => return None,
            Meaning::Keyword(_) if so_far.follows_member => return None,
            _ => {}
        }
        match so_far.at {
            At::Start => self.left(so_far, operand)?,
            At::Right(_) => return None,
            At::State(state) => self.later(so_far, state, operand, place)?,
            At::Operator => {
                let (start, first) = self.roles.engine.start(self.operator.id());
                let kind = operand.lead.token.0;
                let is_first = first.map_or(self.roles.can_be_juxtaposed(kind), |it| it == kind);
                (is_first && operand.lead.meaning != Meaning::AfterEmpty).then_some(())?;
                self.arrive(&mut so_far.way, kind)?;
                self.note(&mut so_far.way, start);
                so_far.way.right = Way::nothing().right;
                self.later(so_far, start, operand, place)?
            }
        }
        let way = &mut so_far.way;
        way.cost += operand.cost;
        if operand.lead.meaning != Meaning::Nothing {
            (way.ends_in_name, so_far.follows_member) = (operand.ends_in_name, false);
        }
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

    fn left(&mut self, so_far: &mut Progress, operand: &Way) -> Option<()> {
        let fits = if self.is_clause() {
            Foresight::admits(&self.operator.holes()[0], operand.content) && !operand.top.is_kept
        } else {
            self.claims.can_follow(operand.right)
                && is_kept(&self.pattern.verdicts[0], operand)? == operand.top.is_kept
        };
        let way = &mut so_far.way;
        *way = Way { cost: way.cost, form: way.form, top: way.top, ..*operand };
        way.left = way.left.min(self.claims.on_left_operand());
        way.content.seen &= !Foresight::EMPTY;
        so_far.at = At::Operator;
        fits.then_some(())
    }

    fn later(
        &mut self,
        so_far: &mut Progress,
        state: u32,
        operand: &Way,
        place: Place,
    ) -> Option<()> {
        let (roles, way) = (self.roles, &mut so_far.way);
        let (offer, hole) = (&roles.stage(state).offer, &self.operator.holes()[place.hole]);
        let ((kind, begins), meaning) = (operand.lead.token, operand.lead.meaning);
        let choice = match meaning {
            Meaning::Nothing if offer.reads & Foresight::SKIPPED != 0 => Choice::Skipped,
            Meaning::Nothing if offer.right.is_some() => Choice::RightHole,
            Meaning::Nothing => Choice::Empty,
            _ => roles.engine.choice(state, kind, begins, !0),
        };
        if meaning != Meaning::Nothing {
            self.token(way, operand.lead)?;
            way.tail = operand.tail;
        } else if !offer.is_last {
            self.tails.push(&mut way.tail, Open::Pattern(state, choice));
        }
        if choice == Choice::RightHole {
            so_far.at = At::Right(offer.sequel);
            return self.right(way, offer.right?, operand, place);
        }
        let is_judged = place.is_last && !self.is_clause() && !hole.is_outer();
        let keeps = is_judged && is_kept_inside(&self.pattern.verdicts[1], operand)?;
        let is_admitted = !hole.is_outer() && Foresight::admits(hole, operand.content);
        (is_admitted && keeps == operand.top.is_kept).then_some(())?;
        so_far.at = At::State(roles.engine.after(state, operand.content)?);
        if self.operator.fixity() == Fixity::Group {
            let Top { class, inside, holds, groups, .. } = operand.top;
            (way.top.inside, way.top.holds, way.top.groups) = match groups {
                0 => (class, roles.engine.holdings(operand.content.seen) as u8, 1),
                _ => (inside, holds, 2),
            };
        }
        self.inner(way, state, choice, operand)
    }

    fn inner(&mut self, way: &mut Way, state: u32, choice: Choice, operand: &Way) -> Option<()> {
        let (engine, stage) = (&self.roles.engine, self.roles.stage(state));
        let reads = stage.offer.reads;
        match (operand.lead.meaning, choice) {
            (Meaning::Nothing | Meaning::Skipped, Choice::Skipped) => {
                self.tails.push(&mut way.tail, Open::Skipping);
                return Some(());
            }
            (Meaning::Nothing, _) => return Some(()),
            (Meaning::Clause(own), Choice::Clause(chosen)) if own == chosen => {}
            (Meaning::ClauseAfterEmpty, Choice::EmptyLeft) => {}
            (Meaning::Keyword(second), Choice::Clause(clause))
                if self.roles.of(operand.lead.token.0).can.is_soft
                    && reads & Foresight::NAME != 0 =>
            {
                match second {
                    Some(next) => (!engine.goes_on(Ok(clause), next, reads)).then_some(())?,
                    None => self.tails.push(&mut way.tail, Open::Soft(Ok(clause))),
                }
            }
            (Meaning::Clause(_) | Meaning::ClauseAfterEmpty | Meaning::Skipped, _) => return None,
            (_, Choice::Operand) => {}
            _ => return None,
        }
        let clashes = operand.exposed & stage.stops
            | operand.suffixes & stage.suffixes
            | operand.shunned & reads;
        (clashes == 0).then_some(())?;
        if stage.offer.inherits {
            way.exposed |= operand.exposed;
        }
        self.tails.push(&mut way.tail, Open::Hole(state, operand.content));
        Some(())
    }

    /// `owner` has the hole. It is a shorter pattern if this one goes on.
    fn right(
        &mut self,
        way: &mut Way,
        owner: OperatorId,
        operand: &Way,
        place: Place,
    ) -> Option<()> {
        let (roles, is_outer) = (self.roles, self.operator.holes()[place.hole].is_outer());
        let claims = if is_outer { self.claims } else { Claims::new(&roles.table[owner], 0) };
        let keeps = match place.link.map(|link| &roles.pattern(link).verdicts) {
            Some([left, last]) => {
                claims.can_follow(operand.right).then_some(())?;
                is_kept(last, operand)? | is_kept(left, operand)?
            }
            None => is_kept(&roles.pattern(owner).verdicts[1], operand)?,
        };
        let fits = is_outer == (owner == self.operator.id()) && claims.can_precede(operand.left);
        (fits && keeps == operand.top.is_kept).then_some(())?;
        if operand.lead.meaning == Meaning::Nothing {
            self.tails.push(&mut way.tail, Open::EmptyHole);
        }
        way.content.seen |= roles.pattern(owner).content.seen;
        way.suffixes |= roles.admitting(operand.suffixes, way.content.seen);
        way.content.seen |= operand.content.seen & !Foresight::EMPTY;
        way.exposed |= operand.exposed;
        way.shunned |= operand.shunned;
        way.right = operand.right.min(claims.on_right_operand());
        Some(())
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
