//! How an operator's operands lie in the flat array.

use super::{Node, NodeKind};
use crate::dialect::Associativity;
use crate::table::{Fixity, Operator, OperatorId, Piece, Table};

#[inline]
pub(crate) fn is_operand(node: Node) -> bool {
    !matches!(node.kind(), NodeKind::Link(_) | NodeKind::ListEnd)
}

/// The indices of the nodes right below `parent`, from right to left, links and list ends included.
#[inline]
pub(crate) fn children_backwards(nodes: &[Node], parent: usize) -> impl Iterator<Item = usize> {
    let first = parent + 1 - nodes[parent].size();
    let mut end = parent;
    std::iter::from_fn(move || {
        let child = (end > first).then(|| end - 1)?;
        end -= nodes[child].size();
        Some(child)
    })
}

/// The length of each list of `operator`, whose `children` are in the order of the text.
pub(crate) fn lists_of(
    operator: &Operator,
    nodes: &[Node],
    children: &[usize],
) -> impl Iterator<Item = usize> {
    let is_end = |child: usize| nodes[child].kind() == NodeKind::ListEnd;
    let ends = children.iter().enumerate().filter(move |&(_, &child)| is_end(child));
    let operands = children.len() - ends.clone().count();
    list_lengths(operator, operands, ends.enumerate().map(|(earlier, (at, _))| at - earlier))
}

/// The length of each list, given how many operands come before the end of each but the last.
pub(crate) fn list_lengths(
    operator: &Operator,
    operands: usize,
    mut ends: impl Iterator<Item = usize>,
) -> impl Iterator<Item = usize> {
    let mut holes_left = plain_holes(operator);
    let mut at = 0;
    operator.pieces().iter().filter_map(move |piece| match piece {
        Piece::Hole => {
            (at, holes_left) = (at + 1, holes_left - 1);
            None
        }
        Piece::List => {
            let end = ends.next().unwrap_or(operands - holes_left);
            Some(end - std::mem::replace(&mut at, end))
        }
        Piece::Part(_) => None,
    })
}

fn plain_holes(operator: &Operator) -> usize {
    operator.pieces().iter().filter(|piece| **piece == Piece::Hole).count()
}

/// Whether the sizes nest, and each operator has the children that its pattern asks for.
pub(crate) fn is_one_tree(table: &Table, nodes: &[Node]) -> bool {
    // The subtrees that have no parent yet, each with the index of its first node.
    let mut roots: Vec<(usize, Node)> = Vec::new();
    for (at, &node) in nodes.iter().enumerate() {
        let Some(first) = (at + 1).checked_sub(node.size()).filter(|&first| first <= at) else {
            return false;
        };
        let children = roots.partition_point(|&(start, _)| start < first);
        let is_whole = roots.get(children).map_or(first == at, |&(start, _)| start == first);
        let operator = |id: OperatorId| table.operators().get(id.index());
        let fits = match node.kind() {
            NodeKind::Atom(kind) => kind.is_leaf(),
            NodeKind::Operator(id) => operator(id).is_some_and(|operator| {
                fits(operator, &roots[children..], !table.grammar().is_plain)
            }),
            NodeKind::Link(id) => operator(id).is_some(),
            NodeKind::ListEnd => true,
            NodeKind::Missing | NodeKind::Error => false,
        };
        if !(is_whole && fits) {
            return false;
        }
        roots.truncate(children);
        roots.push((first, node));
    }
    matches!(roots[..], [(_, root)] if is_operand(root))
}

fn fits(operator: &Operator, children: &[(usize, Node)], may_be_kept: bool) -> bool {
    let mut kinds = children.iter().map(|(_, node)| *node).peekable();
    let mut lists = operator.pieces().iter().filter(|piece| **piece == Piece::List).count();
    let mut holes = plain_holes(operator);
    for piece in operator.pieces() {
        let is_filled = match piece {
            Piece::Hole => {
                holes -= 1;
                kinds.next().is_some_and(is_operand)
            }
            Piece::List => {
                lists -= 1;
                while kinds.len() > holes && kinds.next_if(|&node| is_operand(node)).is_some() {}
                lists == 0 || kinds.next().is_some_and(|node| node.kind() == NodeKind::ListEnd)
            }
            Piece::Part(_) => true,
        };
        if !is_filled {
            return false;
        }
    }
    let is_chain = operator.associativity() == Some(Associativity::Chain);
    while let Some(link) = kinds.next() {
        let is_link = is_chain && matches!(link.kind(), NodeKind::Link(_));
        if !(is_link && kinds.next().is_some_and(is_operand)) {
            return false;
        }
    }
    operator.fixity() != Fixity::Group || may_be_kept
}
