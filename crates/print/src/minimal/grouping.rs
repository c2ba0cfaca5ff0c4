//! Chooses the groups.
//!
//! One group can do two jobs, and can make another necessary: `f (a + b)` may be a call. So no rule
//! about a node and its parent gives the fewest. From the leaves up, each node has a front: every way to
//! write it that no other beats. The root takes its cheapest, and that settles all.
//!
//! Real text has few different fronts. So each has a number, and each step from one to the next is
//! worked out once.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use yardstick_syntax::foresight::Foresight;
use yardstick_syntax::{NodeKind, OperatorId};

use super::form::{Form, Job, Wish};
use super::fronts::{Atom, Candidate, Search};
use super::joints::{EDGE, Joint, place};
use super::judging::is_whole;
use super::keywords::Keywords;
use super::progress::Progress;
use super::roles::Roles;
use super::tails::Tails;
use crate::descent::{children_backwards, is_operand};

/// With more steps than this known, the next tree starts afresh.
const MAX_KNOWN: usize = 1 << 15;

/// What takes a front further.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    Atom(Atom),
    Start(Joint),
    /// A front, that of the next operand of this operator, its hole, and what follows it.
    Operand(u32, u32, OperatorId, u8, Joint),
}

#[derive(Clone, Copy)]
struct Step {
    /// The front that it leads to, and the operand's that it took.
    to: u32,
    operand: u32,
    /// Where the origins of the ways of `to` begin.
    origins: u32,
    /// Whether even its cheapest way costs something.
    costs: bool,
}

/// The fronts and steps that have been worked out.
#[derive(Default)]
struct Known {
    fronts: Vec<Arc<[Progress]>>,
    /// For the front of a root, its cheapest way to be the whole input.
    wholes: FxHashMap<u32, Option<u8>>,
    numbers: FxHashMap<Arc<[Progress]>, u32>,
    steps: Vec<Step>,
    causes: FxHashMap<(Cause, Wish, bool), u32>,
    origins: Vec<[u8; 2]>,
    tails: Tails,
    scratch: Vec<Candidate>,
}

#[derive(Default)]
pub(super) struct Grouping {
    known: Known,
    /// The steps that make a name, a number and a string, where nothing else matters about them.
    usual_atoms: [Option<u32>; 3],
    /// The fronts of the nodes that have no parent yet.
    stack: Vec<u32>,
    operands: Vec<(u32, u8)>,
    /// For each node, the step that took it in. Later that gives way to its form, or all is cleared.
    trail: Vec<[u8; 4]>,
}

impl Grouping {
    /// Chooses each node's [`form`](Grouping::form), unless no choice keeps the tree.
    pub(super) fn choose(
        &mut self,
        roles: &Roles,
        keywords: &mut Keywords,
        job: Job,
    ) -> Option<()> {
        if self.known.steps.len() > MAX_KNOWN {
            *self = Grouping::default();
        }
        // A group around a whole operand does all that one inside it can, where it may stand and cannot
        // be taken for a call.
        let is_thorough = roles.is_plain || roles.juxtaposition.is_some();
        (self.search(roles, keywords, job, is_thorough))
            .or_else(|| (!is_thorough).then(|| self.search(roles, keywords, job, true))?)
    }

    #[inline]
    pub(super) fn form(&self, node: usize) -> Form {
        let [_, groups, group, is_tight] = self.trail.get(node).copied().unwrap_or_default();
        Form { groups, group, is_tight: is_tight != 0 }
    }

