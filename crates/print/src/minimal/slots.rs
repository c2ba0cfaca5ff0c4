//! A walk over a tree, sorted by node, since the groups are chosen from the leaves up.

use yardstick_syntax::{Event, Node, NodeKind, OperatorId, TokenKind, Tree};

use super::roles::Roles;

#[derive(Clone, Copy)]
pub(super) enum Slot {
    /// The node at this index.
    Operand(u32, Place),
    /// An operator's part with this index.
    Part(OperatorId, u16),
    Comma,
}

/// The hole that an operand fills.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Left,
    Right,
    /// Between two operators of a chain.
    Linked,
    Inner {
        closer: TokenKind,
    },
    Item {
        closer: TokenKind,
    },
}

/// Each node's operands, parts and commas, in the order of the text.
#[derive(Default)]
pub(super) struct Slots {
    slots: Vec<Slot>,
    /// Where the slots of each node begin, and where the last one's end.
    bounds: Vec<u32>,
    /// The slots of the nodes that the walk is in.
    pending: Vec<Slot>,
    /// For each such node: its operator, its first pending slot, and how many parts it has had.
    open: Vec<(OperatorId, u32, u16)>,
}

impl Slots {
    pub(super) fn read(&mut self, roles: &Roles, tree: Tree) {
        self.slots.clear();
        self.bounds.clear();
        self.pending.clear();
        for event in tree.walk() {
            match (event, self.open.last_mut()) {
                (Event::Enter(node), _) => {
                    let NodeKind::Operator(id) = node.root().kind() else { continue };
                    self.open.push((id, self.pending.len() as u32, 0));
                }
                (Event::Part(_), Some((id, _, nth)))
                    if usize::from(*nth) < roles.parts(*id).len() =>
                {
                    self.pending.push(Slot::Part(*id, *nth));
                    *nth += 1;
                }
                (Event::Part(link), _) => {
                    let id = roles.table.part(link).and_then(|kind| roles.of(kind).operator);
                    self.pending.extend(id.map(|id| Slot::Part(id, 0)));
                }
                (Event::Comma, _) => self.pending.push(Slot::Comma),
                (Event::Atom(node) | Event::Leave(node), _) => {
                    let at = index_in(tree, node);
                    self.bounds.resize(at + 1, self.slots.len() as u32);
                    if let Event::Leave(_) = event {
                        self.close(roles);
                    }
                    self.pending.push(Slot::Operand(at as u32, Place::Left));
                }
                _ => {}
            }
        }
        self.bounds.push(self.slots.len() as u32);
    }

    pub(super) fn of(&self, node: usize) -> &[Slot] {
        &self.slots[self.bounds[node] as usize..self.bounds[node + 1] as usize]
    }

    /// Ends the innermost node. The place of each operand but a left one follows from the next part.
    fn close(&mut self, roles: &Roles) {
        let Some((_, first, _)) = self.open.pop() else { return };
        let mut next = Place::Right;
        for slot in self.pending[first as usize..].iter_mut().skip(1).rev() {
            match slot {
                Slot::Operand(_, place) => *place = next,
                Slot::Part(id, nth) => {
                    next = match &roles.parts(*id)[usize::from(*nth)] {
                        part if part.is_first => Place::Linked,
                        part if part.ends_list => Place::Item { closer: part.kind },
                        part => Place::Inner { closer: part.kind },
                    }
                }
                Slot::Comma => {}
            }
        }
        self.slots.extend(self.pending.drain(first as usize..));
    }
}

/// Where the root of `operand` is among the nodes of `whole`, which it is a part of.
fn index_in(whole: Tree, operand: Tree) -> usize {
    let bytes = operand.nodes().as_ptr_range().end.addr() - whole.nodes().as_ptr().addr();
    bytes / size_of::<Node>() - 1
}
