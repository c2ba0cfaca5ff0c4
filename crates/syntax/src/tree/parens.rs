//! The `parens` form: each application of an operator with an outer hole, in parentheses.
//!
//! A walk over the tree would mispredict a branch at most nodes. Read backwards into a
//! [`BackwardWriter`], every node takes the same steps.

use std::cell::Cell;
use std::fmt;
use std::hint::select_unpredictable;

use super::Tree;
use super::backward_writer::BackwardWriter;
use crate::node::{Node, NodeKind, children_backwards, is_operand, lists_of};
use crate::table::{Operator, PUSHED, Piece, Stamp, Stencils};
use crate::token::TokenKind;

/// A source up to this long is copied to where there is room to read past its end.
const SHORT_SOURCE: usize = 1024;
/// The buffers for a longer form than this are not kept.
const KEPT_BYTES: usize = 256 << 10;

#[derive(Default)]
struct Printer {
    writer: BackwardWriter,
    padded_source: Vec<u8>,
    children: Vec<usize>,
}

thread_local! {
    static PRINTER: Cell<Option<Box<Printer>>> = const { Cell::new(None) };
}

impl Tree<'_> {
    /// Appends what [`Display`](fmt::Display) shows. That is quicker than `write!`.
    pub fn write_parens(self, out: &mut String) {
        let mut printer = PRINTER.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let form = printer.print(self);
        out.push_str(str::from_utf8(form).expect("each node writes whole characters"));
        if form.len() <= KEPT_BYTES {
            let _ = PRINTER.try_with(|kept| kept.set(Some(printer)));
        }
    }
}

impl Printer {
    fn print(&mut self, tree: Tree) -> &[u8] {
        self.writer.restart();
        self.padded_source.clear();
        if tree.source.len() <= SHORT_SOURCE {
            self.padded_source.extend_from_slice(tree.source.as_bytes());
            self.padded_source.extend_from_slice(&[b' '; PUSHED]);
        }
        let (stencils, mut rest) = (tree.table.stencils(), tree.nodes);
        loop {
            let stamped = self.stamp_last(rest, tree.source, stencils);
            let Some((_, before)) = rest[..rest.len() - stamped].split_last() else {
                return self.writer.form();
            };
            self.push_any(tree, before.len(), stencils);
            self.writer.complete(&stencils.pairs);
            rest = before;
        }
    }

    /// Takes nodes from the end while they are of the usual kinds, and returns how many.
    #[inline(never)]
    fn stamp_last(&mut self, nodes: &[Node], source: &str, stencils: &Stencils) -> usize {
        let readable =
            if source.len() <= SHORT_SOURCE { &self.padded_source } else { source.as_bytes() };
        let stamp = |&node: &Node| {
            let (stamp, token) = (stencils.stamp(node.kind_index()), node.token_span());
            let text = readable.get(token.start()..)?.first_chunk()?;
            // Another lexer's span may cut a character, or lie outside the source.
            let length = source.get(token.range())?.len();
            let own = (stamp.text, stamp.length);
            let (text, length) = select_unpredictable(node.kind_index() == 0, (text, length), own);
            Some(Stamp { text, length, ..stamp })
        };
        self.writer.stamp(nodes.iter().rev().map_while(stamp), &stencils.pairs)
    }

    /// Pushes the text of the node `at`, whatever it is.
    fn push_any(&mut self, tree: Tree, at: usize, stencils: &Stencils) {
        let node = tree.nodes[at];
        let text = match node.kind() {
            NodeKind::Operator(id) => {
                return self.push_operator(&tree.table[id], tree.nodes, at, stencils);
            }
            NodeKind::Link(id) => &stencils.gaps(id)[1],
            NodeKind::Atom(_) => tree.subtree(at).text(),
            NodeKind::ListEnd => "",
            NodeKind::Missing => "<missing>",
            NodeKind::Error => return self.push_error(tree.subtree(at), stencils),
        };
        self.writer.push(text.as_bytes(), &stencils.pairs);
    }

    /// `<error: $>` for skipped text, and `<error a <missing> b>` around operands.
    fn push_error(&mut self, error: Tree, Stencils { pairs, .. }: &Stencils) {
        self.writer.push(b"<error", pairs);
        if error.nodes.len() == 1 {
            self.writer.push(b": ", pairs);
            self.writer.push(error.text().as_bytes(), pairs);
        }
        for _ in error.children() {
            self.writer.push(b" ", pairs);
            self.writer.cut();
        }
        self.writer.push(b">", pairs);
    }

    fn push_operator(
        &mut self,
        operator: &Operator,
        nodes: &[Node],
        at: usize,
        stencils: &Stencils,
    ) {
        let Printer { writer, children, .. } = self;
        children.clear();
        children.extend(children_backwards(nodes, at));
        children.reverse();
        let mut lists = lists_of(operator, nodes, children);
        let mut rest = children.iter().map(|&child| nodes[child]);
        // A link or the end of a list has a cut too, since every node completes one.
        let mut cut_to_operand = |writer: &mut BackwardWriter| {
            rest.find(|&child| {
                writer.cut();
                is_operand(child)
            })
        };
        let (gaps, pairs) = (stencils.gaps(operator.id()), &stencils.pairs);
        let pieces = operator.pieces().iter().filter(|piece| !matches!(piece, Piece::Part(_)));
        let mut gap = gaps[0].as_str();
        let mut ends_in_space = false;
        for ((piece, hole), after) in pieces.zip(operator.holes()).zip(&gaps[1..]) {
            writer.push(gap.as_bytes(), pairs);
            ends_in_space = gap.ends_with(' ') || ends_in_space && gap.is_empty();
            let operands = if *piece == Piece::List { lists.next().unwrap_or(0) } else { 1 };
            for operand in 0..operands {
                if operand > 0 {
                    let separator = hole.separators().first().map_or("", String::as_str);
                    writer.push(
                        if separator.starts_with(char::is_alphanumeric) { b" " } else { b"" },
                        pairs,
                    );
                    writer.push(separator.as_bytes(), pairs);
                    writer.push(b" ", pairs);
                }
                let kind = cut_to_operand(writer).map(Node::kind);
                ends_in_space &= kind == Some(NodeKind::Atom(TokenKind::EMPTY));
            }
            // One space is enough for an empty hole.
            gap = if ends_in_space { after.trim_start() } else { after };
        }
        // What is left are the further operands of a chain, whose links speak for themselves.
        while cut_to_operand(writer).is_some() {}
        writer.push(gap.as_bytes(), pairs);
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write_parens(&mut text);
        f.pad(&text)
    }
}
