//! A tree's atoms and parts in the order of the text, with an explicit stack.

use super::Tree;
use crate::node::{NodeKind, children_backwards, lists_of};
use crate::table::Operator;
use crate::table::Piece::{Hole, List, Part};

/// What a [`Walk`] meets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A name or a literal.
    Atom(Tree<'a>),
    /// An application of an operator begins. Its operands and parts follow.
    Enter(Tree<'a>),
    /// A part of the innermost application, as the table spells it.
    Part(&'a str),
    /// The comma between two items of a list. Another separator is a [`Part`](Event::Part).
    Comma,
    /// The application ends.
    Leave(Tree<'a>),
}

/// What is still to be visited.
#[derive(Clone, Copy, Debug)]
enum Task<'a> {
    Visit(u32),
    /// The part at this index of an operator's pieces.
    Part(&'a Operator, u32),
    /// All that follows the left operand of a binary operator, whose right operand is at this index.
    Infix(&'a Operator, u32),
    Separator(&'a String),
    Leave(u32),
}

/// The iterator of [`Tree::walk`].
#[derive(Clone, Debug)]
pub struct Walk<'a> {
    tree: Tree<'a>,
    tasks: Vec<Task<'a>>,
    children: Vec<usize>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(tree: Tree<'a>) -> Walk<'a> {
        let mut tasks = Vec::with_capacity(32);
        tasks.push(Task::Visit(tree.nodes.len() as u32 - 1));
        Walk { tree, tasks, children: Vec::new() }
    }

    /// Stacks the operands and parts of the node at `parent`, and its end.
    ///
    /// Of a binary operator, the commonest kind, it returns the left operand instead of stacking it.
    #[inline(always)]
    fn open(&mut self, parent: u32, operator: &'a Operator) -> Option<u32> {
        let nodes = self.tree.nodes;
        let mut children = children_backwards(nodes, parent as usize).map(|child| child as u32);
        match (operator.pieces(), children.next(), children.next(), children.next()) {
            ([Hole, Part(_), Hole] | [Hole, Hole], Some(right), Some(left), None) => {
                self.tasks.push(Task::Infix(operator, right));
                return Some(left);
            }
            ([Part(_), Hole], Some(operand), ..) => {
                (self.tasks).extend([
                    Task::Leave(parent),
                    Task::Visit(operand),
                    Task::Part(operator, 0),
                ]);
            }
            _ => self.open_any(parent as usize, operator),
        }
        None
    }

    fn open_any(&mut self, parent: usize, operator: &'a Operator) {
        let Walk { tree: Tree { nodes, table, .. }, tasks, children } = self;
        tasks.push(Task::Leave(parent as u32));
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
                Part(_) => tasks.push(Task::Part(operator, at as u32)),
                Hole => tasks.extend(rest.next()),
                List => {
                    let separator = operator.hole_at(at).separators().first().map(Task::Separator);
                    for (index, item) in rest.by_ref().take(lists.next().unwrap_or(0)).enumerate() {
                        tasks.extend(separator.filter(|_| index > 0));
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
fn part(operator: &Operator, at: u32) -> &str {
    match operator.pieces().get(at as usize) {
        Some(Part(part)) => part,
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
                    if tree.nodes.len() == 1 {
                        return Some(Event::Atom(tree));
                    }
                    // An error node, which has operands and no parts.
                    self.tasks.push(Task::Leave(root));
                    let operands = children_backwards(self.tree.nodes, root as usize);
                    self.tasks.extend(operands.map(|child| Task::Visit(child as u32)));
                    return Some(Event::Enter(tree));
                };
                let left = self.open(root, operator);
                self.tasks.extend(left.map(Task::Visit));
                Event::Enter(tree)
            }
            Task::Part(operator, at) => Event::Part(part(operator, at)),
            Task::Infix(operator, right) => {
                self.tasks.extend([Task::Leave(right + 1), Task::Visit(right)]);
                match part(operator, 1) {
                    "" => return self.next(),
                    part => Event::Part(part),
                }
            }
            Task::Separator(comma) if comma == "," => Event::Comma,
            Task::Separator(part) => Event::Part(part),
            Task::Leave(root) => Event::Leave(self.tree.subtree(root as usize)),
        })
    }
}
