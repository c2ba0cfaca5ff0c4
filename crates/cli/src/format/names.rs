//! What operators are called in `sexp`, `rpn`, `tree` and `dot`.

use std::borrow::Cow;

use yardstick::{Associativity, Node, NodeKind, Operator, OperatorId, Piece, Table, Tree};

/// The names of one table's operators.
pub struct Names(Vec<Name>);

pub struct Name {
    /// The part of `_ + _` or `- _`, and of any other operator the pattern without spaces: `_?_:_`.
    pub text: String,
    /// Whether the pattern is like `_ + _`.
    pub is_plain_infix: bool,
    /// How many operands it has, unless that varies.
    pub arity: Option<usize>,
    has_several_lists: bool,
}

impl Names {
    pub fn new(table: &Table) -> Names {
        Names(table.operators().iter().map(Name::new).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Name> {
        self.0.iter()
    }

    #[inline]
    pub fn of(&self, id: OperatorId) -> &Name {
        &self.0[id.index()]
    }

    /// How many operands the operator `id` has, which is the last of `nodes`.
    #[inline]
    pub fn arity(&self, id: OperatorId, nodes: &[Node]) -> usize {
        self.of(id).arity.unwrap_or_else(|| children(nodes).filter(is_operand).count())
    }

    /// The name for the operator `id`, which is the last of `nodes`, if its own does not say it all.
    ///
    /// A chain is `_<_<=_`. A pattern with several lists has them written out: `[_,_|_]`.
    #[inline]
    pub fn special(&self, id: OperatorId, nodes: &[Node], whole: Tree) -> Option<String> {
        let name = self.of(id);
        if name.is_plain_infix && name.arity.is_none() && children(nodes).nth(2).is_some() {
            let mut links: Vec<_> = (children(nodes))
                .filter_map(|node| match node.kind() {
                    NodeKind::Link(link) => Some(link),
                    _ => None,
                })
                .collect();
            links.push(id);
            return Some(self.chain(links.into_iter().rev()));
        }
        name.has_several_lists.then(|| with_lists_written_out(&whole.table()[id], nodes))
    }

    /// The name for the root of `tree`, or its text if it is an atom.
    pub fn label<'a>(&'a self, tree: Tree<'a>) -> Cow<'a, str> {
        let Some(id) = tree.operator().map(Operator::id) else {
            return tree.text().into();
        };
        self.special(id, tree.nodes(), tree).map_or(Cow::Borrowed(&self.of(id).text), Cow::Owned)
    }

    pub fn chain(&self, links: impl Iterator<Item = OperatorId>) -> String {
        let mut name = String::from("_");
        for part in links.map(|link| self.of(link).text.as_str()) {
            let gap = gap([part]);
            name.extend([gap, part, gap, "_"]);
        }
        name
    }
}

impl Name {
    fn new(operator: &Operator) -> Name {
        let pieces = operator.pieces();
        let count = |wanted: Piece| pieces.iter().filter(|&piece| *piece == wanted).count();
        let is_chain = operator.associativity() == Some(Associativity::Chain);
        Name {
            text: match pieces {
                [Piece::Hole, Piece::Part(part), Piece::Hole]
                | [Piece::Part(part), Piece::Hole] => part.clone(),
                _ => spell(operator, || "...".into()),
            },
            is_plain_infix: matches!(pieces, [Piece::Hole, Piece::Part(_), Piece::Hole]),
            arity: (!is_chain && count(Piece::List) == 0).then(|| count(Piece::Hole)),
            has_several_lists: count(Piece::List) > 1,
        }
    }
}

/// The pattern, with what `list` returns for each `...`.
fn spell(operator: &Operator, mut list: impl FnMut() -> String) -> String {
    let pieces = operator.pieces().iter().map(|piece| match piece {
        Piece::Part(part) => part.clone(),
        Piece::List => list(),
        _ => "_".into(),
    });
    pieces.collect::<Vec<_>>().join(gap(operator.parts()))
}

/// Spaces stay around a part that could be taken for a hole.
fn gap<'a>(parts: impl IntoIterator<Item = &'a str>) -> &'static str {
    if parts.into_iter().any(|part| part.contains('_') || part.contains("...")) { " " } else { "" }
}

fn with_lists_written_out(operator: &Operator, nodes: &[Node]) -> String {
    let mut children: Vec<_> = children(nodes).collect();
    children.reverse();
    // Each list but the last has a mark at its end, so a stretch holds one list and some plain holes.
    let stretches = children.split(|node| node.kind() == NodeKind::ListEnd);
    let mut holes: Vec<usize> = (operator.pieces().split(|piece| *piece == Piece::List))
        .map(|pieces| pieces.iter().filter(|&piece| *piece == Piece::Hole).count())
        .collect();
    if let [.., before_last_list, after] = &mut holes[..] {
        *before_last_list += *after;
    }
    let mut lengths = stretches.zip(holes).map(|(stretch, holes)| stretch.len() - holes);
    spell(operator, || vec!["_"; lengths.next().unwrap_or(0)].join(","))
}

/// The nodes right below the last of `nodes`, from right to left.
#[inline]
pub fn children(nodes: &[Node]) -> impl Iterator<Item = Node> {
    let mut rest = nodes
        .split_last()
        .map_or(nodes, |(root, _)| &nodes[nodes.len() - root.size()..nodes.len() - 1]);
    std::iter::from_fn(move || {
        let child = *rest.last()?;
        rest = &rest[..rest.len() - child.size()];
        Some(child)
    })
}

#[inline]
pub fn is_operand(node: &Node) -> bool {
    matches!(node.kind(), NodeKind::Atom(_) | NodeKind::Operator(_))
}
