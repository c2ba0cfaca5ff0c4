//! Random trees over a table, with operands that their holes admit.

use yardstick::{Associativity, Fixity, Hole, Node, NodeKind, OperatorId, Span, Table, TokenKind};

use super::atoms::Atoms;
use crate::random::Random;
use crate::roles::{Roles, Symbol};

/// How many operators a tree may have beyond its size, for holes that admit no atom.
const SPARE_OPERATORS: usize = 12;

pub(super) struct Grower {
    pub(super) atoms: Atoms,
    pub(super) nodes: Vec<Node>,
    /// All but the groups and the clauses.
    operators: Vec<OperatorId>,
    /// The operators of the tree at hand. A few, used often, meet in more ways than many.
    palette: Vec<OperatorId>,
    /// The clauses and local operators, which only some holes admit.
    rarities: Vec<OperatorId>,
    spare: usize,
}

/// Where an operand is to stand.
#[derive(Clone, Copy)]
struct Site<'a> {
    hole: &'a Hole,
    /// The inner hole around it, or that hole itself.
    inner: &'a Hole,
}

impl<'a> Site<'a> {
    fn admits(self, test: impl Fn(&Hole) -> bool) -> bool {
        test(self.hole) && test(self.inner)
    }

    /// The group that can stand here, and the site within it.
    fn group(self, table: &'a Table) -> Option<(OperatorId, Site<'a>)> {
        let mut groups = table.operators().iter().take_while(|it| it.fixity() == Fixity::Group);
        let group = groups.find(|group| self.admits(|hole| hole.admits(group)))?;
        Some((group.id(), Site { hole: &group.holes()[0], inner: &group.holes()[0] }))
    }

    /// The site of `id`, which is this one or within a group.
    fn for_operator(self, table: &'a Table, id: OperatorId) -> Option<Site<'a>> {
        let fits = |site: &Site| site.admits(|hole| hole.admits(&table[id]));
        Some(self).filter(fits).or_else(|| self.group(table).map(|(_, site)| site).filter(fits))
    }
}

impl Grower {
    pub(super) fn new(table: &Table) -> Grower {
        let all = || table.operators().iter().filter(|it| it.fixity() != Fixity::Group);
        Grower {
            atoms: Atoms::new(table),
            nodes: Vec::new(),
            operators: all().filter(|it| it.clause().is_none()).map(|it| it.id()).collect(),
            palette: Vec::new(),
            rarities: all().filter(|it| !table.input().admits(it)).map(|it| it.id()).collect(),
            spare: 0,
        }
    }

    /// Replaces `nodes` by a tree of about `size` operators at most. Where a hole could not be
    /// filled, they form no tree.
    pub(super) fn grow(&mut self, roles: &Roles, random: &mut Random, size: usize) {
        self.nodes.clear();
        self.palette.clear();
        self.spare = SPARE_OPERATORS + size;
        if !self.operators.is_empty() {
            let colours = if random.one_in(2) { 2 + random.below(3) } else { 2 * size.min(16) + 1 };
            self.palette.extend((0..colours).map(|_| *random.pick(&self.operators)));
        }
        let input = roles.table.input();
        if self.operand(roles, random, Site { hole: input, inner: input }, size).is_none() {
            self.nodes.clear();
        }
    }

    fn operand(
        &mut self,
        roles: &Roles,
        random: &mut Random,
        site: Site,
        size: usize,
    ) -> Option<()> {
        let table = &roles.table;
        let fits = |&id: &OperatorId| site.admits(|hole| hole.admits(&table[id]));
        let mut chosen = None;
        if size > 0 && !self.palette.is_empty() {
            let usual = Some(*random.pick(&self.palette));
            chosen = usual.filter(|&id| site.for_operator(table, id).is_some());
            if self.rarities.iter().any(fits) && (chosen.is_none() || random.one_in(2)) {
                chosen = pick(random, self.rarities.iter().copied().filter(fits));
            }
        } else if self.spare > 0 && self.rarities.iter().any(fits) && random.one_in(3) {
            self.spare -= 1;
            chosen = pick(random, self.rarities.iter().copied().filter(fits));
        }
        if chosen.is_none() {
            if let Some(atom) = self.atoms.pick(random, site.hole, site.inner) {
                self.nodes.push(Node::atom(atom));
                return Some(());
            }
            self.spare = self.spare.checked_sub(1)?;
            chosen =
                pick(random, self.operators.iter().chain(&self.rarities).copied().filter(fits));
        }
        let inner = site.for_operator(table, chosen?)?.inner;
        self.operator(roles, random, chosen?, inner, size.saturating_sub(1))
    }

