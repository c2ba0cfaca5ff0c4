//! One node's operands, parts and separators, in the order of the text.

use yardstick_syntax::{LastComma, Node, NodeKind, OperatorId, Piece, TokenKind};

use super::roles::{Part, Roles};

#[derive(Clone, Copy)]
pub(super) enum Slot {
    /// The node at this index, in the hole with that one.
    Operand(u32, u8),
    /// An operator's part with this index.
    Part(OperatorId, u8),
    /// The separator of an operator's hole with this index.
    Separator(OperatorId, u8),
}

impl Slot {
    #[inline]
    pub(super) fn part(self, roles: &Roles) -> Option<&Part> {
        match self {
            Slot::Operand(..) => None,
            Slot::Part(id, nth) => Some(&roles.pattern(id).parts[usize::from(nth)]),
            Slot::Separator(id, hole) => roles.pattern(id).separators[usize::from(hole)].as_ref(),
        }
    }
}

#[derive(Default)]
pub(super) struct Slots {
    /// The children of the node at hand that are still to be placed, the next one last.
    children: Vec<u32>,
    slots: Vec<Slot>,
}

impl Slots {
    /// The slots of the node `at`, whose operator is `id`.
    pub(super) fn of(
        &mut self,
        roles: &Roles,
        nodes: &[Node],
        at: usize,
        id: OperatorId,
    ) -> &[Slot] {
        let Slots { children, slots } = self;
        let (operator, first, mut end) = (&roles.table[id], at + 1 - nodes[at].size(), at);
        while end > first {
            children.push(end as u32 - 1);
            end -= nodes[end - 1].size();
        }
        slots.clear();
        let kind = |child: u32| nodes[child as usize].kind();
        let (mut parts, mut hole) = (0, 0);
        for (index, piece) in operator.pieces().iter().enumerate() {
            match piece {
                Piece::Part(_) => {
                    slots.push(Slot::Part(id, parts));
                    parts += 1;
                    continue;
                }
                Piece::List => {
                    let list = &operator.holes()[usize::from(hole)];
                    let separator = list.separators().first().map(|_| Slot::Separator(id, hole));
                    let later = operator.pieces()[index..].iter();
                    let (spared, mut last) = (later.filter(|&it| *it == Piece::Hole).count(), None);
                    while children.len() > spared
                        && let Some(item) =
                            children.pop().filter(|&it| kind(it) != NodeKind::ListEnd)
                    {
                        slots.extend(last.replace(item).and(separator));
                        slots.push(Slot::Operand(item, hole));
                    }
                    // Without a separator after it, an empty last item would be dropped.
                    let is_empty = |&item: &u32| kind(item) == NodeKind::Atom(TokenKind::EMPTY);
                    if list.last_comma() == LastComma::Dropped {
                        slots.extend(last.filter(is_empty).and(separator));
                    }
                }
                _ => slots.extend(children.pop().map(|child| Slot::Operand(child, hole))),
            }
            hole += 1;
        }
        // What is left are the further links and operands of a chain.
        slots.extend(children.drain(..).rev().map(|child| match kind(child) {
            NodeKind::Link(link) => Slot::Part(link, 0),
            _ => Slot::Operand(child, 1),
        }));
        slots
    }
}
