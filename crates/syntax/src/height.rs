//! Holds a tree to a height, for callers whose own trees are dropped or walked by recursion.

use crate::engine::{Parsed, Sink, Stop};
use crate::error::{Error, ErrorKind};
use crate::node::Node;

/// Measures nodes as they come, in post-order.
pub(crate) struct Heights {
    limit: usize,
    /// The subtrees that have no parent yet, each with its size and its height.
    roots: Vec<(usize, usize)>,
}

impl Heights {
    #[inline]
    pub(crate) fn new(limit: usize) -> Heights {
        Heights { limit, roots: Vec::new() }
    }

    /// The error for the first of `nodes` that is taller than `limit`.
    #[cold]
    pub(crate) fn first_excess(limit: usize, nodes: &[Node]) -> Option<Error> {
        let mut heights = Heights::new(limit);
        nodes.iter().find_map(|&node| heights.push(node).err())
    }

    fn push(&mut self, node: Node) -> Result<(), Error> {
        let (mut size, mut height) = (1, 1);
        while size < node.size()
            && let Some((child_size, child_height)) = self.roots.pop()
        {
            (size, height) = (size + child_size, height.max(child_height + 1));
        }
        self.roots.push((size, height));
        if height > self.limit {
            Err(Error::new(ErrorKind::TooTall, node.token_span()))
        } else {
            Ok(())
        }
    }
}

/// A sink that stops before the first node that is too tall.
pub(crate) struct Limited<S> {
    pub(crate) sink: S,
    heights: Heights,
    pub(crate) error: Option<Error>,
}

impl<S> Limited<S> {
    #[inline(always)]
    pub(crate) fn new(sink: S, max_height: usize) -> Self {
        Limited { sink, heights: Heights::new(max_height), error: None }
    }
}

/// A parse borrows it, since a builder's sink is too large to move about.
impl<S: Sink> Sink for &mut Limited<S> {
    #[inline]
    fn position(&self) -> u32 {
        self.sink.position()
    }

    #[inline]
    fn push(&mut self, node: Node) -> Parsed {
        if self.heights.limit != usize::MAX
            && let Err(error) = self.heights.push(node)
        {
            self.error = Some(error);
            return Err(Stop);
        }
        self.sink.push(node)
    }
}