    fn search(
        &mut self,
        roles: &Roles,
        keywords: &mut Keywords,
        job: Job,
        is_thorough: bool,
    ) -> Option<()> {
        let Grouping { known, usual_atoms, stack, operands, trail } = self;
        let (nodes, mut costs) = (job.tree.nodes(), roles.table.dialect().spacing);
        stack.clear();
        trail.clear();
        trail.resize(nodes.len(), [0; 4]);
        for (at, node) in nodes.iter().enumerate() {
            let wish = job.wish(at);
            let mut take = |cause| known.take(roles, cause, wish, is_thorough);
            let last = match node.kind() {
                NodeKind::Atom(kind) => {
                    let text = job.text(at);
                    let first = keywords.first_kind(kind, text);
                    let class = Foresight::class_of(roles.table.atom_class(kind, text));
                    let first = Some(first).filter(|_| kind.is_atom() || !text.is_empty());
                    let is_usual = job.wishes.is_empty()
                        && first == Some(kind)
                        && class == Foresight::class_of(kind.into());
                    let mut take = || take(Cause::Atom(Atom { kind, class, first })).0;
                    match usual_atoms.get_mut(kind.index()).filter(|_| is_usual) {
                        Some(usual) => *usual.get_or_insert_with(take),
                        None => take(),
                    }
                }
                NodeKind::Operator(id) => {
                    place(roles, nodes, at, id, operands);
                    let first = stack.len() - operands.len();
                    let to = operands.last().map_or(EDGE, |&(_, hole)| hole);
                    let (mut last, mut step) =
                        take(Cause::Start(Joint::new(roles, nodes, id, [EDGE, to], at)));
                    for &operand in &stack[first..] {
                        let (child, hole) = operands.pop()?;
                        let (to, before) = operands.last().map_or((EDGE, at - 1), |&(next, to)| {
                            (to, next as usize - nodes[next as usize].size())
                        });
                        let joint = Joint::new(roles, nodes, id, [hole, to], before);
                        costs |= step.costs;
                        (last, step) = take(Cause::Operand(step.to, operand, id, hole, joint));
                        trail[child as usize] = last.to_le_bytes();
                    }
                    stack.truncate(first);
                    last
                }
                NodeKind::Link(_) | NodeKind::ListEnd => continue,
                _ => return None,
            };
            let step = known.steps[last as usize];
            costs |= step.costs;
            stack.push(step.to);
        }
        let root = stack.pop()?;
        let way = known.whole(roles, root)?;
        if costs || known.fronts[root as usize][usize::from(way)].way.cost > 0 {
            self.settle(job, root, way);
        } else {
            trail.clear();
        }
        Some(())
    }

    /// Hands the chosen way of the root, whose front is `root`, down to the leaves.
    fn settle(&mut self, job: Job, root: u32, way: u8) {
        let (Grouping { known, trail, .. }, nodes) = (self, job.tree.nodes());
        let chosen = |front: u32, way: u8| {
            let Form { groups, group, is_tight } =
                known.fronts[front as usize][usize::from(way)].way.form;
            [way, groups, group, is_tight.into()]
        };
        trail[nodes.len() - 1] = chosen(root, way);
        for at in (0..nodes.len()).rev() {
            let mut way = trail[at][0];
            for child in children_backwards(nodes, at).filter(|&child| is_operand(nodes[child])) {
                let step = known.steps[u32::from_le_bytes(trail[child]) as usize];
                let [earlier, own] = known.origins[step.origins as usize + usize::from(way)];
                (way, trail[child]) = (earlier, chosen(step.operand, own));
            }
        }
    }
}

impl Known {
    /// A step and its number.
    #[inline]
    fn take(&mut self, roles: &Roles, cause: Cause, wish: Wish, is_thorough: bool) -> (u32, Step) {
        let number = match self.causes.get(&(cause, wish, is_thorough)) {
            Some(&number) => number,
            None => self.work_out(roles, cause, wish, is_thorough),
        };
        (number, self.steps[number as usize])
    }

    #[cold]
    fn work_out(&mut self, roles: &Roles, cause: Cause, wish: Wish, is_thorough: bool) -> u32 {
        let Known { fronts, numbers, steps, causes, origins, tails, scratch: front, .. } = self;
        front.clear();
        let mut search = Search { roles, tails, wish, is_thorough, front };
        let (operand, ending) = match cause {
            Cause::Atom(atom) => {
                search.atom(atom);
                (0, None)
            }
            Cause::Start(joint) => {
                search.start(joint);
                (0, Some(joint.operator).filter(|_| joint.to == EDGE))
            }
            Cause::Operand(from, operand, id, hole, joint) => {
                search.step(&fronts[from as usize], &fronts[operand as usize], hole, joint);
                (operand, Some(id).filter(|_| joint.to == EDGE))
            }
        };
        ending.into_iter().for_each(|id| search.finish(id));
        // Only the differences between the costs matter from here on.
        let least = front.iter().map(|(it, _)| it.way.cost).min().unwrap_or(0);
        front.iter_mut().for_each(|(it, _)| it.way.cost -= least);
        let ways: Arc<[Progress]> = front.iter().map(|(it, _)| *it).collect();
        let to = *numbers.entry(ways).or_insert_with_key(|ways| {
            fronts.push(ways.clone());
            fronts.len() as u32 - 1
        });
        steps.push(Step { to, operand, origins: origins.len() as u32, costs: least > 0 });
        origins.extend(front.iter().map(|(_, origin)| origin));
        causes.insert((cause, wish, is_thorough), steps.len() as u32 - 1);
        steps.len() as u32 - 1
    }

    /// The cheapest way of `front` that can be the whole input.
    fn whole(&mut self, roles: &Roles, front: u32) -> Option<u8> {
        let ways = &self.fronts[front as usize];
        *self.wholes.entry(front).or_insert_with(|| {
            let whole =
                (0..).zip(&ways[..]).filter(|(_, it)| is_whole(roles, &mut self.tails, &it.way));
            whole.min_by_key(|(_, it)| it.way.cost).map(|(index, _)| index)
        })
    }
}
