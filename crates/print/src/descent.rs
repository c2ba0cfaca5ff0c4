//! Visits the nodes of a tree from the root down, for the formats that need no parts.

use yardstick_syntax::{Node, NodeKind};

#[inline]
pub(crate) fn is_operand(node: Node) -> bool {
    !matches!(node.kind(), NodeKind::Link(_) | NodeKind::ListEnd)
}

/// The indices of the nodes right below `parent`, from right to left, links and list ends included.
#[inline]
pub(crate) fn children_backwards(nodes: &[Node], parent: usize) -> impl Iterator<Item = usize> {
    let (first, mut end) = (parent + 1 - nodes[parent].size(), parent);
    std::iter::from_fn(move || {
        let child = (end > first).then(|| end - 1)?;
        end -= nodes[child].size();
        Some(child)
    })
}

#[inline]
pub(crate) fn count_operands(nodes: &[Node], parent: usize) -> usize {
    children_backwards(nodes, parent).filter(|&child| is_operand(nodes[child])).count()
}

/// Nodes go by their index.
#[derive(Clone, Copy)]
pub(crate) enum Visit {
    /// An atom, or what recovery found missing or skipped.
    Leaf(usize),
    /// An operator or an error node, with the number of its operands.
    Enter(usize, usize),
    Leave,
}

/// What is still to be visited. Keep it for the next tree.
#[derive(Default)]
pub(crate) struct Descent(Vec<u32>);

impl Descent {
    #[inline(always)]
    pub(crate) fn run(&mut self, nodes: &[Node], mut visit: impl FnMut(Visit)) {
        const LEAVE: u32 = u32::MAX;

        let stack = &mut self.0;
        stack.clear();
        stack.push(nodes.len() as u32 - 1);
        while let Some(next) = stack.pop() {
            let at = next as usize;
            visit(match nodes.get(at) {
                None => Visit::Leave,
                Some(node) if node.size() == 1 && !matches!(node.kind(), NodeKind::Operator(_)) => {
                    Visit::Leaf(at)
                }
                Some(_) => {
                    stack.push(LEAVE);
                    let below = stack.len();
                    for child in children_backwards(nodes, at).filter(|&it| is_operand(nodes[it])) {
                        stack.push(child as u32);
                    }
                    Visit::Enter(at, stack.len() - below)
                }
            });
        }
    }
}
