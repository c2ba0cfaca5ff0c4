//! Enters the repairs in the tree of the mended tokens, as missing nodes and error nodes.
//!
//! There are few repairs, so each may move the nodes after it.

use std::cmp::Reverse;
use std::ops::Range;

use crate::node::{Node, NodeKind, children_backwards, is_operand};
use crate::token::{Span, TokenKind};

/// `skipped` is the text that was taken out, and `invented` the places of made-up parts.
pub(super) fn mark(mut nodes: Vec<Node>, skipped: &[Span], invented: &[usize]) -> Vec<Node> {
    for node in nodes.iter_mut().filter(|node| node.kind() == NodeKind::Atom(TokenKind::MISSING)) {
        *node = leaf(node.span());
    }
    let mut from = 0;
    while let Some(gap) = nodes[from..].iter().position(|node| node.span().is_gap()) {
        from += gap;
        join(&mut nodes, from);
    }
    let mut spans: Vec<_> = invented.iter().map(|&at| Span::new(at, at)).collect();
    spans.dedup();
    // Text that was skipped may lie within more that was skipped later.
    let mut skipped = skipped.to_vec();
    skipped.sort_by_key(|span| (span.start(), Reverse(span.end())));
    for &span in skipped.iter().chain(&spans) {
        attach(&mut nodes, span);
    }
    nodes
}

fn leaf(span: Span) -> Node {
    if span.range().is_empty() { Node::missing(span) } else { Node::error(span, 1) }
}

/// The two expressions around the gap at `at` become one error node, with the operator missing.
fn join(nodes: &mut Vec<Node>, at: usize) {
    let offset = nodes[at].span().end();
    nodes[at] = Node::missing(Span::new(offset, offset));
    let right = (at + 1..nodes.len()).take_while(|&root| subtree(nodes, root).start > at);
    let right = right.filter(|&root| subtree(nodes, root).start == at + 1).last().unwrap_or(at);
    let span = nodes[at - 1].span().union(nodes[right].span());
    wrap(nodes, subtree(nodes, at - 1).start..right + 1, span);
}

/// Puts a leaf for `span` beside the nearest operand of the smallest node that lies around it.
fn attach(nodes: &mut Vec<Node>, span: Span) {
    let distance = |node: Node| {
        let own = node.span();
        own.start().saturating_sub(span.end()) + span.start().saturating_sub(own.end())
    };
    let lies_around =
        |node: Node| node.span().start() < span.end() && span.start() < node.span().end();
    let precedes = |node: Node| node.span().end() <= span.start();
    let mut host = nodes.len() - 1;
    while lies_around(nodes[host]) {
        let operands = children_backwards(nodes, host).filter(|&child| is_operand(nodes[child]));
        // Empty operands can share an offset, and then the order decides which is nearest.
        let key = |&child: &usize| {
            let node = nodes[child];
            let order = if precedes(node) { host - child } else { host + child };
            (!lies_around(node), distance(node), order)
        };
        let Some(nearest) = operands.min_by_key(key) else { break };
        host = nearest;
    }
    let (mut range, own) = (subtree(nodes, host), nodes[host].span());
    if lies_around(nodes[host]) {
        // It has no operand for a leaf to stand beside.
        if nodes[host].kind() != NodeKind::Error {
            wrap(nodes, range, own);
        }
        return;
    }
    let is_wrapped = nodes[host].kind() == NodeKind::Error && range.len() > 1;
    let at = if precedes(nodes[host]) { range.end - usize::from(is_wrapped) } else { range.start };
    insert(nodes, at, leaf(span), range.clone());
    range.end += 1;
    match is_wrapped {
        true => nodes[host + 1] = Node::error(own.union(span), range.len() as u32),
        false => wrap(nodes, range, own.union(span)),
    }
}

fn subtree(nodes: &[Node], root: usize) -> Range<usize> {
    root + 1 - nodes[root].size()..root + 1
}

fn wrap(nodes: &mut Vec<Node>, range: Range<usize>, span: Span) {
    insert(nodes, range.end, Node::error(span, range.len() as u32 + 1), range);
}

/// Inserts `node` at `at`, as a further descendant of all that lies above the nodes `beside`.
fn insert(nodes: &mut Vec<Node>, at: usize, node: Node, beside: Range<usize>) {
    for above in beside.end..nodes.len() {
        if subtree(nodes, above).start <= beside.start {
            nodes[above] = nodes[above].with_descendant(node.span());
        }
    }
    nodes.insert(at, node);
}
