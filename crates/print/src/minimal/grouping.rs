//! Chooses the groups.
//!
//! One group can do two jobs, and can make another necessary: `f (a + b)` may be a call. So no rule
//! about a node and its parent gives the fewest. From the leaves up, each node keeps every way to write
//! it that no other beats in both cost and [`Edges`]. The root takes its cheapest, and that settles all.

use std::ops::Range;

use yardstick_syntax::{Fixity, Node, NodeKind, Operator, OperatorId, TokenKind};

use super::edges::{Claims, Edges, can_juxtapose};
use super::form::{Form, Wish};
use super::roles::Roles;
use super::slots::{Place, Slot, Slots};

/// The cost of a group. An unusual choice of spacing or brackets costs 1, and only breaks ties.
const GROUP: u64 = 1 << 32;
/// A bound that keeps the work linear for any table. Most nodes have one way or two.
const MAX_WAYS: usize = 48;

#[derive(Clone, Copy)]
struct Way {
    cost: u64,
    edges: Edges,
    form: Form,
    /// The ways of the left and the right operand, if there are any.
    outer: [u32; 2],
}

#[derive(Default)]
pub(super) struct Ways {
    ways: Vec<Way>,
    /// Where the ways of each node begin, and where the last one's end.
    bounds: Vec<usize>,
    /// The ways of the node at hand.
    front: Vec<Way>,
    chosen: Vec<usize>,
    forms: Vec<Form>,
}

impl Ways {
    /// The form of each node, unless no choice keeps the tree.
    pub(super) fn choose(
        &mut self,
        roles: &Roles,
        slots: &Slots,
        nodes: &[Node],
        wishes: &[Wish],
    ) -> Option<&[Form]> {
        self.ways.clear();
        self.bounds.clear();
        self.bounds.push(0);
        for (at, (node, &wish)) in nodes.iter().zip(wishes).enumerate() {
            match node.kind() {
                NodeKind::Atom(kind) => {
                    let edges = Edges::closed(roles, kind);
                    self.front.push(Way { cost: 0, edges, form: Form::default(), outer: [0; 2] });
                }
                NodeKind::Operator(id) => {
                    self.apply(roles, id, slots.of(at), false, wish);
                    if roles.table.dialect().spacing
                        && !wish.is_roomy
                        && can_be_tight(&roles.table[id])
                    {
                        self.apply(roles, id, slots.of(at), true, wish);
                    }
                }
                _ => {}
            }
            self.add_groups(roles, wish);
            self.ways.append(&mut self.front);
            self.bounds.push(self.ways.len());
        }
        self.settle(roles, slots, nodes)
    }

    /// Adds the ways to write an operator from the ways of its operands.
    fn apply(&mut self, roles: &Roles, id: OperatorId, slots: &[Slot], is_tight: bool, wish: Wish) {
        let claims = claims(roles, id, is_tight);
        let is_usually_tight = roles.table[id].fixity() != Fixity::Infix;
        let is_unusual =
            roles.table.dialect().spacing && is_tight != (is_usually_tight ^ wish.is_contrary);
        let (mut cost, mut exposed) = (u64::from(is_unusual), 0);
        let mut outer = [None, None];
        let mut own = Edges::closed(roles, TokenKind::NUMBER);
        for &slot in slots {
            match slot {
                Slot::Operand(child, Place::Left) => outer[0] = Some(self.of(child)),
                Slot::Operand(child, Place::Right) => outer[1] = Some(self.of(child)),
                Slot::Operand(child, place) => {
                    let Some(way) = self.cheapest(roles, child, place, claims) else { return };
                    cost += self.ways[way].cost;
                    exposed |=
                        if place == Place::Linked { self.ways[way].edges.exposed } else { 0 };
                }
                Slot::Part(id, 0) => match &roles.parts(id)[0] {
                    part if part.is_opener() => own = Edges::closed(roles, part.kind),
                    part => exposed |= roles.of(part.kind).bit,
                },
                Slot::Part(..) | Slot::Comma => {}
            }
        }
        let form = Form { group: None, is_tight };
        let bare = Way { cost, edges: Edges { exposed, ..own }, form, outer: [0; 2] };
        let choices = |ways: Option<Range<usize>>| {
            let absent = ways.is_none().then_some(None);
            ways.into_iter().flatten().map(Some).chain(absent)
        };
        for left in choices(outer[0].clone()) {
            let Some(half) =
                left.map_or(Some(bare), |left| self.join_left(roles, id, claims, bare, left))
            else {
                continue;
            };
            for right in choices(outer[1].clone()) {
                let way = right
                    .map_or(Some(half), |right| self.join_right(roles, id, claims, half, right));
                way.into_iter().for_each(|way| keep(&mut self.front, way));
            }
        }
    }

