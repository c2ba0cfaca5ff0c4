//! Which hole each operand of a node fills, and what stands between two operands.

use yardstick_syntax::{LastComma, Node, NodeKind, OperatorId, Piece, TokenKind};

use super::parts::Part;
use super::roles::Roles;
use crate::descent::children_backwards;

/// In place of a hole: the start or the end of the pattern.
pub(super) const EDGE: u8 = u8::MAX;

/// What stands between the operand in the hole `from` and the next one, which is in the hole `to`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Joint {
    /// The node's operator, or its link here if it is a chain.
    pub(super) operator: OperatorId,
    pub(super) from: u8,
    pub(super) to: u8,
    /// Whether a separator comes first. Without one, an empty last item would be dropped.
    pub(super) has_separator: bool,
}

impl Joint {
    /// One between two different holes, with no link and no separator.
    #[inline]
    pub(super) fn plain(operator: OperatorId, from: u8, to: u8) -> Joint {
        Joint { operator, from, to, has_separator: false }
    }

    /// `before` is the index of the last node before the joint.
    #[inline]
    pub(super) fn new(
        roles: &Roles,
        nodes: &[Node],
        id: OperatorId,
        [from, to]: [u8; 2],
        before: usize,
    ) -> Joint {
        let mut joint = Joint { operator: id, from, to, has_separator: from == to && from != EDGE };
        if from == EDGE {
            return joint;
        }
        match nodes[before].kind() {
            NodeKind::Link(link) => Joint::plain(link, 0, 1),
            NodeKind::ListEnd | NodeKind::Atom(TokenKind::EMPTY) if from != to => {
                let last = nodes[..=before].iter().rfind(|it| it.kind() != NodeKind::ListEnd);
                joint.has_separator = last
                    .is_some_and(|it| it.kind() == NodeKind::Atom(TokenKind::EMPTY))
                    && roles.table[id].holes()[usize::from(from)].last_comma()
                        == LastComma::Dropped;
                joint
            }
            _ => joint,
        }
    }

    #[inline]
    pub(super) fn parts(self, roles: &Roles) -> (Option<&Part>, &[Part]) {
        let pattern = roles.pattern(self.operator);
        let before = |hole: u8| pattern.parts_before.get(usize::from(hole)).copied();
        let separator =
            self.has_separator.then(|| pattern.separators[usize::from(self.from)].as_ref());
        let range = before(self.from).unwrap_or(0)..before(self.to).unwrap_or(pattern.parts.len());
        (separator.flatten(), &pattern.parts[range])
    }
}

/// Puts the operands of the node `at` in `operands`, from right to left, each with its hole.
#[inline]
pub(super) fn place(
    roles: &Roles,
    nodes: &[Node],
    at: usize,
    id: OperatorId,
    operands: &mut Vec<(u32, u8)>,
) {
    operands.clear();
    let (pattern, children) = (roles.pattern(id), children_backwards(nodes, at));
    let mut hole = pattern.parts_before.len() as u8;
    if let &[list] = &pattern.lists[..] {
        operands.extend(children.map(|child| (child as u32, list)));
        // The operands at either end fill the holes around the list.
        let after = operands.iter_mut().zip((list + 1..hole).rev());
        after.for_each(|(operand, hole)| operand.1 = hole);
        return operands.iter_mut().rev().zip(0..list).for_each(|(operand, hole)| operand.1 = hole);
    } else if !pattern.lists.is_empty() {
        operands.extend(children.map(|child| (child as u32, EDGE)));
        return place_items(roles.table[id].pieces(), nodes, operands);
    }
    for child in children {
        if let NodeKind::Link(_) = nodes[child].kind() {
            hole += 1;
        } else {
            hole -= 1;
            operands.push((child as u32, hole));
        }
    }
}

fn place_items(pieces: &[Piece], nodes: &[Node], operands: &mut Vec<(u32, u8)>) {
    let mut singles = pieces.iter().filter(|piece| matches!(piece, Piece::Hole)).count();
    let (mut rest, mut has_ends) = (operands.iter_mut().rev(), false);
    for (hole, piece) in (0..).zip(pieces.iter().filter(|it| !matches!(it, Piece::Part(_)))) {
        let is_single = matches!(piece, Piece::Hole);
        singles -= usize::from(is_single);
        let most = if is_single { 1 } else { rest.len() - singles };
        for (child, place) in rest.by_ref().take(most) {
            if nodes[*child as usize].kind() == NodeKind::ListEnd {
                has_ends = true;
                break;
            }
            *place = hole;
        }
    }
    if has_ends {
        operands.retain(|&(_, hole)| hole != EDGE);
    }
}
