//! What operators are called in `sexp`, `rpn`, `tree` and `dot`.

use std::borrow::Cow;

use yardstick_syntax::{Associativity, NodeKind, Operator, OperatorId, Piece, Table, Tree};

use crate::quoting::{is_bare, write_string};

/// The names of one table's operators.
pub struct Names(Vec<Name>);

pub struct Name {
    /// The part of `_ + _` or `- _`, and of any other operator the pattern without spaces: `_?_:_`.
    pub text: String,
    /// Whether the pattern is like `_ + _`.
    pub is_plain_infix: bool,
    pub(crate) can_chain: bool,
    pub(crate) lists: usize,
}

impl Names {
    pub fn new(table: &Table) -> Names {
        Names(table.operators().iter().map(Name::new).collect())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Name> {
        self.0.iter()
    }

    #[inline]
    pub fn of(&self, id: OperatorId) -> &Name {
        &self.0[id.index()]
    }

    /// The name for the root of `tree`, if that of its operator `id` does not say it all.
    ///
    /// A chain is `_<_<=_`. A pattern with several lists has them written out: `[_,_|_]`.
    #[inline]
    pub(crate) fn special(&self, id: OperatorId, tree: Tree) -> Option<String> {
        let name = self.of(id);
        if name.can_chain {
            let links = Some(tree.chain()).filter(|links| !links.is_empty())?;
            return Some(self.chain(links.iter().map(|link| link.operator.id())));
        }
        (name.lists > 1).then(|| {
            let mut lengths = tree.list_lengths().into_iter();
            spell(&tree.table()[id], || vec!["_"; lengths.next().unwrap_or(0)].join(","))
        })
    }

    /// The name for the root of `tree`, or its text if it is an atom.
    pub(crate) fn label<'a>(&'a self, tree: Tree<'a>) -> Cow<'a, str> {
        let Some(id) = tree.operator().map(Operator::id) else {
            return without_operator(tree);
        };
        self.special(id, tree).map_or(Cow::Borrowed(&self.of(id).text), Cow::Owned)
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
        Name {
            text: match pieces {
                [Piece::Hole, Piece::Part(part), Piece::Hole]
                | [Piece::Part(part), Piece::Hole] => part.clone(),
                _ => spell(operator, || "...".into()),
            },
            is_plain_infix: matches!(pieces, [Piece::Hole, Piece::Part(_), Piece::Hole]),
            can_chain: operator.associativity() == Some(Associativity::Chain),
            lists: pieces.iter().filter(|&piece| *piece == Piece::List).count(),
        }
    }
}

/// An atom's text, or the name of a missing or an error node.
#[inline]
pub(crate) fn without_operator(tree: Tree<'_>) -> Cow<'_, str> {
    match (tree.root().kind(), tree.nodes().len()) {
        (NodeKind::Missing, _) => "<missing>".into(),
        (NodeKind::Error, 1) => format!("<error: {}>", tree.text()).into(),
        (NodeKind::Error, _) => "<error>".into(),
        _ => tree.text().into(),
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

/// Writes an operator with the number of its operands: `-/1`.
pub fn write_counted(out: &mut String, name: &str, arity: usize) {
    if is_bare(name) {
        out.push_str(name)
    } else {
        write_string(out, name)
    }
    out.extend(["/", itoa::Buffer::new().format(arity)]);
}
