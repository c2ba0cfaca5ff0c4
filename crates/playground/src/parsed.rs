//! An expression's tree and errors, from a parse that goes on past errors.

use std::collections::BTreeSet;

use serde::Serialize;
use yardstick::{Error, ErrorKind, NodeKind, Table, TokenKind, Tree};
use yardstick_print::names::Names;
use yardstick_print::text::{clipped, width};

use crate::limits::{self, Refusal};
use crate::message::Message;
use crate::places::{Places, Range};

const LABEL_CHARACTERS: usize = 24;

#[derive(Serialize)]
pub struct Parsed {
    /// In post-order.
    nodes: Vec<NodeView>,
    /// The tree with every operator in parentheses.
    parens: String,
    problems: Vec<Problem>,
    /// The patterns of the tree's operators.
    patterns: BTreeSet<String>,
}

#[derive(Serialize)]
struct NodeView {
    kind: &'static str,
    label: String,
    /// How wide the label is.
    columns: usize,
    range: Range,
    /// How many operands it has.
    arity: usize,
}

#[derive(Serialize)]
struct Problem {
    message: Message,
    range: Range,
    /// The bracket that is still open, or the rival operator.
    related: Option<Range>,
}

pub fn parse(table: &Table, text: &str) -> Result<Parsed, Refusal> {
    let (mut parser, places, names) = (limits::parser(table), Places::new(text), Names::new(table));
    let recovered = parser.recover(text);
    if recovered.errors().iter().any(|error| error.kind() == ErrorKind::TooDeep) {
        return Err(Refusal::beyond(&format!(
            "The expression is too deep: the playground takes {} levels of nesting.",
            limits::DEPTH
        )));
    }
    let tree = recovered.damaged_tree();
    let node = |at| {
        let (kind, label) = describe(tree.subtree(at), &names)?;
        let label = clipped(&label, LABEL_CHARACTERS).into_owned();
        let (range, arity) =
            (places.range(tree.nodes()[at].span()), tree.subtree(at).operands().len());
        Some(NodeView { kind, columns: width(&label), label, range, arity })
    };
    let problem = |error: &Error| Problem {
        message: Message::of(error, text, table),
        range: places.range(error.span()),
        related: error.related().map(|span| places.range(span)),
    };
    let patterns = tree.nodes().iter().filter_map(|node| match node.kind() {
        NodeKind::Operator(id) | NodeKind::Link(id) => Some(table[id].pattern().into()),
        _ => None,
    });
    Ok(Parsed {
        nodes: (0..tree.nodes().len()).filter_map(node).collect(),
        parens: limits::parens(tree),
        problems: recovered.errors().iter().map(problem).collect(),
        patterns: patterns.collect(),
    })
}

/// The kind and the label of the root, unless it is bookkeeping that is not drawn.
fn describe(tree: Tree, names: &Names) -> Option<(&'static str, String)> {
    Some(match tree.root().kind() {
        NodeKind::Operator(id) => match tree.chain() {
            links if links.is_empty() => ("operator", names.of(id).text.clone()),
            links => ("operator", names.chain(links.iter().map(|link| link.operator.id()))),
        },
        NodeKind::Atom(TokenKind::EMPTY) => ("atom", "<empty>".into()),
        NodeKind::Atom(_) => ("atom", tree.text().into()),
        NodeKind::Missing => ("missing", "missing".into()),
        NodeKind::Error if tree.root().size() == 1 => ("error", tree.text().into()),
        NodeKind::Error => ("error", "error".into()),
        _ => return None,
    })
}
