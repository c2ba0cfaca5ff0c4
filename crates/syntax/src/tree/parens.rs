//! The `parens` form: each application of an operator with an outer hole, in parentheses.
//!
//! A walk over the tree would mispredict a branch at most nodes. So the form is seen as a row of
//! snippets: one for a leaf, and for an operator one before, between and after its children. A
//! subtree of `n` nodes has `2n - 1`, so each node can work out the places of its own.

use std::cell::Cell;
use std::fmt;
use std::hint::select_unpredictable;

use super::layout::{children_backwards, is_operand, lists_of};
use super::stencils::{CHUNK, Snippet, Stencils};
use super::{NodeKind, Tree};
use crate::Piece;

/// A source up to this long is copied to where there is room to read past its end.
const SHORT_SOURCE: usize = 1024;
/// The buffers for a longer form than this are not kept.
const KEPT_BYTES: usize = 256 << 10;

#[derive(Default)]
struct Buffers {
    /// For each node, how many subtrees begin with it.
    beginnings: Vec<u32>,
    children: Vec<usize>,
    row: Vec<Snippet>,
    padded_source: Vec<u8>,
    form: Vec<u8>,
}

thread_local! {
    static BUFFERS: Cell<Option<Box<Buffers>>> = const { Cell::new(None) };
}

impl Tree<'_> {
    /// Appends what [`Display`](fmt::Display) shows. That is quicker than `write!`.
    pub fn write_parens(self, out: &mut String) {
        let mut buffers = BUFFERS.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let stencils = self.table.stencils();
        buffers.lay_out(self, stencils);
        let form = buffers.join(self.source, stencils);
        out.push_str(str::from_utf8(form).expect("each snippet is whole characters"));
        if buffers.form.len() <= KEPT_BYTES {
            let _ = BUFFERS.try_with(|kept| kept.set(Some(buffers)));
        }
    }
}

impl Buffers {
    /// Fills the row.
    fn lay_out(&mut self, tree: Tree, stencils: &Stencils) {
        let Buffers { beginnings, children, row, .. } = self;
        let nodes = tree.nodes;
        beginnings.clear();
        beginnings.resize(nodes.len(), 0);
        for (at, node) in nodes.iter().enumerate() {
            beginnings[at + 1 - node.size()] += 1;
        }
        row.resize(2 * nodes.len() - 1, Snippet::default());
        let (row, mut entered) = (&mut row[..], 0);
        for (at, (node, beginning)) in nodes.iter().zip(&*beginnings).enumerate() {
            // A snippet follows each step down into a node, and each step back up.
            entered += *beginning as usize;
            let last = entered - 1 + at;
            let own = &mut row[last + 2 - 2 * node.size()..=last];

            let stencil = stencils.of(*node);
            if stencil.is_irregular {
                lay_out_any(tree, at, stencils, children, own);
                continue;
            }
            // With fewer than two children these places coincide, and the last write counts.
            let ([before, between, after], span) = (stencil.outline, node.token_span());
            // Another lexer's span may cut a character, or lie outside the source.
            let length = tree.source.get(span.range()).map_or(0, str::len);
            let text = Snippet::of_source(span.start(), length);
            let is_atom = node.size() == 1;
            let right = select_unpredictable(is_atom, 0, nodes[at.saturating_sub(1)].size());
            own[own.len() - 1] = after;
            own[own.len() - 1 - 2 * right] = between;
            own[0] = select_unpredictable(is_atom, text, before);
        }
    }

    /// Copies the row's snippets together, with a space where two could be read as one token.
    fn join(&mut self, source: &str, stencils: &Stencils) -> &[u8] {
        let mut texts = [stencils.stock.as_bytes(), source.as_bytes()];
        if source.len() <= SHORT_SOURCE {
            self.padded_source.clear();
            self.padded_source.extend_from_slice(source.as_bytes());
            self.padded_source.extend_from_slice(&[b' '; CHUNK]);
            texts[1] = &self.padded_source;
        }
        let room = CHUNK + self.row.iter().map(|snippet| 1 + snippet.len()).sum::<usize>();
        if self.form.len() < room {
            self.form = vec![0; room.next_power_of_two()];
        }
        let (form, mut end, mut last) = (&mut self.form[..], 0, b' ');
        for snippet in &self.row {
            let (whole, range) = snippet.find(&texts);
            // Copying a fixed length is quicker than copying the right one.
            if let Some(chunk) = whole.get(range.start..range.start + CHUNK)
                && (1..=CHUNK).contains(&snippet.len())
                && !stencils.joints.may_fuse(last, chunk[0])
            {
                form[end..end + CHUNK].copy_from_slice(chunk);
                (end, last) = (end + snippet.len(), chunk[snippet.len() - 1]);
            } else if let Some(text @ &[first, ..]) = whole.get(range) {
                std::hint::cold_path();
                form[end] = b' ';
                end += usize::from(stencils.joints.may_fuse(last, first));
                form[end..end + text.len()].copy_from_slice(text);
                (end, last) = (end + text.len(), text[text.len() - 1]);
            }
        }
        &form[..end]
    }
}

/// Sets the snippets of the node `at`, whatever it is, in its subtree's share of the row.
#[inline(never)]
fn lay_out_any(
    Tree { table, nodes, .. }: Tree,
    at: usize,
    stencils: &Stencils,
    children: &mut Vec<usize>,
    row: &mut [Snippet],
) {
    let operator = match nodes[at].kind() {
        NodeKind::Operator(id) => &table[id],
        NodeKind::Link(id) => return row[0] = stencils.of_operator(id).outline[1],
        _ => return row[0] = Snippet::default(),
    };
    children.clear();
    children.extend(children_backwards(nodes, at));
    children.reverse();
    let mut lists = lists_of(operator, nodes, children);
    let (mut rest, mut place) = (children.iter().map(|&child| nodes[child]), 0);
    // Puts a snippet before the next operand, and none before a link or the end of a list.
    let mut put = |snippet: Snippet| {
        rest.any(|child| {
            row[place] = if is_operand(child) { snippet } else { Snippet::default() };
            place += 2 * child.size();
            is_operand(child)
        })
    };
    let gaps = &stencils.of(nodes[at]).gaps;
    let holes = operator.pieces().iter().filter(|piece| !matches!(piece, Piece::Part(_)));
    let mut gap = gaps[0];
    for (hole, &next) in holes.zip(&gaps[1..]) {
        let operands = if *hole == Piece::List { lists.next().unwrap_or(0) } else { 1 };
        for operand in 0..operands {
            put(if operand == 0 { gap } else { Snippet::COMMA });
        }
        gap = if operands == 0 { gap.through(next) } else { next };
    }
    // What is left are the further operands of a chain, whose links speak for themselves.
    while put(Snippet::default()) {}
    row[place] = gap;
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write_parens(&mut text);
        f.pad(&text)
    }
}