    fn join_left(
        &self,
        roles: &Roles,
        id: OperatorId,
        claims: Claims,
        mut way: Way,
        left: usize,
    ) -> Option<Way> {
        let Way { cost, edges, .. } = self.ways[left];
        (way.cost, way.outer[0]) = (way.cost + cost, left as u32);
        way.edges.first = edges.first;
        way.edges.left = edges.left.min(claims.on_left_operand());
        way.edges.exposed |= edges.exposed;
        (claims.can_follow(edges) && (edges.ends_in_name || !roles.needs_name(id))).then_some(way)
    }

    fn join_right(
        &self,
        roles: &Roles,
        id: OperatorId,
        claims: Claims,
        mut way: Way,
        right: usize,
    ) -> Option<Way> {
        let Way { cost, edges, .. } = self.ways[right];
        if roles.juxtaposition == Some(id) {
            can_juxtapose(roles, self.ways[way.outer[0] as usize].edges, edges).then_some(())?;
            way.edges.exposed |= roles.of(edges.first).bit;
        }
        (way.cost, way.outer[1]) = (way.cost + cost, right as u32);
        way.edges.ends_in_name = edges.ends_in_name;
        way.edges.right = edges.right.min(claims.on_right_operand());
        way.edges.exposed |= edges.exposed;
        claims.can_precede(edges).then_some(way)
    }

    /// Adds, for each group, the cheapest way that it can hold.
    fn add_groups(&mut self, roles: &Roles, wish: Wish) {
        // The node's own stretch of `ways` is still free, so the new ways wait there.
        let first = self.ways.len();
        for (index, &group) in roles.groups.iter().enumerate() {
            let [opener, closer] = roles.parts(group) else { continue };
            let closer = roles.of(closer.kind).bit;
            let held = self.front.iter().filter(|way| way.edges.exposed & closer == 0);
            self.ways.extend(held.min_by_key(|way| way.cost).map(|way| Way {
                cost: way.cost + GROUP + u64::from(index != usize::from(wish.group)),
                edges: Edges::closed(roles, opener.kind),
                form: Form { group: Some(group), ..way.form },
                outer: way.outer,
            }));
        }
        if wish.is_grouped && self.ways.len() > first {
            self.front.clear();
        } else if self.front.len() > MAX_WAYS {
            self.front.sort_by_key(|way| way.cost);
            self.front.truncate(MAX_WAYS);
        }
        self.ways.drain(first..).for_each(|way| keep(&mut self.front, way));
    }

    /// Hands the root's cheapest way down to the leaves.
    fn settle(&mut self, roles: &Roles, slots: &Slots, nodes: &[Node]) -> Option<&[Form]> {
        let root = nodes.len() - 1;
        self.chosen.resize(nodes.len(), 0);
        self.chosen[root] = self.of(root as u32).min_by_key(|&way| self.ways[way].cost)?;
        self.forms.resize(nodes.len(), Form::default());
        for (at, node) in nodes.iter().enumerate().rev() {
            if !matches!(node.kind(), NodeKind::Atom(_) | NodeKind::Operator(_)) {
                continue;
            }
            let Way { form, outer, .. } = self.ways[self.chosen[at]];
            self.forms[at] = form;
            let NodeKind::Operator(id) = node.kind() else { continue };
            for &slot in slots.of(at) {
                let Slot::Operand(child, place) = slot else { continue };
                self.chosen[child as usize] = match place {
                    Place::Left => outer[0] as usize,
                    Place::Right => outer[1] as usize,
                    _ => self.cheapest(roles, child, place, claims(roles, id, form.is_tight))?,
                };
            }
        }
        Some(&self.forms)
    }

    /// The way of an operand that is at neither edge of its operator.
    fn cheapest(&self, roles: &Roles, node: u32, place: Place, claims: Claims) -> Option<usize> {
        let fits = |&way: &usize| self.ways[way].edges.fit(roles, place, claims);
        self.of(node).filter(fits).min_by_key(|&way| self.ways[way].cost)
    }

    fn of(&self, node: u32) -> Range<usize> {
        self.bounds[node as usize]..self.bounds[node as usize + 1]
    }
}

fn claims(roles: &Roles, id: OperatorId, is_tight: bool) -> Claims {
    Claims::new(&roles.table[id], if is_tight { roles.table.dialect().levels.len() } else { 0 })
}

/// Adds `way` unless another is as good in every respect, and drops those that it is as good as.
fn keep(front: &mut Vec<Way>, way: Way) {
    let beats = |one: &Way, other: &Way| one.cost <= other.cost && one.edges.serve_for(other.edges);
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
