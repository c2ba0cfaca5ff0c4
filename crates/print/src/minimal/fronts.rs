//! The ways to write an operand that no other way beats, from those of its own operands.

use yardstick_syntax::foresight::{Content, Foresight};
use yardstick_syntax::{Fixity, Operator, OperatorId, Piece, TokenKind};

use super::edges::{Lead, Meaning, Way};
use super::form::{Form, Wish};
use super::joints::{EDGE, Joint};
use super::progress::Progress;
use super::reading::{Place, Reading};
use super::roles::Roles;
use super::tails::{Open, Tails};

/// The cost of a group. An unusual choice of spacing or brackets costs 1, and only breaks ties.
const GROUP: u64 = 1 << 32;
/// The cost of going without a group that was wished for.
const DISAPPOINTMENT: u64 = 8 * GROUP;
/// A bound that keeps the work linear for any table. Most nodes have two or three ways.
const MAX_WAYS: usize = 48;

/// A way so far. It goes on from the way with the first index, with the operand's of the second.
pub(super) type Candidate = (Progress, [u8; 2]);

/// All that matters about an atom.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Atom {
    pub(super) kind: TokenKind,
    pub(super) class: u64,
    /// The kind of its first token, if it has one.
    pub(super) first: Option<TokenKind>,
}

pub(super) struct Search<'a> {
    pub(super) roles: &'a Roles,
    pub(super) tails: &'a mut Tails,
    pub(super) wish: Wish,
    /// Whether to keep a dear way even where a group around the whole costs no more.
    pub(super) is_thorough: bool,
    pub(super) front: &'a mut Vec<Candidate>,
}

impl Search<'_> {
    pub(super) fn atom(&mut self, Atom { kind, class, first }: Atom) {
        let mut way = Way { content: Content { seen: class, clause: 0 }, ..Way::nothing() };
        way.top.class = class;
        way.ends_in_name = self.roles.has_calls_by_name && kind == TokenKind::NAME;
        if let Some(first) = first {
            let can = self.roles.of(first).can;
            let token = (first, can.begins);
            way.lead = Lead { token: (kind, class), meaning: Meaning::Usual };
            if kind == TokenKind::SKIPPED {
                way.lead = Lead { token, meaning: Meaning::Skipped };
            } else if first != kind {
                self.add(Way { lead: Lead { meaning: Meaning::Member, ..way.lead }, ..way });
                way.lead = Lead { token, meaning: Meaning::Keyword(None) };
                way.ends_in_name &= can.is_soft;
                if can.is_soft {
                    way.content.seen = Foresight::NAME;
                    self.tails.push(&mut way.tail, Open::Soft(Err(first)));
                } else {
                    (way.content.seen, way.shunned) = (Foresight::WORD, can.opens);
                }
            }
        }
        self.add(way);
        self.add_groups();
    }

    /// Begins a node with `joint`: as its operator, as each clause that makes the same node, and
    /// without spaces.
    pub(super) fn start(&mut self, joint: Joint) {
        let (roles, id) = (self.roles, joint.operator);
        let (operator, goes_by_spacing) = (&roles.table[id], roles.table.dialect().spacing);
        let is_usually_tight = (operator.fixity() != Fixity::Infix) ^ self.wish.is_contrary;
        let tight = (goes_by_spacing && !self.wish.is_roomy && can_be_tight(operator))
            .then_some((id, true));
        let twins = [id].into_iter().chain(roles.pattern(id).twins.iter().copied());
        for (twin, is_tight) in twins.map(|twin| (twin, false)).chain(tight) {
            let mut start = Progress::start(roles, twin, is_tight);
            start.way.cost = u64::from(goes_by_spacing && is_tight != is_usually_tight);
            start.way.top.is_kept = operator.fixity() == Fixity::Group;
            if Reading::new(roles, self.tails, &start).joint(&mut start, joint).is_some() {
                self.front.push((start, [0; 2]));
            }
        }
    }

    /// Goes on from `so_far` with an operand in `hole`, and the `joint` after it.
    pub(super) fn step(
        &mut self,
        so_far: &[Progress],
        operand: &[Progress],
        hole: u8,
        joint: Joint,
    ) {
        let holes = self.roles.table[joint.operator].pieces().iter();
        let lists_ahead = (holes.filter(|it| !matches!(it, Piece::Part(_))))
            .skip(hole.into())
            .filter(|it| **it == Piece::List);
        // The end of a list, where another follows, hides the operands before it.
        let is_last = joint.to == EDGE && lists_ahead.count() < 2;
        let link = (joint.from != hole).then_some(joint.operator);
        let place = Place { hole: hole.into(), is_last, link };
        for (earlier, before) in (0..).zip(so_far) {
            let mut reading = Reading::new(self.roles, self.tails, before);
            for (chosen, Progress { way, .. }) in (0..).zip(operand) {
                let mut after = *before;
                if reading.operand(&mut after, way, place).is_some()
                    && reading.joint(&mut after, joint).is_some()
                {
                    keep(self.roles, self.front, (after, [earlier, chosen]));
                }
            }
        }
        self.limit();
    }

    /// Ends a node whose operator is `id`.
    pub(super) fn finish(&mut self, id: OperatorId) {
        for (so_far, origin) in std::mem::take(self.front) {
            if let Some(way) = Reading::new(self.roles, self.tails, &so_far).finish(&so_far, id) {
                keep(self.roles, self.front, (Progress::whole(way), origin));
            }
        }
        if self.roles.table[id].fixity() != Fixity::Group {
            self.add_groups();
        }
    }

    fn add(&mut self, way: Way) {
        self.front.push((Progress::whole(way), [0; 2]));
    }

    fn add_groups(&mut self) {
        let (roles, mut groups) = (self.roles, Vec::new());
        for index in 0..roles.groups.len() as u8 {
            let once = enclose(roles, self.tails, self.front, index, self.wish);
            let twice = roles
                .has_double_groups
                .then(|| enclose(roles, self.tails, &once, index, self.wish));
            groups.extend(once.into_iter().chain(twice.into_iter().flatten()));
        }
        if let Some(cheapest) = groups.iter().map(|(it, _)| it.way.cost).min() {
            let is_clause = |way: &Way| way.content.seen == Foresight::CLAUSE;
            self.front
                .retain(|(it, _)| self.is_thorough || it.way.cost < cheapest || is_clause(&it.way));
        }
        // In format 1 every hole admits a group.
        if self.wish.is_grouped && roles.is_plain && !groups.is_empty() {
            self.front.clear();
        } else if self.wish.is_grouped {
            self.front.iter_mut().for_each(|(it, _)| it.way.cost += DISAPPOINTMENT);
        }
        self.limit();
        groups.truncate(MAX_WAYS);
        if roles.is_plain {
            groups.into_iter().for_each(|group| keep(roles, self.front, group));
        } else {
            // Of equal ways the first is taken, and a group around the whole reads best.
            self.front.splice(..0, groups);
        }
    }

    fn limit(&mut self) {
        if self.front.len() > MAX_WAYS {
            self.front.sort_by_key(|(it, _)| it.way.cost);
            self.front.truncate(MAX_WAYS);
        }
    }
}

