//! The `parens` form: each application of an operator with an outer hole, in parentheses.
//!
//! A walk over the tree would mispredict a branch at most nodes. Read backwards into a
//! [`BackwardWriter`], every node takes the same steps.

use std::cell::Cell;
use std::fmt;
use std::hint::select_unpredictable;

use super::Tree;
use super::backward_writer::BackwardWriter;
use crate::dialect::LastComma;
use crate::node::{Node, NodeKind, children_backwards, is_operand, lists_of};
use crate::scanner::FusingPairs;
use crate::table::{CLOSERS, OPENERS, Operator, PUSHED, Piece, Stamp, Stencils};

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
        let mut pen =
            Pen { writer, pairs: &stencils.pairs, owes_space: false, last: Last::Nothing };
        let gaps = stencils.gaps(operator.id());
        let pieces = operator.pieces().iter().filter(|piece| !matches!(piece, Piece::Part(_)));
        for ((piece, hole), gap) in pieces.zip(operator.holes()).zip(gaps) {
            pen.text(gap);
            let operands = if *piece == Piece::List { lists.next().unwrap_or(0) } else { 1 };
            let separator = hole.separators().first().map_or("", String::as_str);
            for operand in 1..=operands {
                let is_empty = pen.operand(&mut rest) == Some(true);
                // An empty last item shows by the separator after it, where that alone would be dropped.
                let trails =
                    is_empty && *piece == Piece::List && hole.last_comma() == LastComma::Dropped;
                if operand < operands || trails {
                    pen.owes_space |= separator.starts_with(char::is_alphanumeric);
                    pen.text(separator);
                    (pen.owes_space, pen.last) =
                        (true, if trails { Last::Empty } else { pen.last });
                }
            }
        }
        // What is left are the further operands of a chain, whose links speak for themselves.
        while pen.operand(&mut rest).is_some() {}
        pen.text(&gaps[gaps.len() - 1]);
    }
}

/// Pushes the text of one operator. It holds a space back until it knows what follows, since an empty
/// operand takes none at a bracket or at an end.
struct Pen<'a> {
    writer: &'a mut BackwardWriter,
    pairs: &'a FusingPairs,
    owes_space: bool,
    last: Last,
}

#[derive(Clone, Copy, PartialEq)]
enum Last {
    /// The start, or empty operands after that or after an opening bracket.
    Nothing,
    Opener,
    Empty,
    Other,
}

impl Pen<'_> {
    fn text(&mut self, text: &str) {
        let core = text.trim_matches(' ');
        self.owes_space |= text.starts_with(' ');
        if !core.is_empty() {
            self.owes_space &= self.last != Last::Empty || !core.starts_with(CLOSERS);
            self.pay();
            self.writer.push(core.as_bytes(), self.pairs);
            self.owes_space = text.ends_with(' ');
            self.last = if core.ends_with(OPENERS) { Last::Opener } else { Last::Other };
        }
    }

    /// Cuts for the next operand, and says whether it is empty. A link or the end of a list has a cut
    /// too, since every node completes one.
    fn operand(&mut self, children: &mut impl Iterator<Item = Node>) -> Option<bool> {
        for child in children {
            let is_empty =
                matches!(child.kind(), NodeKind::Atom(_)) && child.span().range().is_empty();
            if is_operand(child) && !is_empty {
                self.pay();
                self.last = Last::Other;
            } else if is_empty {
                let is_at_start = matches!(self.last, Last::Nothing | Last::Opener);
                self.last = if is_at_start { Last::Nothing } else { Last::Empty };
            }
            self.writer.cut();
            if is_operand(child) {
                return Some(is_empty);
            }
        }
        None
    }

    fn pay(&mut self) {
        if std::mem::take(&mut self.owes_space) && self.last != Last::Nothing {
            self.writer.push(b" ", self.pairs);
        }
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write_parens(&mut text);
        f.pad(&text)
    }
}
