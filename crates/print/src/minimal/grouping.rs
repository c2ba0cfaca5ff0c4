//! Chooses the groups.
//!
//! One group can do two jobs, and can make another necessary: `f (a + b)` may be a call. So no rule
//! about a node and its parent gives the fewest. From the leaves up, each node has a front: every way to
//! write it that no other beats. The root takes its cheapest, and that settles all.

use yardstick_syntax::foresight::Foresight;
use yardstick_syntax::{Node, NodeKind, OperatorId, TokenKind};

use super::form::{Form, Job, Wish};
use super::fronts::Atom;
use super::joints::{EDGE, Joint, place};
use super::keywords::Keywords;
use super::roles::Roles;
use super::steps::{Cause, Manner, Steps};
use crate::descent::{children_backwards, is_operand};

/// With more steps than this known, the next tree starts afresh.
const MAX_KNOWN: usize = 1 << 15;

/// In the trail, for a link or the end of a list.
pub(super) const NO_OPERAND: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Grouping {
    pub(super) steps: Steps,
    /// For each node, the origins of the step that took it in, until [`settle`](Grouping::settle) puts its form there.
    pub(super) trail: Vec<u32>,
    /// The fronts of a name, a number and a string, where nothing else matters about them.
    usual_atoms: [Option<u32>; 3],
    /// The fronts of the nodes that have no parent yet.
    stack: Vec<u32>,
    operands: Vec<(u32, u8)>,
}

impl Grouping {
    /// Finds each node's step, unless no choice of groups keeps the tree.
    pub(super) fn choose(
        &mut self,
        roles: &Roles,
        keywords: &mut Keywords,
        job: Job,
    ) -> Option<()> {
        if self.steps.count() > MAX_KNOWN {
            *self = Grouping::default();
        }
        keywords.begin(job.tree);
        // A group around a whole operand does all that one inside it can, where it may stand and cannot
        // be taken for a call.
        let is_thorough = roles.is_plain || roles.juxtaposition.is_some();
        let mut search = |is_thorough| match job.wishes {
            [] => self.search(roles, keywords, Job { wishes: &[], ..job }, is_thorough),
            _ => self.search(roles, keywords, job, is_thorough),
        };
        search(is_thorough).or_else(|| (!is_thorough).then(|| search(true))?)
    }

    /// Inlined, so that there is a copy for jobs with no wishes.
    #[inline(always)]
    fn search(
        &mut self,
        roles: &Roles,
        keywords: &mut Keywords,
        job: Job,
        is_thorough: bool,
    ) -> Option<()> {
        let nodes = job.tree.nodes();
        self.stack.clear();
        self.trail.resize(nodes.len(), 0);
        for (at, node) in nodes.iter().enumerate() {
            let manner = Manner { wish: job.wish(at), is_thorough };
            self.trail[at] = 0;
            let front = match node.kind() {
                NodeKind::Atom(kind) => self.atom(roles, keywords, job, at, kind, manner),
                NodeKind::Operator(id) => self.operator(roles, nodes, at, id, manner)?,
                NodeKind::Link(_) | NodeKind::ListEnd => {
                    self.trail[at] = NO_OPERAND;
                    continue;
                }
                _ => return None,
            };
            self.stack.push(front);
        }
        let manner = Manner { wish: Wish::default(), is_thorough };
        let whole = self.steps.take(roles, Cause::Whole(self.stack.pop()?), manner);
        self.trail[nodes.len() - 1] = whole.origins;
        self.steps.has_ways(whole.to).then_some(())
    }

