//! Chooses the groups.
//!
//! One group can do two jobs, and can make another necessary: `f (a + b)` may be a call. So no rule
//! about a node and its parent gives the fewest. From the leaves up, each node keeps every [`Way`] to
//! write it that no other beats. The root takes its cheapest, and that settles all.

use yardstick_syntax::foresight::{Content, Foresight};
use yardstick_syntax::{
    Associativity, Fixity, Lexer, NodeKind, Operator, OperatorId, TokenKind, Tree,
};

use super::edges::{Claims, Lead, Meaning, Way};
use super::form::{Decisions, Form, Wish};
use super::reading::{Place, Progress, Reading, is_whole};
use super::roles::Roles;
use super::slots::{Slot, Slots};
use super::tails::{Open, Tails};

/// The cost of a group. An unusual choice of spacing or brackets costs 1, and only breaks ties.
const GROUP: u64 = 1 << 32;
/// The cost of going without a group that was wished for.
const DISAPPOINTMENT: u64 = 8 * GROUP;
/// A bound that keeps the work linear for any table. Most nodes have one way or two.
const MAX_WAYS: usize = 48;

#[derive(Default)]
pub(super) struct Ways {
    /// The ways of the nodes that have no parent yet, and where those of each begin.
    ways: Vec<Way>,
    starts: Vec<usize>,
    /// The ways of the node at hand, and of its slots so far.
    front: Vec<Way>,
    progress: [Vec<Progress>; 2],
    tails: Tails,
    decisions: Decisions,
    forms: Vec<Form>,
}

/// What is being printed.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) roles: &'a Roles,
    pub(super) tree: Tree<'a>,
    pub(super) wishes: &'a [Wish],
}

impl Ways {
    /// The form of each node, unless no choice keeps the tree.
    pub(super) fn choose(
        &mut self,
        job: Job,
        slots: &mut Slots,
        lexer: &mut Lexer,
    ) -> Option<&[Form]> {
        let Job { roles, tree, wishes } = job;
        self.ways.clear();
        self.starts.clear();
        self.tails.truncate(0);
        self.decisions.clear();
        for (at, (node, &wish)) in tree.nodes().iter().zip(wishes).enumerate() {
            match node.kind() {
                NodeKind::Atom(kind) => {
                    let text = tree.source().get(node.span().range()).unwrap_or_default();
                    self.add_atom(roles, lexer, kind, text);
                    self.add_groups(roles, at, wish);
                }
                NodeKind::Operator(id) => {
                    self.add_operator(job, at, id, slots.of(roles, tree.nodes(), at, id));
                    if roles.table[id].fixity() != Fixity::Group {
                        self.add_groups(roles, at, wish);
                    }
                }
                _ => continue,
            }
            self.starts.push(self.ways.len());
            self.ways.append(&mut self.front);
        }
        let whole = self.ways.iter().filter(|way| is_whole(roles, &mut self.tails, way));
        let decided = whole.min_by_key(|way| way.cost)?.decided;
        self.forms.clear();
        self.forms.resize(tree.nodes().len(), Form::default());
        self.decisions.apply(decided, &mut self.forms);
        Some(&self.forms)
    }

    fn add_atom(&mut self, roles: &Roles, lexer: &mut Lexer, kind: TokenKind, text: &str) {
        let class = Foresight::class_of(roles.table.atom_class(kind, text));
        let mut way = Way { content: Content { seen: class, clause: 0 }, ..Way::nothing() };
        way.top.class = class;
        way.ends_in_name = roles.has_calls_by_name && kind == TokenKind::NAME;
        if !text.is_empty() || kind.is_atom() {
            way.lead = Lead { token: (kind, class), meaning: Meaning::Usual };
        }
        let may_be_keyword = kind == TokenKind::NAME && roles.has_keywords_as_names;
        if (may_be_keyword || kind == TokenKind::SKIPPED)
            && let Some(first) = lexer.tokens(text).next().filter(|_| !text.is_empty())
            && first.kind != kind
        {
            let can = roles.of(first.kind).can;
            let token = (first.kind, can.begins);
            if kind == TokenKind::SKIPPED {
                way.lead = Lead { token, meaning: Meaning::Skipped };
                return self.front.push(way);
            }
            self.front.push(Way { lead: Lead { meaning: Meaning::Member, ..way.lead }, ..way });
            (way.lead, way.ends_in_name) = (Lead { token, meaning: Meaning::Keyword(None) }, false);
            if !can.is_soft {
                (way.content.seen, way.shunned) = (Foresight::WORD, can.opens);
            } else {
                way.content.seen = Foresight::NAME;
                self.tails.push(&mut way.tail, Open::Soft(Err(first.kind)));
            }
        }
        self.front.push(way);
    }

    /// Replaces the ways of its operands by those of the node `at`.
    fn add_operator(&mut self, job: Job, at: usize, id: OperatorId, slots: &[Slot]) {
        let Job { roles, wishes, .. } = job;
        let operands = slots.iter().filter(|slot| matches!(slot, Slot::Operand(..))).count();
        let first = self.starts.len() - operands;
        self.starts.push(self.ways.len());
        for &twin in [id].iter().chain(&roles.pattern(id).twins) {
            self.apply(job, (at, id), twin, slots, first, false);
        }
        if roles.table.dialect().spacing && !wishes[at].is_roomy && can_be_tight(&roles.table[id]) {
            self.apply(job, (at, id), id, slots, first, true);
        }
        self.ways.truncate(self.starts[first]);
        self.starts.truncate(first);
    }

