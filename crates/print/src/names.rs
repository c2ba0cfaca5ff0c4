//! What operators are called in `sexp`, `rpn`, `tree` and `dot`.

use std::borrow::Cow;

use yardstick_syntax::{
    Associativity, NodeKind, Operator, OperatorId, Piece, Table, TokenKind, Tree,
};

use crate::quoting::{is_bare, write_number, write_string};

/// The names of one table's operators.
pub struct Names(Vec<Name>);

pub struct Name {
    /// The part of `_ + _` or `- _`, and of any other operator the pattern without spaces: `_?_:_`, `<name>=_`.
    pub text: String,
    /// Whether the pattern is like `_ + _`.
    pub is_plain_infix: bool,
    pub(crate) can_chain: bool,
    /// How many of its holes are lists, and how many are not.
    pub(crate) lists: usize,
    pub(crate) holes: usize,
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

    /// The name for the node `at`, if that of its operator `id` does not say it all.
    ///
    /// A chain is `_<_<=_`. A pattern with several lists has them written out: `[_,_|_]`.
    #[inline]
    pub(crate) fn special(&self, id: OperatorId, tree: Tree, at: usize) -> Option<String> {
        let name = self.of(id);
        (name.can_chain || name.lists > 1).then(|| self.spelt_out(id, tree.subtree(at)))?
    }

    fn spelt_out(&self, id: OperatorId, tree: Tree) -> Option<String> {
        if self.of(id).can_chain {
            let links = Some(tree.chain()).filter(|links| !links.is_empty())?;
            return Some(self.chain(links.iter().map(|link| link.operator.id())));
        }
        let mut lengths = tree.list_lengths().into_iter();
        Some(spell(&tree.table()[id], |list| {
            let item = list.find('>').map_or("_", |end| &list[..=end]);
            vec![item; lengths.next().unwrap_or(0)].join(",")
        }))
    }

    /// The name for the node `at`, or its text if it is an atom.
    #[inline]
    pub(crate) fn label<'a>(&'a self, tree: Tree<'a>, at: usize) -> Cow<'a, str> {
        match tree.nodes()[at].kind() {
            NodeKind::Operator(id) => {
                self.special(id, tree, at).map_or(Cow::Borrowed(&self.of(id).text), Cow::Owned)
            }
            NodeKind::Atom(TokenKind::EMPTY) => "<empty>".into(),
            NodeKind::Atom(TokenKind::SKIPPED) => {
                format!("<skipped: {}>", tree.subtree(at).text()).into()
            }
            _ => without_operator(tree, at),
        }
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
        let is_plain = words(operator).all(|(piece, word)| *piece != Piece::Hole || word == "_");
        Name {
            text: match pieces {
                [Piece::Hole, Piece::Part(part), Piece::Hole]
                | [Piece::Part(part), Piece::Hole]
                    if is_plain =>
                {
                    part.clone()
                }
                _ => spell(operator, String::from),
            },
            is_plain_infix: is_plain
                && matches!(pieces, [Piece::Hole, Piece::Part(_), Piece::Hole]),
            holes: pieces.iter().filter(|&piece| *piece == Piece::Hole).count(),
            can_chain: operator.associativity() == Some(Associativity::Chain),
            lists: pieces.iter().filter(|&piece| *piece == Piece::List).count(),
        }
    }
}

/// An atom's text, or the name of a missing or an error node.
#[inline]
pub(crate) fn without_operator(tree: Tree<'_>, at: usize) -> Cow<'_, str> {
    let node = tree.nodes()[at];
    let text = tree.source().get(node.span().range()).unwrap_or_default();
    match (node.kind(), node.size()) {
        (NodeKind::Missing, _) => "<missing>".into(),
        (NodeKind::Error, 1) => format!("<error: {text}>").into(),
        (NodeKind::Error, _) => "<error>".into(),
        _ => text.into(),
    }
}

/// Each piece, with its text: a part's own, or a hole's in the pattern, such as `_` or `<when>+`.
fn words(operator: &Operator) -> impl Iterator<Item = (&Piece, &str)> {
    let mut words = operator.pattern().split(' ');
    operator.pieces().iter().map(move |piece| match piece {
        Piece::Part(part) => {
            words.nth(part.matches(' ').count());
            (piece, part.as_str())
        }
        _ => (piece, words.next().unwrap_or("_")),
    })
}

/// The pattern, with what `list` makes of each list. Two parts in a row keep their space.
fn spell<'a>(operator: &'a Operator, mut list: impl FnMut(&'a str) -> String) -> String {
    let (gap, mut name, mut before) = (gap(operator.parts()), String::new(), None);
    for (piece, word) in words(operator) {
        name.push_str(match (before.replace(piece), piece) {
            (None, _) => "",
            (Some(Piece::Part(_)), Piece::Part(_)) => " ",
            _ => gap,
        });
        name.push_str(&if *piece == Piece::List { list(word) } else { word.into() });
    }
    name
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
    out.push('/');
    write_number(out, arity);
}
