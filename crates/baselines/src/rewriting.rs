//! Tree rewriting: first a tree that ignores precedence, then rotations that put it right.
//!
//! At first each operator takes all that follows it, so `a * b + c` is `a * (b + c)`. One rule then
//! rewrites `x A (y B z)` to `(x A y) B z` wherever `A` should have had `y`. A prefix operator is an
//! `A` with no `x`. No operator is passed twice, so the rewriting is linear.

use yardstick_syntax::Associativity::{Chain, Left, Right};
use yardstick_syntax::engine::{Op, Parse, Parsed, Sink, Tokens};

use crate::row::{At, OUTSIDE, Row, Symbol, Tie};

#[derive(Default)]
pub(crate) struct Rewriting {
    row: Row,
    /// For a cell that is a right operand, the operator or group above it.
    parents: Vec<At>,
}

impl Rewriting {
    #[inline(always)]
    pub(crate) fn expression(&mut self, parse: &mut Parse<impl Tokens, impl Sink>) -> Parsed {
        let read = self.row.read(parse);
        self.lean_right();
        for at in 0..self.row.cells.len() {
            if let Symbol::Infix(op) = self.row.cells[at].symbol {
                while self.yields_to_parent(op, at) {
                    self.rotate(at);
                }
            }
        }
        self.row.write(parse).and(read)
    }

    /// Gives each infix operator the one operand before it, and every operator all that is after it.
    fn lean_right(&mut self) {
        self.parents.clear();
        self.parents.resize(self.row.cells.len(), OUTSIDE);
        let mut last = OUTSIDE;
        for at in 1..self.row.cells.len() {
            match self.row.cells[at].symbol {
                Symbol::Close(open) => {
                    last = open;
                    continue;
                }
                Symbol::Infix(_) => {
                    self.row.cells[at].left = last;
                    self.hang(at, self.parents[last]);
                }
                Symbol::Atom(_) | Symbol::Prefix(_) | Symbol::Open(..) => self.hang(at, last),
            }
            last = at;
        }
    }

    /// Whether the operator above `op` should have had its left operand.
    fn yields_to_parent(&mut self, op: Op, at: At) -> bool {
        let (Symbol::Infix(parent) | Symbol::Prefix(parent)) =
            self.row.cells[self.parents[at]].symbol
        else {
            return false;
        };
        if parent.rank() != op.rank() {
            return parent.rank() > op.rank();
        }
        let is_within_chain = self.row.cells[self.parents[at]].tie == Tie::Chained;
        self.row.cells[at].tie = match (parent.associativity(), op.associativity()) {
            (Left, Left) => return true,
            (Right, Right) => Tie::None,
            (Chain, Chain) => Tie::Chained,
            // The rival is the operator that began the chain.
            _ if is_within_chain => return true,
            _ => Tie::Ambiguous(parent),
        };
        false
    }

    /// `x A (y B z)` becomes `(x A y) B z`, where `B` is at `at`.
    fn rotate(&mut self, at: At) {
        let parent = self.parents[at];
        let cells = &mut self.row.cells;
        cells[parent].right = std::mem::replace(&mut cells[at].left, parent);
        self.hang(at, self.parents[parent]);
    }

    fn hang(&mut self, at: At, parent: At) {
        self.row.cells[parent].right = at;
        self.parents[at] = parent;
    }
}