    /// Adds the ways to write a node as the pattern `twin`. Its operands begin at `starts[next]`.
    fn apply(
        &mut self,
        Job { roles, wishes, .. }: Job,
        (at, id): (usize, OperatorId),
        twin: OperatorId,
        slots: &[Slot],
        mut next: usize,
        is_tight: bool,
    ) {
        let (operator, dialect) = (&roles.table[twin], roles.table.dialect());
        let Ways { ways, starts, front, progress: [so_far, further], tails, decisions, .. } = self;
        let (claims, old_tails) =
            (Claims::new(operator, if is_tight { dialect.levels.len() } else { 0 }), tails.len());
        let pattern = roles.pattern(twin);
        let mut reading = Reading { roles, tails, decisions, operator, pattern, claims };
        let mut start = reading.start();
        let is_usually_tight = (operator.fixity() != Fixity::Infix) ^ wishes[at].is_contrary;
        start.way.cost = u64::from(dialect.spacing && is_tight != is_usually_tight);
        start.way.top.is_kept = operator.fixity() == Fixity::Group;
        if is_tight {
            start.way.decided = reading.decisions.tight(at);
        }
        so_far.clear();
        so_far.push(start);
        let beats = |one: &Progress, other: &Progress| {
            one.at == other.at && one.way.beats(&other.way, roles)
        };
        for (index, &slot) in slots.iter().enumerate() {
            further.clear();
            if let Slot::Operand(child, hole) = slot {
                let link = match slots.get(index + 1) {
                    Some(&Slot::Part(link, 0))
                        if index > 0 && operator.associativity() == Some(Associativity::Chain) =>
                    {
                        Some(link)
                    }
                    _ => None,
                };
                let place = Place { hole: hole.into(), is_last: child as usize + 1 == at, link };
                for before in &*so_far {
                    for operand in &ways[starts[next]..starts[next + 1]] {
                        let mut after = *before;
                        if reading.operand(&mut after, operand, place).is_some() {
                            keep(further, after, beats);
                        }
                    }
                }
                next += 1;
            } else if let Some(part) = slot.part(roles) {
                for mut after in so_far.iter().copied() {
                    if reading.part(&mut after, part).is_some() {
                        keep(further, after, beats);
                    }
                }
                reading.tails.truncate(old_tails);
            }
            if further.len() > MAX_WAYS {
                further.sort_by_key(|it| it.way.cost);
                further.truncate(MAX_WAYS);
            }
            std::mem::swap(so_far, further);
        }
        for way in so_far.iter().filter_map(|it| reading.finish(it, id)) {
            keep(front, way, |one, other| one.beats(other, roles));
        }
    }

    /// Adds the ways in a group.
    fn add_groups(&mut self, roles: &Roles, at: usize, wish: Wish) {
        // The node's own stretch of `ways` is still free, so the new ways wait there.
        let first = self.ways.len();
        for (index, &id) in (0..).zip(&roles.groups) {
            let mut held = std::mem::take(&mut self.front);
            let (bare, own) = (held.len(), self.ways.len());
            for round in 0..1 + usize::from(roles.has_double_groups) {
                held.extend_from_slice(&self.ways[own..]);
                let fresh = self.ways.len();
                for way in &held[round * bare..] {
                    let Some(mut way) = self.grouped(roles, id, way) else { continue };
                    way.cost += GROUP + u64::from(index != wish.group);
                    let same = self.ways[fresh..].iter().position(|it| it.top == way.top);
                    if same.is_none_or(|it| way.cost < self.ways[fresh + it].cost) {
                        way.decided = self.decisions.and_group(way.decided, at, index);
                        match same {
                            Some(it) => self.ways[fresh + it] = way,
                            None => self.ways.push(way),
                        }
                    }
                }
            }
            held.truncate(bare);
            self.front = held;
        }
        if wish.is_grouped {
            self.front.iter_mut().for_each(|way| way.cost += DISAPPOINTMENT);
        }
        if self.front.len() > MAX_WAYS {
            self.front.sort_by_key(|way| way.cost);
            self.front.truncate(MAX_WAYS);
        }
        if roles.is_plain {
            let beats = |one: &Way, other: &Way| one.beats(other, roles);
            self.ways.drain(first..).for_each(|way| keep(&mut self.front, way, beats));
        } else {
            // Of equal ways the first is taken, and a group around the whole reads best.
            self.front.splice(..0, self.ways.drain(first..));
        }
    }

    fn grouped(&mut self, roles: &Roles, id: OperatorId, way: &Way) -> Option<Way> {
        let (operator, pattern) = (&roles.table[id], roles.pattern(id));
        let Ways { tails, decisions, .. } = self;
        let (claims, old_tails) = (Claims::new(operator, 0), tails.len());
        let mut reading = Reading { roles, tails, decisions, operator, pattern, claims };
        let mut so_far = reading.start();
        let (opener, closers) = pattern.parts.split_first()?;
        reading.part(&mut so_far, opener)?;
        reading.operand(&mut so_far, way, Place { hole: 0, is_last: false, link: None })?;
        let closed = closers.iter().try_for_each(|closer| reading.part(&mut so_far, closer));
        reading.tails.truncate(old_tails);
        closed.and_then(|()| reading.finish(&so_far, id))
    }
}

/// Adds `way` unless another is as good in every respect, and drops those that it is as good as.
fn keep<T>(front: &mut Vec<T>, way: T, beats: impl Fn(&T, &T) -> bool) {
    if !front.iter().any(|kept| beats(kept, &way)) {
        front.retain(|kept| !beats(&way, kept));
        front.push(way);
    }
}

/// A word would run into its operands, and an operator with no level has no rank to raise.
fn can_be_tight(operator: &Operator) -> bool {
    let first_part = operator.parts().next().unwrap_or_default();
    operator.level().is_some() && !first_part.contains(|c: char| c.is_alphanumeric() || c == '_')
}
