//! What the `parens` form writes around each operator's operands, worked out once for a table.

use std::ops::Range;

use crate::lexer::Joints;
use crate::{Associativity, Fixity, Node, Operator, OperatorId, Piece, Table};

/// How many bytes are copied at once. The stock has that many to spare at its end.
pub(super) const CHUNK: usize = 16;

/// Some bytes of the stock, or of the source.
#[derive(Clone, Copy, Default)]
pub(super) struct Snippet {
    start: u32,
    /// The top bit marks a snippet of the source.
    length: u32,
}

impl Snippet {
    const OF_SOURCE: u32 = 1 << 31;
    pub(super) const COMMA: Snippet = Snippet { start: 0, length: 2 };

    #[inline]
    pub(super) fn of_source(start: usize, length: usize) -> Snippet {
        Snippet { start: start as u32, length: length as u32 | Snippet::OF_SOURCE }
    }

    /// It, and all the stock up to the end of `later`.
    pub(super) fn through(self, later: Snippet) -> Snippet {
        Snippet { length: later.start + later.length - self.start, ..self }
    }

    #[inline]
    pub(super) fn len(self) -> usize {
        (self.length & !Snippet::OF_SOURCE) as usize
    }

    /// The text that it is part of, and its place there.
    #[inline]
    pub(super) fn find<'a>(self, stock_and_source: &[&'a [u8]; 2]) -> (&'a [u8], Range<usize>) {
        let start = self.start as usize;
        (
            stock_and_source[usize::from(self.length & Snippet::OF_SOURCE != 0)],
            start..start + self.len(),
        )
    }
}

/// The text of one operator.
#[derive(Default)]
pub(super) struct Stencil {
    /// What stands before each hole, and after the last.
    pub(super) gaps: Vec<Snippet>,
    /// The first, the second and the last of them.
    pub(super) outline: [Snippet; 3],
    /// Whether the node may be anything but an atom, or an operator with one or two operands.
    pub(super) is_irregular: bool,
}

/// A table's stencils.
pub(crate) struct Stencils {
    pub(super) stock: String,
    pub(super) joints: Joints,
    /// By [`Node::kind_index`].
    stencils: Vec<Stencil>,
}

impl Stencils {
    pub(crate) fn new(table: &Table) -> Stencils {
        let joints = table.scanner().joints();
        let mut pen = Pen { stock: ", ".into(), gap: 0, joints: &joints };
        let mut stencils =
            vec![Stencil::default(), Stencil { is_irregular: true, ..Stencil::default() }];
        stencils.extend(table.operators().iter().map(|operator| pen.stencil(operator)));
        Stencils { stock: pen.stock + &" ".repeat(CHUNK), joints, stencils }
    }

    #[inline]
    pub(super) fn of(&self, node: Node) -> &Stencil {
        &self.stencils[node.kind_index()]
    }

    pub(super) fn of_operator(&self, id: OperatorId) -> &Stencil {
        &self.stencils[id.index() + 2]
    }
}

/// Writes each pattern into the stock without its holes, so that the gaps around an empty list
/// can be taken as one.
struct Pen<'a> {
    stock: String,
    /// Where the gap that is being written starts.
    gap: usize,
    joints: &'a Joints,
}

impl Pen<'_> {
    fn stencil(&mut self, operator: &Operator) -> Stencil {
        let (pieces, is_wrapped) = (operator.pieces(), operator.fixity() != Fixity::Closed);
        let mut gaps = Vec::new();
        self.stock.push('\n');
        self.gap = self.stock.len();
        self.token(if is_wrapped { "(" } else { "" });
        for (at, piece) in pieces.iter().enumerate() {
            if let Piece::Part(part) = piece {
                self.part(part, at, operator);
                continue;
            }
            if at == 1 && pieces[0] == Piece::Hole {
                self.space();
            }
            gaps.push(self.end_gap());
        }
        self.token(if is_wrapped { ")" } else { "" });
        gaps.push(self.end_gap());
        Stencil {
            outline: [0, 1, usize::MAX].map(|at| gaps[at.min(gaps.len() - 1)]),
            is_irregular: !(2..=3).contains(&gaps.len())
                || pieces.contains(&Piece::List)
                || operator.associativity() == Some(Associativity::Chain),
            gaps,
        }
    }

    /// A part between two operands has spaces around it. One that opens or ends something has none,
    /// unless it is a word.
    fn part(&mut self, text: &str, at: usize, operator: &Operator) {
        let (is_first, is_last) = (at == 0, at + 1 == operator.pieces().len());
        let opens_postfix = at == 1 && operator.fixity() == Fixity::Postfix;
        let is_between = !(is_first || is_last || opens_postfix);
        if is_between && text != "," || !is_first && text.starts_with(char::is_alphabetic) {
            self.space();
        }
        self.token(text);
        if is_between || !is_last && text.ends_with(char::is_alphanumeric) {
            self.space();
        }
    }

    fn space(&mut self) {
        if self.stock.ends_with(' ') {
            self.gap = self.gap.min(self.stock.len() - 1);
        } else {
            self.stock.push(' ');
        }
    }

    fn token(&mut self, text: &str) {
        let neighbours = self.stock.bytes().next_back().zip(text.bytes().next());
        if neighbours.is_some_and(|(left, right)| self.joints.may_fuse(left, right)) {
            // Where a hole lies between the two, the space belongs to neither gap.
            self.gap += usize::from(self.gap == self.stock.len());
            self.stock.push(' ');
        }
        self.stock.push_str(text);
    }

    fn end_gap(&mut self) -> Snippet {
        let start = std::mem::replace(&mut self.gap, self.stock.len());
        Snippet { start: start as u32, length: (self.gap - start) as u32 }
    }
}