    #[inline(always)]
    fn atom(
        &mut self,
        roles: &Roles,
        keywords: &mut Keywords,
        job: Job,
        at: usize,
        kind: TokenKind,
        manner: Manner,
    ) -> u32 {
        let usual = Atom { kind, class: Foresight::class_of(kind.into()), first: Some(kind) };
        let known = self.usual_atoms.get_mut(kind.index()).filter(|_| job.wishes.is_empty());
        let atom = match known {
            Some(&mut Some(front))
                if !keywords.may_matter(job.tree.source(), job.tree.nodes()[at].span()) =>
            {
                return front;
            }
            _ => {
                let text = job.text(at);
                let first = keywords.first_kind(kind, text);
                let class = Foresight::class_of(roles.table.atom_class(kind, text));
                Atom {
                    kind,
                    class,
                    first: Some(first).filter(|_| kind.is_atom() || !text.is_empty()),
                }
            }
        };
        let mut take = || self.steps.take(roles, Cause::Atom(atom), manner).to;
        match known.filter(|_| atom == usual) {
            Some(known) => *known.get_or_insert_with(take),
            None => take(),
        }
    }

    /// Takes the operands of the node `at` from the stack, and returns its front.
    #[inline(always)]
    fn operator(
        &mut self,
        roles: &Roles,
        nodes: &[Node],
        at: usize,
        id: OperatorId,
        manner: Manner,
    ) -> Option<u32> {
        let Grouping { steps, trail, stack, operands, .. } = self;
        let mut taker = Taker { roles, steps, trail, id, manner };
        // Most operators have two operands, and then there is no need to find out where each belongs.
        if roles.pattern(id).is_binary
            && let left = at - 1 - nodes[at - 1].size()
            && taker.trail[left] != NO_OPERAND
        {
            let (second, first) = (stack.pop()?, stack.pop()?);
            let so_far = taker.take(None, left, first, 0, Joint::plain(id, 0, 1));
            return Some(taker.take(Some(so_far), at - 1, second, 1, Joint::plain(id, 1, EDGE)));
        }
        place(roles, nodes, at, id, operands);
        let (first, mut so_far) = (stack.len() - operands.len(), None);
        for &operand in &stack[first..] {
            let (child, hole) = operands.pop()?;
            let (to, before) = operands.last().map_or((EDGE, at - 1), |&(next, to)| {
                (to, next as usize - nodes[next as usize].size())
            });
            let joint = Joint::new(roles, nodes, id, [hole, to], before);
            so_far = Some(taker.take(so_far, child as usize, operand, hole, joint));
        }
        stack.truncate(first);
        so_far.or_else(|| Some(steps.take(roles, Cause::Bare(id), manner).to))
    }

    /// Hands the chosen way of the root down to the leaves, which gives each node its [`form`](Grouping::form).
    pub(super) fn settle(&mut self, nodes: &[Node]) {
        let Grouping { steps, trail, .. } = self;
        let settle = |entry: &mut u32, way| {
            let origin = steps.origin(*entry, way);
            let Form { groups, group, is_tight } = origin.form;
            *entry = u32::from_le_bytes([origin.operand, groups, group, is_tight.into()]);
            origin.earlier
        };
        settle(&mut trail[nodes.len() - 1], 0);
        for at in (0..nodes.len()).rev() {
            let mut way = trail[at] as u8;
            for child in children_backwards(nodes, at).filter(|&child| is_operand(nodes[child])) {
                way = settle(&mut trail[child], way);
            }
        }
    }

    #[inline]
    pub(super) fn form(&self, node: usize) -> Form {
        let [_, groups, group, is_tight] = self.trail[node].to_le_bytes();
        Form { groups, group, is_tight: is_tight != 0 }
    }
}

/// Takes the operands of one operator.
struct Taker<'a> {
    roles: &'a Roles,
    steps: &'a mut Steps,
    trail: &'a mut [u32],
    id: OperatorId,
    manner: Manner,
}

impl Taker<'_> {
    /// Goes on from the front `from` with the node `at`, whose front is `operand`.
    #[inline(always)]
    fn take(&mut self, from: Option<u32>, at: usize, operand: u32, hole: u8, joint: Joint) -> u32 {
        let cause = Cause::Operand(from, operand, self.id, hole, joint);
        let step = self.steps.take(self.roles, cause, self.manner);
        self.trail[at] = step.origins;
        step.to
    }
}
