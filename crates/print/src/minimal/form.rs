//! How a node is asked to be written, and how it is.

/// How one node is to be written, beyond what the tree demands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Wish {
    /// In a group, needed or not, if one may stand there.
    pub is_grouped: bool,
    /// With spaces around all its parts.
    pub is_roomy: bool,
    /// Where spacing counts and leaves a choice: `a+b` and `- a`, for the usual `a + b` and `-a`.
    pub is_contrary: bool,
    /// Which of the table's groups it prefers.
    pub group: u8,
}

/// How one node is written.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Form {
    /// How many groups it has around it, and which of the table's.
    pub(super) groups: u8,
    pub(super) group: u8,
    /// Without spaces, in a dialect that goes by spacing.
    pub(super) is_tight: bool,
}

/// What is being printed. It has a wish for each node, or none at all.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) tree: yardstick_syntax::Tree<'a>,
    pub(super) wishes: &'a [Wish],
}

impl<'a> Job<'a> {
    #[inline]
    pub(super) fn wish(self, node: usize) -> Wish {
        self.wishes.get(node).copied().unwrap_or_default()
    }

    #[inline]
    pub(super) fn text(self, node: usize) -> &'a str {
        self.tree.source().get(self.tree.nodes()[node].span().range()).unwrap_or_default()
    }
}