    /// Grows `id` with `rest` further operators. `around` is the inner hole that it stands in.
    fn operator(
        &mut self,
        roles: &Roles,
        random: &mut Random,
        id: OperatorId,
        around: &Hole,
        mut rest: usize,
    ) -> Option<()> {
        let (first, pattern) = (self.nodes.len(), roles.pattern(id));
        let site = |hole| Site { hole, inner: if Hole::is_outer(hole) { around } else { hole } };
        let chains = roles.table[id].associativity() == Some(Associativity::Chain);
        let links = if chains { random.below(3).min(rest) } else { 0 };
        rest -= links;
        let mut holes = links + roles.table[id].holes().len();
        let mut share = |random: &mut Random| {
            holes -= 1;
            let share = if holes == 0 { rest } else { split(random, rest) };
            rest -= share;
            share
        };
        for (index, symbol) in pattern.iter().enumerate() {
            match *symbol {
                // Most other operands of such a call cannot be written at all.
                Symbol::Hole(_) if index == 0 && roles.needs_name(id) && !random.one_in(8) => {
                    share(random);
                    self.nodes.push(Node::atom(self.atoms.name(random)?));
                }
                Symbol::Hole(slot) => {
                    let (size, site) = (share(random), site(roles.hole(slot)));
                    self.operand(roles, random, site, size)?;
                    if index == 0 || holes_end(pattern, index) {
                        self.keep_group(roles, random, site);
                    }
                }
                Symbol::List(slot) => {
                    let (size, list) = (share(random), roles.hole(slot));
                    // A list that ends at its separator has no room for a second item.
                    let is_closer = |&kind| pattern.get(index + 1) == Some(&Symbol::Part(kind));
                    let most =
                        if roles.slots[slot].separators.iter().any(is_closer) { 1 } else { 4 };
                    let items = most.min(*random.pick(&[0, 1, 1, 1, 2, 2, 3, 4]));
                    let items = items.max(list.needs_item().into());
                    self.list(roles, random, site(list), items, size)?;
                    if pattern[index + 1..].iter().any(|it| matches!(it, Symbol::List(_))) {
                        self.nodes.push(Node::list_end(Span::default()));
                    } else if items > 0 && holes_end(pattern, index) {
                        self.keep_group(roles, random, site(list));
                    }
                }
                Symbol::Part(_) => {}
            }
        }
        for _ in 0..links {
            let link = self.link(roles, random, id);
            self.nodes.push(Node::link(link, Span::default()));
            let size = share(random);
            self.operand(roles, random, site(&roles.table[link].holes()[1]), size)?;
        }
        self.push_operator(roles.node_of(id), first);
        Some(())
    }

    fn push_operator(&mut self, id: OperatorId, first: usize) {
        let size = self.nodes.len() - first + 1;
        self.nodes.push(Node::operator(id, Span::default(), Span::default(), size as u32));
    }

    /// Now and then puts a group around the last operand, if its hole would keep one.
    fn keep_group(&mut self, roles: &Roles, random: &mut Random, site: Site) {
        let (hole, last) = (site.hole, self.nodes[self.nodes.len() - 1]);
        let is_kept = match last.kind() {
            NodeKind::Atom(TokenKind::EMPTY | TokenKind::SKIPPED) => false,
            NodeKind::Atom(_) => hole.keeps_atom(self.atoms.class(last)),
            NodeKind::Operator(id) => {
                let top = &roles.table[id];
                hole.keeps(top) && (hole.holding(top) || !hole.needs_holding())
            }
            _ => false,
        };
        if let Some((group, _)) = site.group(&roles.table).filter(|_| is_kept && random.one_in(2)) {
            self.push_operator(group, self.nodes.len() - last.size());
        }
    }

    fn list(
        &mut self,
        roles: &Roles,
        random: &mut Random,
        site: Site,
        items: usize,
        mut rest: usize,
    ) -> Option<()> {
        (0..items).rev().try_for_each(|later_items| {
            let size = if later_items == 0 { rest } else { split(random, rest) };
            rest -= size;
            self.operand(roles, random, site, size)
        })
    }

    /// An operator that chains with `first`.
    fn link(&self, roles: &Roles, random: &mut Random, first: OperatorId) -> OperatorId {
        let binding = |id: OperatorId| (roles.table[id].level(), roles.table[id].associativity());
        let peers = self.operators.iter().copied().filter(|&id| binding(id) == binding(first));
        pick(random, peers).unwrap_or(first)
    }
}

fn pick<T>(random: &mut Random, mut items: impl Iterator<Item = T> + Clone) -> Option<T> {
    items.nth(random.below(items.clone().count()))
}

/// Whether no hole follows the piece at `index`.
fn holes_end(pattern: &[Symbol], index: usize) -> bool {
    pattern[index + 1..].iter().all(|symbol| matches!(symbol, Symbol::Part(_)))
}

/// One operand's share of `size`. It is often all or nothing, which makes long spines.
fn split(random: &mut Random, size: usize) -> usize {
    match random.below(4) {
        0 => 0,
        1 => size,
        _ => random.below(size + 1),
    }
}
