//! A tree's atoms and parts in the order of the text, with an explicit stack.

use super::layout::{children_backwards, lists_of};
use super::{NodeKind, Tree};
use crate::{Operator, Piece};

/// What a [`Walk`] meets.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A name or a literal.
    Atom(Tree<'a>),
    /// An application of an operator begins. Its operands and parts follow.
    Enter(Tree<'a>),
    /// A part of the innermost application, as the table spells it.
    Part(&'a str),
    /// The comma between two items of a list.
    Comma,
    /// The application ends.
    Leave(Tree<'a>),
}

/// What is still to be visited.
#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    Visit(u32),
    /// The part at this index of an operator's pieces.
    Part(&'a Operator, u32),
    Comma,
    Leave(u32),
}

/// The iterator of [`Tree::walk`].
pub struct Walk<'a> {
    tree: Tree<'a>,
    pub(super) tasks: Vec<Task<'a>>,
    children: Vec<usize>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(tree: Tree<'a>) -> Walk<'a> {
        let mut tasks = Vec::with_capacity(32);
        tasks.push(Task::Visit(tree.nodes.len() as u32 - 1));
        Walk { tree, tasks, children: Vec::new() }
    }

    /// Stacks the operands and parts of the node at `parent`, and its end.
    #[inline]
    pub(super) fn open(&mut self, parent: u32, operator: &'a Operator) {
        self.tasks.push(Task::Leave(parent));
        let nodes = self.tree.nodes;
        let mut children = children_backwards(nodes, parent as usize).map(|child| child as u32);
        if let [Piece::Hole, Piece::Part(_), Piece::Hole] = operator.pieces()
            && let (Some(right), Some(left), None) =
                (children.next(), children.next(), children.next())
        {
            self.tasks.extend([Task::Visit(right), Task::Part(operator, 1), Task::Visit(left)]);
        } else {
            self.open_any(parent as usize, operator);
        }
    }

    fn open_any(&mut self, parent: usize, operator: &'a Operator) {
        let Walk { tree: Tree { nodes, table, .. }, tasks, children } = self;
        children.clear();
        children.extend(children_backwards(nodes, parent));
        children.reverse();
        let mut lists = lists_of(operator, nodes, children);
        let mut rest = children.iter().filter_map(|&child| match nodes[child].kind() {
            NodeKind::ListEnd => None,
            NodeKind::Link(id) => Some(Task::Part(&table[id], 1)),
            _ => Some(Task::Visit(child as u32)),
        });
        let first = tasks.len();
        for (at, piece) in operator.pieces().iter().enumerate() {
            match piece {
                Piece::Part(_) => tasks.push(Task::Part(operator, at as u32)),
                Piece::Hole => tasks.extend(rest.next()),
                Piece::List => {
                    for (index, item) in rest.by_ref().take(lists.next().unwrap_or(0)).enumerate() {
                        tasks.extend((index > 0).then_some(Task::Comma));
                        tasks.push(item);
                    }
                }
            }
        }
        // What is left are the further links and operands of a chain.
        tasks.extend(rest);
        tasks[first..].reverse();
    }
}

#[inline]
pub(super) fn part(operator: &Operator, at: u32) -> &str {
    match operator.pieces().get(at as usize) {
        Some(Piece::Part(part)) => part,
        _ => "",
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Event<'a>;

    #[inline]
    fn next(&mut self) -> Option<Event<'a>> {
        Some(match self.tasks.pop()? {
            Task::Visit(root) => {
                let tree = self.tree.subtree(root as usize);
                let Some(operator) = tree.operator() else {
                    return Some(Event::Atom(tree));
                };
                self.open(root, operator);
                Event::Enter(tree)
            }
            Task::Part(operator, at) => Event::Part(part(operator, at)),
            Task::Comma => Event::Comma,
            Task::Leave(root) => Event::Leave(self.tree.subtree(root as usize)),
        })
    }
}
