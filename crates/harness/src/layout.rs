//! Each node's operands, parts and commas, in the order of the text.

use yardstick::{Node, NodeKind, OperatorId, TokenKind};

use crate::roles::{Roles, Symbol};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Slot {
    /// The node at this index.
    Operand(u32, Place),
    /// The piece at `index` of an operator's pattern.
    Part {
        kind: TokenKind,
        operator: OperatorId,
        index: u8,
    },
    Comma,
}

/// The hole that an operand fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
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

#[derive(Default)]
pub(crate) struct Layout {
    slots: Vec<Slot>,
    /// Where the slots of each node begin, and where the last one's end.
    bounds: Vec<usize>,
    /// The children that have no slot yet, the leftmost last.
    children: Vec<u32>,
}

impl Layout {
    /// Lays out `nodes`, which form one tree.
    pub(crate) fn read(&mut self, roles: &Roles, nodes: &[Node]) {
        self.slots.clear();
        self.bounds.clear();
        self.bounds.push(0);
        for (at, node) in nodes.iter().enumerate() {
            if let NodeKind::Operator(id) = node.kind() {
                let mut end = at;
                while end > at + 1 - node.size() {
                    self.children.push(end as u32 - 1);
                    end -= nodes[end - 1].size();
                }
                self.fill_pattern(roles, nodes, id);
                self.fill_chain(roles, nodes);
            }
            self.bounds.push(self.slots.len());
        }
    }

    pub(crate) fn of(&self, node: usize) -> &[Slot] {
        &self.slots[self.bounds[node]..self.bounds[node + 1]]
    }

    fn fill_pattern(&mut self, roles: &Roles, nodes: &[Node], operator: OperatorId) {
        let pattern = roles.pattern(operator);
        for (index, &symbol) in pattern.iter().enumerate() {
            let later = &pattern[index + 1..];
            match (symbol, later) {
                (Symbol::Part(kind), _) => {
                    self.slots.push(Slot::Part { kind, operator, index: index as u8 });
                }
                _ if index == 0 => self.operand(Place::Left),
                (Symbol::Hole, &[Symbol::Part(closer), ..]) => {
                    self.operand(Place::Inner { closer })
                }
                (Symbol::List, &[Symbol::Part(closer), ..]) => self.list(nodes, closer, later),
                _ => self.right_operand(),
            }
        }
    }

    fn list(&mut self, nodes: &[Node], closer: TokenKind, later: &[Symbol]) {
        let is_end = |&child: &u32| nodes[child as usize].kind() == NodeKind::ListEnd;
        let end = self.children.iter().rposition(is_end);
        let later_holes = || later.iter().filter(|&&symbol| symbol == Symbol::Hole).count();
        for item in 0..self.children.len() - end.map_or_else(later_holes, |end| end + 1) {
            self.slots.extend((item > 0).then_some(Slot::Comma));
            self.operand(Place::Item { closer });
        }
        self.children.truncate(end.unwrap_or(usize::MAX));
    }

    /// The children that the pattern left over are the links and operands of a chain.
    fn fill_chain(&mut self, roles: &Roles, nodes: &[Node]) {
        while let Some(link) = self.children.pop() {
            if let NodeKind::Link(operator) = nodes[link as usize].kind()
                && let [_, Symbol::Part(kind), ..] = *roles.pattern(operator)
            {
                self.slots.push(Slot::Part { kind, operator, index: 1 });
                self.right_operand();
            }
        }
    }

    fn right_operand(&mut self) {
        self.operand(if self.children.len() > 1 { Place::Linked } else { Place::Right });
    }

    fn operand(&mut self, place: Place) {
        self.slots.extend(self.children.pop().map(|child| Slot::Operand(child, place)));
    }
}