/// Leaves of the costs what matters from here on: how much dearer each way is than the cheapest.
///
/// In a long list some way falls further behind with each item, and no front would ever be met again.
/// So the count stops at `FAR_BEHIND`, for groups and for what breaks ties.
pub(super) fn level_costs(front: &mut [Candidate]) {
    const FAR_BEHIND: u64 = 256;

    let least = front.iter().map(|(it, _)| it.way.cost).min().unwrap_or(0);
    for (Progress { way, .. }, _) in front {
        let excess = way.cost - least;
        let groups = (excess + GROUP / 2) / GROUP;
        let ties = i64::from(excess as i32).clamp(-(FAR_BEHIND as i64), FAR_BEHIND as i64);
        way.cost = (groups.min(FAR_BEHIND) * GROUP).wrapping_add_signed(ties);
    }
}

/// The cheapest of `ways` in the group with this index, for each verdict that a hole can give it.
fn enclose(
    roles: &Roles,
    tails: &mut Tails,
    ways: &[Candidate],
    index: u8,
    wish: Wish,
) -> Vec<Candidate> {
    let (id, mut enclosed) = (roles.groups[usize::from(index)], Vec::<Candidate>::new());
    for (Progress { way: held, .. }, origin) in ways {
        let mut so_far = Progress::start(roles, id, false);
        let Some(mut way) = Reading::new(roles, tails, &so_far).group(&mut so_far, held) else {
            continue;
        };
        way.cost += GROUP + u64::from(index != wish.group);
        way.form = Form { groups: held.form.groups + 1, group: index, ..held.form };
        let fresh = (Progress::whole(way), *origin);
        match enclosed.iter_mut().find(|(it, _)| it.way.top == way.top) {
            Some(same) if way.cost < same.0.way.cost => *same = fresh,
            Some(_) => {}
            None => enclosed.push(fresh),
        }
    }
    enclosed
}

/// Adds `fresh` unless another is as good in every respect, and drops those that it is as good as.
fn keep(roles: &Roles, front: &mut Vec<Candidate>, fresh: Candidate) {
    if !front.iter().any(|(kept, _)| kept.beats(&fresh.0, roles)) {
        front.retain(|(kept, _)| !fresh.0.beats(kept, roles));
        front.push(fresh);
    }
}

/// A word would run into its operands, and an operator with no level has no rank to raise.
fn can_be_tight(operator: &Operator) -> bool {
    let first_part = operator.parts().next().unwrap_or_default();
    operator.level().is_some() && !first_part.contains(|c: char| c.is_alphanumeric() || c == '_')
}
